//! The messages between the page and a worker.
//!
//! The page asks for one slice of work at a time, so it can always put newer work first.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use switchlab_solver::simulation::{Accounts, Caveat, Event, Technique};

use super::{Reason, Task};
use crate::schema::{Packets, ParamId};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Request {
    /// Asks for the worker's build. This and its answer stay the first variants, so that any two
    /// builds can exchange them.
    Hello,
    Work(Box<Order>),
}

/// Asks for the next slice of a job.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Order {
    pub job: u32,
    /// Given with a job's first slice.
    pub task: Option<Task>,
    /// Jobs that nobody waits for any more.
    pub forget: Vec<u32>,
    /// The traces that the task replays, by their fingerprints, unless the worker has them all.
    pub traces: Vec<(u64, Arc<Packets>)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Response {
    Hello(String),
    /// Sent at once, to tell a busy worker from a dead one.
    Started,
    Slice(Slice),
    Crashed,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Slice {
    pub updates: Vec<Update>,
    /// From 0 to 1, or `None` after the last slice.
    pub progress: Option<f64>,
    pub busy_ms: f64,
    /// The size of the worker's memory.
    pub bytes: u32,
}

impl Slice {
    pub fn new(updates: Vec<Update>, progress: Option<f64>) -> Self {
        Self {
            updates,
            progress,
            ..Self::default()
        }
    }

    pub fn failure(reason: Reason) -> Self {
        Self::new(vec![Update::Failed(reason)], None)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Update {
    /// (curve, index into its xs, outcome).
    Analysed(usize, usize, Result<f64, Reason>),
    Answer(Answer),
    /// A run withdraws an estimate if its queues prove to be still filling.
    Simulated(Spot, Option<Result<Interval, Reason>>),
    /// The counts so far of a run, which is known by the first point that it serves.
    Tally(Spot, Tally),
    /// The events of each step of an animation, after so many earlier steps.
    Steps(u64, Vec<Vec<Event>>),
    Failed(Reason),
}

/// One point of a simulation task.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Spot {
    pub plot: usize,
    pub curve: usize,
    /// Among the curve's simulated points.
    pub point: usize,
}

/// A simulated value, or only an upper bound, with its 95% interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Interval {
    pub value: Option<f64>,
    pub low: f64,
    pub high: f64,
    pub technique: Technique,
    pub caveat: Option<Caveat>,
    /// The share of its cells that the run dropped.
    pub dropped: f64,
    /// The cells of the trace, if it is a replay. That has no interval: `low` is its value, and
    /// so is `high`, but for a value of 0 that is one cell's share.
    pub replayed: Option<u64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    pub slots: u64,
    pub offered: u64,
    pub delivered: u64,
    pub lost: u64,
    pub queued: u64,
}

impl Tally {
    pub(super) fn new(slots: u64, accounts: Accounts) -> Self {
        let Accounts {
            offered,
            delivered,
            lost,
            queued,
            ..
        } = accounts;
        Self {
            slots,
            offered,
            delivered,
            lost,
            queued,
        }
    }
}

/// The outcome of a search for a goal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub curve: usize,
    /// The parameter that was searched, and the ends of the search.
    pub param: ParamId,
    pub searched: (f64, f64),
    /// Whether it comes from the model's second search, and so is no point of the curve.
    pub is_second: bool,
    /// The point that meets the goal, or else the best there is.
    pub found: Result<Found, Reason>,
    /// What else follows at that point.
    pub details: Vec<(ParamId, f64)>,
    /// Given if simulation found it.
    pub evidence: Option<Evidence>,
    /// If the goal is missed, another size of which more would help.
    pub limited_by: Option<ParamId>,
    /// For a pair of sizes: those that meet the goal with nothing to spare, the first size rising.
    pub frontier: Vec<Corner>,
    /// Whether it is only the best so far of a search that goes on.
    pub is_interim: bool,
}

impl Answer {
    pub(super) fn new(
        curve: usize,
        param: ParamId,
        searched: (f64, f64),
        found: Result<Found, Reason>,
    ) -> Self {
        Self {
            curve,
            param,
            searched,
            is_second: false,
            found,
            details: Vec::new(),
            evidence: None,
            limited_by: None,
            frontier: Vec::new(),
            is_interim: false,
        }
    }

    /// Whether a simulation came to a conclusion.
    pub fn is_measured(&self) -> bool {
        self.evidence.is_some_and(|own| !own.is_out_of_reach)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Corner {
    pub sizes: [f64; 2],
    pub value: f64,
}

/// How sure a simulated answer is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Evidence {
    pub interval: Interval,
    /// Whether that is only a bound, which does not say if the target is met.
    pub is_out_of_reach: bool,
    /// The nearest cheaper value that was tried.
    pub last_miss: Option<(f64, Interval)>,
    /// The next dearer value of a whole parameter.
    pub next: Option<f64>,
    /// False if the search ran out of trials.
    pub is_complete: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub x: f64,
    pub value: f64,
    pub meets: bool,
}
