//! What a line plot points out: gaps, optima, the target, and the paper's printed values.

use super::shape::{Align, Point, Text, dashed, outlined, text_width};
use super::{Area, Frame, Pen, Rgb, Shape, Style};
use crate::number;
use crate::report::{self, PrintedMark};
use crate::results::Results;

pub struct Annotator {
    frame: Frame,
    style: Style,
    marks: Vec<Shape>,
    labels: Vec<Shape>,
    /// Where labels stand already.
    taken: Vec<Area>,
}

impl Annotator {
    pub fn new(frame: Frame, style: Style) -> Self {
        Self {
            frame,
            style,
            marks: Vec::new(),
            labels: Vec::new(),
            taken: Vec::new(),
        }
    }

    pub fn finish(self) -> impl Iterator<Item = Shape> {
        self.marks.into_iter().chain(self.labels)
    }

    /// Puts a label at the first free spot near a point, or leaves it out.
    fn label_near(&mut self, text: &str, (x, y): Point, colour: Rgb) {
        let size = 0.92 * self.style.font();
        let (across, down) = (text_width(text, size) / 2.0 + 0.7 * size, 1.25 * size);
        let spots = [
            (0.0, -down),
            (0.0, down),
            (across, 0.0),
            (-across, 0.0),
            (across, down),
            (-across, down),
            (across, -down),
            (-across, -down),
        ];
        self.label_at(
            text,
            spots.map(|(dx, dy)| (x + dx, y + dy)),
            colour,
            Some(self.style.paper()),
        );
    }

    fn label_at(
        &mut self,
        text: &str,
        spots: impl IntoIterator<Item = Point>,
        colour: Rgb,
        backing: Option<Rgb>,
    ) {
        let size = 0.92 * self.style.font();
        let bounds = self.frame.area;
        let is_free = |area: &Area| {
            bounds.contains((area.left, area.top))
                && bounds.contains((area.right, area.bottom))
                && !self.taken.iter().any(|taken| taken.overlaps(area))
        };
        if let Some(area) = spots
            .into_iter()
            .map(|spot| Area::around(spot, text_width(text, size), 1.15 * size))
            .find(is_free)
        {
            self.taken.push(area);
            self.labels
                .extend(backing.map(|colour| Shape::Rect { area, colour }));
            self.labels
                .push(Text::new(text, area.centre(), size, colour, Align::Centre).into());
        }
    }

    fn ring(&mut self, centre: Point, pen: Pen) -> bool {
        let inside = self.frame.area.contains(centre);
        if inside {
            let radius = 4.2 * self.style.scale;
            self.marks.extend(outlined(
                pen.marker(centre, radius),
                self.style.paper(),
                pen.colour,
                2.0 * self.style.scale,
            ));
            self.taken
                .push(Area::around(centre, 2.0 * radius, 2.0 * radius));
        }
        inside
    }

    /// Names each gap at the top. A gap in every curve is shaded, in `background`.
    pub fn gaps(&mut self, results: &Results, background: &mut Vec<Shape>) {
        let (bounds, font) = (self.frame.area, self.style.font());
        for gap in report::gaps(results)
            .into_iter()
            .filter(|gap| !gap.simulated)
        {
            let is_shared = gap.curves.len() == results.visible().count();
            let only = (gap.curves.len() == 1).then(|| &results.plan.curves[gap.curves[0]]);
            let colour = only
                .filter(|_| !is_shared)
                .map_or(self.style.muted(), |curve| self.style.pen(curve).colour);
            let (left, right) = (self.frame.x_pixel(gap.from), self.frame.x_pixel(gap.to));
            let mut text = gap.caption().to_owned();
            if gap.is_whole_curve {
                only.filter(|_| !is_shared)
                    .into_iter()
                    .for_each(|curve| text = format!("{}: {text}", curve.label));
            } else if is_shared {
                let area = Area {
                    left: (left - 2.0).max(bounds.left),
                    right: (right + 2.0).min(bounds.right),
                    ..bounds
                };
                background.push(Shape::Rect {
                    area,
                    colour: self.style.band(),
                });
            } else {
                let edge = if left > bounds.left + 0.02 * bounds.width() {
                    left
                } else {
                    right
                };
                background.extend(dashed(
                    vec![(edge, bounds.top), (edge, bounds.bottom)],
                    &[1.0, 5.0],
                    colour,
                    1.0,
                ));
            }
            let half = text_width(&text, 0.92 * font) / 2.0 + 4.0;
            let x = (if gap.is_whole_curve {
                bounds.left
            } else {
                left
            } + half)
                .min(bounds.right - half);
            let rows = (0..5).map(|row| (x, bounds.top + (0.8 + 1.2 * f64::from(row)) * font));
            self.label_at(
                &text,
                rows,
                colour,
                (!is_shared).then(|| self.style.paper()),
            );
        }
    }

    pub fn goal(&mut self, results: &Results) {
        let study = results.study();
        let Some(goal) = study.goal else { return };
        let (bounds, y) = (self.frame.area, self.frame.y_pixel(goal.value));
        if bounds.contains((bounds.left, y)) {
            self.marks.extend(dashed(
                vec![(bounds.left, y), (bounds.right, y)],
                &[4.0, 5.0],
                self.style.ink(),
                self.style.scale,
            ));
        }
        for answer in results
            .answers
            .iter()
            .filter(|answer| !answer.is_companion && !study.display.hidden.contains(&answer.curve))
        {
            let (Ok(found), Some(curve)) = (&answer.found, results.plan.curves.get(answer.curve))
            else {
                continue;
            };
            let (pen, centre) = (
                self.style.pen(curve),
                self.frame.pixel((found.x, found.value)),
            );
            if self.ring(centre, pen) {
                let prefix = if found.meets { "" } else { "best: " };
                self.label_near(
                    &format!(
                        "{prefix}{} = {}",
                        study.x.param.short(),
                        number::exact(found.x)
                    ),
                    centre,
                    pen.colour,
                );
            }
        }
        self.label_near(
            &format!("target {}", number::brief(goal.value)),
            (bounds.right - 3.5 * self.style.font(), y),
            self.style.ink(),
        );
    }

    pub fn highlights(&mut self, results: &Results) {
        let mut marked: Vec<(f64, Point, Pen)> = Vec::new();
        for (trace, point) in report::highlights(results) {
            let (centre, pen) = (self.frame.pixel(point), self.style.pen(trace.curve));
            marked.extend(self.ring(centre, pen).then_some((point.0, centre, pen)));
        }
        for (index, &(x, centre, pen)) in marked.iter().enumerate() {
            // In a cluster, nobody could tell which label is whose.
            let is_near = |other: &Point| {
                (other.0 - centre.0).hypot(other.1 - centre.1) < 1.6 * self.style.font()
            };
            if index == 0 || marked.iter().filter(|other| is_near(&other.1)).count() == 1 {
                let text = format!("{} = {}", results.study().x.param.short(), number::exact(x));
                self.label_near(&text, centre, pen.colour);
            }
        }
    }

    pub fn printed(&mut self, results: &Results, marks: &[PrintedMark]) {
        let reach = 4.0 * self.style.scale;
        for (index, mark) in marks.iter().enumerate() {
            let (x, y) = self.frame.pixel(mark.point);
            if !self.frame.area.contains((x, y)) {
                continue;
            }
            let colour = if marks.len() > 2 {
                self.style.pen(&results.plan.curves[mark.curve]).colour
            } else {
                self.style.ink()
            };
            for slant in [reach, -reach] {
                self.marks.push(Shape::Line {
                    points: vec![(x - reach, y - slant), (x + reach, y + slant)],
                    colour,
                    width: 1.6 * self.style.scale,
                });
            }
            if marks.len() <= 2 {
                self.label_near(
                    &format!("printed: {}", number::significant(mark.point.1, 5)),
                    (x, y),
                    self.style.ink(),
                );
            } else if index == 0 {
                self.label_near("printed", (x, y - reach), self.style.ink());
            }
        }
    }

    pub fn own_design(&mut self, x: f64) {
        let (bounds, x) = (self.frame.area, self.frame.x_pixel(x));
        if bounds.contains((x, bounds.top)) {
            let line = vec![(x, bounds.top), (x, bounds.bottom)];
            self.marks.push(Shape::Line {
                points: line,
                colour: self.style.muted(),
                width: self.style.scale,
            });
            // Above the plotting area, where it hides no curve.
            let (size, ink) = (0.92 * self.style.font(), self.style.ink());
            self.labels.push(
                Text::new(
                    "yours",
                    (x, bounds.top - 0.55 * size),
                    size,
                    ink,
                    Align::Centre,
                )
                .into(),
            );
        }
    }
}
