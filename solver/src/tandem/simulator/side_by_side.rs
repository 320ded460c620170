//! Feeds the same arrivals to a port with finite buffers and, as the metrics need them, to a port
//! with unlimited buffers and to the ideal single queue.

use super::ports::{FinitePort, IdealQueue, Sizes, UnlimitedPort};
use super::source::Cells;
use crate::Error;
use crate::simulation::{Observer, Reading};
use crate::tandem::{Metric, Settings};

#[derive(Clone)]
pub(super) struct SideBySide {
    pub(super) sizes: Sizes,
    pub(super) slots: u64,
    /// Always runs, since the accounts and the events are its own.
    pub(super) finite: FinitePort,
    pub(super) unlimited: Option<UnlimitedPort>,
    ideal: Option<IdealQueue>,
}

impl SideBySide {
    pub(super) fn new(settings: &Settings, metrics: &[Metric]) -> Result<Self, Error> {
        let is_ideal =
            |metric: &Metric| matches!(metric, Metric::OverflowIdeal | Metric::LossIdeal);
        let is_unlimited = |metric: &Metric| {
            use Metric::{LossExternal, LossInternal, LossSystem};
            !is_ideal(metric) && !matches!(metric, LossInternal | LossExternal | LossSystem)
        };
        let unlimited = metrics.iter().any(is_unlimited);
        Ok(Self {
            sizes: Sizes::of(settings),
            slots: 0,
            finite: FinitePort::default(),
            unlimited: unlimited.then(|| UnlimitedPort::new(metrics)).transpose()?,
            ideal: metrics.iter().any(is_ideal).then(IdealQueue::default),
        })
    }

    #[inline]
    pub(super) fn slot(&mut self, cells: Cells, observer: &mut impl Observer) {
        self.slots += 1;
        self.finite.slot(cells, &self.sizes, observer);
        if let Some(port) = &mut self.unlimited {
            port.slot(cells, &self.sizes);
        }
        if let Some(queue) = &mut self.ideal {
            queue.slot(cells, &self.sizes);
        }
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.finite.accounts().queued == 0
            && self.unlimited.as_ref().is_none_or(UnlimitedPort::is_empty)
            && self.ideal.as_ref().is_none_or(IdealQueue::is_empty)
    }

    /// Passes slots in which every queue is empty and nothing arrives.
    pub(super) fn rest(&mut self, slots: u64) {
        self.slots += slots;
        if let Some(port) = &mut self.unlimited {
            port.empty += slots;
        }
    }

    pub(super) fn reading(&self, metric: Metric) -> Reading {
        let finite = &self.finite;
        let per_cell = |cells| Reading::new(cells, finite.offered);
        let per_slot = |count| Reading::new(count, self.slots);
        match (metric, &self.ideal, &self.unlimited) {
            (Metric::LossInternal, ..) => per_cell(finite.lost_internal),
            (Metric::LossExternal, ..) => per_cell(finite.lost_external),
            (Metric::LossSystem, ..) => per_cell(finite.lost_internal + finite.lost_external),
            (Metric::LossIdeal, Some(queue), _) => per_cell(queue.lost),
            (Metric::OverflowIdeal, Some(queue), _) => per_slot(queue.overflow_slots),
            (_, _, port) => per_slot(port.as_ref().map_or(0, |port| port.count(metric))),
        }
    }
}
