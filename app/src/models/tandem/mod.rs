//! An output port with speedup: a small fast buffer before a large slow one.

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
    name: "Port buffer",
    question: "How small can the on-chip buffer be?",
    lead: "Behind an output port with [speedup], a small fast buffer on the chip feeds a large \
           slow one. How much [overflow] does that cost?",
    dialect: Dialect {
        model: &MODEL,
        openings: [presets::opening; 2],
        respell: |link| {
            if link.has(JOINT_PMF) {
                link.imply(ARRIVALS, Arrivals::Histogram);
            }
        },
    },
    commentary: commentary::COMMENTARY,
    sliders: &[ARRIVAL_RATE.id, TRANSFER_RATE.id, EXTERNAL_BUFFER.id],
    presets: presets::PRESETS,
    shortcut: None,
    animation: Some(schematic::ANIMATION),
    lesson: Some(&lesson::LESSON),
    comparison: None,
};
