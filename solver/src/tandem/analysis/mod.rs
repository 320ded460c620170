//! The exact analysis of the port. `docs/models/tandem.md` describes the method.

mod arrivals;
mod chain;
mod loss;
mod overflow;
mod port;

use self::overflow::{Solutions, Unlimited};
use self::port::Port;
use super::{Arrivals, Metric, Settings};
use crate::Error;
use crate::limits::{Range, tandem as limits};
use crate::numerics::cache::{Footprint, Recent};
use crate::numerics::probability;
use crate::numerics::vector::sum;
use crate::numerics::work::Allowance;
use crate::solver::Analysed;

/// Below this rate a loss per cell is a ratio of negligible numbers.
const LEAST_RATE: f64 = 1e-60;

/// Recent ports, by their settings without the buffer sizes.
#[derive(Default)]
pub struct Cache {
    ports: Recent<Settings, Known, 100>,
}

struct Known {
    port: Port,
    unlimited: Solutions,
    /// By (internal buffer, external buffer).
    external_drops: Recent<(usize, usize), f64, 1>,
}

impl Footprint for Known {
    fn entries(&self) -> usize {
        self.port.entries() + self.unlimited.entries() + self.external_drops.entries()
    }
}

impl Analysed<Metric> for Settings {
    type Cache = Cache;

    fn value(&self, metric: Metric, cache: &mut Cache) -> Result<f64, Error> {
        validate(metric)?;
        let key = Self {
            internal_buffer: 0,
            external_buffer: 0,
            ..self.clone()
        };
        let create = || {
            Ok(Known {
                port: Port::new(self)?,
                unlimited: Solutions::default(),
                external_drops: Recent::default(),
            })
        };
        cache.ports.with(key, create, |known| match metric {
            Metric::LossInternal
            | Metric::LossExternal
            | Metric::LossSystem
            | Metric::LossIdeal => known.loss(self, metric),
            _ => known.unlimited(self, metric),
        })
    }
}

fn validate(metric: Metric) -> Result<(), Error> {
    match metric {
        Metric::JointProbability(internal, external) => {
            Range::new("internal cells", 0.0, limits::INTERNAL_BUFFER.max()).check(internal)?;
            Range::new("external cells", 0.0, limits::EXTERNAL_BUFFER.max()).check(external)
        }
        Metric::MinInternalBufferForTarget(target) => limits::TARGET.check(target),
        _ => Ok(()),
    }
}

impl Known {
    fn loss(&mut self, settings: &Settings, metric: Metric) -> Result<f64, Error> {
        let port = &self.port;
        let rate = port.arrivals.total_rate();
        if rate < LEAST_RATE {
            return Err(Error::Unavailable("no cells arrive"));
        }
        let internal = settings.internal_buffer as usize;
        let external = settings.external_buffer as usize;
        let allowance = &mut Allowance::new("the buffers are too large for these rates");
        let mut drops = 0.0;
        if metric == Metric::LossIdeal {
            drops += loss::drops(&port.ideal_queue(external), allowance)?;
        }
        if matches!(metric, Metric::LossInternal | Metric::LossSystem) {
            drops += loss::drops(&port.internal_queue(internal), allowance)?;
        }
        if matches!(metric, Metric::LossExternal | Metric::LossSystem) {
            drops += self.external_drops.with(
                (internal, external),
                || loss::external_drops(port, internal, external, allowance),
                |drops| Ok(*drops),
            )?;
        }
        Ok(probability(drops / rate))
    }

    fn unlimited(&mut self, settings: &Settings, metric: Metric) -> Result<f64, Error> {
        self.check_stability(settings)?;
        let internal = settings.internal_buffer as usize;
        let external = settings.external_buffer as usize;
        let mut port = Unlimited {
            port: &self.port,
            solutions: &mut self.unlimited,
            allowance: &mut Allowance::new("the queues are too long: lower the load or the buffer"),
        };
        let chance = match metric {
            Metric::MeanInternal => return port.mean_internal(),
            Metric::MeanExternal => return port.mean_external(),
            Metric::MinInternalBufferBeatingIdeal => {
                let ideal = port.ideal(external)?;
                if probability(ideal) == 0.0 {
                    return Err(Error::Unavailable("the ideal queue never overflows"));
                }
                return port.least_internal_buffer(external, ideal);
            }
            Metric::MinInternalBufferForTarget(target) => {
                return port.least_internal_buffer(external, target);
            }
            Metric::EmptyProbability => port.joint_probability(0, 0)?,
            Metric::JointProbability(internal, external) => {
                port.joint_probability(internal as usize, external as usize)?
            }
            Metric::OverflowInternal => port.internal(internal)?,
            Metric::OverflowExternal => sum(port.external(external)?),
            Metric::OverflowIdeal => port.ideal(external)?,
            _ => port.system(internal, external)?,
        };
        Ok(probability(chance))
    }

    fn check_stability(&self, settings: &Settings) -> Result<(), Error> {
        let capacity = f64::from(settings.output_rate);
        let [internal_rate, direct_rate] = self.port.arrivals.rates;
        if internal_rate + direct_rate < capacity {
            return Ok(());
        }
        let (parameter, limit) = match settings.arrivals {
            Arrivals::Table(_) => ("the mean of joint_pmf", capacity),
            _ if direct_rate >= capacity => ("node2_poisson_rate", capacity),
            _ => ("arrival_rate", capacity - direct_rate),
        };
        Err(Error::Unstable {
            parameter,
            limit: Some(limit),
        })
    }
}
