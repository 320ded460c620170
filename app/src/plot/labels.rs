//! Places labels inside a chart so that none covers another.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::chart::{Chart, Frame, Point};
use super::surface::{Drawn, fine, text_width};
use super::{Rgb, Style};

struct Label {
    text: String,
    colour: Rgb,
    backing: Option<Rgb>,
}

/// A box around a centre, in CSS pixels.
struct Claim {
    centre: Point,
    reach: Point,
    label: Option<Label>,
}

pub(super) struct LabelLayout {
    frame: Frame,
    style: Style,
    claims: Vec<Claim>,
}

impl LabelLayout {
    pub fn new(frame: Frame, style: Style) -> Self {
        Self {
            frame,
            style,
            claims: Vec::new(),
        }
    }

    /// Keeps labels off a mark.
    pub fn avoid(&mut self, centre: Point, radius: f64) {
        let (reach, label) = ((radius, radius), None);
        self.claims.push(Claim {
            centre,
            reach,
            label,
        });
    }

    /// Half the width and height of a label.
    pub fn reach(&self, text: &str) -> Point {
        let size = self.style.small_font();
        (text_width(text, size) / 2.0 + 1.0, 0.6 * size)
    }

    /// Puts a label at the first of the spots that is free, or leaves it out.
    pub fn place(&mut self, text: &str, spots: &[Point], colour: Rgb, backing: Option<Rgb>) {
        let (reach, frame) = (self.reach(text), self.frame);
        let is_free = |&&(x, y): &&Point| {
            let covers = |claim: &Claim| {
                (x - claim.centre.0).abs() < reach.0 + claim.reach.0
                    && (y - claim.centre.1).abs() < reach.1 + claim.reach.1
            };
            (frame.left + reach.0..=frame.right - reach.0).contains(&x)
                && (frame.top + reach.1..=frame.bottom - reach.1).contains(&y)
                && !self.claims.iter().any(covers)
        };
        if let Some(&centre) = spots.iter().find(is_free) {
            self.put(text, centre, colour, backing);
        }
    }

    /// Puts a label exactly here, even outside the chart.
    pub fn put(&mut self, text: &str, centre: Point, colour: Rgb, backing: Option<Rgb>) {
        let (reach, text) = (self.reach(text), text.into());
        let label = Some(Label {
            text,
            colour,
            backing,
        });
        self.claims.push(Claim {
            centre,
            reach,
            label,
        });
    }

    pub fn place_near(&mut self, text: &str, (x, y): Point, colour: Rgb) {
        let size = self.style.small_font();
        let (across, down) = (self.reach(text).0 + 0.65 * size, 1.25 * size);
        let sides = [
            (0, -1),
            (0, 1),
            (1, 0),
            (-1, 0),
            (1, 1),
            (-1, 1),
            (1, -1),
            (-1, -1),
        ];
        let spots = sides.map(|(dx, dy)| (x + f64::from(dx) * across, y + f64::from(dy) * down));
        self.place(text, &spots, colour, Some(self.style.paper()));
    }

    pub fn draw(self, chart: &Chart) -> Drawn {
        let area = chart.plotting_area().strip_coord_spec();
        for Claim {
            centre,
            reach,
            label,
        } in self.claims
        {
            let Some(label) = label else { continue };
            let (x, y) = (
                fine(centre.0 - self.frame.left),
                fine(centre.1 - self.frame.top),
            );
            if let Some(backing) = label.backing {
                let (across, down) = (fine(reach.0), fine(reach.1));
                let corners = [(x - across, y - down), (x + across, y + down)];
                area.draw(&Rectangle::new(corners, backing.filled()))?;
            }
            let style = self.style.text(self.style.small_font(), label.colour);
            let centred = style.pos(Pos::new(HPos::Center, VPos::Center));
            area.draw_text(&label.text, &centred, (x, y))?;
        }
        Ok(())
    }
}
