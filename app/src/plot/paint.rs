//! Paints shapes on a plotters backend.

use plotters::prelude::{
    Color, DrawingBackend, FontDesc, FontFamily, FontStyle, FontTransform, RGBColor,
};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::shape::{Align, Point, Text};
use super::{Rgb, Shape};

/// Backend units per pixel. Plotters has whole coordinates only, which would make lines wobble.
pub const GRAIN: f64 = 10.0;

const FONT: &str = "Inter, system-ui, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";

/// The caller scales the backend down by [`GRAIN`]. `font_gain` undoes a backend's own shrinking of type.
pub fn paint<B: DrawingBackend>(
    shapes: &[Shape],
    backend: &mut B,
    font_gain: f64,
) -> Result<(), String> {
    let fine = |(x, y): Point| ((x * GRAIN).round() as i32, (y * GRAIN).round() as i32);
    for shape in shapes {
        match shape {
            Shape::Line {
                points,
                colour,
                width,
            } => backend.draw_path(
                points.iter().copied().map(fine),
                &rgb(*colour).stroke_width((width * GRAIN) as u32),
            ),
            Shape::Polygon { points, colour } => {
                backend.fill_polygon(points.iter().copied().map(fine), &rgb(*colour).filled())
            }
            Shape::Rect { area, colour } => backend.draw_rect(
                fine((area.left, area.top)),
                fine((area.right, area.bottom)),
                &rgb(*colour).filled(),
                true,
            ),
            Shape::Text(text) => backend.draw_text(
                &text.text,
                &font(text, font_gain)
                    .color(&rgb(text.colour))
                    .pos(anchor(text.align)),
                fine(text.at),
            ),
        }
        .map_err(|error| error.to_string())?;
    }
    backend.present().map_err(|error| error.to_string())
}

fn rgb(colour: Rgb) -> RGBColor {
    let [red, green, blue] = colour.channels();
    RGBColor(red, green, blue)
}

fn font(text: &Text, gain: f64) -> FontDesc<'static> {
    let weight = if text.bold {
        FontStyle::Bold
    } else {
        FontStyle::Normal
    };
    let turn = if text.upright {
        FontTransform::None
    } else {
        FontTransform::Rotate270
    };
    FontDesc::new(
        FontFamily::Name(FONT),
        (text.size * GRAIN).round() * gain,
        weight,
    )
    .transform(turn)
}

fn anchor(align: Align) -> Pos {
    let horizontal = match align {
        Align::Left => HPos::Left,
        Align::Centre => HPos::Center,
        Align::Right => HPos::Right,
    };
    Pos::new(horizontal, VPos::Center)
}
