//! Slot-by-slot simulation of the real hardware, with 95% intervals.

mod event;

pub use event::{Event, Place};

use crate::{Error, Model, Params};

/// What a model's simulator provides.
pub trait Simulated<Metric> {}

/// When a run ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum RunLength {
    /// This many measured slots, after a warm-up of a tenth as many.
    Slots(u64),
    /// When every metric is precise enough, or a fixed budget of work is spent.
    Automatic,
}

/// A measured value with its 95% interval.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The measured value, or `None` where too few events were seen for more than an upper bound.
    pub value: Option<f64>,
    /// The lower end of the interval.
    pub low: f64,
    /// The upper end of the interval.
    pub high: f64,
}

/// Where the cells of a run went, warm-up included. Each count is taken on its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Accounts {
    /// Cells that arrived.
    pub offered: u64,
    /// Cells that left on an output link.
    pub delivered: u64,
    /// Cells dropped at a full buffer.
    pub lost: u64,
    /// Cells in the queues now.
    pub queued: u64,
}

/// One run.
pub struct Simulation<M: Model>(core::marker::PhantomData<M>);

#[allow(missing_docs, unused_variables)]
impl<M: Model> Simulation<M> {
    pub fn new(
        params: &Params<M>,
        metrics: &[M::Metric],
        length: RunLength,
        seed: u64,
    ) -> Result<Self, Error> {
        Err(Error::Unavailable("this model has no simulator"))
    }
    /// Runs about `work` port-slots further (at least one slot), unless finished.
    pub fn advance(&mut self, work: u64) {}
    /// Runs one step (a slot; a tick for `speedup`), even past the end, and reports its events.
    pub fn observe(&mut self, observer: impl FnMut(Event)) {}
    pub fn is_finished(&self) -> bool {
        true
    }
    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        1.0
    }
    pub fn measured_slots(&self) -> u64 {
        0
    }
    /// The most memory that the run will hold, in bytes.
    pub fn memory(&self) -> usize {
        0
    }
    pub fn accounts(&self) -> Accounts {
        Accounts::default()
    }
    /// `Ok(None)` until enough has been measured. `metric` is one of those given to `new`.
    pub fn estimate(&self, metric: M::Metric) -> Result<Option<Estimate>, Error> {
        Ok(None)
    }
}
