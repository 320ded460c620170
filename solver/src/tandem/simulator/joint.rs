//! Slots spent in the probed states of the two queues.

use alloc::vec;
use alloc::vec::Vec;

use crate::Error;
use crate::simulation::{afford, bytes_of};
use crate::tandem::Metric;

/// Numbers the probed lengths of one queue from 1; every other length is 0.
#[derive(Clone)]
struct Axis {
    numbers: Vec<u16>,
    size: usize,
}

impl Axis {
    fn new(probes: impl Iterator<Item = u32> + Clone) -> Option<Self> {
        let mut numbers = vec![0; probes.clone().max()? as usize + 2];
        let mut size = 1;
        for probe in probes {
            if numbers[probe as usize] == 0 {
                numbers[probe as usize] = size as u16;
                size += 1;
            }
        }
        Some(Self { numbers, size })
    }

    #[inline]
    fn number(&self, cells: u64) -> usize {
        self.numbers[cells.min(self.numbers.len() as u64 - 1) as usize].into()
    }
}

/// A table with only the probed rows and columns, so a coarse grid over long queues stays small.
#[derive(Clone)]
pub(super) struct JointCounts {
    internal: Axis,
    external: Axis,
    slots: Vec<u64>,
}

impl JointCounts {
    /// `None` if no joint probability is among `metrics`.
    pub(super) fn new(metrics: &[Metric]) -> Result<Option<Self>, Error> {
        let states = metrics.iter().filter_map(|metric| match *metric {
            Metric::JointProbability(internal, external) => Some((internal, external)),
            _ => None,
        });
        let rows = Axis::new(states.clone().map(|state| state.0));
        let Some((internal, external)) = rows.zip(Axis::new(states.map(|state| state.1))) else {
            return Ok(None);
        };
        let size = internal.size * external.size;
        afford(
            bytes_of::<u64>(size),
            "too many joint probabilities to simulate at once",
        )?;
        Ok(Some(Self {
            internal,
            external,
            slots: vec![0; size],
        }))
    }

    pub(super) fn bytes(&self) -> u64 {
        bytes_of::<u64>(self.slots.len())
            + bytes_of::<u16>(self.internal.numbers.len() + self.external.numbers.len())
    }

    #[inline]
    fn index(&self, internal: u64, external: u64) -> usize {
        self.internal.number(internal) * self.external.size + self.external.number(external)
    }

    #[inline]
    pub(super) fn record(&mut self, internal: u64, external: u64) {
        let index = self.index(internal, external);
        self.slots[index] += 1;
    }

    pub(super) fn count(&self, internal: u32, external: u32) -> u64 {
        self.slots[self.index(internal.into(), external.into())]
    }
}
