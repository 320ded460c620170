//! The three kinds of port. Each is read at the end of a slot, after its arrivals.

use super::joint::JointCounts;
use super::source::Cells;
use crate::Error;
use crate::simulation::{Accounts, Event, Observer, Place};
use crate::tandem::{Metric, Settings};

const INTERNAL: Place = Place::Input(0);
const EXTERNAL: Place = Place::Output(0);

#[derive(Clone)]
pub(super) struct Sizes {
    transfer_rate: u64,
    output_rate: u64,
    internal_buffer: u64,
    external_buffer: u64,
}

impl Sizes {
    pub(super) fn of(settings: &Settings) -> Self {
        Self {
            transfer_rate: settings.transfer_rate.into(),
            output_rate: settings.output_rate.into(),
            internal_buffer: settings.internal_buffer.into(),
            external_buffer: settings.external_buffer.into(),
        }
    }
}

/// Adds `cells` to a queue of at most `buffer`, and returns how many are lost.
#[inline]
fn admit(queue: &mut u64, cells: u64, buffer: u64) -> u64 {
    let lost = (*queue + cells).saturating_sub(buffer);
    *queue += cells - lost;
    lost
}

/// Reports `cells` that join `place` by `event`, the last `lost` of them in vain.
fn report<O: Observer>(observer: &mut O, event: Event, place: Place, cells: u64, lost: u64) {
    if O::WATCHING {
        for still_to_come in (0..cells).rev() {
            observer.see(event);
            if still_to_come < lost {
                observer.see(Event::Dropped(place));
            }
        }
    }
}

/// The port as it would be built: what does not fit is dropped.
#[derive(Clone, Default)]
pub(super) struct FinitePort {
    pub(super) internal: u64,
    external: u64,
    delivered: u64,
    pub(super) offered: u64,
    pub(super) lost_internal: u64,
    pub(super) lost_external: u64,
}

impl FinitePort {
    #[inline]
    pub(super) fn slot(&mut self, cells: Cells, sizes: &Sizes, observer: &mut impl Observer) {
        self.serve(cells.node2, sizes, observer);
        self.admit(cells.node1, sizes, observer);
    }

    /// Both nodes send, and node 2 takes what comes to it, `direct` cells included.
    #[inline]
    pub(super) fn serve(&mut self, direct: u64, sizes: &Sizes, observer: &mut impl Observer) {
        let sent = self.external.min(sizes.output_rate);
        self.external -= sent;
        self.delivered += sent;
        report(observer, Event::Departed(EXTERNAL, 0), EXTERNAL, sent, 0);

        let moved = self.internal.min(sizes.transfer_rate);
        self.internal -= moved;
        let lost = admit(&mut self.external, moved + direct, sizes.external_buffer);
        self.lost_external += lost;
        self.offered += direct;
        let lost_direct = lost.min(direct);
        let transfer = Event::Moved(INTERNAL, EXTERNAL, 0);
        report(observer, transfer, EXTERNAL, moved, lost - lost_direct);
        let arrival = Event::Arrived(EXTERNAL, 0);
        report(observer, arrival, EXTERNAL, direct, lost_direct);
    }

    #[inline]
    pub(super) fn admit(&mut self, cells: u64, sizes: &Sizes, observer: &mut impl Observer) {
        let lost = admit(&mut self.internal, cells, sizes.internal_buffer);
        self.lost_internal += lost;
        self.offered += cells;
        let arrival = Event::Arrived(INTERNAL, 0);
        report(observer, arrival, INTERNAL, cells, lost);
    }

    /// Further cells straight into node 2, later in the slot.
    #[inline]
    pub(super) fn admit_direct(&mut self, cells: u64, sizes: &Sizes) {
        self.lost_external += admit(&mut self.external, cells, sizes.external_buffer);
        self.offered += cells;
    }

    pub(super) fn accounts(&self) -> Accounts {
        Accounts {
            offered: self.offered,
            delivered: self.delivered,
            lost: self.lost_internal + self.lost_external,
            queued: self.internal + self.external,
        }
    }
}

/// The port of the paper, whose queues may pass the buffer sizes. Its counters are over slots.
#[derive(Clone, Default)]
pub(super) struct UnlimitedPort {
    internal: u64,
    external: u64,
    internal_sum: u64,
    external_sum: u64,
    pub(super) empty: u64,
    overflow_internal: u64,
    overflow_external: u64,
    overflow_either: u64,
    pub(super) joint: Option<JointCounts>,
}

impl UnlimitedPort {
    pub(super) fn new(metrics: &[Metric]) -> Result<Self, Error> {
        Ok(Self {
            joint: JointCounts::new(metrics)?,
            ..Self::default()
        })
    }

    #[inline]
    pub(super) fn slot(&mut self, cells: Cells, sizes: &Sizes) {
        let moved = self.internal.min(sizes.transfer_rate);
        self.external = self.external.saturating_sub(sizes.output_rate) + moved + cells.node2;
        self.internal = self.internal - moved + cells.node1;
        // Node 2 may be overloaded while only node 1 is measured.
        self.external_sum = self.external_sum.wrapping_add(self.external);
        self.internal_sum = self.internal_sum.wrapping_add(self.internal);
        let backlog = self.internal + self.external;
        self.empty += u64::from(backlog == 0);
        if backlog > sizes.internal_buffer.min(sizes.external_buffer) {
            let slots_to_node2 = self.internal / sizes.transfer_rate + 1;
            let external = backlog > sizes.external_buffer + sizes.output_rate * slots_to_node2;
            let internal = self.internal > sizes.internal_buffer;
            self.overflow_internal += u64::from(internal);
            self.overflow_external += u64::from(external);
            self.overflow_either += u64::from(internal || external);
        }
        if let Some(joint) = &mut self.joint {
            joint.record(self.internal, self.external);
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.internal + self.external == 0
    }

    /// The sum over slots whose mean is `metric`.
    pub(super) fn count(&self, metric: Metric) -> u64 {
        match (metric, &self.joint) {
            (Metric::EmptyProbability, _) => self.empty,
            (Metric::MeanInternal, _) => self.internal_sum,
            (Metric::MeanExternal, _) => self.external_sum,
            (Metric::OverflowInternal, _) => self.overflow_internal,
            (Metric::OverflowExternal, _) => self.overflow_external,
            (Metric::OverflowSystem, _) => self.overflow_either,
            (Metric::JointProbability(first, second), Some(joint)) => joint.count(first, second),
            _ => 0,
        }
    }
}

/// One queue that takes all arrivals at once, with and without a limit.
#[derive(Clone, Default)]
pub(super) struct IdealQueue {
    finite: u64,
    unlimited: u64,
    pub(super) lost: u64,
    pub(super) overflow_slots: u64,
}

impl IdealQueue {
    pub(super) fn is_empty(&self) -> bool {
        self.unlimited == 0
    }

    #[inline]
    pub(super) fn slot(&mut self, cells: Cells, sizes: &Sizes) {
        let cells = cells.node1 + cells.node2;
        self.finite = self.finite.saturating_sub(sizes.output_rate);
        self.lost += admit(&mut self.finite, cells, sizes.external_buffer);
        self.unlimited = self.unlimited.saturating_sub(sizes.output_rate) + cells;
        self.overflow_slots += u64::from(self.unlimited > sizes.external_buffer);
    }
}
