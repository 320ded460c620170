//! The port under arrivals that the caller supplies.

use alloc::vec::Vec;

use super::side_by_side::SideBySide;
use super::source::Cells;
use crate::simulation::{Accounts, Unwatched};
use crate::tandem::{Metric, Settings};
use crate::{Error, Params};

/// Recorded arrivals, run once through a port that starts empty.
///
/// The settings' own arrivals and rates play no part. A value is a count over this one record, so
/// it has no interval.
///
/// ```
/// use switchlab_solver::{Params, tandem};
///
/// let mut settings = tandem::Settings::default();
/// settings.external_buffer = 6;
/// let loss = tandem::Metric::LossIdeal;
/// let mut replay = tandem::Replay::new(&Params::new(settings)?, &[loss])?;
/// replay.offer(0, 5);
/// // Two cells have left by now, so three of these five fit.
/// replay.offer(2, 5);
/// assert_eq!(replay.value(loss)?, 0.2);
/// # Ok::<(), switchlab_solver::Error>(())
/// ```
pub struct Replay {
    ports: SideBySide,
    metrics: Vec<Metric>,
    /// The cells so far of the first slot that has not been run.
    arriving: u64,
}

impl Replay {
    /// An empty port, ready to count `metrics`.
    ///
    /// # Errors
    /// [`Error::Unavailable`] for a joint probability or a least buffer.
    pub fn new(params: &Params<Settings>, metrics: &[Metric]) -> Result<Self, Error> {
        for metric in metrics {
            if let Metric::JointProbability(..)
            | Metric::MinInternalBufferBeatingIdeal
            | Metric::MinInternalBufferForTarget(_) = metric
            {
                return Err(Error::Unavailable(
                    "a replay measures only losses, overflow and mean queues",
                ));
            }
        }
        Ok(Self {
            ports: SideBySide::new(params, metrics)?,
            metrics: metrics.to_vec(),
            arriving: 0,
        })
    }

    /// Adds cells to the arrivals of a slot, counted from 0. A slot before the latest one so far
    /// counts as that one. Slots in which the port is empty take no time to run.
    pub fn offer(&mut self, slot: u64, cells: u32) {
        let slot = slot.min(u64::MAX - 1);
        while self.ports.slots < slot {
            if self.arriving == 0 && self.ports.is_empty() {
                self.ports.rest(slot - self.ports.slots);
            } else {
                let cells = at_node1(core::mem::take(&mut self.arriving));
                self.ports.slot(cells, &mut Unwatched);
            }
        }
        self.arriving += u64::from(cells);
    }

    /// The slots from the first to that of the latest arrival.
    #[must_use]
    pub fn slots(&self) -> u64 {
        self.ports.slots + 1
    }

    /// Where the cells of the port with finite buffers go, if no more arrive.
    #[must_use]
    pub fn accounts(&self) -> Accounts {
        self.ended().finite.accounts()
    }

    /// The value if no more cells arrive. A share of slots is taken over [`Self::slots`].
    ///
    /// # Errors
    /// [`Error::Unavailable`] if `metric` was not given to `new`, or is a loss before any cell has come.
    pub fn value(&self, metric: Metric) -> Result<f64, Error> {
        if !self.metrics.contains(&metric) {
            return Err(Error::Unavailable(
                "the replay was not asked for this metric",
            ));
        }
        let reading = self.ended().reading(metric);
        if reading.base == 0 {
            return Err(Error::Unavailable("no cells arrive"));
        }
        Ok(reading.amount as f64 / reading.base as f64)
    }

    fn ended(&self) -> SideBySide {
        let mut ports = self.ports.clone();
        ports.slot(at_node1(self.arriving), &mut Unwatched);
        // Cells in node 1 may yet find node 2 full.
        while ports.finite.internal > 0 {
            ports.finite.serve(0, &ports.sizes, &mut Unwatched);
        }
        ports
    }
}

fn at_node1(cells: u64) -> Cells {
    Cells {
        node1: cells,
        node2: 0,
    }
}
