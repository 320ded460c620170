//! Six architectures for the same ports and traffic, built from the other models.

mod commentary;
mod model;

use model::*;
pub use model::{MODEL, ask};

use crate::entry::{Comparison, Entry, Preset, Shortcut};
use crate::link::{Dialect, Respelling, Version};
use crate::study::Study;

pub static ENTRY: Entry = Entry {
    name: "Compare",
    question: "Which architecture, and at what cost?",
    lead: "Six switches with the same ports and the same traffic. The wait is a [cell]'s time in \
           the switch, less the time it would take through an empty one.",
    dialect: Dialect {
        model: &MODEL,
        openings: [|| opening().simulated(Some(20_000)), opening],
        respell,
    },
    commentary: commentary::COMMENTARY,
    sliders: &[PORTS.id, BUFFER.id],
    presets: &[Preset::new("", "Wait against load", opening)],
    shortcut: Some(Shortcut {
        title: "Compare architectures",
        text: "Six designs for the same traffic, with what each one costs.",
        study: opening,
    }),
    animation: None,
    lesson: None,
    comparison: Some(Comparison {
        metrics: [MEAN_WAIT, THROUGHPUT],
        costs: commentary::COSTS,
    }),
};

fn opening() -> Study {
    use Architecture::*;
    let all = [Fifo, FifoSpeedup, Pim, Islip, OutputQueued, Delta];
    let mut study = Study::over(&MODEL, &[MEAN_WAIT], LOAD, 0.04, 0.98);
    study.slots = Some(20_000);
    study.each(ARCHITECTURE, &all).logarithmic()
}

/// Version 1 had only the analysis for unlimited ports.
fn respell(link: &mut Respelling) {
    if link.version == Version::First {
        link.imply(OUTPUT_QUEUE_ANALYSIS, OutputQueueAnalysis::ManyPorts);
    }
}
