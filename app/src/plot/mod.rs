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

use crate::results::Results;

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
