//! A line plot. Points with bars are simulation, and the full line of a curve is its best method.

use plotters::prelude::*;

use super::annotate::Annotator;
use super::chart::{self, Chart, Frame, Point, TitledAxis, Viewport};
use super::surface::{Area, Drawn, fine};
use super::{Axis, Pen, Style, values_to_span};
use crate::engine::Interval;
use crate::limits;
use crate::report::{self, Report};
use crate::results::SolvedCurve;
use crate::schema::Nature;
use crate::study::Span;

pub(super) fn draw(area: &Area, report: &Report, viewport: Viewport) -> Drawn<Frame> {
    let (study, style) = (report.study(), viewport.style);
    let mut x = TitledAxis::of(&study.x);
    if matches!(study.x.span, Span::List(_))
        || report.visible().any(|own| !own.simulated.is_empty())
    {
        x.axis = x.axis.padded(0.015);
    }
    let (axis, title) = (y_axis(report, viewport.held), report::y_title(study));
    let y = TitledAxis { axis, title };
    let in_real_units = report.second_y_axis().map(|(factor, unit)| TitledAxis {
        axis: axis.scaled(factor),
        title: format!("{} ({unit})", study.measures[0].metric.quantity.title),
    });
    let right = in_real_units
        .as_ref()
        .map_or(1.4 * style.font(), |own| own.margin(area, style));
    let (main, strip) = chart::with_strip(area, right);
    if let Some(real) = &in_real_units {
        let mut beside = chart::build(&strip, (x.axis, real.axis), (0.0, right - 0.1), style)?;
        chart::draw_y_axis(&mut beside, area, real, false, style)?;
    }
    let chart = &mut chart::build(&main, (x.axis, y.axis), (y.margin(area, style), 0.0), style)?;
    let mut annotator = Annotator::new(report, Frame::of(chart), viewport);
    annotator.draw_gaps(chart)?;
    chart::draw_y_axis(chart, area, &y, true, style)?;
    chart::draw_x_axis(chart, &x, style)?;
    for curve in report.visible().rev().filter(|own| own.is_outranked()) {
        draw_analysis(chart, curve, style.pen(&curve).lesser(style), style)?;
    }
    // The first curve is the main one, so it goes on top.
    for curve in report.visible().rev() {
        let pen = style.pen(&curve);
        if !curve.is_outranked() {
            draw_analysis(chart, curve, pen, style)?;
        }
        for stroke in curve.simulated_strokes(y.axis.logarithmic) {
            pen.draw(chart, &stroke)?;
        }
    }
    for curve in report.visible() {
        for (x, mut interval) in curve.intervals() {
            // A log axis has no zero, so an arrow points down from one cell's share.
            if y.axis.logarithmic && interval.is_none_in_trace() {
                interval.value = None;
            }
            let is_yield = curve.measure.metric.quantity.nature == Nature::Yield;
            // A bound lies above the truth. An optimistic value does so only if more is better.
            let way = if interval.value.is_none() || is_yield {
                1.0
            } else {
                -1.0
            };
            let pen = style.pen(&curve);
            draw_interval(chart, (x, interval), way, pen, style)?;
            let point = (x, interval.value.unwrap_or(f64::NAN));
            if curve.flatters(&interval) && Frame::of(chart).shows(point) {
                pen.hollow_marker(chart, point, 2.3 * style.scale, style.paper())?;
            }
        }
    }
    annotator.draw_marks(chart)?;
    Ok(Frame::of(chart))
}

fn y_axis(report: &Report, held: Option<Axis>) -> Axis {
    let (study, is_log) = (report.study(), report.study().is_logarithmic());
    if let Some((low, high)) = study.appearance.y_range {
        return Axis::new(low, high, is_log);
    }
    let mut values = values_to_span(report);
    values.extend(report.printed.iter().map(|mark| mark.point.1));
    // However deep they lie, the target, the marked points and the top of every curve must show.
    let mut required: Vec<_> = report.highlights.iter().map(|(_, own)| own.1).collect();
    for curve in report.visible() {
        required.extend(curve.points().map(|point| point.1).reduce(f64::max));
        required.extend(curve.intervals().filter_map(|point| point.1.value));
    }
    required.retain(|&value| is_log && value >= limits::TRUSTED_DEPTH);
    required.extend(study.goal.map(|goal| goal.bound.value));
    Axis::around(&values, &required, is_log).or_held(held)
}

fn draw_analysis(chart: &mut Chart, curve: SolvedCurve, pen: Pen, style: Style) -> Drawn {
    let frame = Frame::of(chart);
    for stroke in curve.analysed_strokes(frame.y.logarithmic) {
        match stroke[..] {
            // A lone analytic point has no line to show it, and must not look simulated.
            [point] if frame.shows(point) => {
                let (reach, stroke) = (7.0 * style.scale, pen.colour.stroke(1.5 * pen.width));
                draw_glyph(chart, point, &[(-reach, 0.0), (reach, 0.0)], stroke)?;
            }
            ref line => pen.draw(chart, line)?,
        }
    }
    Ok(())
}

/// A path in pixels around a point of the data.
fn draw_glyph(chart: &Chart, at: Point, path: &[Point], stroke: ShapeStyle) -> Drawn {
    let path: Vec<_> = path.iter().map(|&(x, y)| (fine(x), fine(y))).collect();
    let glyph = EmptyElement::at(at) + PathElement::new(path, stroke);
    chart.plotting_area().draw(&glyph)
}

/// `way` is that of its arrow, if it has one: 1 for down, and −1 for up.
fn draw_interval(
    chart: &mut Chart,
    (x, interval): (f64, Interval),
    way: f64,
    pen: Pen,
    style: Style,
) -> Drawn {
    let (
        frame,
        Interval {
            value, low, high, ..
        },
    ) = (Frame::of(chart), interval);
    let (size, bar) = (
        3.8 * style.scale,
        Pen::new(pen.colour, 1.3 * style.scale, &[]),
    );
    let stroke = bar.colour.stroke(bar.width);
    let top = value.unwrap_or(high);
    if interval.reason().is_some() && frame.y.shows(top) {
        let border = if way > 0.0 { frame.bottom } else { frame.top };
        let tip = (4.0 * size).min((border - frame.y_pixel(top)).abs());
        let (barb, end) = (way * (tip - size).max(0.0), (0.0, way * tip));
        let cap = [(-size, 0.0), (size, 0.0), (0.0, 0.0), end];
        draw_glyph(chart, (x, top), &cap, stroke)?;
        draw_glyph(chart, (x, top), &[(-size, barb), end, (size, barb)], stroke)?;
    }
    let Some(value) = value else { return Ok(()) };
    let has_bar = interval.replayed.is_none();
    if has_bar && frame.y.shows(low) && frame.y.shows(high) {
        // The bar's own dot is as wide as its caps, and must hide under any marker.
        let caps = fine(1.35 * size) as u32;
        chart.draw_series([ErrorBar::new_vertical(
            x,
            low,
            value,
            high,
            stroke.filled(),
            caps,
        )])?;
    } else if has_bar {
        // plotters would put a cap at the border, as if the interval ended there.
        bar.draw(chart, &[(x, low), (x, high)])?;
    }
    if frame.y.shows(value) {
        pen.draw_marker(chart, (x, value), size)?;
    }
    Ok(())
}
