//! Uniform contention without lists: every contender draws a priority, and the highest wins.

use core::hint::select_unpredictable;

use crate::simulation::Random;

/// From the top: a random priority, the line that the packet came in on, and its destination.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Bid(u64);

impl Bid {
    pub(super) const NONE: Self = Self(0);

    /// A bid if `present`, else [`Self::NONE`].
    #[inline]
    pub(super) fn new_if(
        present: bool,
        line: usize,
        destination: u16,
        random: &mut Random,
    ) -> Self {
        let priority = (random.word() | 1) << 32;
        let bid = Self(priority | (line as u64) << 16 | u64::from(destination));
        select_unpredictable(present, bid, Self::NONE)
    }

    #[inline]
    pub(super) fn raise(&mut self, other: Self) {
        self.0 = self.0.max(other.0);
    }

    #[inline]
    pub(super) fn line(self) -> usize {
        usize::from((self.0 >> 16) as u16)
    }

    #[inline]
    pub(super) fn destination(self) -> u16 {
        self.0 as u16
    }
}
