//! The pairs of two sizes that just meet a target, as steps.

use plotters::prelude::*;

use super::chart::{self, Frame, Point, TitledAxis};
use super::ink::Owner;
use super::labels::LabelLayout;
use super::surface::{Area, Drawn};
use super::{Axis, Style};
use crate::engine::Corner;
use crate::number::{exact, extremes};
use crate::report::Report;
use crate::study::Pair;

/// With room around the sizes, most of it on the side that meets the target.
fn axis(pair: Pair, which: usize, pairs: &[[f64; 2]]) -> TitledAxis {
    let param = pair.params[which];
    let usual = param.numeric().map_or((0.0, 1.0), |own| own.usual);
    let (low, high) = extremes(pairs.iter().map(|own| own[which]), |&size| size).unwrap_or(usual);
    let room = ((high - low) / 4.0).max(high / 20.0).max(2.0).ceil();
    let mut axis = Axis::new((low - room).max(0.0), high + 2.0 * room, false);
    axis.whole = true;
    TitledAxis {
        axis,
        title: param.title(),
    }
}

/// From the top of the chart down to its right edge.
fn steps(corners: &[Corner], frame: Frame) -> Vec<Point> {
    let (mut line, mut height) = (Vec::new(), frame.y.ends().1);
    for &Corner { sizes: [x, y], .. } in corners {
        line.extend([(x, height), (x, y)]);
        height = y;
    }
    line.extend(corners.last().map(|_| (frame.x.ends().1, height)));
    line
}

pub(super) fn draw(area: &Area, report: &Report, pair: Pair, style: Style) -> Drawn<Frame> {
    let settled = report.answers().filter(|own| report.is_settled(own));
    let met = settled.filter(|own| own.found.as_ref().is_ok_and(|found| found.meets));
    let cheapest: Vec<_> = met
        .filter_map(|own| Some((own.curve, own.sizes()?)))
        .collect();
    let corners = report
        .visible()
        .flat_map(|curve| report.frontier(curve.index));
    let pairs: Vec<_> = corners
        .map(|own| own.sizes)
        .chain(cheapest.iter().map(|own| own.1))
        .collect();
    let (x, y) = (axis(pair, 0, &pairs), axis(pair, 1, &pairs));
    let (main, _) = chart::with_strip(area, 1.4 * style.font());
    let chart = &mut chart::build(&main, (x.axis, y.axis), (y.margin(area, style), 0.0), style)?;
    let frame = Frame::of(chart);
    let mut labels = LabelLayout::new(frame, style);
    let lines: Vec<_> = report
        .visible()
        .map(|own| (own, steps(report.frontier(own.index), frame)))
        .collect();
    let shaded = lines
        .first()
        .filter(|own| lines.len() == 1 && !own.1.is_empty());
    if let Some((curve, line)) = shaded {
        let outline = [&line[..], &[(frame.x.ends().1, frame.y.ends().1)]].concat();
        let tint = style.pen(curve).colour.blend(style.paper(), 0.9);
        chart.draw_series([Polygon::new(outline, tint.filled())])?;
    }
    chart::draw_y_axis(chart, area, &y, true, style)?;
    chart::draw_x_axis(chart, &x, style)?;
    for (curve, line) in lines.iter().rev() {
        let (pen, is_lesser) = (style.pen(curve), curve.is_outranked() && !curve.is_replayed);
        if is_lesser { pen.lesser(style) } else { pen }.draw(chart, line)?;
        labels.avoid_line(line, Owner::Curve(curve.index as u8));
    }
    for (curve, [first, second]) in cheapest {
        let (pen, point) = (style.pen(&report.curve(curve)), (first, second));
        pen.draw_ring(chart, point, style)?;
        labels.avoid(frame.pixel(point), 4.5 * style.scale);
        let text = format!(
            "{} + {} = {} cells",
            exact(first),
            exact(second),
            exact(first + second)
        );
        labels.place_beside(&text, &[frame.pixel(point)], pen.colour, None, None);
    }
    if shaded.is_some() {
        let text = "These pairs meet the target";
        let corner = (
            frame.right - labels.reach(text).0 - style.font(),
            frame.top + 1.5 * style.font(),
        );
        labels.place(text, &[corner], style.muted(), None);
    }
    labels.draw(chart)?;
    Ok(frame)
}
