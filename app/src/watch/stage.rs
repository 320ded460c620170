//! Mirrors the simulator's queues from its events, one phase of a slot at a time.

use std::collections::{BTreeMap, VecDeque};

use switchlab_solver::simulation::{Event, Place};

use super::{CELL, Diagram, WIDTH};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hold {
    Free,
    Outbid,
    HeldBack,
    /// Behind a head that cannot leave.
    Behind,
    Dropped,
    Departed,
}

/// A cell as it is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cell {
    pub id: u64,
    pub destination: u32,
    pub centre: (f64, f64),
    pub hold: Hold,
}

/// How far an input and an output have got in this round of matching.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pairing {
    Requested,
    Granted,
    Accepted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Phase {
    Arrive,
    Match(u32, Pairing),
    Contend,
    Move,
    Send,
}

#[derive(Clone, Copy, Debug)]
struct Queued {
    id: u64,
    destination: u32,
    hold: Hold,
}

#[derive(Clone, Debug, Default)]
pub struct Stage {
    queues: BTreeMap<Place, VecDeque<Queued>>,
    /// Cells that left in the last phase, with where from.
    leaving: Vec<(Place, Queued)>,
    coming: VecDeque<Vec<Event>>,
    phases: VecDeque<(Phase, Vec<Event>)>,
    phase: Option<Phase>,
    pub pairings: BTreeMap<(u32, u32), Pairing>,
    pub steps: u64,
    pub offered: u64,
    pub delivered: u64,
    pub lost: u64,
}

impl Stage {
    pub fn supply(&mut self, steps: Vec<Vec<Event>>) {
        self.coming.extend(steps);
    }

    /// Steps that are supplied but not begun.
    pub fn steps_ahead(&self) -> usize {
        self.coming.len()
    }

    pub fn queued(&self) -> usize {
        self.queues.values().map(VecDeque::len).sum()
    }

    /// Plays the next phase. False if the supply has run out.
    pub fn next_phase(&mut self) -> bool {
        if self.phases.is_empty() {
            let Some(events) = self.coming.pop_front() else {
                return false;
            };
            self.phases = into_phases(events);
            self.steps += 1;
            self.pairings.clear();
            self.queues
                .values_mut()
                .flatten()
                .for_each(|cell| cell.hold = Hold::Free);
        }
        self.leaving.clear();
        let (phase, events) = self.phases.pop_front().unzip();
        self.phase = phase;
        // Lines of the phase before make way for those that came through it.
        if !matches!(
            phase,
            Some(Phase::Match(_, Pairing::Granted | Pairing::Accepted))
        ) {
            self.pairings
                .retain(|_, pairing| *pairing == Pairing::Accepted);
        } else if matches!(phase, Some(Phase::Match(_, Pairing::Accepted))) {
            self.pairings
                .retain(|_, pairing| *pairing != Pairing::Requested);
        }
        events
            .into_iter()
            .flatten()
            .for_each(|event| self.apply(event));
        true
    }

    /// Plays to the end of a step.
    pub fn next_step(&mut self) {
        while self.next_phase() && !self.phases.is_empty() {}
    }

    fn find(&mut self, place: Place, destination: u32) -> Option<(&mut VecDeque<Queued>, usize)> {
        let queue = self.queues.get_mut(&place)?;
        let position = queue
            .iter()
            .position(|cell| cell.destination == destination)?;
        Some((queue, position))
    }

    fn take(&mut self, place: Place, destination: u32) -> Option<Queued> {
        self.find(place, destination)
            .and_then(|(queue, position)| queue.remove(position))
    }

    fn hold(&mut self, place: Place, destination: u32, hold: Hold) {
        let mut cells = self.queues.entry(place).or_default().iter_mut();
        cells
            .find(|cell| cell.destination == destination && cell.hold == Hold::Free)
            .into_iter()
            .for_each(|cell| cell.hold = hold);
    }

    fn apply(&mut self, event: Event) {
        match event {
            Event::Arrived(place, destination) => {
                self.offered += 1;
                self.queues.entry(place).or_default().push_back(Queued {
                    id: self.offered,
                    destination,
                    hold: Hold::Free,
                });
            }
            Event::Dropped(place) => {
                self.lost += 1;
                let cell = self.queues.entry(place).or_default().pop_back();
                self.leaving.extend(cell.map(|cell| {
                    (
                        place,
                        Queued {
                            hold: Hold::Dropped,
                            ..cell
                        },
                    )
                }));
            }
            Event::Moved(from, to, destination) => {
                let cell = self.take(from, destination);
                self.queues
                    .entry(to)
                    .or_default()
                    .extend(cell.map(|cell| Queued {
                        hold: Hold::Free,
                        ..cell
                    }));
            }
            Event::Departed(place, destination) => {
                self.delivered += 1;
                let cell = self.take(place, destination);
                self.leaving.extend(cell.map(|cell| {
                    (
                        place,
                        Queued {
                            hold: Hold::Departed,
                            ..cell
                        },
                    )
                }));
            }
            Event::Outbid(place, destination) => self.hold(place, destination, Hold::Outbid),
            Event::HeldBack(place, destination) => self.hold(place, destination, Hold::HeldBack),
            _ => self
                .pairings
                .extend(pairing(event).map(|(_, pair, pairing)| (pair, pairing))),
        }
    }

    /// The cells to draw, in an order that holds from phase to phase.
    pub fn cells(&self, diagram: &Diagram) -> Vec<Cell> {
        let mut cells = Vec::new();
        for drawn in &diagram.queues {
            let Some(queue) = self.queues.get(&drawn.place) else {
                continue;
            };
            let blocks = drawn.is_fifo && queue.front().is_some_and(|head| head.hold != Hold::Free);
            for (position, cell) in queue.iter().take(drawn.places as usize).enumerate() {
                let hold = if blocks && position > 0 {
                    Hold::Behind
                } else {
                    cell.hold
                };
                cells.push(Cell {
                    id: cell.id,
                    destination: cell.destination,
                    centre: drawn.centre(position),
                    hold,
                });
            }
            for (_, cell) in self
                .leaving
                .iter()
                .filter(|leaving| leaving.0 == drawn.place)
            {
                let centre = match diagram.exits.get(cell.destination as usize) {
                    Some(&y) if cell.hold == Hold::Departed => (WIDTH - 1.5 * CELL, y),
                    _ => (drawn.tail().0 - 0.6 * CELL, drawn.head.1 + 0.7 * CELL),
                };
                cells.push(Cell {
                    id: cell.id,
                    destination: cell.destination,
                    centre,
                    hold: cell.hold,
                });
            }
        }
        cells.sort_by_key(|cell| cell.id);
        cells
    }

    /// (where, how many) for each queue that holds more cells than are drawn.
    pub fn surplus(&self, diagram: &Diagram) -> Vec<((f64, f64), usize)> {
        let surplus = |drawn: &super::Queue| {
            Some((
                drawn.tail(),
                self.queues
                    .get(&drawn.place)?
                    .len()
                    .checked_sub(drawn.places as usize)
                    .filter(|&count| count > 0)?,
            ))
        };
        diagram.queues.iter().filter_map(surplus).collect()
    }

    /// What has just happened.
    pub fn narration(&self) -> String {
        match self.phase {
            None => "nothing happens".into(),
            Some(Phase::Arrive) => "cells arrive".into(),
            Some(Phase::Match(round, Pairing::Requested)) => {
                format!("round {}, request", round + 1)
            }
            Some(Phase::Match(round, Pairing::Granted)) => format!("round {}, grant", round + 1),
            Some(Phase::Match(round, Pairing::Accepted)) => format!("round {}, accept", round + 1),
            Some(Phase::Contend) => "some cells are blocked".into(),
            Some(Phase::Move) => "cells move on".into(),
            Some(Phase::Send) => "outputs send".into(),
        }
    }
}

fn pairing(event: Event) -> Option<(u32, (u32, u32), Pairing)> {
    match event {
        Event::Requested(round, input, output) => {
            Some((round, (input, output), Pairing::Requested))
        }
        Event::Granted(round, input, output) => Some((round, (input, output), Pairing::Granted)),
        Event::Accepted(round, input, output) => Some((round, (input, output), Pairing::Accepted)),
        _ => None,
    }
}

/// Groups a step's events for showing. A simulator may work port by port where the hardware
/// works in parallel, so events of one kind are gathered, in the order that kinds first appear.
fn into_phases(events: Vec<Event>) -> VecDeque<(Phase, Vec<Event>)> {
    let mut phases: VecDeque<(Phase, Vec<Event>)> = VecDeque::new();
    let mut previous = Phase::Arrive;
    for event in events {
        let phase = match event {
            Event::Arrived(..) => Phase::Arrive,
            Event::Dropped(_) => previous,
            Event::Departed(..) => Phase::Send,
            Event::Moved(..) | Event::Outbid(..) | Event::HeldBack(..) => Phase::Move,
            _ => {
                pairing(event).map_or(previous, |(round, _, pairing)| Phase::Match(round, pairing))
            }
        };
        previous = phase;
        match phases.iter_mut().find(|known| known.0 == phase) {
            Some(known) => known.1.push(event),
            None => phases.push_back((phase, vec![event])),
        }
    }
    for (phase, events) in &mut phases {
        if *phase == Phase::Move && !events.iter().any(|event| matches!(event, Event::Moved(..))) {
            *phase = Phase::Contend;
        }
    }
    phases
}
