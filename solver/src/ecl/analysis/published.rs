//! An output buffer as the thesis has it: the batches of successive slots are independent.

use alloc::vec;
use alloc::vec::Vec;

use super::contention::Contention;
use crate::Error;
use crate::numerics::cache::Footprint;
use crate::numerics::queue::SlottedQueue;
use crate::numerics::vector::{add_convolution, scale, sum};
use crate::numerics::work::Allowance;

pub(super) struct IndependentBatches {
    batches: Vec<f64>,
    lengths: Vec<f64>,
    /// Cells lost per cell that arrives: equation 27.
    pub(super) loss: f64,
}

impl IndependentBatches {
    pub(super) fn new(
        contention: &Contention,
        buffer: usize,
        allowance: &mut Allowance,
    ) -> Result<Self, Error> {
        let (partial, full) = contention.rivals.split_at(contention.speedup);
        let mut batches = partial.to_vec();
        batches.push(sum(full));
        let queue = SlottedQueue::new(&batches, 1, buffer);
        let lengths = queue.law(allowance)?;
        Ok(Self {
            loss: queue.drops(&lengths) / contention.load,
            batches,
            lengths,
        })
    }

    pub(super) fn buffer(&self) -> usize {
        self.lengths.len() - 1
    }

    /// The output delay of equation 36. Its mass is not exactly 1.
    pub(super) fn delay(&self) -> Vec<f64> {
        let mut places = vec![0.0; self.batches.len()];
        let mut later = 0.0;
        for (place, batch) in self.batches.iter().enumerate().skip(1).rev() {
            later += batch / place as f64;
            places[place] = later;
        }
        scale(
            &mut places,
            1.0 / (sum(&self.batches[1..]) * (1.0 - self.loss)),
        );
        let mut delay = vec![0.0; self.lengths.len()];
        add_convolution(&mut delay, &places, &self.lengths);
        delay
    }
}

impl Footprint for IndependentBatches {
    fn entries(&self) -> usize {
        self.batches.entries() + self.lengths.entries()
    }
}
