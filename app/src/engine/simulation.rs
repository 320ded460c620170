//! The job that runs one worker's share of a plan's simulated points.
//!
//! Points with the same solver settings share a run. Every run takes the study's seed, so a
//! point's numbers depend neither on the worker that has it nor on the other points.

use std::collections::VecDeque;

use switchlab_solver::simulation::RunLength;
use web_time::Instant;

use super::question::{Question, Run, Solvers, question_at};
use super::{Cause, Job, Reason, Slice, Update};
use crate::catalog::Model;
use crate::limits;
use crate::study::Plan;

/// Port-slots in one turn of a run: a few milliseconds.
const TURN: u64 = 200_000;

struct Group {
    number: usize,
    /// (curve, index into its xs) of each question.
    points: Vec<(usize, usize)>,
    questions: Vec<Box<dyn Question>>,
}

pub struct Simulations {
    model: &'static Model,
    length: RunLength,
    seed: u64,
    waiting: VecDeque<Group>,
    open: VecDeque<(Group, Box<dyn Run>)>,
    total: usize,
    updates: Vec<Update>,
}

impl Simulations {
    pub fn new(plan: &Plan, share: usize, of: usize) -> Self {
        let mut groups: Vec<Group> = Vec::new();
        let mut updates = Vec::new();
        for (index, curve) in plan.curves.iter().enumerate() {
            for &x in &curve.simulated {
                match question_at(&plan.study, &curve.values, curve.measure, curve.xs[x]) {
                    Ok(question) => {
                        let known = groups.iter().position(|group| {
                            group.questions[0].shares_run_with(question.as_ref())
                        });
                        let number = known.unwrap_or(groups.len());
                        if known.is_none() {
                            groups.push(Group {
                                number,
                                points: Vec::new(),
                                questions: Vec::new(),
                            });
                        }
                        groups[number].points.push((index, x));
                        groups[number].questions.push(question);
                    }
                    Err(reason) => updates.push(Update::Simulated(index, x, Some(Err(reason)))),
                }
            }
        }
        groups.retain(|group| group.number % of == share);
        Self {
            model: plan.study.model(),
            length: plan
                .study
                .slots
                .map_or(RunLength::Automatic, RunLength::Slots),
            seed: plan.study.seed.into(),
            total: groups.len(),
            waiting: groups.into(),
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
        match group.questions[0].start(&group.questions, self.length, self.seed) {
            Ok(run) => self.open.push_front((group, run)),
            Err(error) => {
                let reason = Reason::from_error(error, self.model);
                self.updates.extend(
                    group
                        .points
                        .iter()
                        .map(|&(curve, x)| Update::Simulated(curve, x, Some(Err(reason.clone())))),
                );
            }
        }
    }
}

fn report(group: &Group, run: &dyn Run, model: &Model, updates: &mut Vec<Update>) {
    updates.push(Update::Tally(group.number, run.tally()));
    for (index, &(curve, x)) in group.points.iter().enumerate() {
        let outcome = match run.estimate(index) {
            Ok(None) if run.progress().is_none() => Some(Err(Reason {
                cause: Cause::Unavailable,
                text: "the run saw too little to measure".into(),
            })),
            estimate => estimate
                .map_err(|error| Reason::from_error(error, model))
                .transpose(),
        };
        updates.push(Update::Simulated(curve, x, outcome));
    }
}

impl Job for Simulations {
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
            if self.open.is_empty() && self.waiting.is_empty() || Instant::now() >= deadline {
                break;
            }
        }
        // The runs that had a turn are at the back.
        for (group, run) in self.open.iter().rev().take(turns) {
            report(group, run.as_ref(), self.model, &mut self.updates);
        }
        let left = self.waiting.len() as f64
            + self
                .open
                .iter()
                .filter_map(|(_, run)| Some(1.0 - run.progress()?))
                .sum::<f64>();
        Slice {
            updates: std::mem::take(&mut self.updates),
            progress: 1.0 - left / self.total.max(1) as f64,
            done: self.open.is_empty() && self.waiting.is_empty(),
            ..Slice::default()
        }
    }
}
