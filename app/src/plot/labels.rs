//! Places labels inside a chart so that none covers a line, a mark or another label.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::chart::{Chart, Frame, Point};
use super::ink::{Ink, Owner};
use super::surface::{Drawn, fine, text_width};
use super::{Rgb, Style};

/// Where a label may stand from its point, the best first.
const SIDES: [Point; 8] = [
    (0.0, -1.0),
    (0.0, 1.0),
    (1.0, -1.0),
    (-1.0, 1.0),
    (1.0, 0.0),
    (-1.0, 0.0),
    (-1.0, -1.0),
    (1.0, 1.0),
];
/// How far from its point a label may stand, in heights of its type. All but the first need a leader.
const DISTANCES: [f64; 5] = [0.55, 1.5, 2.6, 4.0, 6.0];
/// Places along a curve at which its name is tried.
const ANCHORS: u32 = 24;
/// Places across and down the chart that are tried when there is none near a curve.
const GRID: u32 = 40;

struct Label {
    text: String,
    colour: Rgb,
    backing: Option<Rgb>,
    /// A thin line to what it names.
    leader: Option<[Point; 2]>,
}

/// A box around a centre, in CSS pixels.
struct Claim {
    centre: Point,
    reach: Point,
    label: Option<Label>,
}

impl Claim {
    fn covers(&self, (x, y): Point, reach: Point) -> bool {
        (x - self.centre.0).abs() < reach.0 + self.reach.0
            && (y - self.centre.1).abs() < reach.1 + self.reach.1
    }
}

pub(super) struct LabelLayout {
    frame: Frame,
    style: Style,
    ink: Ink,
    claims: Vec<Claim>,
}

impl LabelLayout {
    pub fn new(frame: Frame, style: Style) -> Self {
        Self {
            frame,
            style,
            ink: Ink::new(frame),
            claims: Vec::new(),
        }
    }

    /// Keeps labels off a mark.
    pub fn avoid(&mut self, centre: Point, radius: f64) {
        self.claims.push(Claim {
            centre,
            reach: (radius, radius),
            label: None,
        });
    }

    /// Keeps labels off a line through points of the data.
    pub fn avoid_line(&mut self, line: &[Point], owner: Owner) {
        for piece in self.frame.y.clip(&self.frame.x, line) {
            for ends in piece.windows(2) {
                self.ink
                    .add(self.frame.pixel(ends[0]), self.frame.pixel(ends[1]), owner);
            }
        }
    }

    /// Half the width and height of a label.
    pub fn reach(&self, text: &str) -> Point {
        let size = self.style.small_font();
        (text_width(text, size) / 2.0 + 1.0, 0.6 * size)
    }

    fn is_free(&self, (x, y): Point, reach: Point) -> bool {
        let (frame, margin) = (self.frame, self.style.scale);
        (frame.left + reach.0..=frame.right - reach.0).contains(&x)
            && (frame.top + reach.1..=frame.bottom - reach.1).contains(&y)
            && self
                .ink
                .is_clear((x, y), (reach.0 + margin, reach.1 + margin), &|_| false)
            && !self.claims.iter().any(|own| own.covers((x, y), reach))
    }

    /// Puts a label at the first of the spots that is free, or leaves it out.
    pub fn place(&mut self, text: &str, spots: &[Point], colour: Rgb, backing: Option<Rgb>) {
        let reach = self.reach(text);
        if let Some(&centre) = spots.iter().find(|&&spot| self.is_free(spot, reach)) {
            self.put(text, centre, colour, backing);
        }
    }

    /// Puts a label exactly here, even outside the chart.
    pub fn put(&mut self, text: &str, centre: Point, colour: Rgb, backing: Option<Rgb>) {
        let label = Some(Label {
            text: text.into(),
            colour,
            backing,
            leader: None,
        });
        self.claims.push(Claim {
            centre,
            reach: self.reach(text),
            label,
        });
    }

    pub fn place_near(&mut self, text: &str, point: Point, colour: Rgb) {
        self.place_beside(text, &[point], colour, Some(self.style.paper()), None);
    }

    /// Names a curve, where it runs apart from the others if it does so anywhere.
    pub fn place_along(&mut self, text: &str, strokes: &[Vec<Point>], colour: Rgb, owner: Owner) {
        let frame = self.frame;
        let mut anchors = Vec::new();
        // From the right, where curves tend to have parted.
        for step in (0..ANCHORS).rev() {
            let across = frame.left
                + (frame.right - frame.left) * (f64::from(step) + 0.5) / f64::from(ANCHORS);
            let segments = strokes.iter().flat_map(|own| own.windows(2));
            let mut pixels = segments.map(|ends| (frame.pixel(ends[0]), frame.pixel(ends[1])));
            if let Some((from, to)) = pixels.find(|(from, to)| from.0 <= across && across < to.0) {
                anchors.push((
                    across,
                    from.1 + (to.1 - from.1) * (across - from.0) / (to.0 - from.0),
                ));
            }
        }
        anchors.extend(
            strokes
                .iter()
                .filter_map(|own| Some(frame.pixel(*own.last()?))),
        );
        anchors.retain(|own| (frame.top..=frame.bottom).contains(&own.1));
        let is_own = |other| other == owner || other == Owner::Guide;
        let (apart, crowded): (Vec<_>, Vec<_>) = anchors
            .into_iter()
            .partition(|&own| self.ink.is_clear(own, (4.0, 4.0), &is_own));
        let paper = Some(self.style.paper());
        if !self.place_beside(text, &apart, colour, paper, Some(owner))
            && !self.place_beside(text, &apart, colour, paper, None)
            && !self.place_beside(text, &crowded, colour, paper, None)
        {
            let anchors = if apart.is_empty() { crowded } else { apart };
            self.place_anywhere(text, &anchors, colour);
        }
    }

    /// The last resort for a name: whichever free place needs the shortest leader.
    fn place_anywhere(&mut self, text: &str, anchors: &[Point], colour: Rgb) -> Option<()> {
        let (frame, reach) = (self.frame, self.reach(text));
        let mut best: Option<(f64, Point, [Point; 2])> = None;
        for step in 0..GRID * GRID {
            let share = |index: u32| f64::from(index) / f64::from(GRID);
            let (x, y) = (
                frame.left + (frame.right - frame.left) * share(step % GRID),
                frame.top + (frame.bottom - frame.top) * share(step / GRID),
            );
            if !self.is_free((x, y), reach) {
                continue;
            }
            for &anchor in anchors {
                let edge = (
                    anchor.0.clamp(x - reach.0, x + reach.0),
                    anchor.1.clamp(y - reach.1, y + reach.1),
                );
                let length = (edge.0 - anchor.0).hypot(edge.1 - anchor.1);
                if best.is_none_or(|own| length < own.0) {
                    best = Some((length, (x, y), [anchor, edge]));
                }
            }
        }
        let (_, centre, leader) = best?;
        self.put(text, centre, colour, Some(self.style.paper()));
        self.claims.last_mut()?.label.as_mut()?.leader = Some(leader);
        Some(())
    }

    /// Takes the free place nearest to any of the anchors. If there is an `owner`, no other
    /// curve may lie right beside the label, or across its leader. False if there is none.
    pub fn place_beside(
        &mut self,
        text: &str,
        anchors: &[Point],
        colour: Rgb,
        backing: Option<Rgb>,
        owner: Option<Owner>,
    ) -> bool {
        let (reach, size) = (self.reach(text), self.style.small_font());
        let is_own = |other| owner.is_none_or(|own| own == other) || other == Owner::Guide;
        for (ring, distance) in DISTANCES.into_iter().enumerate() {
            for (&(x, y), (across, down)) in
                anchors.iter().flat_map(|own| SIDES.map(|side| (own, side)))
            {
                let gap = distance * size * if across * down == 0.0 { 1.0 } else { 0.7 };
                let edge = (x + across * gap, y + down * gap);
                let centre = (edge.0 + across * reach.0, edge.1 + down * reach.1);
                let around = (reach.0 + 0.5 * size, reach.1 + 0.8 * size);
                if !self.is_free(centre, reach)
                    || ring == 0 && !self.ink.is_clear(centre, around, &is_own)
                {
                    continue;
                }
                let start = (
                    x + (edge.0 - x) * 0.25 / distance,
                    y + (edge.1 - y) * 0.25 / distance,
                );
                let is_passable = |step: u8| {
                    let share = f64::from(step) / 10.0;
                    let at = (x + share * (edge.0 - x), y + share * (edge.1 - y));
                    let mut labels = self.claims.iter().filter(|own| own.label.is_some());
                    self.ink.is_clear(at, (0.0, 0.0), &is_own)
                        && !labels.any(|own| own.covers(at, (0.0, 0.0)))
                };
                if !(3..10).all(is_passable) {
                    continue;
                }
                let leader = (ring > 0).then_some([start, edge]);
                if leader.is_some() {
                    self.ink.add(start, edge, Owner::Guide);
                }
                let label = Some(Label {
                    text: text.into(),
                    colour,
                    backing,
                    leader,
                });
                self.claims.push(Claim {
                    centre,
                    reach,
                    label,
                });
                return true;
            }
        }
        false
    }

    pub fn draw(self, chart: &Chart) -> Drawn {
        let area = chart.plotting_area().strip_coord_spec();
        let inside = |(x, y): Point| (fine(x - self.frame.left), fine(y - self.frame.top));
        for Claim {
            centre,
            reach,
            label,
        } in &self.claims
        {
            let Some(label) = label else { continue };
            let (x, y) = inside(*centre);
            if let Some(backing) = label.backing {
                let (across, down) = (fine(reach.0), fine(reach.1));
                let corners = [(x - across, y - down), (x + across, y + down)];
                area.draw(&Rectangle::new(corners, backing.filled()))?;
            }
            if let Some(ends) = label.leader {
                area.draw(&PathElement::new(
                    ends.map(inside),
                    label.colour.stroke(0.8),
                ))?;
            }
            let style = self.style.text(self.style.small_font(), label.colour);
            let centred = style.pos(Pos::new(HPos::Center, VPos::Center));
            area.draw_text(&label.text, &centred, (x, y))?;
        }
        Ok(())
    }
}
