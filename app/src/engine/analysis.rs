//! The job that solves the curves of a plan, then searches for its goal.

use std::collections::VecDeque;

use web_time::Instant;

use super::question::Solvers;
use super::search::Search;
use super::{Job, Slice, Update};
use crate::study::Plan;

/// Every so many points come first, so that a slow curve shows its whole shape early.
const COARSE_STRIDE: usize = 8;

pub struct Analysis {
    plan: Plan,
    /// (curve, index into its xs).
    points: VecDeque<(usize, usize)>,
    searches: VecDeque<Search>,
    steps: usize,
}

impl Analysis {
    pub fn new(plan: Plan) -> Self {
        let mut points = Vec::new();
        let mut first_alike = 0;
        for (index, curve) in plan.curves.iter().enumerate() {
            if plan.curves[first_alike].values != curve.values {
                first_alike = index;
            }
            // The metrics of one point go together, so that the solver still holds its solution.
            let is_fine = |x: usize| {
                plan.study.x2.is_some()
                    || !x.is_multiple_of(COARSE_STRIDE) && x + 1 != curve.xs.len()
            };
            points.extend((0..curve.xs.len()).map(|x| (is_fine(x), first_alike, x, index)));
        }
        points.sort_unstable();
        let searches: VecDeque<_> = Search::all(&plan).into();
        let steps = points.len() + searches.len();
        Self {
            plan,
            points: points
                .into_iter()
                .map(|(_, _, x, curve)| (curve, x))
                .collect(),
            searches,
            steps,
        }
    }

    fn step(&mut self, solvers: &mut Solvers) -> Option<Update> {
        if let Some((index, x)) = self.points.pop_front() {
            let curve = &self.plan.curves[index];
            return Some(Update::Point(
                index,
                x,
                solvers.value(&self.plan.study, &curve.values, curve.measure, curve.xs[x]),
            ));
        }
        let answer = self.searches.front_mut()?.step(solvers)?;
        self.searches.pop_front();
        Some(Update::Answer(answer))
    }
}

impl Job for Analysis {
    fn advance(&mut self, solvers: &mut Solvers, deadline: Instant) -> Slice {
        let mut updates = Vec::new();
        loop {
            updates.extend(self.step(solvers));
            let left = self.points.len() + self.searches.len();
            if left == 0 || Instant::now() >= deadline {
                return Slice {
                    updates,
                    progress: 1.0 - left as f64 / self.steps.max(1) as f64,
                    done: left == 0,
                    ..Slice::default()
                };
            }
        }
    }
}
