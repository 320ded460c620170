//! The models, one to a folder. Nothing outside their folders names any of them.

use crate::engine::{Binding, Question};
use crate::entry::Entry;

mod compare;
mod delta;
mod ecl;
mod pim;
mod speedup;
mod tandem;

/// The two lists stand apart so that the page links no solver, and the workers no prose.
macro_rules! models {
    ($($model:ident),*) => {
        /// In the order of the menu.
        pub static ENTRIES: &[&Entry] = &[$(&$model::ENTRY),*];

        pub fn bindings<Q: Question>() -> Vec<Binding<Q>> {
            vec![$(Binding { model: &$model::MODEL, ask: $model::ask }),*]
        }
    };
}

models!(tandem, ecl, pim, delta, speedup, compare);

pub fn find(id: &str) -> Option<&'static Entry> {
    ENTRIES.iter().copied().find(|entry| entry.model().id == id)
}

/// Those that have a card on the overview.
pub fn featured() -> impl Iterator<Item = &'static Entry> {
    ENTRIES.iter().copied().filter(|entry| entry.is_featured())
}
