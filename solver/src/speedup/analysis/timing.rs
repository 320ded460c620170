//! The rates of the switch, per tick.

use crate::speedup::Settings;

/// A link carries a packet in `link` ticks, the fabric in `transfer`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Timing {
    pub(super) link: usize,
    pub(super) transfer: usize,
    pub(super) utilisation: f64,
}

impl Timing {
    pub(super) fn new(settings: &Settings) -> Self {
        Self {
            link: settings.speedup_numerator as usize,
            transfer: settings.speedup_denominator as usize,
            utilisation: settings.link_utilisation,
        }
    }

    /// Packets per tick on one link.
    pub(super) fn rate(self) -> f64 {
        self.utilisation / self.link as f64
    }

    /// The share of ticks in which an output of the fabric is busy.
    pub(super) fn fabric_load(self) -> f64 {
        self.rate() * self.transfer as f64
    }

    /// The share of ticks that allow an arrival.
    pub(super) fn open_share(self) -> f64 {
        self.rate() + (1.0 - self.utilisation)
    }

    /// The chance of an arrival in such a tick.
    pub(super) fn arrival_chance(self) -> f64 {
        self.rate() / self.open_share()
    }

    /// Mean ticks that a head packet waits for its transfer.
    pub(super) fn mean_contention_wait(self) -> f64 {
        self.transfer as f64 * poisson_wait(self.fabric_load())
    }

    /// Mean ticks at the head of the line, the transfer included.
    pub(super) fn mean_head_time(self) -> f64 {
        self.transfer as f64 + self.mean_contention_wait()
    }
}

/// The mean wait, in services, of Poisson arrivals at a server with a fixed service time.
pub(super) fn poisson_wait(load: f64) -> f64 {
    load / (2.0 * (1.0 - load))
}
