//! The job that meets one worker's share of a plot's goals by simulation, one run at a time.

use std::collections::VecDeque;

use web_time::Instant;

use super::pair::PairSearch;
use super::run::{Run, TURN};
use super::target::TargetSearch;
use super::{
    Answer, Binding, Interval, Job, Line, Reason, RunOptions, Runnable, SimulationTask, Slice,
    Solvers, Update,
};

enum Search {
    Single(TargetSearch),
    Pair(PairSearch),
}

impl Search {
    fn wanted(&self) -> Option<(Line, f64)> {
        match self {
            Self::Single(search) => search.wanted(),
            Self::Pair(search) => search.wanted(),
        }
    }

    fn record(&mut self, outcome: Result<Interval, Reason>) {
        match self {
            Self::Single(search) => search.record(outcome),
            Self::Pair(search) => search.record_run(outcome),
        }
    }

    fn answer(&self) -> Option<Answer> {
        match self {
            Self::Single(search) => search.answer(),
            Self::Pair(search) => search.answer(),
        }
    }
}

pub(super) struct TargetJob {
    binding: Binding<Runnable>,
    options: RunOptions,
    searches: VecDeque<Search>,
    total: usize,
    run: Option<Box<dyn Run>>,
}

impl TargetJob {
    pub fn new(binding: Binding<Runnable>, task: &SimulationTask, share: usize, of: usize) -> Self {
        let own = task.targets.iter().skip(share).step_by(of).cloned();
        let searches = own.filter_map(|(search, start)| match search.partner {
            None => TargetSearch::new(binding.model, search, start).map(Search::Single),
            Some(_) => PairSearch::new(binding.model, search, Some(start)).map(Search::Pair),
        });
        let searches: VecDeque<_> = searches.collect();
        Self {
            binding,
            options: task.options,
            total: searches.len(),
            searches,
            run: None,
        }
    }

    /// One turn of the first search. It gives the answer once that is known.
    fn step(&mut self) -> Option<Update> {
        let (model, search) = (self.binding.model, self.searches.front_mut()?);
        let Some((line, x)) = search.wanted() else {
            return self.searches.pop_front()?.answer().map(Update::Answer);
        };
        let start = || {
            let run = Runnable::start(&[self.binding.question(&line, x)?], self.options);
            run.map_err(|error| Reason::from_error(error, model))
        };
        match self.run.take().map_or_else(start, Ok) {
            Ok(mut run) => {
                run.advance(TURN);
                match run.outcome(0, model).filter(|_| run.progress().is_none()) {
                    Some(outcome) => search.record(outcome),
                    None => self.run = Some(run),
                }
            }
            Err(reason) => search.record(Err(reason)),
        }
        None
    }
}

impl Job for TargetJob {
    fn advance(&mut self, _: &mut Solvers, deadline: Instant) -> Slice {
        let mut updates = Vec::new();
        loop {
            updates.extend(self.step());
            let Some(search) = self.searches.front() else {
                return Slice::new(updates, None);
            };
            if Instant::now() >= deadline {
                let of_trial = self
                    .run
                    .as_ref()
                    .and_then(|run| run.progress())
                    .unwrap_or(0.0);
                let share = match search {
                    Search::Single(search) => search.progress(of_trial),
                    Search::Pair(search) => search.progress(),
                };
                let done = (self.total - self.searches.len()) as f64 + share;
                return Slice::new(updates, Some(done / self.total as f64));
            }
        }
    }
}
