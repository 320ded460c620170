//! Native times of the work that the browser benchmark repeats. Prints kind, name, link and milliseconds.

use switchlab_app::catalog::MODELS;
use switchlab_app::engine::{Engine, Task, time_analysis};
use switchlab_app::link;
use switchlab_app::results::analysis_link;

/// The three cases that are compared with BookSim.
const SIMULATIONS: [(&str, &str); 3] = [
    (
        "16 ports",
        "#/pim?v=1&ports=16&iterations=4&buffer=256&x=load:0.9&y=mean_delay,throughput&sim=on&slots=4000000",
    ),
    (
        "64 ports",
        "#/pim?v=1&ports=64&iterations=4&buffer=256&x=load:0.9&y=mean_delay,throughput&sim=on&slots=1000000",
    ),
    (
        "256-port network",
        "#/delta?v=1&scheme=fifo&stages=8&switch_buffer_slots=16&x=offered_load:0.5&y=total_delay,carried_load&sim=on&slots=150000",
    ),
];

/// The least of three times.
fn milliseconds(task: &Task) -> f64 {
    let once = |_| {
        Engine::default()
            .slices(task.clone())
            .map(|slice| slice.busy_ms)
            .sum()
    };
    (0..3).map(once).fold(f64::INFINITY, f64::min)
}

fn main() {
    for (name, link) in SIMULATIONS {
        println!(
            "simulation\t{name}\t{link}\t{}",
            milliseconds(&Task::Simulate {
                link: link.into(),
                share: 0,
                of: 1
            })
        );
    }
    for model in MODELS {
        for preset in model.story().presets {
            let link = analysis_link(&link::study(model, preset.fields));
            println!(
                "preset\t{}: {}\t{link}\t{}",
                model.id,
                preset.title,
                time_analysis(&link)
            );
        }
    }
}
