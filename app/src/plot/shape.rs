//! The shapes of a picture, in CSS pixels, and the geometry of clipping and dashing.

use super::{Pen, Rgb};

pub type Point = (f64, f64);

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Line {
        points: Vec<Point>,
        colour: Rgb,
        width: f64,
    },
    Polygon {
        points: Vec<Point>,
        colour: Rgb,
    },
    Rect {
        area: Area,
        colour: Rgb,
    },
    Text(Text),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub text: String,
    /// The point that `align` refers to, at half the height of the text.
    pub at: Point,
    pub size: f64,
    pub colour: Rgb,
    pub align: Align,
    pub bold: bool,
    pub upright: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

impl Text {
    pub fn new(text: impl Into<String>, at: Point, size: f64, colour: Rgb, align: Align) -> Self {
        Self {
            text: text.into(),
            at,
            size,
            colour,
            align,
            bold: false,
            upright: true,
        }
    }
}

impl From<Text> for Shape {
    fn from(text: Text) -> Self {
        Self::Text(text)
    }
}

/// A generous estimate. Measuring text would force a layout, which the page cannot afford in a drag.
pub fn text_width(text: &str, size: f64) -> f64 {
    text.chars()
        .map(|c| {
            if " .,:;()il1/".contains(c) {
                0.42
            } else {
                0.62
            }
        })
        .sum::<f64>()
        * size
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Area {
    pub fn sized(width: f64, height: f64) -> Self {
        Self {
            left: 0.0,
            top: 0.0,
            right: width,
            bottom: height,
        }
    }

    pub fn around((x, y): Point, width: f64, height: f64) -> Self {
        Self {
            left: x - width / 2.0,
            top: y - height / 2.0,
            right: x + width / 2.0,
            bottom: y + height / 2.0,
        }
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(&self) -> Point {
        (
            self.left.midpoint(self.right),
            self.top.midpoint(self.bottom),
        )
    }

    pub fn contains(&self, (x, y): Point) -> bool {
        const SLACK: f64 = 0.01;
        (self.left - SLACK..=self.right + SLACK).contains(&x)
            && (self.top - SLACK..=self.bottom + SLACK).contains(&y)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// The pieces of a line that lie between the top and the bottom.
    pub fn clip(&self, line: &[Point]) -> Vec<Vec<Point>> {
        let mut pieces: Vec<Vec<Point>> = Vec::new();
        let (top, bottom) = (self.top - 0.01, self.bottom + 0.01);
        for pair in line.windows(2) {
            let (from, to) = (pair[0], pair[1]);
            if from.1.max(to.1) < top || from.1.min(to.1) > bottom {
                continue;
            }
            let inside = |end: Point| {
                let y = end.1.clamp(top, bottom);
                if y == end.1 {
                    end
                } else {
                    (between(from, to, (y - from.1) / (to.1 - from.1)).0, y)
                }
            };
            match pieces.last_mut() {
                Some(piece) if piece.last() == Some(&from) => piece.push(inside(to)),
                _ => pieces.push(vec![inside(from), inside(to)]),
            }
        }
        pieces
    }
}

pub fn between(from: Point, to: Point, share: f64) -> Point {
    (
        from.0 + (to.0 - from.0) * share,
        from.1 + (to.1 - from.1) * share,
    )
}

/// A line as the strokes of a dash pattern, which the backends cannot draw themselves.
pub fn dashed(line: Vec<Point>, dashes: &[f64], colour: Rgb, width: f64) -> Vec<Shape> {
    if dashes.is_empty() || line.is_empty() {
        return vec![Shape::Line {
            points: line,
            colour,
            width,
        }];
    }
    let length = |phase: usize| dashes[phase % dashes.len()] * (width / 2.0).max(0.8);
    let mut strokes = vec![vec![line[0]]];
    let (mut phase, mut left) = (0, length(0));
    for pair in line.windows(2) {
        let span = (pair[1].0 - pair[0].0).hypot(pair[1].1 - pair[0].1);
        let mut walked = 0.0;
        while span - walked > left {
            walked += left;
            let point = between(pair[0], pair[1], walked / span);
            strokes[phase].push(point);
            strokes.push(vec![point]);
            phase += 1;
            left = length(phase);
        }
        left -= span - walked;
        strokes[phase].push(pair[1]);
    }
    strokes
        .into_iter()
        .step_by(2)
        .map(|points| Shape::Line {
            points,
            colour,
            width,
        })
        .collect()
}

impl Pen {
    pub fn stroke(&self, line: Vec<Point>) -> Vec<Shape> {
        dashed(line, self.dashes, self.colour, self.width)
    }
}

/// A polygon with a fill and an outline.
pub fn outlined(mut points: Vec<Point>, fill: Rgb, colour: Rgb, width: f64) -> [Shape; 2] {
    let polygon = Shape::Polygon {
        points: points.clone(),
        colour: fill,
    };
    points.extend_from_within(..2);
    [
        polygon,
        Shape::Line {
            points,
            colour,
            width,
        },
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_that_leaves_the_area_is_cut_not_bent() {
        let pieces =
            Area::sized(40.0, 10.0).clip(&[(0.0, 0.0), (10.0, 20.0), (20.0, 20.0), (30.0, 0.0)]);
        let rounded: Vec<Vec<_>> = pieces
            .iter()
            .map(|piece| piece.iter().map(|p| (p.0.round(), p.1.round())).collect())
            .collect();
        assert_eq!(
            rounded,
            [[(0.0, 0.0), (5.0, 10.0)], [(25.0, 10.0), (30.0, 0.0)]]
        );
    }

    #[test]
    fn dashes_run_on_round_corners() {
        let strokes = dashed(
            vec![(0.0, 0.0), (4.0, 0.0), (4.0, 8.0)],
            &[6.0, 4.0],
            Rgb(0),
            2.0,
        );
        let line = |points: &[Point]| Shape::Line {
            points: points.to_vec(),
            colour: Rgb(0),
            width: 2.0,
        };
        assert_eq!(
            strokes,
            [
                line(&[(0.0, 0.0), (4.0, 0.0), (4.0, 2.0)]),
                line(&[(4.0, 6.0), (4.0, 8.0)])
            ]
        );
    }
}
