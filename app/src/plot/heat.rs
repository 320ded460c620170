//! A heat map of one metric over two parameters, with contours.

use super::frame::Scale;
use super::shape::{Align, Point, Text, text_width};
use super::{Area, Axis, Frame, Picture, Rgb, Setting, Shape, Style, contour, values_to_span};
use crate::number;
use crate::results::Results;
use crate::study::Sweep;

/// The colour for a share from 0 to 1. Lightness falls steadily, so it also reads in grey.
pub fn heat_colour(share: f64) -> Rgb {
    const STOPS: [u32; 6] = [0xfdf6cf, 0xb5e0ae, 0x52b8b8, 0x2a84b8, 0x2c4896, 0x1d1c52];
    let position = share.clamp(0.0, 1.0) * (STOPS.len() - 1) as f64;
    let index = (position as usize).min(STOPS.len() - 2);
    Rgb(STOPS[index]).mix(Rgb(STOPS[index + 1]), position - index as f64)
}

pub fn draw(results: &Results, x2: &Sweep, setting: Setting) -> Picture {
    let (study, style) = (results.study(), setting.style);
    let measure = study.measures[0];
    let automatic = || Axis::around(&values_to_span(results), &[], study.is_logarithmic());
    let axis = study.display.y_range.map_or_else(automatic, |(low, high)| {
        Axis::new(low, high, study.is_logarithmic())
    });
    let height = Scale {
        axis,
        title: measure.unit().after(&measure.label()),
        whole: false,
    };
    let (x, y) = (Scale::of(&study.x), Scale::of(x2));
    let frame = Frame::new(&x, &y, height.margin(setting) + 1.8 * style.font(), setting);

    let ys: Vec<f64> = results
        .traces()
        .map(|trace| frame.y_pixel(trace.curve.values.number(x2.param.name)))
        .collect();
    let xs: Vec<f64> = results.xs().into_iter().map(|x| frame.x_pixel(x)).collect();
    let (x_edges, y_edges) = (
        edges(&xs, frame.area.left, frame.area.right),
        edges(&ys, frame.area.bottom, frame.area.top),
    );
    let mut shapes = vec![Shape::Rect {
        area: frame.area,
        colour: style.band(),
    }];
    let mut grid = Vec::new();
    for (row, trace) in results.traces().enumerate() {
        let shares: Vec<_> = trace
            .curve
            .xs
            .iter()
            .map(|&x| trace.at(x).map(|value| axis.share(value).max(-0.05)))
            .collect();
        for (column, share) in shares.iter().enumerate() {
            let area = Area {
                left: x_edges[column],
                right: x_edges[column + 1],
                top: y_edges[row + 1],
                bottom: y_edges[row],
            };
            shapes.extend(share.map(|share| Shape::Rect {
                area,
                colour: heat_colour(share),
            }));
        }
        grid.push(
            xs.iter()
                .zip(shares)
                .map(|(&x, share)| Some(((x, ys[row]), share?)))
                .collect(),
        );
    }
    draw_contours(&grid, axis, frame.area, style, &mut shapes);
    frame.draw_axes(&x, &y, setting, &mut shapes);
    draw_key(&height, frame.area, setting, &mut shapes);
    Picture { shapes, frame }
}

/// Whole pixels between the centres, so that no seam shows between cells.
fn edges(centres: &[f64], first: f64, last: f64) -> Vec<f64> {
    let inner = centres
        .windows(2)
        .map(|pair| pair[0].midpoint(pair[1]).round());
    [first].into_iter().chain(inner).chain([last]).collect()
}

fn draw_contours(
    grid: &[Vec<Option<(Point, f64)>>],
    axis: Axis,
    bounds: Area,
    style: Style,
    shapes: &mut Vec<Shape>,
) {
    let mut taken: Vec<Area> = Vec::new();
    let mut labels = Vec::new();
    for tick in axis.ticks(7, false) {
        let level = axis.share(tick.value);
        let colour = if level > 0.55 {
            Rgb(0xffffff)
        } else {
            Rgb(0x14202e)
        };
        let segments = contour::segments(grid, level);
        shapes.extend(segments.iter().map(|segment| Shape::Line {
            points: segment.to_vec(),
            colour,
            width: style.scale,
        }));
        let (text, size) = (number::brief(tick.value), 0.92 * style.font());
        let spots = segments
            .iter()
            .cycle()
            .skip(segments.len() / 2)
            .take(segments.len());
        let is_free = |area: &Area| {
            bounds.contains((area.left, area.top))
                && bounds.contains((area.right, area.bottom))
                && !taken.iter().any(|taken| taken.overlaps(area))
        };
        if let Some(area) = spots
            .map(|segment| Area::around(segment[0], text_width(&text, size) + 2.0, 1.3 * size))
            .find(is_free)
        {
            taken.push(area);
            labels.extend([
                Shape::Rect {
                    area,
                    colour: heat_colour(level),
                },
                Text::new(text, area.centre(), size, colour, Align::Centre).into(),
            ]);
        }
    }
    shapes.extend(labels);
}

fn draw_key(height: &Scale, plot: Area, setting: Setting, shapes: &mut Vec<Shape>) {
    const BANDS: u32 = 64;
    let font = setting.style.font();
    let bar = Area {
        left: plot.right + 0.8 * font,
        right: plot.right + 1.8 * font,
        ..plot
    };
    let edge = |band: u32| (bar.bottom - bar.height() * f64::from(band) / f64::from(BANDS)).round();
    let band = |band: u32| Shape::Rect {
        area: Area {
            top: edge(band + 1),
            bottom: edge(band),
            ..bar
        },
        colour: heat_colour((f64::from(band) + 0.5) / f64::from(BANDS)),
    };
    shapes.extend((0..BANDS).map(band));
    height.draw_beside(bar, Align::Right, setting, shapes);
}
