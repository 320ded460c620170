//! The solver's port, as one that a trace can be replayed through.

use switchlab_solver::simulation::Accounts;
use switchlab_solver::tandem::{Metric, Replay, Settings};
use switchlab_solver::{Error, Params};

use crate::engine::Port;

impl Port for Replay {
    type Model = Settings;

    fn empty(params: &Params<Settings>, metrics: &[Metric]) -> Result<Self, Error> {
        Self::new(params, metrics)
    }

    fn offer(&mut self, slot: u64, cells: u32) {
        Self::offer(self, slot, cells);
    }

    fn value(&self, metric: Metric) -> Result<f64, Error> {
        Self::value(self, metric)
    }

    fn counts(&self) -> (u64, Accounts) {
        (self.slots(), self.accounts())
    }
}
