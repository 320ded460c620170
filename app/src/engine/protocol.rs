//! The messages between the page and a worker. Studies travel as their links.
//!
//! The page asks for one slice of work at a time, so it can always put newer work first.

use serde::{Deserialize, Serialize};
use switchlab_solver::simulation::Event;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Request {
    /// Asks for the worker's build. This and its answer stay the first variants, so that any two
    /// builds can exchange them.
    Hello,
    Work(Work),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Work {
    pub job: u32,
    /// Given with a job's first slice.
    pub task: Option<Task>,
    /// Jobs that nobody waits for any more.
    pub forget: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// The curves of a study, then the answers to its goal.
    Analyse(String),
    /// Every `of`-th run of a study, from run `share` on.
    Simulate {
        link: String,
        share: usize,
        of: usize,
    },
    /// Events for the animation, from a number of steps that were seen already.
    Watch { link: String, skip: u64, steps: u32 },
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
    /// From 0 to 1.
    pub progress: f64,
    pub done: bool,
    pub busy_ms: f64,
    /// The size of the worker's memory.
    pub bytes: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Update {
    /// (curve, index into its xs, outcome).
    Point(usize, usize, Result<f64, Reason>),
    /// (curve, index into its xs, outcome). A run withdraws an estimate if its queues prove to be still filling.
    Simulated(usize, usize, Option<Result<Interval, Reason>>),
    /// (run, its counts so far).
    Tally(usize, Tally),
    Answer(Answer),
    Predicted(Prediction),
    /// The events of each step.
    Steps(Vec<Vec<Event>>),
    Failed(Reason),
}

/// Why a point has no number.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reason {
    pub cause: Cause,
    /// A lower-case clause.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Cause {
    Unstable,
    NotConverged,
    BeyondLimit,
    Unavailable,
    Invalid,
}

/// A simulated value, or only an upper bound, with its 95% interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Interval {
    pub value: Option<f64>,
    pub low: f64,
    pub high: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    pub slots: u64,
    pub offered: u64,
    pub delivered: u64,
    pub lost: u64,
    pub queued: u64,
}

/// The outcome of a search for a goal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub curve: usize,
    /// The parameter that was searched, and the ends of the search.
    pub param: String,
    pub searched: (f64, f64),
    pub is_companion: bool,
    /// The point that meets the goal, or else the best there is.
    pub found: Result<Found, Reason>,
    /// (parameter, value) of what else follows at that point.
    pub details: Vec<(String, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub x: f64,
    pub value: f64,
    pub meets: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Prediction {
    /// Cells per slot on each output.
    pub throughput: Option<f64>,
    pub loss: Option<f64>,
}
