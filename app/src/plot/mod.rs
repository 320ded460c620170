//! Turns results into a list of shapes, and paints those on any plotters backend.
//!
//! Axes, ticks and clipping are done here because plotters' own mislead at the probabilities
//! this page shows: its log ticks vanish below 1e-16 and it clamps points instead of clipping.

mod annotate;
mod axis;
mod contour;
mod export;
mod frame;
mod heat;
mod lines;
mod paint;
mod shape;
mod style;

pub use axis::Axis;
pub use export::{Sheet, png_with_link};
pub use frame::Frame;
pub use heat::heat_colour;
pub use paint::{GRAIN, paint};
pub use shape::{Area, Shape};
pub use style::{Pen, Rgb, Style};

use crate::catalog::Nature;
use crate::engine::Cause;
use crate::results::{Results, Trace};

pub struct Picture {
    pub shapes: Vec<Shape>,
    pub frame: Frame,
}

/// What a picture depends on besides the results.
#[derive(Clone, Copy)]
pub struct Setting {
    pub area: Area,
    pub style: Style,
    /// The y axis of the last picture, kept where it still suits so that a drag does not shake it.
    pub held: Option<Axis>,
    /// An x to point out as the student's own design.
    pub own_x: Option<f64>,
}

pub fn draw(results: &Results, setting: Setting) -> Picture {
    match &results.study().x2 {
        Some(x2) => heat::draw(results, x2, setting),
        None => lines::draw(results, setting),
    }
}

/// The values that the metric's axis should cover.
fn values_to_span(results: &Results) -> Vec<f64> {
    let study = results.study();
    let own = |trace: Trace| {
        trace
            .points()
            .map(|point| point.1)
            .chain(trace.simulated().map(|(_, interval)| interval.high))
            .collect::<Vec<_>>()
    };
    let mut values: Vec<f64> = results.visible().flat_map(own).collect();
    let is_unstable = |trace: Trace| {
        trace.outcomes().any(|(_, outcome)| {
            outcome
                .as_ref()
                .is_err_and(|reason| reason.cause == Cause::Unstable)
        })
    };
    let can_soar =
        !study.is_logarithmic() && study.measures[0].metric.quantity.nature == Nature::Cost;
    if can_soar && values.len() > 20 && results.visible().any(is_unstable) {
        // A curve that runs off to infinity would flatten all the rest.
        values.sort_by(f64::total_cmp);
        let ceiling = 3.0 * values[values.len() * 85 / 100];
        values
            .iter_mut()
            .for_each(|value| *value = value.min(ceiling));
    }
    values
}
