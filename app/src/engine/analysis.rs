//! The job that solves the curves of a plan, then searches for its goal.

use std::any::Any;
use std::collections::VecDeque;
use std::time::Duration;

use switchlab_solver::{Error, Model, Params, Solver};
use web_time::Instant;

use super::pair::PairSearch;
use super::search::Search;
use super::{AnalysisTask, Answer, Binding, Job, Line, Question, Reason, Slice, Update};

/// Every so many points come first, so that a slow curve shows its whole shape early.
const COARSE_STRIDE: usize = 8;
/// A search for a pair that has taken so long starts to report its best so far.
const PATIENCE: Duration = Duration::from_secs(2);

/// One long-lived solver per model, so that tables outlive a task.
#[derive(Default)]
pub(super) struct Solvers(Vec<Box<dyn Any>>);

impl Solvers {
    fn of<M: Model>(&mut self) -> &mut Solver<M> {
        if !self.0.iter().any(|solver| solver.is::<Solver<M>>()) {
            self.0.push(Box::new(Solver::<M>::new()));
        }
        let solver = self.0.iter_mut().find_map(|solver| solver.downcast_mut());
        solver.expect("it was just added")
    }
}

type Solve = dyn FnOnce(&mut Solvers) -> Result<f64, Error>;

/// A question for the analysis.
pub struct Analysable(Box<Solve>);

impl Question for Analysable {
    fn new<M: Model>(params: Params<M>, metric: M::Metric, floor: f64) -> Self {
        Self(Box::new(move |solvers| {
            Ok((solvers.of::<M>().value(&params, metric)? - floor).max(0.0))
        }))
    }
}

impl Binding<Analysable> {
    fn value(&self, solvers: &mut Solvers, line: &Line, x: f64) -> Result<f64, Reason> {
        let Analysable(solve) = self.question(line, x)?;
        solve(solvers).map_err(|error| Reason::from_error(error, self.model))
    }
}

pub(super) struct AnalysisJob {
    binding: Binding<Analysable>,
    lines: Vec<Line>,
    /// (line, index into its xs).
    points: VecDeque<(usize, usize)>,
    searches: VecDeque<Search>,
    pairs: VecDeque<PairSearch>,
    steps: usize,
    began: Instant,
}

impl AnalysisJob {
    pub fn new(binding: Binding<Analysable>, task: AnalysisTask) -> Self {
        let (mut points, mut first_alike) = (Vec::new(), 0);
        for (index, line) in task.lines.iter().enumerate() {
            if task.lines[first_alike].values != line.values {
                first_alike = index;
            }
            for x in 0..line.xs.len() {
                let is_coarse = x.is_multiple_of(COARSE_STRIDE) || x + 1 == line.xs.len();
                // The metrics of one point go together, so that the solver still holds its solution.
                points.push((task.is_heat_map || !is_coarse, first_alike, x, index));
            }
        }
        points.sort_unstable();
        let steps = points.len() + task.searches.len();
        let (pairs, singles): (Vec<_>, Vec<_>) = task
            .searches
            .into_iter()
            .partition(|own| own.partner.is_some());
        Self {
            steps,
            points: points.into_iter().map(|(.., x, line)| (line, x)).collect(),
            searches: singles
                .into_iter()
                .filter_map(|own| Search::new(binding.model, own))
                .collect(),
            pairs: pairs
                .into_iter()
                .filter_map(|own| PairSearch::new(binding.model, own, None))
                .collect(),
            lines: task.lines,
            began: Instant::now(),
            binding,
        }
    }

    fn step(&mut self, solvers: &mut Solvers) -> Option<Update> {
        let mut solve = |line: &Line, x| self.binding.value(solvers, line, x);
        if let Some((index, x)) = self.points.pop_front() {
            let line = &self.lines[index];
            return Some(Update::Analysed(index, x, solve(line, line.xs[x])));
        }
        if let Some(pair) = self.pairs.front_mut() {
            let Some((line, x)) = pair.wanted() else {
                return self.pairs.pop_front()?.answer().map(Update::Answer);
            };
            pair.record_value(solve(&line, x));
            return None;
        }
        let answer = self.searches.front_mut()?.step(&mut solve)?;
        self.searches.pop_front();
        Some(Update::Answer(answer))
    }
}

impl Job for AnalysisJob {
    fn advance(&mut self, solvers: &mut Solvers, deadline: Instant) -> Slice {
        let mut updates = Vec::new();
        loop {
            updates.extend(self.step(solvers));
            let left = self.points.len() + self.searches.len() + self.pairs.len();
            if left == 0 || Instant::now() >= deadline {
                if self.began.elapsed() > PATIENCE {
                    let best = self.pairs.front().and_then(PairSearch::answer);
                    let meets = |own: &Answer| own.found.as_ref().is_ok_and(|found| found.meets);
                    updates.extend(best.filter(meets).map(Update::Answer));
                }
                let begun = self.pairs.front().map_or(0.0, PairSearch::progress);
                let progress = (left > 0).then(|| 1.0 - (left as f64 - begun) / self.steps as f64);
                return Slice::new(updates, progress);
            }
        }
    }
}
