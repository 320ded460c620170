//! The queues of a switch, rebuilt from its events alone, as an animation does it.

use std::collections::{BTreeMap, VecDeque};

use switchlab_solver::simulation::{Accounts, Event, Place};

#[derive(Default)]
pub struct Mirror {
    /// The destinations in each queue, oldest first.
    queues: BTreeMap<Place, VecDeque<u32>>,
    /// Where the previous event put a cell, if it did.
    just_joined: Option<Place>,
    accounts: Accounts,
}

impl Mirror {
    pub fn len(&self, place: Place) -> usize {
        self.queues.get(&place).map_or(0, VecDeque::len)
    }

    /// How many cells are ahead of the oldest one for `destination`, which must be there.
    pub fn position(&self, place: Place, destination: u32) -> usize {
        let position = self.queues[&place]
            .iter()
            .position(|&cell| cell == destination);
        position.unwrap_or_else(|| panic!("no cell for {destination} in {place:?}"))
    }

    pub fn lengths(&self) -> impl Iterator<Item = (Place, usize)> {
        self.queues
            .iter()
            .map(|(&place, cells)| (place, cells.len()))
    }

    pub fn accounts(&self) -> Accounts {
        let mut accounts = self.accounts;
        accounts.queued = self.lengths().map(|(_, cells)| cells as u64).sum();
        accounts
    }

    pub fn apply(&mut self, event: Event) {
        let just_joined = self.just_joined.take();
        match event {
            Event::Arrived(place, destination) => {
                self.accounts.offered += 1;
                self.join(place, destination);
            }
            Event::Dropped(place) => {
                assert_eq!(just_joined, Some(place));
                self.accounts.lost += 1;
                self.queue(place).pop_back();
            }
            Event::Moved(from, to, destination) => {
                self.leave(from, destination);
                self.join(to, destination);
            }
            Event::Departed(place, destination) => {
                self.accounts.delivered += 1;
                self.leave(place, destination);
            }
            Event::Outbid(place, destination) | Event::HeldBack(place, destination) => {
                self.position(place, destination);
            }
            _ => {}
        }
    }

    fn queue(&mut self, place: Place) -> &mut VecDeque<u32> {
        self.queues.entry(place).or_default()
    }

    fn join(&mut self, place: Place, destination: u32) {
        self.queue(place).push_back(destination);
        self.just_joined = Some(place);
    }

    fn leave(&mut self, place: Place, destination: u32) {
        let position = self.position(place, destination);
        self.queue(place).remove(position);
    }
}
