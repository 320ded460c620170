//! Queues for infinitely many ports, saturation, and the baselines.
//! `docs/models/speedup.md` describes the methods.

mod baselines;
mod contention;
mod finite;
mod input;
mod output;
mod queues;
mod saturation;
mod tails;
mod timing;

use self::queues::Queues;
use self::saturation::Saturated;
use self::timing::Timing;
use super::{Fabric, Metric, Settings, Traffic};
use crate::Error;
use crate::limits::speedup as limits;
use crate::numerics::cache::Recent;
use crate::solver::Analysed;

const UNSTABLE_OUTPUT: Error = Error::Unstable {
    parameter: "link_utilisation",
    limit: Some(1.0),
};

/// Recent queues and saturation throughputs.
#[derive(Default)]
pub struct Cache {
    queues: Queues,
    throughputs: Recent<Saturated, f64, 1>,
}

impl Analysed<Metric> for Settings {
    type Cache = Cache;

    fn value(&self, metric: Metric, cache: &mut Cache) -> Result<f64, Error> {
        validate(metric)?;
        let timing = Timing {
            link: self.speedup_numerator as usize,
            transfer: self.speedup_denominator as usize,
            utilisation: self.link_utilisation,
        };
        let speedup = timing.link as f64 / timing.transfer as f64;
        let saturated = Saturated::new(self);
        match metric {
            Metric::LossProbability => Ok(baselines::knockout_loss(self)),
            _ if self.fabric == Fabric::OutputQueued => baselines::output_queued(self, metric),
            Metric::SaturationThroughput => cache.throughput(saturated),
            Metric::LeastSpeedup => Ok(1.0 / cache.throughput(saturated)?),
            Metric::MaxLinkUtilisation => Ok((speedup * cache.throughput(saturated)?).min(1.0)),
            Metric::CarriedUtilisation if self.traffic == Traffic::Saturated => {
                Ok(speedup * cache.throughput(saturated)?)
            }
            // No finite switch carries less than the infinite one.
            Metric::CarriedUtilisation if cache.is_stable(self, timing)? => Ok(timing.utilisation),
            Metric::CarriedUtilisation => Ok(timing
                .utilisation
                .min(speedup * cache.throughput(saturated)?)),
            Metric::InputStable => Ok(cache.is_stable(self, timing)?.into()),
            Metric::ArrivalProbability => check_arrivals(self).map(|()| timing.arrival_chance()),
            _ => {
                check_arrivals(self)?;
                check_fabric(self)?;
                cache.queues.value(timing, metric)
            }
        }
    }
}

impl Cache {
    fn throughput(&mut self, switch: Saturated) -> Result<f64, Error> {
        self.throughputs
            .with(switch, || switch.throughput(), |throughput| Ok(*throughput))
    }

    /// Whether the inputs of an infinitely large switch are stable.
    fn is_stable(&mut self, settings: &Settings, timing: Timing) -> Result<bool, Error> {
        match settings.traffic {
            Traffic::Saturated => return Ok(false),
            Traffic::ModifiedBernoulli => check_arrivals(settings)?,
            Traffic::OnOff => {}
        }
        let mut infinite = Saturated::new(settings);
        infinite.ports = None;
        Ok(timing.fabric_load() < self.throughput(infinite)?)
    }
}

fn validate(metric: Metric) -> Result<(), Error> {
    match metric {
        Metric::ProbInputQueueExceeds(packets) | Metric::InputQueuePmf(packets) => {
            limits::QUEUE_THRESHOLD.check(packets)
        }
        Metric::ProbInputDelayExceeds(ticks) | Metric::InputDelayPmf(ticks) => {
            limits::DELAY_THRESHOLD.check(ticks)
        }
        _ => Ok(()),
    }
}

fn offered_utilisation(settings: &Settings) -> f64 {
    match settings.traffic {
        Traffic::Saturated => 1.0,
        Traffic::ModifiedBernoulli | Traffic::OnOff => settings.link_utilisation,
    }
}

/// Fails unless the arrivals are those of the queue analysis.
fn check_arrivals(settings: &Settings) -> Result<(), Error> {
    let reason = match settings.traffic {
        Traffic::Saturated => "saturated inputs have only a throughput",
        _ if settings.mean_burst_length > 1.0 => "queues with bursts have no analysis",
        // With one tick to a link-slot, both kinds of arrivals are plain Bernoulli.
        Traffic::OnOff if settings.speedup_numerator > 1 => "on/off arrivals have no analysis",
        Traffic::OnOff | Traffic::ModifiedBernoulli => return Ok(()),
    };
    Err(Error::Unavailable(reason))
}

/// Fails unless the fabric is that of the queue analysis.
fn check_fabric(settings: &Settings) -> Result<(), Error> {
    let reason = if settings.fabric_memory > 0 {
        "queues with fabric memory have no analysis"
    } else if settings.parallelism > 1 {
        "queues with parallelism have no analysis"
    } else if settings.aligned_transfers && settings.speedup_denominator > 1 {
        "queues with aligned transfers have no analysis"
    } else {
        return Ok(());
    };
    Err(Error::Unavailable(reason))
}
