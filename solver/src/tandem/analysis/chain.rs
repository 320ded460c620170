//! The joint law of the two queues, with both clipped.
//!
//! While node 1 keeps a backlog, node 2 can only rise, so those states fill in one forward pass.
//! What is left is a chain in one dimension: the content of node 2 after each service that
//! empties node 1.

use alloc::vec;
use alloc::vec::Vec;

use super::arrivals::ArrivalLaw;
use crate::Error;
use crate::numerics::distributions::{term, trim};
use crate::numerics::gth::{Reduction, Transient};
use crate::numerics::queue::SlottedQueue;
use crate::numerics::vector::{add_scaled, flush};
use crate::numerics::work::Allowance;

/// The port with both queues clipped.
pub(super) struct Chain<'a> {
    pub(super) arrivals: &'a ArrivalLaw,
    pub(super) transfer_rate: usize,
    pub(super) output_rate: usize,
    pub(super) internal_cap: usize,
    pub(super) external_cap: usize,
}

/// How a busy period of node 1 ends, from one content of node 2.
struct Cycle {
    /// The lengths of node 1 that one service empties.
    width: usize,
    /// `[external][internal]`: the last state before that service.
    endings: Vec<f64>,
    /// The same, summed over this content of node 2 and all above.
    ending_tails: Vec<f64>,
    /// The content of node 2 after the service, were there no cap.
    outcomes: Vec<f64>,
}

impl Chain<'_> {
    /// Calls `visit(external, weights by internal)` on the stationary weights, which have no
    /// particular sum. A content of node 2 that it skips has no weight.
    pub(super) fn solve(
        &self,
        allowance: &mut Allowance,
        visit: impl FnMut(usize, &[f64]),
    ) -> Result<(), Error> {
        let (states, last_start) = (self.external_cap + 1, self.last_start());
        let column = (self.internal_cap + 24) * (self.arrivals.work(self.internal_cap) + 8);
        let node = SlottedQueue::new(
            &self.arrivals.internal,
            self.transfer_rate,
            self.internal_cap,
        );
        allowance.fit(&[states, 2 * self.transfer_rate + 2])?;
        allowance.fit(&[
            self.internal_cap,
            self.arrivals.internal.len().min(self.internal_cap) + self.ring(),
        ])?;
        node.pay(allowance)?;
        allowance.expect(&[last_start.min(6) + 2, states, column])?;
        let backlog = self.backlog(&node);
        let last_cycle = self.cycle(last_start, &backlog);
        let reach = last_cycle.outcomes.len();
        allowance.spend(&[(last_start + 1) * reach + states, column])?;
        allowance.spend(&[states, self.output_rate + 2, reach + 40])?;
        allowance.spend(&[reach, self.transfer_rate, self.transfer_rate, 16])?;

        let mut starts = vec![0.0; states];
        Reduction::default().stationary(&mut starts, self.output_rate, |start, row| {
            if start < last_start {
                self.row(&self.cycle(start, &backlog), start, 0, row);
            } else {
                self.row(&last_cycle, start, start - last_start, row);
            }
        });
        drop(last_cycle);
        trim(&mut starts, 0.0);
        self.pass(&starts, &backlog, visit);
        Ok(())
    }

    /// Above this content node 2 never idles in a cycle, so cycles differ only by a shift.
    fn last_start(&self) -> usize {
        self.output_rate.min(self.external_cap)
    }

    /// How far node 2 can rise in a slot, and one more.
    fn ring(&self) -> usize {
        self.transfer_rate + self.arrivals.external.len()
    }

    /// Node 1 on its own, until a service empties it.
    fn backlog(&self, node: &SlottedQueue) -> Transient {
        Transient::new(self.internal_cap + 1, self.transfer_rate, |length, row| {
            if length <= self.transfer_rate {
                return 1.0;
            }
            node.row(length, row);
            0.0
        })
    }

    /// Visits the expected time in each state during cycles begun with weights `starts`.
    fn pass(&self, starts: &[f64], backlog: &Transient, mut visit: impl FnMut(usize, &[f64])) {
        let (height, ring) = (self.internal_cap + 1, self.ring());
        let left_over = height.saturating_sub(self.transfer_rate).max(1);
        // Columns by the content of node 2: after a service, and after the arrivals that follow.
        let mut served = vec![vec![0.0; left_over]; ring];
        let mut arrived = vec![vec![0.0; height]; ring];
        let mut scratch = vec![0.0; height];
        let mut last_busy = starts.len();
        for external in 0..self.external_cap + ring {
            if external > last_busy + ring {
                break;
            }
            let source = &mut served[external % ring];
            source[0] = term(starts, external);
            if let Some(longest) = source.iter().rposition(|&weight| weight > 0.0) {
                for part in &self.arrivals.components {
                    part.fill_internal(&source[..=longest], &mut scratch);
                    for &(cells, chance) in &part.external {
                        let target = (external + cells).min(self.external_cap);
                        add_scaled(&mut arrived[target % ring], chance, &scratch);
                    }
                }
                source.fill(0.0);
            }
            if external < self.external_cap {
                let column = &mut arrived[external % ring];
                flush(column);
                visit(external, column);
                let waiting = column.get(self.transfer_rate + 1..).unwrap_or_default();
                if waiting.iter().any(|&weight| weight > 0.0) {
                    let next = external.saturating_sub(self.output_rate) + self.transfer_rate;
                    add_scaled(&mut served[next % ring][1..], 1.0, waiting);
                    last_busy = last_busy.max(next);
                }
                column.fill(0.0);
            }
        }
        // A full node 2 stays full for the rest of the cycle, however long that is.
        let column = &mut arrived[self.external_cap % ring];
        if column.iter().any(|&weight| weight > 0.0) {
            backlog.visits(column);
            visit(self.external_cap, column);
        }
    }

    fn cycle(&self, start: usize, backlog: &Transient) -> Cycle {
        let width = self.transfer_rate.min(self.internal_cap) + 1;
        let mut starts = vec![0.0; start + 1];
        starts[start] = 1.0;
        let (mut endings, mut outcomes) = (Vec::new(), Vec::new());
        self.pass(&starts, backlog, |external, column| {
            endings.resize(external * width, 0.0);
            endings.extend_from_slice(&column[..width]);
            let kept = external.saturating_sub(self.output_rate);
            outcomes.resize(kept + width, 0.0);
            add_scaled(&mut outcomes[kept..], 1.0, &column[..width]);
        });
        let mut ending_tails = endings.clone();
        for index in (width..endings.len()).rev() {
            ending_tails[index - width] += ending_tails[index];
        }
        Cycle {
            width,
            endings,
            ending_tails,
            outcomes,
        }
    }

    /// The transitions from `start`, whose cycle is `cycle` with node 2 raised by `shift`.
    fn row(&self, cycle: &Cycle, start: usize, shift: usize, row: &mut Vec<f64>) {
        let (cap, down) = (self.external_cap, self.output_rate);
        // The cap changes only the chances of ending at `capped` or above.
        let capped = cap.saturating_sub(down);
        let below = capped.saturating_sub(shift).min(cycle.outcomes.len());
        row.resize(down + shift - start, 0.0);
        row.extend_from_slice(&cycle.outcomes[..below]);
        if below == cycle.outcomes.len() {
            return;
        }
        row.resize(down + cap - start + 1, 0.0);
        let full = cap - shift;
        for external in full.saturating_sub(self.transfer_rate + down)..=full {
            let table = if external < full {
                &cycle.endings
            } else {
                &cycle.ending_tails
            };
            let chances = table.iter().skip(external * cycle.width).take(cycle.width);
            for (internal, chance) in chances.enumerate() {
                let target = (external + shift).saturating_sub(down) + internal;
                if target >= capped {
                    row[down + target.min(cap) - start] += chance;
                }
            }
        }
    }
}
