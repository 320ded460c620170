//! Matching in rounds: every free row picks a free column, and every column takes one such row.
//! PIM and iSLIP differ only in how they choose.

use super::port_set::PortSet;
use super::queues::Queues;
use super::switch::Matcher;
use crate::simulation::{Event, Observer, Random};

/// The low byte of a bid is the row that made it.
const ROW_BITS: u32 = 0xff;

/// The choices of both sides.
pub(super) trait Choice: Clone + Send + 'static {
    /// The column that `row` picks, and its priority there in the upper 24 bits: the highest wins.
    fn pick<S: PortSet>(&self, row: usize, columns: S, random: &mut Random) -> (usize, u32);

    /// Learns of a pair matched in the first round.
    fn matched_at_once(&mut self, _row: usize, _column: usize) {}
}

/// PIM. Independent random priorities make each column's choice uniform.
#[derive(Clone)]
pub(super) struct RandomChoice;

impl Choice for RandomChoice {
    #[inline]
    fn pick<S: PortSet>(&self, _: usize, columns: S, random: &mut Random) -> (usize, u32) {
        let word = random.word();
        let rank = ((word >> 32) * u64::from(columns.count())) >> 32;
        (columns.select(rank as u32), word as u32)
    }
}

/// iSLIP: each port prefers the first partner at or after its pointer. Rows are outputs.
#[derive(Clone)]
pub(super) struct RoundRobin<const N: usize> {
    grant_pointers: [usize; N],
    accept_pointers: [usize; N],
}

impl<const N: usize> RoundRobin<N> {
    pub(super) fn new() -> Self {
        Self {
            grant_pointers: [0; N],
            accept_pointers: [0; N],
        }
    }
}

impl<const N: usize> Choice for RoundRobin<N> {
    #[inline]
    fn pick<S: PortSet>(&self, row: usize, columns: S, _: &mut Random) -> (usize, u32) {
        let ahead = columns.without(S::below(self.grant_pointers[row % N]));
        let mut preferred = core::hint::select_unpredictable(ahead == S::EMPTY, columns, ahead);
        let column = preferred.pop().unwrap_or(0);
        // Going round all N places keeps the order of the ports that exist.
        let distance = row.wrapping_sub(self.accept_pointers[column % N]) % N;
        (column, ((N - distance) as u32) << ROW_BITS.count_ones())
    }

    /// Moving the pointers only now is what keeps later rounds from starving a queue.
    #[inline]
    fn matched_at_once(&mut self, row: usize, column: usize) {
        self.grant_pointers[row % N] = column + 1;
        self.accept_pointers[column % N] = row + 1;
    }
}

#[derive(Clone)]
pub(super) struct Iterative<C, const N: usize> {
    choice: C,
    rounds: u32,
    /// The best bid at each column. A column is bid for in one round only, as it is then matched.
    bids: [u32; N],
}

impl<C, const N: usize> Iterative<C, N> {
    pub(super) fn new(choice: C, rounds: u32) -> Self {
        Self {
            choice,
            rounds,
            bids: [0; N],
        }
    }
}

impl<C: Choice, S: PortSet, const N: usize> Matcher<S, N> for Iterative<C, N> {
    #[inline]
    fn find(
        &mut self,
        queues: &Queues<S, N>,
        pairs: &mut [(u8, u8); N],
        random: &mut Random,
        observer: &mut impl Observer,
    ) -> usize {
        let mut rows = S::below(queues.ports);
        let mut columns = rows;
        let mut matched = 0;
        self.bids = [0; N];
        for round in 0..self.rounds {
            // Columns only get fewer, so a row with none left is out for the slot.
            for row in rows.members() {
                rows.remove_if(queues.occupied(row).and(columns) == S::EMPTY, row);
            }
            if rows == S::EMPTY {
                break;
            }
            report_requests(queues, rows, columns, round, observer);
            let mut picked = S::EMPTY;
            for row in rows.members() {
                let (column, priority) =
                    self.choice
                        .pick(row, queues.occupied(row).and(columns), random);
                let best = &mut self.bids[column % N];
                *best = (priority & !ROW_BITS | row as u32).max(*best);
                picked.insert_if(true, column % N);
                queues.report(observer, Event::Granted, round, (row, column));
            }
            columns = columns.without(picked);
            for column in picked.members() {
                let row = (self.bids[column % N] & ROW_BITS) as usize;
                rows.remove_if(true, row % N);
                pairs[matched % N] = (row as u8, column as u8);
                matched += 1;
                if round == 0 {
                    self.choice.matched_at_once(row, column);
                }
                queues.report(observer, Event::Accepted, round, (row, column));
            }
        }
        matched
    }
}

fn report_requests<O: Observer, S: PortSet, const N: usize>(
    queues: &Queues<S, N>,
    rows: S,
    columns: S,
    round: u32,
    observer: &mut O,
) {
    if O::WATCHING {
        for row in rows.members() {
            for column in queues.occupied(row).and(columns).members() {
                queues.report(observer, Event::Requested, round, (row, column));
            }
        }
    }
}
