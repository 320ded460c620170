//! A port and its traffic, before buffer sizes are chosen.

use super::arrivals::ArrivalLaw;
use super::chain::Chain;
use crate::Error;
use crate::numerics::cache::Footprint;
use crate::numerics::distributions::expectation;
use crate::numerics::queue::{SlottedQueue, decay_rate};
use crate::tandem::Settings;

/// An unlimited queue is clipped where its tail is e^23 times below the value sought: 10 digits.
const MARGIN: f64 = 23.0;
/// No value below e^−345, about 1e-150, is sought.
pub(super) const DEEPEST: f64 = 345.0;

/// One of the two queues that can be solved alone: node 1, or the ideal queue.
pub(super) struct Node {
    pub(super) service: usize,
    /// With an unlimited buffer the tail falls like e^(−decay·n).
    pub(super) decay: f64,
}

impl Node {
    fn new(arrivals: &[f64], service: u32) -> Self {
        let grows = |rate: f64| {
            // The exponent is capped, because a count of chance zero must add zero.
            let growth = |cells| (rate * (cells as f64 - f64::from(service))).min(700.0);
            expectation(arrivals, |cells| libm::expm1(growth(cells))) > 0.0
        };
        Self {
            service: service as usize,
            decay: decay_rate(grows),
        }
    }

    /// The depth, as −ln of a probability, at which the tail passes `length`.
    pub(super) fn depth_at(&self, length: usize) -> f64 {
        (length as f64 * self.decay).min(DEEPEST)
    }

    /// Where clipping leaves probabilities down to e^(−depth) as they are.
    pub(super) fn cap_for(&self, depth: f64) -> usize {
        2 * self.service + 1 + ((depth + MARGIN) / self.decay).min(1e8) as usize
    }
}

pub(super) struct Port {
    pub(super) arrivals: ArrivalLaw,
    pub(super) internal: Node,
    pub(super) ideal: Node,
}

impl Port {
    pub(super) fn new(settings: &Settings) -> Result<Self, Error> {
        let arrivals = ArrivalLaw::new(settings)?;
        Ok(Self {
            internal: Node::new(&arrivals.internal, settings.transfer_rate),
            ideal: Node::new(&arrivals.total, settings.output_rate),
            arrivals,
        })
    }

    pub(super) fn internal_queue(&self, capacity: usize) -> SlottedQueue<'_> {
        SlottedQueue::new(&self.arrivals.internal, self.internal.service, capacity)
    }

    pub(super) fn ideal_queue(&self, capacity: usize) -> SlottedQueue<'_> {
        SlottedQueue::new(&self.arrivals.total, self.ideal.service, capacity)
    }

    pub(super) fn chain(&self, internal_cap: usize, external_cap: usize) -> Chain<'_> {
        Chain {
            arrivals: &self.arrivals,
            transfer_rate: self.internal.service,
            output_rate: self.ideal.service,
            internal_cap,
            external_cap,
        }
    }
}

impl Footprint for Port {
    fn entries(&self) -> usize {
        self.arrivals.entries()
    }
}
