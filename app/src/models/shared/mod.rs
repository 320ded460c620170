//! Output queues that share one memory.

mod commentary;
mod lesson;
mod model;
mod presets;
mod schematic;

use model::*;
pub use model::{MODEL, ask};

use crate::entry::{Card, Entry};
use crate::link::Dialect;

pub static ENTRY: Entry = Entry {
    name: "Shared memory",
    question: "How much memory does sharing save?",
    lead: "All outputs queue their [cells|cell] in one memory. Sharing absorbs a [burst]. If one \
           output is overloaded, a rule such as a [dynamic threshold] stops it from taking all the room.",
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
    sliders: &[LOAD.id, MEAN_BURST_LENGTH.id],
    card: Some(Card {
        study: presets::opening,
        sketch: schematic::sketch,
    }),
    presets: presets::PRESETS,
    shortcut: None,
    animation: Some(schematic::ANIMATION),
    lesson: Some(&lesson::LESSON),
    comparison: None,
};
