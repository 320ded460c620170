//! The recursion for one slot of PIM, against a list of everything that can happen in it.

use switchlab_solver::Solver;
use switchlab_solver::pim::{Metric, Outcome};

use crate::build::voq;
use crate::plain::assert_agrees;
use crate::plain::pim::OUTCOMES;

/// Input 0 and output 0 are the tagged ones. Sets of ports are bit masks.
struct Slot {
    ports: usize,
    row_rivals: usize,
    column_rivals: usize,
    empty: f64,
    outcomes: [f64; 5],
}

impl Slot {
    fn members(&self, set: u32) -> impl Iterator<Item = usize> + use<> {
        (0..self.ports).filter(move |port| set >> port & 1 == 1)
    }

    fn has_cell(&self, input: usize, output: usize) -> f64 {
        match (input, output) {
            (0, _) => (output <= self.row_rivals).into(),
            (_, 0) => (input <= self.column_rivals).into(),
            _ => 1.0 - self.empty,
        }
    }

    /// The chance that `input` requests each output; the last entry is for none.
    fn requests(&self, input: usize, outputs: u32) -> Vec<f64> {
        let mut chances = vec![0.0; self.ports + 1];
        for wanted in (0..=outputs).filter(|wanted| wanted & !outputs == 0) {
            let has = self
                .members(wanted)
                .map(|output| self.has_cell(input, output));
            let lacks = self
                .members(outputs - wanted)
                .map(|output| 1.0 - self.has_cell(input, output));
            let chance: f64 = has.chain(lacks).product();
            chances[self.ports] += if wanted == 0 { chance } else { 0.0 };
            for output in self.members(wanted) {
                chances[output] += chance / f64::from(wanted.count_ones());
            }
        }
        chances
    }

    fn round(&mut self, rounds: u32, inputs: u32, outputs: u32, chance: f64) {
        if rounds == 0 {
            let outcome = match (inputs & 1, outputs & 1) {
                (1, 1) => Outcome::Neither,
                (0, 1) => Outcome::Row,
                (1, 0) => Outcome::Column,
                _ => Outcome::Both,
            };
            self.outcomes[outcome as usize] += chance;
            return;
        }
        // Each way to request is the set of inputs at each output, with its chance.
        let mut ways = vec![(vec![0u32; self.ports + 1], chance)];
        for input in self.members(inputs) {
            let requests = self.requests(input, outputs);
            let earlier = std::mem::take(&mut ways);
            for (output, request) in requests.iter().enumerate().filter(|term| *term.1 > 0.0) {
                for (mut requesters, chance) in earlier.iter().cloned() {
                    requesters[output] |= 1 << input;
                    ways.push((requesters, chance * request));
                }
            }
        }
        for (requesters, chance) in ways {
            self.grant(&requesters[..self.ports], rounds, inputs, outputs, chance);
        }
    }

    /// The last output of `requesters` picks one, and then the others do.
    fn grant(&mut self, requesters: &[u32], rounds: u32, inputs: u32, outputs: u32, chance: f64) {
        match requesters.split_last() {
            None => self.round(rounds - 1, inputs, outputs, chance),
            Some((0, rest)) => self.grant(rest, rounds, inputs, outputs, chance),
            Some((&rivals, rest)) => {
                let chance = chance / f64::from(rivals.count_ones());
                for winner in self.members(rivals) {
                    if winner == 0 && rest.is_empty() {
                        self.outcomes[Outcome::Success as usize] += chance;
                    } else {
                        self.grant(
                            rest,
                            rounds,
                            inputs - (1 << winner),
                            outputs - (1 << rest.len()),
                            chance,
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn outcomes_match_an_enumeration() {
    let solver = &mut Solver::new();
    for (ports, rounds, empty) in [
        (1, 1, 0.5),
        (2, 2, 0.3),
        (3, 3, 0.0),
        (3, 2, 1.0),
        (4, 1, 0.6),
        (4, 3, 0.35),
    ] {
        for (row, column) in (0..ports).flat_map(|row| (0..ports).map(move |column| (row, column)))
        {
            let mut slot = Slot {
                ports: ports as usize,
                row_rivals: row as usize,
                column_rivals: column as usize,
                empty,
                outcomes: [0.0; 5],
            };
            slot.round(rounds, (1 << ports) - 1, (1 << ports) - 1, 1.0);
            let metrics = OUTCOMES.map(|outcome| Metric::Matching(outcome, row, column, empty));
            let answers = metrics.into_iter().zip(slot.outcomes).collect();
            assert_agrees(solver, &voq(ports, rounds, 1, 0.5), &answers, 1e-10);
        }
    }
}
