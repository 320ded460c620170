//! The allowance of one call. The crate has no clock, so it counts operations.

use crate::Error;
use crate::limits::analysis::{MEMORY_MARGINS, TABLE_ENTRIES, WORK, WORK_MARGINS};

/// An estimate of what a call will take.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// In multiply-adds.
    pub(crate) work: f64,
    /// Numbers held in tables at one time.
    pub(crate) entries: f64,
}

/// What a call may still do. Each piece of work is paid for before it is done.
pub(crate) struct Allowance {
    work: f64,
    entries: usize,
    most_entries: usize,
    refusal: &'static str,
}

impl Allowance {
    /// `refusal` tells the user what to lower when the allowance runs out.
    pub(crate) fn new(refusal: &'static str) -> Self {
        Self::with_room(TABLE_ENTRIES, refusal)
    }

    /// The same, with room for this many numbers in tables.
    pub(crate) fn with_room(entries: usize, refusal: &'static str) -> Self {
        Self {
            work: WORK,
            entries,
            most_entries: entries,
            refusal,
        }
    }

    /// Decides once, from an estimate, whether the call is made at all. Since the estimate may be off
    /// either way, it is given the benefit of the doubt, and a call that is admitted gets room to finish.
    pub(crate) fn admit(&mut self, effort: Effort) -> Result<(), Error> {
        let room = self.most_entries as f64;
        self.require(
            effort.work <= WORK_MARGINS[0] * self.work
                && effort.entries <= MEMORY_MARGINS[0] * room,
        )?;
        self.work *= WORK_MARGINS[1];
        self.most_entries = (MEMORY_MARGINS[1] * room) as usize;
        self.release();
        Ok(())
    }

    /// A separate allowance for work that is optional: `fraction` of what is left.
    pub(crate) fn share(&self, fraction: f64) -> Self {
        Self {
            work: self.work * fraction,
            ..*self
        }
    }

    /// Fails unless the product of `factors` multiply-adds could be paid for.
    pub(crate) fn expect(&self, factors: &[usize]) -> Result<(), Error> {
        self.require(product(factors) <= self.work)
    }

    /// Pays for the product of `factors` multiply-adds.
    pub(crate) fn spend(&mut self, factors: &[usize]) -> Result<(), Error> {
        self.work -= product(factors);
        self.require(self.work >= 0.0)
    }

    /// Fails unless a table with these dimensions fits in memory.
    pub(crate) fn fit(&self, dimensions: &[usize]) -> Result<(), Error> {
        self.require(product(dimensions) <= self.entries as f64)
    }

    /// Pays for a table that is kept until [`Self::release`].
    pub(crate) fn hold(&mut self, dimensions: &[usize]) -> Result<(), Error> {
        self.fit(dimensions)?;
        self.entries -= product(dimensions) as usize;
        Ok(())
    }

    /// The memory that is left, for [`Self::restore`].
    pub(crate) fn room(&self) -> usize {
        self.entries
    }

    /// Records that the tables held since that much was left have been dropped.
    pub(crate) fn restore(&mut self, room: usize) {
        self.entries = room;
    }

    /// Records that all tables held so far were dropped, or passed to the cache.
    pub(crate) fn release(&mut self) {
        self.entries = self.most_entries;
    }

    fn require(&self, affordable: bool) -> Result<(), Error> {
        if affordable {
            Ok(())
        } else {
            Err(Error::BeyondLimit(self.refusal))
        }
    }
}

/// In floating point, because `usize` has 32 bits in the browser.
fn product(factors: &[usize]) -> f64 {
    factors.iter().map(|&factor| factor as f64).product()
}
