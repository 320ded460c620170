//! The course of a run: what counts as warm-up, when it ends, and what it can say so far.
//! Everything is decided at the ends of batches, so nothing depends on how the work is sliced.

use alloc::vec::Vec;

use super::record::Record;
use super::{Estimate, Measure, Profile, Reading, RunLength, interval, trend};
use crate::Error;
use crate::limits::SLOTS;
use crate::limits::simulation::{AUTOMATIC_EXTENSION, AUTOMATIC_LEAST_WORK, AUTOMATIC_WORK};

/// The warm-up is at least the first of this many equal parts of the run so far. Verdicts are
/// reached whenever the batches divide evenly into them.
const PARTS: usize = 11;
/// Batches before the first estimate.
const LEAST_BATCHES: usize = 2 * PARTS;
/// Work in the shortest batch, so that reading the counters stays cheap beside it.
const LEAST_BATCH_WORK: u64 = 4000;
/// Time scales of the hardware before the first estimate.
const SCALES_TO_ESTIMATE: u64 = 10;
/// Time scales before a run may be called precise or unstable.
const SCALES_TO_JUDGE: u64 = 200;
/// Time scales in the shortest group of batches that may be taken as independent.
const SCALES_PER_GROUP: u64 = 5;

pub(super) struct Run {
    profile: Profile,
    measures: Vec<Measure>,
    /// The measured slots that an automatic run may spend.
    budget: Option<u64>,
    record: Record,
    /// Batches left out of the estimates.
    warm_up: usize,
    filling: bool,
    unstable: Option<Error>,
    finished: bool,
}

impl Run {
    pub(super) fn new(profile: Profile, measures: Vec<Measure>, length: RunLength) -> Self {
        let (slots, budget) = match length {
            RunLength::Slots(slots) => (slots, None),
            RunLength::Automatic => {
                let budget = (AUTOMATIC_WORK / profile.work_per_slot).max(SLOTS.min() as u64);
                (budget * AUTOMATIC_EXTENSION, Some(budget))
            }
        };
        let shortest_batch = LEAST_BATCH_WORK.div_ceil(profile.work_per_slot);
        Self {
            profile,
            budget,
            record: Record::new(slots, shortest_batch, measures.len()),
            warm_up: 0,
            filling: false,
            unstable: None,
            finished: measures.is_empty(),
            measures,
        }
    }

    pub(super) fn profile(&self) -> &Profile {
        &self.profile
    }

    pub(super) fn is_finished(&self) -> bool {
        self.finished
    }

    /// The step at which the current batch ends.
    pub(super) fn batch_end(&self) -> u64 {
        self.record.slots_in(self.record.batches() + 1) * self.profile.steps_per_slot
    }

    fn recorded_slots(&self) -> u64 {
        self.record.slots_in(self.record.batches())
    }

    pub(super) fn measured_slots(&self) -> u64 {
        self.recorded_slots() - self.record.slots_in(self.warm_up)
    }

    pub(super) fn progress(&self, steps: u64) -> f64 {
        if self.finished {
            return 1.0;
        }
        let done = steps as f64 / (self.record.full_slots() * self.profile.steps_per_slot) as f64;
        match self.budget {
            // The last tenth is kept for the extension, which few runs need.
            Some(_) => (done * AUTOMATIC_EXTENSION as f64).min(1.0) * 0.9 + done * 0.1,
            None => done,
        }
    }

    pub(super) fn end_batch(&mut self, readings: impl Iterator<Item = Reading>, backlog: u64) {
        self.record.push(readings, backlog);
        let batches = self.record.batches();
        self.warm_up = batches.div_ceil(PARTS);
        if batches < LEAST_BATCHES {
            return;
        }
        let typical = trend::first_typical(self.record.backlog());
        if self.budget.is_some() {
            self.warm_up = typical.clamp(self.warm_up, batches / 2);
        }
        self.filling = trend::is_filling(self.record.backlog(), self.warm_up);
        if batches.is_multiple_of(PARTS) {
            self.judge(backlog, typical <= batches / 2 && !self.filling);
        }
    }

    /// Decides at a checkpoint whether the queues are unstable and whether the run is over.
    fn judge(&mut self, backlog: u64, settled: bool) {
        let slots = self.recorded_slots();
        let long_enough = slots >= SCALES_TO_JUDGE * self.profile.time_scale;
        if let Some(runaway) = self.profile.runaway
            && long_enough
            && backlog >= runaway.least_backlog
            && trend::is_runaway(self.record.backlog())
        {
            self.unstable = Some(runaway.error);
        }
        self.finished = slots == self.record.full_slots()
            || self.open_metrics().next().is_none()
            || (long_enough && self.may_stop_early(settled || self.unstable.is_some()));
    }

    /// The metrics that instability has not ruled out.
    fn open_metrics(&self) -> impl Iterator<Item = usize> {
        (0..self.measures.len())
            .filter(|&metric| self.unstable.is_none() || !self.measures[metric].follows_backlog)
    }

    fn may_stop_early(&self, settled: bool) -> bool {
        let Some(budget) = self.budget else {
            return false;
        };
        let slots = self.recorded_slots();
        if slots >= budget + budget / 10 {
            return settled || !self.measures.iter().any(|measure| measure.follows_backlog);
        }
        let is_precise = |metric: usize| matches!(self.estimate(metric), Ok(Some(found)) if self.measures[metric].is_precise(found));
        settled
            && slots * self.profile.work_per_slot >= AUTOMATIC_LEAST_WORK
            && self.open_metrics().all(is_precise)
    }

    pub(super) fn estimate(&self, metric: usize) -> Result<Option<Estimate>, Error> {
        let measure = self.measures[metric];
        let not_yet = |reason| if self.finished { Err(reason) } else { Ok(None) };
        if let Some(error) = self.unstable.filter(|_| measure.follows_backlog) {
            return Err(error);
        }
        let time_scale = self.profile.time_scale;
        if self.record.batches() < LEAST_BATCHES
            || self.recorded_slots() < SCALES_TO_ESTIMATE * time_scale
        {
            return not_yet(Error::BeyondLimit(
                "the run is too short for bursts this long: simulate more slots",
            ));
        }
        if self.filling && measure.follows_backlog {
            return not_yet(Error::BeyondLimit(
                "the queues were still filling after the warm-up: simulate more slots",
            ));
        }
        let batches = self.record.series(metric, self.warm_up);
        let most_groups = self.measured_slots() / (SCALES_PER_GROUP * time_scale);
        match interval::estimate(measure.kind, &batches, most_groups) {
            None => not_yet(Error::Unavailable("too few cells came to measure this")),
            found => Ok(found),
        }
    }
}
