//! Picks out the ports that have something to do, without a branch for each.

use alloc::vec;
use alloc::vec::Vec;

/// Room for a list of ports.
#[derive(Default)]
pub(crate) struct Shortlist(Vec<u32>);

impl Shortlist {
    pub(crate) fn new(ports: usize) -> Self {
        Self(vec![0; ports])
    }

    /// The positions at which `conditions` is true.
    #[inline]
    pub(crate) fn of(&mut self, conditions: impl Iterator<Item = bool>) -> &mut [u32] {
        let mut count = 0;
        for (port, holds) in conditions.enumerate() {
            self.0[count] = port as u32;
            count += usize::from(holds);
        }
        &mut self.0[..count]
    }
}
