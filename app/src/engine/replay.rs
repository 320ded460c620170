//! A trace, cut into cells and slots, as a run.

use std::any::Any;
use std::sync::Arc;

use switchlab_solver::simulation::{Accounts, Event, Technique};
use switchlab_solver::{Error, Model, Params};

use super::run::{Run, Startable};
use super::{Interval, RunOptions, Runnable, Tally};
use crate::schema::{Packets, Trace};

pub(super) type MetricOf<P> = <<P as Port>::Model as Model>::Metric;

/// Hardware that takes recorded arrivals.
pub trait Port: Sized + 'static {
    type Model: Model;

    fn empty(params: &Params<Self::Model>, metrics: &[MetricOf<Self>]) -> Result<Self, Error>;
    fn offer(&mut self, slot: u64, cells: u32);
    fn value(&self, metric: MetricOf<Self>) -> Result<f64, Error>;
    /// The slots so far, and where their cells went.
    fn counts(&self) -> (u64, Accounts);
}

/// A trace, and the mean cells per slot that it is stretched to.
#[derive(PartialEq)]
pub struct Playback {
    pub trace: Trace,
    pub rate: f64,
}

pub(super) struct ReplayQuestion<P: Port> {
    pub params: Params<P::Model>,
    pub metric: MetricOf<P>,
    pub playback: Playback,
}

impl<P: Port> ReplayQuestion<P> {
    fn of(question: &Runnable) -> Option<&Self> {
        (question.0.as_ref() as &dyn Any).downcast_ref()
    }
}

impl<P: Port> Startable for ReplayQuestion<P> {
    fn shares_run_with(&self, other: &Runnable) -> bool {
        Self::of(other)
            .is_some_and(|other| other.params == self.params && other.playback == self.playback)
    }

    fn start(&self, questions: &[Runnable], _: RunOptions) -> Result<Box<dyn Run>, Error> {
        let Playback { trace, rate } = &self.playback;
        let (Some(packets), Some(outline)) = (trace.packets.clone(), trace.outline) else {
            return Err(Error::Unavailable("the trace did not reach the simulator"));
        };
        let metrics: Vec<_> = questions
            .iter()
            .filter_map(Self::of)
            .map(|own| own.metric)
            .collect();
        Ok(Box::new(ReplayRun {
            port: P::empty(&self.params, &metrics)?,
            metrics,
            packets,
            cell_size: outline.cell_size,
            slot_seconds: rate * outline.seconds / outline.cells as f64,
            played: 0,
        }))
    }
}

struct ReplayRun<P: Port> {
    port: P,
    metrics: Vec<MetricOf<P>>,
    packets: Arc<Packets>,
    cell_size: u32,
    slot_seconds: f64,
    /// Packets so far.
    played: usize,
}

impl<P: Port> Run for ReplayRun<P> {
    fn advance(&mut self, mut work: u64) {
        while work > 0
            && let Some(time) = self.packets.times.get(self.played)
        {
            let cells = self.packets.lengths[self.played].div_ceil(self.cell_size);
            self.port.offer((time / self.slot_seconds) as u64, cells);
            (self.played, work) = (self.played + 1, work.saturating_sub(u64::from(cells) + 1));
        }
    }

    /// The animation shows random arrivals only.
    fn observe(&mut self) -> Vec<Event> {
        Vec::new()
    }

    fn progress(&self) -> Option<f64> {
        let all = self.packets.times.len();
        (self.played < all).then(|| self.played as f64 / all as f64)
    }

    fn is_splitting(&self) -> bool {
        false
    }

    fn memory(&self) -> usize {
        size_of::<Self>()
    }

    fn tally(&self) -> Tally {
        let (slots, accounts) = self.port.counts();
        Tally::new(slots, accounts)
    }

    fn estimate(&self, index: usize) -> Result<Option<Interval>, Error> {
        if self.progress().is_some() {
            return Ok(None);
        }
        let (value, cells) = (self.port.value(self.metrics[index])?, self.tally());
        Ok(Some(Interval {
            value: Some(value),
            low: value,
            high: if value > 0.0 {
                value
            } else {
                1.0 / cells.offered as f64
            },
            technique: Technique::Plain,
            caveat: None,
            dropped: cells.lost as f64 / cells.offered as f64,
            replayed: Some(cells.offered),
        }))
    }
}
