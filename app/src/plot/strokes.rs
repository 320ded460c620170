//! The unbroken stretches of a curve, as points of the data.

use super::chart::Point;
use crate::results::SolvedCurve;

fn stretches(points: Vec<Option<Point>>, is_logarithmic: bool) -> Vec<Vec<Point>> {
    let is_break = |point: &Option<Point>| point.is_none_or(|own| is_logarithmic && own.1 <= 0.0);
    let stretches = points.split(is_break).filter(|own| !own.is_empty());
    stretches
        .map(|own| own.iter().flatten().copied().collect())
        .collect()
}

impl SolvedCurve<'_> {
    /// Whether its analysis is the lesser line beside a simulation.
    pub(super) fn is_outranked(self) -> bool {
        !self.is_exact && !self.simulated.is_empty()
    }

    pub(super) fn analysed_strokes(self, is_logarithmic: bool) -> Vec<Vec<Point>> {
        let points = self
            .outcomes()
            .map(|(x, own)| Some((x, *own.as_ref().ok()?)));
        stretches(points.collect(), is_logarithmic)
    }

    /// Simulated points are joined only where they are the best that there is.
    pub(super) fn simulated_strokes(self, is_logarithmic: bool) -> Vec<Vec<Point>> {
        let is_best = self.is_outranked() || !self.has_analysis();
        let points = self.simulated_outcomes().filter(|_| is_best);
        let points = points.map(|(x, own)| Some((x, own.as_ref().ok()?.value?)));
        stretches(points.collect(), is_logarithmic)
    }
}
