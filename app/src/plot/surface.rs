//! Wraps a plotters backend to give it finer coordinates, sharp edges and raised exponents.

use plotters::coord::Shift;
use plotters::prelude::{DrawingArea, DrawingAreaErrorKind, IntoDrawingArea, TextStyle};
use plotters::style::text_anchor::{HPos, Pos};
use plotters::style::{FontDesc, FontFamily};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};

use crate::number::SUPERSCRIPTS;

/// Backend units per CSS pixel. plotters has whole coordinates only, which would make lines wobble.
pub const GRAIN: i32 = 10;

pub type Area<B> = DrawingArea<Surface<B>, Shift>;
pub type Drawn<B, T = ()> = Result<T, DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;
type Painted<B, T = ()> = Result<T, DrawingErrorKind<<B as DrawingBackend>::ErrorType>>;

/// CSS pixels in backend units.
pub fn fine(pixels: f64) -> i32 {
    (pixels * f64::from(GRAIN)).round() as i32
}

/// A generous estimate. To measure text, plotters adds it to the page, which forces a layout in
/// every frame of a drag and breaks the security policy.
pub fn text_width(text: &str, size: f64) -> f64 {
    let width = |c: char| match c {
        _ if " .,:;()il1/".contains(c) => 0.42,
        _ if c == '⁻' || SUPERSCRIPTS.contains(&c) => 0.48,
        _ => 0.62,
    };
    text.chars().map(width).sum::<f64>() * size
}

pub struct Surface<B> {
    backend: B,
    size: (u32, u32),
    font_gain: f64,
}

impl<B: DrawingBackend> Surface<B> {
    /// An area of so many CSS pixels, on a backend that the caller scales down by [`GRAIN`].
    /// `font_gain` undoes a backend's own shrinking of type.
    pub fn area(backend: B, (width, height): (f64, f64), font_gain: f64) -> Area<B> {
        let size = (fine(width) as u32, fine(height) as u32);
        Self {
            backend,
            size,
            font_gain,
        }
        .into_drawing_area()
    }
}

fn on_pixel_edge((x, y): BackendCoord) -> BackendCoord {
    let snap = |at: i32| (at + GRAIN / 2) / GRAIN * GRAIN;
    (snap(x), snap(y))
}

/// The exponent of a power of ten such as `10⁻¹²`, in plain digits.
fn exponent_of(text: &str) -> Option<String> {
    let plain = |c: char| match SUPERSCRIPTS.iter().position(|&digit| digit == c) {
        Some(digit) => char::from_digit(digit as u32, 10),
        None => (c == '⁻').then_some('−'),
    };
    let raised = text.strip_prefix("10").filter(|rest| !rest.is_empty())?;
    raised.chars().map(plain).collect()
}

impl<B: DrawingBackend> DrawingBackend for Surface<B> {
    type ErrorType = B::ErrorType;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Painted<B> {
        self.backend.ensure_prepared()
    }

    fn present(&mut self) -> Painted<B> {
        self.backend.present()
    }

    fn draw_pixel(&mut self, point: BackendCoord, colour: BackendColor) -> Painted<B> {
        self.backend.draw_pixel(point, colour)
    }

    fn draw_line<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
    ) -> Painted<B> {
        self.draw_path([from, to], style)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Painted<B> {
        let mut path: Vec<_> = path.into_iter().collect();
        // A level or upright hairline is sharp only in the middle of a pixel.
        if let [from, to] = &mut path[..]
            && style.stroke_width() == GRAIN as u32
            && (from.0 == to.0 || from.1 == to.1)
        {
            for at in [&mut from.0, &mut from.1, &mut to.0, &mut to.1] {
                *at = *at / GRAIN * GRAIN + GRAIN / 2;
            }
        }
        self.backend.draw_path(path, style)
    }

    /// On whole pixels, so that no seam shows between the cells of a heat map.
    fn draw_rect<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
        fill: bool,
    ) -> Painted<B> {
        let (from, to) = (on_pixel_edge(from), on_pixel_edge(to));
        self.backend.draw_rect(from, to, style, fill)
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Painted<B> {
        self.backend.draw_circle(centre, radius, style, fill)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Painted<B> {
        self.backend.fill_polygon(corners, style)
    }

    /// Fonts have no even set of raised digits, so an exponent is set as small plain ones.
    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        (x, y): BackendCoord,
    ) -> Painted<B> {
        let (size, anchor, family) = (style.size(), style.anchor(), style.family());
        let mut write = |text: &str, scale: f64, side: HPos, at: BackendCoord| {
            let family = FontFamily::Name(family.as_str());
            let font = FontDesc::new(
                family,
                (size * scale).round() * self.font_gain,
                style.style(),
            );
            let own = TextStyle {
                font: font.transform(style.transform()),
                color: style.color(),
                pos: Pos::new(side, anchor.v_pos),
            };
            self.backend.draw_text(text, &own, at)
        };
        let Some(exponent) = exponent_of(text) else {
            return write(text, 1.0, anchor.h_pos, (x, y));
        };
        // Base and exponent meet at one point, so neither needs measuring.
        let (base, raised) = (1.2 * size, 0.46 * size * exponent.chars().count() as f64);
        let joint = x + match anchor.h_pos {
            HPos::Left => base,
            HPos::Center => (base - raised) / 2.0,
            HPos::Right => -raised,
        } as i32;
        write("10", 1.0, HPos::Right, (joint, y))?;
        write(
            &exponent,
            0.76,
            HPos::Left,
            (joint + GRAIN / 2, y - (0.36 * size) as i32),
        )
    }

    fn estimate_text_size<S: BackendTextStyle>(
        &self,
        text: &str,
        style: &S,
    ) -> Painted<B, (u32, u32)> {
        Ok((text_width(text, style.size()) as u32, style.size() as u32))
    }
}
