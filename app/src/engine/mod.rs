//! What a worker does: it keeps jobs, and runs one of them for a slice of time on request.

mod analysis;
mod animation;
mod pair;
mod protocol;
mod question;
mod reason;
mod replay;
mod run;
mod search;
mod simulation;
mod target;
mod target_job;
mod task;
mod worker;

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

pub use analysis::Analysable;
use analysis::Solvers;
pub use protocol::*;
pub use question::{Binding, Question, ask, ask_above, ask_replay};
pub use reason::{Cause, Reason};
pub use replay::{Playback, Port};
pub use run::Runnable;
pub use task::{AnalysisTask, AnimationTask, Line, RunOptions, SimulationTask, Task};
use web_time::Instant;
pub use worker::Worker;

use crate::schema::Packets;

/// Long enough to finish a light plot in one piece, and short enough not to hold up a newer edit.
const SLICE: Duration = Duration::from_millis(60);

/// A task that is under way.
trait Job {
    /// Works until `deadline`, though always for one step at least.
    fn advance(&mut self, solvers: &mut Solvers, deadline: Instant) -> Slice;
}

/// A worker is given only one of the two lists, so that its download holds only that half of the solver.
#[derive(Default)]
pub struct Engine {
    analyses: Vec<Binding<Analysable>>,
    simulators: Vec<Binding<Runnable>>,
    solvers: Solvers,
    jobs: BTreeMap<u32, Box<dyn Job>>,
    /// The traces that it was last sent, by their fingerprints.
    traces: Vec<(u64, Arc<Packets>)>,
}

impl Engine {
    pub fn new(analyses: Vec<Binding<Analysable>>, simulators: Vec<Binding<Runnable>>) -> Self {
        Self {
            analyses,
            simulators,
            ..Self::default()
        }
    }

    pub fn work(&mut self, order: Order) -> Slice {
        let started = Instant::now();
        self.jobs.retain(|job, _| !order.forget.contains(job));
        if !order.traces.is_empty() {
            self.traces = order.traces;
        }
        let job = match order.task {
            Some(task) => self.start(task),
            None => self
                .jobs
                .remove(&order.job)
                .ok_or_else(|| Reason::invalid("the job is unknown")),
        };
        let mut job = match job {
            Ok(job) => job,
            Err(reason) => return Slice::failure(reason),
        };
        let mut slice = job.advance(&mut self.solvers, started + SLICE);
        if slice.progress.is_some() {
            self.jobs.insert(order.job, job);
        }
        slice.busy_ms = started.elapsed().as_secs_f64() * 1e3;
        slice
    }

    fn start(&self, task: Task) -> Result<Box<dyn Job>, Reason> {
        Ok(match task {
            Task::Analyse(task) => {
                let binding = Binding::find(&self.analyses, &task.model)?;
                Box::new(analysis::AnalysisJob::new(binding, task))
            }
            Task::Simulate {
                mut task,
                share,
                of,
            } => {
                task.attach(&self.traces);
                let binding = Binding::find(&self.simulators, &task.model)?;
                match task.targets.is_empty() {
                    true => Box::new(simulation::SimulationJob::new(binding, &task, share, of)),
                    false => Box::new(target_job::TargetJob::new(binding, &task, share, of)),
                }
            }
            Task::Animate(task) => {
                let binding = Binding::find(&self.simulators, &task.model)?;
                Box::new(animation::AnimationJob::new(binding, &task)?)
            }
        })
    }

    /// The slices of a task on this thread, up to its last.
    pub fn slices(&mut self, task: Task) -> impl Iterator<Item = Slice> {
        let mut next = Some(Some(task));
        std::iter::from_fn(move || {
            let (job, task, forget) = (0, next.take()?, Vec::new());
            let slice = self.work(Order {
                job,
                task,
                forget,
                traces: Vec::new(),
            });
            next = slice.progress.map(|_| None);
            Some(slice)
        })
    }

    /// Milliseconds for a task with empty caches, for the benchmarks. It takes the best of a few
    /// batches, each long enough for a browser's coarse clock.
    pub fn time(&mut self, task: &Task) -> f64 {
        let mut best = f64::INFINITY;
        for _ in 0..5 {
            let (started, mut runs) = (Instant::now(), 0.0);
            while started.elapsed() < SLICE {
                self.solvers = Solvers::default();
                self.slices(task.clone()).for_each(drop);
                runs += 1.0;
            }
            best = best.min(started.elapsed().as_secs_f64() * 1e3 / runs);
        }
        best
    }
}
