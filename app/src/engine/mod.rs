//! What a worker does: it keeps jobs, and runs one of them for a slice of time on request.

mod analysis;
mod protocol;
mod question;
mod search;
mod simulation;
mod watch;
mod worker;

use std::collections::BTreeMap;
use std::time::Duration;

pub use protocol::*;
use question::Solvers;
pub use question::{Asked, UNKNOWN_METRIC, ask, ask_above};
use web_time::Instant;
pub use worker::Worker;

use crate::link;
use crate::study::Plan;

/// Long enough to finish a light plot in one piece, and short enough not to hold up a newer edit.
const SLICE: Duration = Duration::from_millis(60);

trait Job {
    /// Works until `deadline`, though always for one step at least.
    fn advance(&mut self, solvers: &mut Solvers, deadline: Instant) -> Slice;
}

#[derive(Default)]
pub struct Engine {
    solvers: Solvers,
    jobs: BTreeMap<u32, Box<dyn Job>>,
}

impl Engine {
    pub fn work(&mut self, work: Work) -> Slice {
        let started = Instant::now();
        self.jobs.retain(|job, _| !work.forget.contains(job));
        let job = match work.task {
            Some(task) => start(task),
            None => self
                .jobs
                .remove(&work.job)
                .ok_or_else(|| Reason::invalid("the job is unknown")),
        };
        let mut slice = match job {
            Ok(mut job) => {
                let slice = job.advance(&mut self.solvers, started + SLICE);
                if !slice.done {
                    self.jobs.insert(work.job, job);
                }
                slice
            }
            Err(reason) => Slice {
                updates: vec![Update::Failed(reason)],
                done: true,
                ..Slice::default()
            },
        };
        slice.busy_ms = started.elapsed().as_secs_f64() * 1e3;
        slice
    }

    /// The slices of a task, up to its last.
    pub fn slices(&mut self, task: Task) -> impl Iterator<Item = Slice> {
        let mut task = Some(task);
        let mut done = false;
        std::iter::from_fn(move || {
            let slice = (!done).then(|| {
                self.work(Work {
                    job: 0,
                    task: task.take(),
                    forget: Vec::new(),
                })
            })?;
            done = slice.done;
            Some(slice)
        })
    }
}

fn start(task: Task) -> Result<Box<dyn Job>, Reason> {
    let study = |link: &str| {
        link::from_fragment(link).ok_or_else(|| Reason::invalid("the link names no model"))
    };
    let plan = |link: &str| Plan::new(study(link)?).map_err(Reason::invalid);
    Ok(match task {
        Task::Analyse(link) => Box::new(analysis::Analysis::new(plan(&link)?)),
        Task::Simulate { link, share, of } => {
            Box::new(simulation::Simulations::new(&plan(&link)?, share, of))
        }
        Task::Watch { link, skip, steps } => {
            Box::new(watch::Watch::new(study(&link)?, skip, steps)?)
        }
    })
}

/// Milliseconds to analyse a link with empty caches, for the benchmarks. It takes the best of a
/// few batches, each long enough for a browser's coarse clock.
pub fn time_analysis(link: &str) -> f64 {
    let batch = |_| {
        let (started, mut runs) = (Instant::now(), 0.0);
        while started.elapsed() < SLICE {
            Engine::default()
                .slices(Task::Analyse(link.into()))
                .for_each(drop);
            runs += 1.0;
        }
        started.elapsed().as_secs_f64() * 1e3 / runs
    };
    (0..5).map(batch).fold(f64::INFINITY, f64::min)
}
