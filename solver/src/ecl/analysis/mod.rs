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
use self::switch::{LEAST_RELIABLE, Switch};
use super::{Metric, Settings, Traffic, Variant};
use crate::Error;
use crate::limits::ecl as limits;
use crate::numerics::cache::Recent;
use crate::solver::Analysed;

/// Recent switches, and the last search for a split, whose three metrics are asked in turn.
#[derive(Default)]
pub struct Cache {
    switches: Recent<(Variant, u32, Traffic), Switch, 100>,
    split: Option<(Settings, u32, Split)>,
}

impl Cache {
    fn ask<T>(
        &mut self,
        settings: &Settings,
        ask: impl FnOnce(&mut Question) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.switches.with(
            (settings.variant, settings.speedup, settings.traffic.clone()),
            || Ok(Switch::new(settings)),
            |switch| ask(&mut Question::new(settings, switch)),
        )
    }

    fn best_split(&mut self, settings: &Settings, budget: u32) -> Result<Split, Error> {
        limits::BUFFER_BUDGET.check(budget)?;
        match &self.split {
            Some(held) if (&held.0, held.1) == (settings, budget) => Ok(held.2),
            _ => {
                let split = self.ask(settings, |question| question.best_split(budget))?;
                self.split = Some((settings.clone(), budget, split));
                Ok(split)
            }
        }
    }

    fn best_input_buffer(&mut self, settings: &Settings, budget: u32) -> Result<u32, Error> {
        let split = self.best_split(settings, budget)?;
        if split.loss < LEAST_RELIABLE {
            return Err(Error::Unavailable(
                "the loss is too small to rank the splits",
            ));
        }
        Ok(split.input_buffer)
    }
}

impl Analysed<Metric> for Settings {
    type Cache = Cache;

    fn value(&self, metric: Metric, cache: &mut Cache) -> Result<f64, Error> {
        match metric {
            Metric::BestInputBuffer(budget) => Ok(cache.best_input_buffer(self, budget)?.into()),
            Metric::BestOutputBuffer(budget) => {
                Ok((budget - cache.best_input_buffer(self, budget)?).into())
            }
            Metric::BestLoss(budget) => Ok(cache.best_split(self, budget)?.loss),
            _ => cache.ask(self, |question| question.answer(metric)),
        }
    }
}
