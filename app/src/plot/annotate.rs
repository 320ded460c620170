//! What a line plot points out: gaps, optima, the target, and the paper's printed values.

use plotters::prelude::*;

use super::chart::{Chart, Frame, Point};
use super::labels::LabelLayout;
use super::surface::{Drawn, fine};
use super::{Pen, Style};
use crate::number;
use crate::report::Report;

pub(super) struct Annotator<'a> {
    report: &'a Report,
    frame: Frame,
    style: Style,
    labels: LabelLayout,
}

impl<'a> Annotator<'a> {
    pub fn new(report: &'a Report, frame: Frame, style: Style) -> Self {
        let labels = LabelLayout::new(frame, style);
        Self {
            report,
            frame,
            style,
            labels,
        }
    }

    /// Names each gap at the top, and shades one that is in every curve. This goes under the curves.
    pub fn draw_gaps(&mut self, chart: &mut Chart) -> Drawn {
        let (report, frame, style) = (self.report, self.frame, self.style);
        let (bottom, top) = frame.y.ends();
        for gap in report
            .gaps
            .iter()
            .filter(|gap| !gap.simulated && !gap.is_filled)
        {
            let is_in_all = gap.curves.len() == report.visible().count();
            let only = (gap.curves.len() == 1 && !is_in_all).then(|| report.curve(gap.curves[0]));
            let colour = only.map_or(style.muted(), |curve| style.pen(&curve).colour);
            let (mut text, mut left) = (gap.caption().to_owned(), frame.x_pixel(gap.from));
            if gap.is_whole_curve {
                left = frame.left;
                if let Some(curve) = only {
                    text = format!("{}: {text}", curve.label);
                }
            } else if is_in_all {
                let widened = |x, by| frame.x.value_at(frame.x.share(x) + by);
                let corners = [
                    (widened(gap.from, -0.004), top),
                    (widened(gap.to, 0.004), bottom),
                ];
                chart.draw_series([Rectangle::new(corners, style.band().filled())])?;
            } else {
                let x = if frame.x.share(gap.from) > 0.02 {
                    gap.from
                } else {
                    gap.to
                };
                Pen::new(colour, 1.0, &[1.0, 5.0]).draw(chart, &[(x, top), (x, bottom)])?;
            }
            let half = self.labels.reach(&text).0 + 3.0;
            let x = (left + half).min(frame.right - half);
            let rows = [0.8, 2.0, 3.2, 4.4, 5.6].map(|row| (x, frame.top + row * style.font()));
            let backing = (!is_in_all).then(|| style.paper());
            self.labels.place(&text, &rows, colour, backing);
        }
        Ok(())
    }

    /// All else, which goes over the curves.
    pub fn draw_marks(mut self, chart: &mut Chart, own_x: Option<f64>) -> Drawn {
        self.draw_goal(chart)?;
        self.draw_highlights(chart)?;
        self.draw_printed(chart)?;
        let (frame, style) = (self.frame, self.style);
        if let Some(x) = own_x.filter(|&x| frame.x.shows(x)) {
            let (bottom, top) = frame.y.ends();
            Pen::new(style.muted(), style.scale, &[]).draw(chart, &[(x, top), (x, bottom)])?;
            // Above the chart, where it hides no curve.
            let above = (frame.x_pixel(x), frame.top - 0.55 * style.small_font());
            self.labels.put("yours", above, style.ink(), None);
        }
        self.labels.draw(chart)
    }

    /// An open marker, if the point is on show.
    fn draw_ring(&mut self, chart: &mut Chart, point: Point, pen: Pen) -> Drawn<bool> {
        if !self.frame.shows(point) {
            return Ok(false);
        }
        let (radius, stroke) = (4.2 * self.style.scale, 2.0 * self.style.scale);
        let corners = pen.marker_offsets(radius);
        let outline = [&corners[..], &corners[..2]].concat();
        let ring = EmptyElement::at(point)
            + Polygon::new(corners, self.style.paper().filled())
            + PathElement::new(outline, pen.colour.stroke(stroke));
        chart.plotting_area().draw(&ring)?;
        self.labels.avoid(self.frame.pixel(point), radius);
        Ok(true)
    }

    fn draw_goal(&mut self, chart: &mut Chart) -> Drawn {
        let (report, frame, style) = (self.report, self.frame, self.style);
        let Some(level) = report.study().goal.map(|goal| goal.bound.value) else {
            return Ok(());
        };
        let (left, right) = frame.x.ends();
        let pen = Pen::new(style.ink(), style.scale, &[4.0, 5.0]);
        pen.draw(chart, &[(left, level), (right, level)])?;
        for answer in report
            .answers()
            .filter(|own| !own.is_second && report.is_settled(own))
        {
            let Ok(found) = answer.found else { continue };
            let (pen, point) = (
                style.pen(&report.curve(answer.curve)),
                (found.x, found.value),
            );
            if self.draw_ring(chart, point, pen)? {
                let prefix = if found.meets { "" } else { "best: " };
                let text = format!("{prefix}{}", report.study().x.param.at(found.x));
                self.labels
                    .place_near(&text, frame.pixel(point), pen.colour);
            }
        }
        let text = format!("target {}", number::brief(level));
        let spot = (frame.right - 3.5 * style.font(), frame.y_pixel(level));
        self.labels.place_near(&text, spot, style.ink());
        Ok(())
    }

    fn draw_highlights(&mut self, chart: &mut Chart) -> Drawn {
        let (report, mut marked) = (self.report, Vec::new());
        for &(curve, point) in &report.highlights {
            let pen = self.style.pen(&report.curve(curve));
            if self.draw_ring(chart, point, pen)? {
                marked.push((point.0, self.frame.pixel(point), pen.colour));
            }
        }
        for (index, &(x, centre, colour)) in marked.iter().enumerate() {
            // In a cluster, nobody could tell which label is whose.
            let distance = |other: Point| (other.0 - centre.0).hypot(other.1 - centre.1);
            let near = marked
                .iter()
                .filter(|own| distance(own.1) < 1.6 * self.style.font());
            if index == 0 || near.count() == 1 {
                let text = report.study().x.param.at(x);
                self.labels.place_near(&text, centre, colour);
            }
        }
        Ok(())
    }

    fn draw_printed(&mut self, chart: &mut Chart) -> Drawn {
        let (marks, style) = (&self.report.printed, self.style);
        let reach = 4.0 * style.scale;
        for (index, mark) in marks.iter().enumerate() {
            if !self.frame.shows(mark.point) {
                continue;
            }
            let (x, y) = self.frame.pixel(mark.point);
            let mut colour = style.pen(&self.report.curve(mark.curve)).colour;
            if marks.len() <= 2 {
                colour = style.ink();
                let text = format!("printed: {}", number::significant(mark.point.1, 5));
                self.labels.place_near(&text, (x, y), colour);
            } else if index == 0 {
                self.labels
                    .place_near("printed", (x, y - reach), style.ink());
            }
            let cross = Cross::new(mark.point, fine(reach), colour.stroke(1.6 * style.scale));
            chart.plotting_area().draw(&cross)?;
        }
        Ok(())
    }
}
