//! The analysis for infinitely many ports. `docs/models/ecl.md` describes the method.

mod balance;
mod contention;
mod delay;
mod design;
mod flows;
mod input;
mod output;
mod point;
mod published;
mod question;
mod switch;
mod wait;

use self::question::{Question, Split};
use self::switch::Switch;
use super::{Metric, Settings, Traffic, Variant};
use crate::Error;
use crate::numerics::cache::Recent;
use crate::solver::Analysed;

/// Recent switches, and the last search for a split, whose three metrics are asked in turn.
#[derive(Default)]
pub struct Cache {
    switches: Recent<(Variant, u32, Traffic), Switch, 100>,
    split: Option<(Settings, Split)>,
}

impl Analysed<Metric> for Settings {
    type Cache = Cache;

    fn value(&self, metric: Metric, cache: &mut Cache) -> Result<f64, Error> {
        cache.switches.with(
            (self.variant, self.speedup, self.traffic.clone()),
            || Ok(Switch::new(self)),
            |switch| Question::new(self, switch, &mut cache.split).answer(metric),
        )
    }
}
