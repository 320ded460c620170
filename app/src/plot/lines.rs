//! A line plot: lines are analysis, and points with bars are simulation.

use super::annotate::Annotator;
use super::frame::Scale;
use super::shape::{Align, Point};
use super::{Axis, Frame, Pen, Picture, Setting, Shape, Style, values_to_span};
use crate::engine::Interval;
use crate::limits;
use crate::report::{self, RealUnits};
use crate::results::{Results, Trace};

pub fn draw(results: &Results, setting: Setting) -> Picture {
    let study = results.study();
    let printed = report::printed_marks(results);
    let mut x = Scale::of(&study.x);
    if results
        .visible()
        .any(|trace| trace.simulated().next().is_some())
        || matches!(study.x.span, crate::study::Span::List(_))
    {
        x.axis = x.axis.padded(0.015);
    }
    let y = Scale {
        axis: y_axis(results, &printed, setting.held),
        title: report::y_title(study),
        whole: false,
    };
    let real = RealUnits::of_y_axis(results).map(|(factor, unit)| Scale {
        axis: y.axis.scaled(factor),
        title: format!("{} ({unit})", study.measures[0].metric.quantity.title),
        whole: false,
    });
    let frame = Frame::new(
        &x,
        &y,
        real.as_ref().map_or(0.0, |scale| scale.margin(setting)),
        setting,
    );

    let mut shapes = Vec::new();
    let mut annotator = Annotator::new(frame, setting.style);
    annotator.gaps(results, &mut shapes);
    frame.draw_grid(&y, setting.style, &mut shapes);
    frame.draw_axes(&x, &y, setting, &mut shapes);
    real.iter()
        .for_each(|scale| scale.draw_beside(frame.area, Align::Right, setting, &mut shapes));
    // The first curve is the main one, so it goes on top.
    for trace in results.visible().collect::<Vec<_>>().into_iter().rev() {
        let draw = if trace.points().next().is_some() {
            draw_analysis
        } else {
            draw_thread
        };
        draw(trace, &frame, setting.style, &mut shapes);
    }
    for trace in results.visible() {
        trace.simulated().for_each(|(x, interval)| {
            draw_interval(
                x,
                interval,
                setting.style.pen(trace.curve),
                &frame,
                setting.style,
                &mut shapes,
            )
        });
    }
    annotator.goal(results);
    annotator.highlights(results);
    annotator.printed(results, &printed);
    setting
        .own_x
        .into_iter()
        .for_each(|x| annotator.own_design(x));
    shapes.extend(annotator.finish());
    Picture { shapes, frame }
}

fn y_axis(results: &Results, printed: &[report::PrintedMark], held: Option<Axis>) -> Axis {
    let study = results.study();
    if let Some((low, high)) = study.display.y_range {
        return Axis::new(low, high, study.is_logarithmic());
    }
    let mut values = values_to_span(results);
    values.extend(printed.iter().map(|mark| mark.point.1));
    // However deep they lie, the target, the marked points and the top of every curve must show.
    let tops = results
        .visible()
        .filter_map(|trace| trace.points().map(|point| point.1).reduce(f64::max));
    let marked = report::highlights(results)
        .into_iter()
        .map(|(_, point)| point.1);
    let deep = tops
        .chain(marked)
        .filter(|&value| study.is_logarithmic() && value >= limits::TRUSTED_DEPTH);
    let required = deep
        .chain(study.goal.map(|goal| goal.value))
        .collect::<Vec<_>>();
    Axis::around(&values, &required, study.is_logarithmic()).or_held(held)
}

/// A curve with no analysis gets a faint thread through its points, for the eye to follow.
fn draw_thread(trace: Trace, frame: &Frame, style: Style, shapes: &mut Vec<Shape>) {
    let colour = style.pen(trace.curve).colour.mix(style.paper(), 0.55);
    let line: Vec<_> = trace
        .simulated()
        .filter_map(|(x, interval)| Some(frame.pixel((x, interval.value?))))
        .collect();
    shapes.extend(
        frame
            .area
            .clip(&line)
            .into_iter()
            .map(|points| Shape::Line {
                points,
                colour,
                width: style.scale,
            }),
    );
}

fn draw_analysis(trace: Trace, frame: &Frame, style: Style, shapes: &mut Vec<Shape>) {
    let pen = style.pen(trace.curve);
    let pixel = |(x, outcome): (f64, &Result<f64, _>)| {
        outcome
            .as_ref()
            .ok()
            .filter(|&&y| y > 0.0 || !frame.y.logarithmic)
            .map(|&y| frame.pixel((x, y)))
    };
    let pixels: Vec<Option<Point>> = trace.outcomes().map(pixel).collect();
    for run in pixels.split(Option::is_none) {
        match run.iter().flatten().copied().collect::<Vec<_>>()[..] {
            // A lone analytic point has no line to show it, and must not look simulated.
            [(x, y)] if frame.area.contains((x, y)) => {
                let reach = 7.0 * style.scale;
                shapes.push(Shape::Line {
                    points: vec![(x - reach, y), (x + reach, y)],
                    colour: pen.colour,
                    width: 1.5 * pen.width,
                });
            }
            ref line => shapes.extend(
                frame
                    .area
                    .clip(line)
                    .into_iter()
                    .flat_map(|piece| pen.stroke(piece)),
            ),
        }
    }
}

fn draw_interval(
    x: f64,
    interval: Interval,
    pen: Pen,
    frame: &Frame,
    style: Style,
    shapes: &mut Vec<Shape>,
) {
    let (x, size) = (frame.x_pixel(x), 3.8 * style.scale);
    let (top, bottom) = (frame.y_pixel(interval.high), frame.y_pixel(interval.low));
    let mut rule = |points: &[Point]| {
        shapes.extend(
            frame
                .area
                .clip(points)
                .into_iter()
                .map(|points| Shape::Line {
                    points,
                    colour: pen.colour,
                    width: 1.3 * style.scale,
                }),
        );
    };
    rule(&[(x - size, top), (x + size, top)]);
    let Some(value) = interval.value else {
        // An upper bound: an arrow down from the cap.
        let tip = top + 4.0 * size;
        rule(&[(x, top), (x, tip)]);
        return rule(&[(x - size, tip - size), (x, tip), (x + size, tip - size)]);
    };
    rule(&[(x, top), (x, bottom)]);
    rule(&[(x - size, bottom), (x + size, bottom)]);
    let centre = (x, frame.y_pixel(value));
    if frame.area.contains(centre) {
        shapes.push(Shape::Polygon {
            points: pen.marker(centre, size),
            colour: pen.colour,
        });
    }
}
