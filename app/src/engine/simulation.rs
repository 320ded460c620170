//! The job that runs one worker's share of the simulated points.
//!
//! Points with the same solver settings share a run. Every run takes the study's seed, so a
//! point's numbers depend neither on the worker that has it nor on the other points.

use std::collections::VecDeque;

use web_time::Instant;

use super::run::{Run, TURN};
use super::{
    Binding, Job, Reason, RunOptions, Runnable, SimulationTask, Slice, Solvers, Spot, Update,
};
use crate::schema::Model;
use crate::{limits, number};

/// Relative widths of an interval: that of a run with no estimate yet, and the most that counts for long.
const UNKNOWN: f64 = 10.0;
const VAGUE: f64 = 0.04;

/// The points that one run serves, and the question of each.
#[derive(Default)]
struct Group {
    spots: Vec<Spot>,
    questions: Vec<Runnable>,
}

struct OpenRun {
    group: Group,
    run: Box<dyn Run>,
    turns: f64,
    /// What another turn is worth.
    urgency: f64,
    has_news: bool,
}

impl OpenRun {
    /// A run with nothing to show comes first, and then those with wide intervals and few
    /// turns. Splitting comes last, and keeps its turn, so that one population is held at a time.
    fn take_turn(&mut self) {
        self.run.advance(TURN);
        (self.turns, self.has_news) = (self.turns + 1.0, true);
        let width = |index| match self.run.estimate(index) {
            Ok(Some(own)) => own
                .value
                .map_or(1.0, |value| ((own.high - own.low) / value).min(1.0)),
            Ok(None) => UNKNOWN,
            Err(_) => 1.0,
        };
        let widest = (0..self.group.spots.len()).map(width).fold(0.0, f64::max);
        // A run that stays vague must not hold up the others for long.
        let counted = widest.min(VAGUE.max(UNKNOWN / self.turns.powi(2)));
        self.urgency = if self.run.is_splitting() {
            -1.0
        } else {
            counted.powi(4)
        } / self.turns;
    }

    fn report(&mut self, model: &Model, updates: &mut Vec<Update>) {
        self.has_news = false;
        updates.push(Update::Tally(self.group.spots[0], self.run.tally()));
        for (index, &spot) in self.group.spots.iter().enumerate() {
            updates.push(Update::Simulated(spot, self.run.outcome(index, model)));
        }
    }
}

pub(super) struct SimulationJob {
    model: &'static Model,
    options: RunOptions,
    waiting: VecDeque<Group>,
    open: Vec<OpenRun>,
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
                        Ok(question) => add(&mut groups, spot, question, task.options),
                        Err(reason) => updates.push(Update::Simulated(spot, Some(Err(reason)))),
                    }
                }
            }
        }
        let waiting: VecDeque<_> = groups.into_iter().skip(share).step_by(of).collect();
        Self {
            model: binding.model,
            options: task.options,
            total: waiting.len(),
            waiting,
            open: Vec::new(),
            updates,
        }
    }

    /// Opens the next waiting run, if memory allows, so that it takes the next turn.
    fn admit(&mut self) {
        if self.open.iter().map(|own| own.run.memory()).sum::<usize>() >= limits::OPEN_RUN_BYTES {
            return;
        }
        let Some(group) = self.waiting.pop_front() else {
            return;
        };
        match Runnable::start(&group.questions, self.options) {
            Ok(run) => self.open.push(OpenRun {
                group,
                run,
                turns: 0.0,
                urgency: f64::INFINITY,
                has_news: false,
            }),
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
/// would give the first other numbers. Plain runs must keep those that their links have always given.
fn add(groups: &mut Vec<Group>, spot: Spot, question: Runnable, options: RunOptions) {
    let may_serve_plots = options.slots.is_some() || !options.is_plain;
    let serves = |group: &Group| {
        (may_serve_plots || group.spots[0].plot == spot.plot)
            && group.questions[0].shares_run_with(&question)
    };
    let index = groups.iter().position(serves).unwrap_or(groups.len());
    if index == groups.len() {
        groups.push(Group::default());
    }
    groups[index].spots.push(spot);
    groups[index].questions.push(question);
}

impl Job for SimulationJob {
    fn advance(&mut self, _: &mut Solvers, deadline: Instant) -> Slice {
        loop {
            self.admit();
            if let Some((_, next)) =
                number::extremes(0..self.open.len(), |&at| self.open[at].urgency)
            {
                self.open[next].take_turn();
                if self.open[next].run.progress().is_none() {
                    self.open.remove(next).report(self.model, &mut self.updates);
                }
            }
            if self.open.is_empty() && self.waiting.is_empty() {
                return Slice::new(std::mem::take(&mut self.updates), None);
            }
            if Instant::now() >= deadline {
                break;
            }
        }
        let mut left = self.waiting.len() as f64;
        for open in &mut self.open {
            if open.has_news {
                open.report(self.model, &mut self.updates);
            }
            left += 1.0 - open.run.progress().unwrap_or(1.0);
        }
        let progress = 1.0 - left / self.total as f64;
        Slice::new(std::mem::take(&mut self.updates), Some(progress))
    }
}
