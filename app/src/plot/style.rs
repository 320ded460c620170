//! Colours, dashes and sizes.

use std::fmt;

use crate::study::Curve;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rgb(pub u32);

impl Rgb {
    pub fn channels(self) -> [u8; 3] {
        let [_, red, green, blue] = self.0.to_be_bytes();
        [red, green, blue]
    }

    pub fn mix(self, other: Self, share: f64) -> Self {
        let (from, to) = (self.channels(), other.channels());
        let channel = |index: usize| {
            (f64::from(from[index]) * (1.0 - share) + f64::from(to[index]) * share).round() as u8
        };
        Self(u32::from_be_bytes([0, channel(0), channel(1), channel(2)]))
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:06x}", self.0)
    }
}

/// After Okabe and Ito's colour-blind-safe set, as (on light, on dark), each with 3:1 contrast or more.
const SERIES: [(u32, u32); 8] = [
    (0x0069b4, 0x5cb8f5),
    (0xd1500a, 0xff9a57),
    (0x008a66, 0x3fd3a4),
    (0xb4478c, 0xf095cb),
    (0x9c7400, 0xe8ce4d),
    (0x5f4bb6, 0xb0a2ff),
    (0x3d4a5c, 0xcfd8e3),
    (0x1590a8, 0x8ae5f0),
];

/// Lengths on and off, in pixels.
const DASHES: [&[f64]; 7] = [
    &[],
    &[7.0, 5.0],
    &[1.0, 4.5],
    &[11.0, 4.5, 1.0, 4.5],
    &[15.0, 6.0],
    &[3.5, 4.5],
    &[8.0, 4.0, 1.0, 4.0, 1.0, 4.0],
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub dark: bool,
    /// Enlarges type and lines, for a projector.
    pub scale: f64,
}

/// How one curve is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub colour: Rgb,
    pub width: f64,
    pub dashes: &'static [f64],
    /// The corners of its marker, 0 for a circle, and whether it stands upside down.
    marker: (u32, bool),
}

impl Style {
    fn pick(self, (light, dark): (u32, u32)) -> Rgb {
        Rgb(if self.dark { dark } else { light })
    }

    /// The stylesheet's `--surface`.
    pub fn paper(self) -> Rgb {
        self.pick((0xffffff, 0x171d26))
    }

    pub fn ink(self) -> Rgb {
        self.pick((0x1a2330, 0xe7ecf3))
    }

    pub fn muted(self) -> Rgb {
        self.pick((0x556274, 0xa3b0c2))
    }

    pub fn grid(self) -> Rgb {
        self.pick((0xe7ebf0, 0x29323f))
    }

    pub fn band(self) -> Rgb {
        self.pick((0xf3f5f8, 0x1e2631))
    }

    pub fn series(self, index: usize) -> Rgb {
        self.pick(SERIES[index % SERIES.len()])
    }

    pub fn font(self) -> f64 {
        12.5 * self.scale
    }

    pub fn pen(self, curve: &Curve) -> Pen {
        const MARKERS: [(u32, bool); 6] = [
            (0, false),
            (4, true),
            (3, false),
            (4, false),
            (3, true),
            (5, false),
        ];
        let colour = curve
            .colour
            .map_or(self.muted(), |index| self.series(index));
        Pen {
            colour: if curve.pinned {
                colour.mix(self.paper(), 0.2)
            } else {
                colour
            },
            width: if curve.pinned || curve.colour.is_none() {
                1.4
            } else {
                2.0
            } * self.scale.powf(1.4),
            dashes: DASHES[curve.dash % DASHES.len()],
            marker: MARKERS[curve.colour.unwrap_or(5) % MARKERS.len()],
        }
    }
}

impl Pen {
    /// The outline of its marker around a point.
    pub fn marker(&self, (x, y): (f64, f64), radius: f64) -> Vec<(f64, f64)> {
        let (corners, flipped) = self.marker;
        let (corners, radius) = if corners == 0 {
            (16, radius)
        } else {
            (corners, radius * (1.0 + 1.0 / f64::from(corners)))
        };
        let corner = |index: u32| {
            let angle = std::f64::consts::TAU
                * (f64::from(index) + if flipped { 0.5 } else { 0.0 })
                / f64::from(corners);
            (x + radius * angle.sin(), y - radius * angle.cos())
        };
        (0..corners).map(corner).collect()
    }
}
