//! Virtual output queues with iterative matching.

mod commentary;
mod lesson;
mod model;
mod presets;
mod schematic;

use model::*;
pub use model::{MODEL, ask};

use crate::entry::Entry;
use crate::link::Dialect;

pub static ENTRY: Entry = Entry {
    name: "Matching",
    question: "How many matching iterations does a switch need?",
    lead: "With [virtual output queues|virtual output queue], a scheduler must find a [matching] \
           of inputs to outputs in every [slot]. [PIM] builds one in a few random rounds.",
    dialect: Dialect {
        model: &MODEL,
        openings: [presets::opening; 2],
        respell: |link| {
            if link.has(TRAFFIC_MATRIX) {
                link.imply(TRAFFIC, Traffic::Matrix);
            }
        },
    },
    commentary: commentary::COMMENTARY,
    sliders: &[PORTS.id, ITERATIONS.id],
    presets: presets::PRESETS,
    shortcut: None,
    animation: Some(schematic::ANIMATION),
    lesson: Some(&lesson::LESSON),
    comparison: None,
};
