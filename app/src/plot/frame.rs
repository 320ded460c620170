//! The plotting area with its grid, ticks and axis titles.

use super::axis::Tick;
use super::shape::{Align, Point, Text, text_width};
use super::{Area, Axis, Setting, Shape, Style};
use crate::study::Sweep;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub area: Area,
    pub x: Axis,
    pub y: Axis,
}

pub struct Scale {
    pub axis: Axis,
    pub title: String,
    pub whole: bool,
}

impl Scale {
    pub fn of(sweep: &Sweep) -> Self {
        let (low, high) = sweep.ends();
        Self {
            axis: Axis::new(low, high, sweep.is_logarithmic()),
            title: sweep.param.title(),
            whole: sweep.is_whole(),
        }
    }

    fn vertical_ticks(&self, height: f64, style: Style) -> Vec<Tick> {
        self.axis.ticks(
            ((height / (3.0 * style.font())) as usize).min(9),
            self.whole,
        )
    }

    /// The room that it takes beside the plotting area. A least width keeps that area still during a drag.
    pub fn margin(&self, setting: Setting) -> f64 {
        let font = setting.style.font();
        let widest = self
            .vertical_ticks(setting.area.height(), setting.style)
            .iter()
            .map(|tick| tick_width(tick, font))
            .fold(0.0, f64::max);
        widest.max(2.6 * font) + 2.3 * font
    }

    /// Ticks and title on the left or right of `area`.
    pub fn draw_beside(&self, area: Area, side: Align, setting: Setting, shapes: &mut Vec<Shape>) {
        let (style, font) = (setting.style, setting.style.font());
        for tick in self.vertical_ticks(area.height(), style) {
            let left = if side == Align::Left {
                area.left - 0.6 * font - tick_width(&tick, font)
            } else {
                area.right + 0.6 * font
            };
            let y = area.bottom - self.axis.share(tick.value) * area.height();
            if side == Align::Left && tick.exponent.is_none() {
                shapes.push(
                    Text::new(
                        tick.text,
                        (area.left - 0.6 * font, y),
                        font,
                        style.muted(),
                        Align::Right,
                    )
                    .into(),
                );
            } else {
                draw_tick_from(tick, (left, y), style, shapes);
            }
        }
        let x = if side == Align::Left {
            setting.area.left + 0.7 * font
        } else {
            setting.area.right - 0.7 * font
        };
        let size = fitted(&self.title, font, setting.area.height());
        let y = area
            .centre()
            .1
            .max(setting.area.top + text_width(&self.title, size) * 0.47);
        shapes.push(
            Text {
                upright: false,
                ..Text::new(&self.title, (x, y), size, style.ink(), Align::Centre)
            }
            .into(),
        );
    }
}

/// The font size, or less if the text would not fit.
fn fitted(text: &str, font: f64, room: f64) -> f64 {
    font * (room / text_width(text, font)).min(1.0)
}

fn tick_width(tick: &Tick, font: f64) -> f64 {
    match &tick.exponent {
        Some(exponent) => 1.2 * font + 0.46 * font * exponent.chars().count() as f64,
        None => text_width(&tick.text, font),
    }
}

fn draw_tick_from(tick: Tick, (left, y): Point, style: Style, shapes: &mut Vec<Shape>) {
    let font = style.font();
    let Some(exponent) = tick.exponent else {
        return shapes
            .push(Text::new(tick.text, (left, y), font, style.muted(), Align::Left).into());
    };
    // Base and exponent meet at one point, so neither needs measuring.
    let joint = left + 1.2 * font;
    shapes.push(Text::new(tick.text, (joint, y), font, style.muted(), Align::Right).into());
    shapes.push(
        Text::new(
            exponent,
            (joint + 0.5, y - 0.36 * font),
            0.76 * font,
            style.muted(),
            Align::Left,
        )
        .into(),
    );
}

impl Frame {
    pub fn new(x: &Scale, y: &Scale, right_margin: f64, setting: Setting) -> Self {
        let (outer, font) = (setting.area, setting.style.font());
        let (left, top) = (
            (outer.left + y.margin(setting)).round(),
            (outer.top + font).round(),
        );
        let area = Area {
            left,
            top,
            right: (outer.right - right_margin.max(1.4 * font))
                .round()
                .max(left + 1.0),
            bottom: (outer.bottom - 3.6 * font).round().max(top + 1.0),
        };
        Self {
            area,
            x: x.axis,
            y: y.axis,
        }
    }

    pub fn x_pixel(&self, x: f64) -> f64 {
        self.area.left + self.x.share(x) * self.area.width()
    }

    pub fn y_pixel(&self, y: f64) -> f64 {
        self.area.bottom - self.y.share(y) * self.area.height()
    }

    pub fn pixel(&self, (x, y): (f64, f64)) -> Point {
        (self.x_pixel(x), self.y_pixel(y))
    }

    pub fn draw_grid(&self, y: &Scale, style: Style, shapes: &mut Vec<Shape>) {
        for tick in y.vertical_ticks(self.area.height(), style) {
            let y = crisp(self.y_pixel(tick.value));
            shapes.push(Shape::Line {
                points: vec![(self.area.left, y), (self.area.right, y)],
                colour: style.grid(),
                width: 1.0,
            });
        }
    }

    pub fn draw_axes(&self, x: &Scale, y: &Scale, setting: Setting, shapes: &mut Vec<Shape>) {
        let (style, font, area) = (setting.style, setting.style.font(), self.area);
        let base = crisp(area.bottom);
        let rule = |points| Shape::Line {
            points,
            colour: style.muted(),
            width: 1.0,
        };
        shapes.push(rule(vec![(area.left, base), (area.right, base)]));
        for tick in x
            .axis
            .ticks(((area.width() / (3.4 * font)) as usize).min(12), x.whole)
        {
            let at = crisp(self.x_pixel(tick.value));
            shapes.push(rule(vec![(at, base), (at, base + 0.35 * font)]));
            if tick.exponent.is_some() {
                let left = at - tick_width(&tick, font) / 2.0;
                draw_tick_from(tick, (left, base + 1.2 * font), style, shapes);
            } else {
                shapes.push(
                    Text::new(
                        tick.text,
                        (at, base + 1.2 * font),
                        font,
                        style.muted(),
                        Align::Centre,
                    )
                    .into(),
                );
            }
        }
        let size = fitted(&x.title, font, area.width());
        shapes.push(
            Text::new(
                &x.title,
                (area.centre().0, base + 2.8 * font),
                size,
                style.ink(),
                Align::Centre,
            )
            .into(),
        );
        y.draw_beside(area, Align::Left, setting, shapes);
    }
}

/// The middle of a pixel, where a hairline is sharp.
fn crisp(position: f64) -> f64 {
    position.floor() + 0.5
}
