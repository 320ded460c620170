//! The job that runs one worker's share of the simulated points.
//!
//! Points with the same solver settings share a run. Every run takes the study's seed, so a
//! point's numbers depend neither on the worker that has it nor on the other points.

use std::collections::VecDeque;

use switchlab_solver::simulation::RunLength;
use web_time::Instant;

use super::run::Run;
use super::{Binding, Cause, Job, Reason, Runnable, SimulationTask, Slice, Solvers, Spot, Update};
use crate::limits;
use crate::schema::Model;

/// Port-slots in one turn of a run: a few milliseconds.
const TURN: u64 = 200_000;

/// The points that one run serves, and the question of each.
#[derive(Default)]
struct Group {
    spots: Vec<Spot>,
    questions: Vec<Runnable>,
}

pub(super) struct SimulationJob {
    model: &'static Model,
    length: RunLength,
    seed: u64,
    waiting: VecDeque<Group>,
    open: VecDeque<(Group, Box<dyn Run>)>,
    total: usize,
    updates: Vec<Update>,
}

impl SimulationJob {
    pub fn new(binding: Binding<Runnable>, task: &SimulationTask, share: usize, of: usize) -> Self {
        let (mut groups, mut updates) = (Vec::new(), Vec::new());
        for (plot, lines) in task.plots.iter().enumerate() {
            for (curve, line) in lines.iter().enumerate() {
                for (point, &x) in line.xs.iter().enumerate() {
                    let spot = Spot { plot, curve, point };
                    match binding.question(line, x) {
                        Ok(question) => add(&mut groups, spot, question, task.slots.is_some()),
                        Err(reason) => updates.push(Update::Simulated(spot, Some(Err(reason)))),
                    }
                }
            }
        }
        let waiting: VecDeque<_> = groups.into_iter().skip(share).step_by(of).collect();
        Self {
            model: binding.model,
            length: task.slots.map_or(RunLength::Automatic, RunLength::Slots),
            seed: task.seed.into(),
            total: waiting.len(),
            waiting,
            open: VecDeque::new(),
            updates,
        }
    }

    /// Opens the next waiting run, if memory allows, so that it takes the next turn.
    fn admit(&mut self) {
        if self.open.iter().map(|(_, run)| run.memory()).sum::<usize>() >= limits::OPEN_RUN_BYTES {
            return;
        }
        let Some(group) = self.waiting.pop_front() else {
            return;
        };
        match Runnable::start(&group.questions, self.length, self.seed) {
            Ok(run) => self.open.push_front((group, run)),
            Err(error) => {
                for spot in group.spots {
                    let outcome = Err(Reason::from_error(error, self.model));
                    self.updates.push(Update::Simulated(spot, Some(outcome)));
                }
            }
        }
    }
}

/// An automatic run ends when its own metrics are precise, so one that served a second plot too
/// would give the first other numbers. Plots share only runs of a fixed length.
fn add(groups: &mut Vec<Group>, spot: Spot, question: Runnable, has_fixed_length: bool) {
    let serves = |group: &Group| {
        (has_fixed_length || group.spots[0].plot == spot.plot)
            && group.questions[0].shares_run_with(&question)
    };
    let index = groups.iter().position(serves).unwrap_or(groups.len());
    if index == groups.len() {
        groups.push(Group::default());
    }
    groups[index].spots.push(spot);
    groups[index].questions.push(question);
}

fn report(group: &Group, run: &dyn Run, model: &Model, updates: &mut Vec<Update>) {
    updates.push(Update::Tally(group.spots[0], run.tally()));
    for (index, &spot) in group.spots.iter().enumerate() {
        let outcome = match run.estimate(index) {
            Ok(None) if run.progress().is_none() => Some(Err(Reason::new(
                Cause::Unavailable,
                "the run saw too little to measure",
            ))),
            Ok(interval) => interval.map(Ok),
            Err(error) => Some(Err(Reason::from_error(error, model))),
        };
        updates.push(Update::Simulated(spot, outcome));
    }
}

impl Job for SimulationJob {
    fn advance(&mut self, _: &mut Solvers, deadline: Instant) -> Slice {
        let mut turns = 0;
        loop {
            self.admit();
            if let Some((group, mut run)) = self.open.pop_front() {
                run.advance(TURN);
                if run.progress().is_some() {
                    self.open.push_back((group, run));
                    turns += 1;
                } else {
                    report(&group, run.as_ref(), self.model, &mut self.updates);
                }
            }
            if self.open.is_empty() && self.waiting.is_empty() {
                return Slice::new(std::mem::take(&mut self.updates), None);
            }
            if Instant::now() >= deadline {
                break;
            }
        }
        // The runs that had a turn are at the back.
        for (group, run) in self.open.iter().rev().take(turns) {
            report(group, run.as_ref(), self.model, &mut self.updates);
        }
        let mut left = self.waiting.len() as f64;
        for (_, run) in &self.open {
            left += 1.0 - run.progress().unwrap_or(1.0);
        }
        let progress = 1.0 - left / self.total as f64;
        Slice::new(std::mem::take(&mut self.updates), Some(progress))
    }
}
