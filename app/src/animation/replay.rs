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
pub struct DrawnCell {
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
pub struct Replay {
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

impl Replay {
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
            for cell in self.queues.values_mut().flatten() {
                cell.hold = Hold::Free;
            }
        }
        self.leaving.clear();
        let (phase, events) = self.phases.pop_front().unzip();
        self.phase = phase;
        // Lines of the phase before make way for those that came through it.
        let least_kept = match phase {
            Some(Phase::Match(_, Pairing::Granted)) => Pairing::Requested,
            Some(Phase::Match(_, Pairing::Accepted)) => Pairing::Granted,
            _ => Pairing::Accepted,
        };
        self.pairings.retain(|_, pairing| *pairing >= least_kept);
        for event in events.unwrap_or_default() {
            self.apply(event);
        }
        true
    }

    /// Plays to the end of a step.
    pub fn next_step(&mut self) {
        while self.next_phase() && !self.phases.is_empty() {}
    }

    fn queue(&mut self, place: Place) -> &mut VecDeque<Queued> {
        self.queues.entry(place).or_default()
    }

    /// Takes out the oldest cell for a destination.
    fn take(&mut self, place: Place, destination: u32) -> Option<Queued> {
        let queue = self.queue(place);
        let is_meant = |cell: &Queued| cell.destination == destination;
        queue.remove(queue.iter().position(is_meant)?)
    }

    fn hold(&mut self, place: Place, destination: u32, hold: Hold) {
        let is_meant =
            |cell: &&mut Queued| cell.destination == destination && cell.hold == Hold::Free;
        if let Some(cell) = self.queue(place).iter_mut().find(is_meant) {
            cell.hold = hold;
        }
    }

    fn apply(&mut self, event: Event) {
        let held = |cell, hold| Queued { hold, ..cell };
        match event {
            Event::Arrived(place, destination) => {
                self.offered += 1;
                let (id, hold) = (self.offered, Hold::Free);
                self.queue(place).push_back(Queued {
                    id,
                    destination,
                    hold,
                });
            }
            Event::Dropped(place) => {
                self.lost += 1;
                if let Some(cell) = self.queue(place).pop_back() {
                    self.leaving.push((place, held(cell, Hold::Dropped)));
                }
            }
            Event::Moved(from, to, destination) => {
                if let Some(cell) = self.take(from, destination) {
                    self.queue(to).push_back(held(cell, Hold::Free));
                }
            }
            Event::Departed(place, destination) => {
                self.delivered += 1;
                if let Some(cell) = self.take(place, destination) {
                    self.leaving.push((place, held(cell, Hold::Departed)));
                }
            }
            Event::Outbid(place, destination) => self.hold(place, destination, Hold::Outbid),
            Event::HeldBack(place, destination) => self.hold(place, destination, Hold::HeldBack),
            _ => {
                if let Some((_, pair, pairing)) = pairing(event) {
                    self.pairings.insert(pair, pairing);
                }
            }
        }
    }

    /// The cells to draw, in an order that holds from phase to phase.
    pub fn cells(&self, diagram: &Diagram) -> Vec<DrawnCell> {
        let mut cells = Vec::new();
        let mut draw = |cell: &Queued, centre, hold| {
            let (id, destination) = (cell.id, cell.destination);
            cells.push(DrawnCell {
                id,
                destination,
                centre,
                hold,
            });
        };
        for drawn in &diagram.queues {
            let Some(queue) = self.queues.get(&drawn.place) else {
                continue;
            };
            let blocks = drawn.is_fifo && queue.front().is_some_and(|head| head.hold != Hold::Free);
            for (position, cell) in queue.iter().take(drawn.places as usize).enumerate() {
                let is_behind = blocks && position > 0;
                let hold = if is_behind { Hold::Behind } else { cell.hold };
                draw(cell, drawn.centre(position), hold);
            }
            for (_, cell) in self.leaving.iter().filter(|own| own.0 == drawn.place) {
                let centre = match diagram.exits.get(cell.destination as usize) {
                    Some(&y) if cell.hold == Hold::Departed => (WIDTH - 1.5 * CELL, y),
                    _ => (drawn.tail().0 - 0.6 * CELL, drawn.head.1 + 0.7 * CELL),
                };
                draw(cell, centre, cell.hold);
            }
        }
        cells.sort_unstable_by_key(|cell| cell.id);
        cells
    }

    /// (where, how many) for each queue that holds more cells than are drawn.
    pub fn surplus(&self, diagram: &Diagram) -> Vec<((f64, f64), usize)> {
        let mut surplus = Vec::new();
        for drawn in &diagram.queues {
            let held = self.queues.get(&drawn.place).map_or(0, VecDeque::len);
            if held > drawn.places as usize {
                surplus.push((drawn.tail(), held - drawn.places as usize));
            }
        }
        surplus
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
