use switchlab_solver::simulation::Place;

use super::model::is_shared;
use super::{lesson, presets};
use crate::catalog::{Accuracy, Animation, Metric, Shown, Story};
use crate::number::{brief, exact, percent};
use crate::plot::Area;
use crate::results::{Results, Trace};
use crate::study::{Value, Values};
use crate::watch::{Diagram, Queue};

pub static STORY: Story = Story {
    name: "Multistage",
    question: "What does a multistage network carry?",
    lead: "A [delta network] builds a large switch from stages of small ones. Its [throughput] \
           depends on how each small switch uses its buffer.",
    source: "Turner, 1993",
    notes: notes!("delta"),
    sliders: &["switch_ports", "slots_per_input"],
    presets: presets::PRESETS,
    printed: &[],
    headline,
    accuracy,
    highlights: None,
    memory,
    cell_times: |_, _| 1.0,
    animation: Some(Animation {
        diagram,
        miniature,
        sliders: &["offered_load", "scheme"],
        metric: "carried_load",
    }),
    lesson: Some(&lesson::LESSON),
    comparison: None,
};

fn headline(results: &Results) -> Option<String> {
    let study = results.study();
    if study.x.param.name != "stages" || study.series.len() != 1 || !study.varies("scheme") {
        return None;
    }
    let stages = study.x.ends().1;
    let ends = || {
        results
            .of("max_throughput")
            .filter_map(|trace| Some((trace, trace.at(stages)?)))
    };
    let by_value = |a: &(Trace, f64), b: &(Trace, f64)| a.1.total_cmp(&b.1);
    let (best, worst) = (ends().max_by(by_value)?, ends().min_by(by_value)?);
    let show = |(trace, value): (Trace, f64)| {
        format!("{} ({})", percent(value), trace.curve.settings_label)
    };
    let ports = brief(study.values.number("switch_ports").powf(stages));
    Some(format!(
        "At {} stages, or {ports} ports, the analysis gives from {} up to {}.",
        exact(stages),
        show(worst),
        show(best)
    ))
}

fn accuracy(values: &Values, _: &Metric) -> Accuracy {
    if values.choice("scheme") == "unbuffered" {
        return Accuracy::Exact;
    }
    Accuracy::Optimistic(
        "The analysis forgets that a blocked packet keeps its address, so in all but the shortest \
         networks it is optimistic: the real one saturates earlier, and losses below the knee are \
         not to be trusted.",
    )
}

fn memory(values: &Values) -> Option<(f64, &'static str)> {
    let (radix, stages) = (values.number("switch_ports"), values.number("stages"));
    let per_port =
        values.number("input_buffer_slots") + stages * values.number("switch_buffer_slots") / radix;
    Some((
        if values.choice("scheme") == "unbuffered" {
            0.0
        } else {
            radix.powf(stages) * per_port
        },
        "for the whole network",
    ))
}

fn miniature(values: &mut Values) {
    ["network_ports", "slots_per_input"]
        .into_iter()
        .for_each(|name| values.set(name, Value::Absent));
    for (name, value) in [
        ("switch_ports", 2.0),
        ("stages", 2.0),
        ("switch_buffer_slots", 4.0),
        ("input_buffer_slots", 3.0),
    ] {
        values.set_number(name, value);
    }
}

/// Four ports in two stages of 2×2 switches, with the omega wiring of the simulator.
fn diagram(values: &Values, shown: Shown) -> Diagram {
    let is_buffered = values.choice("scheme") != "unbuffered";
    let buffer = if is_buffered {
        shown(if values.optional("slots_per_input").is_some() {
            "slots_per_input"
        } else {
            "switch_buffer_slots"
        })
    } else {
        "no buffer".into()
    };
    let size = shown(if values.optional("network_ports").is_some() {
        "network_ports"
    } else {
        "stages"
    });
    let mut diagram = Diagram::new(
        250.0,
        format!(
            "Input buffers feed stages ({size}) of small switches ({}, {buffer}).",
            shown("switch_ports")
        ),
    );
    let y = |line: u32| 82.0 + 100.0 * f64::from(line / 2) + 38.0 * f64::from(line % 2);
    let shuffled = |line: u32| line * 2 % 4 + line / 2;
    let per_switch = values.number("switch_buffer_slots");
    let mut from = 130.0;
    for line in 0..4 {
        if is_buffered {
            diagram.fed_queue(
                8.0,
                Queue::new(
                    Place::Input(line),
                    (from, y(line)),
                    values.number("input_buffer_slots"),
                    4,
                ),
            );
        } else {
            diagram.wire((8.0, y(line)), (from, y(line)));
        }
    }
    for stage in 0..2 {
        let (left, right) = (from + 70.0, from + 200.0);
        (0..4).for_each(|line| diagram.arrow((from, y(line)), (left, y(shuffled(line)))));
        for switch in 0..2 {
            let area = Area {
                left,
                top: y(2 * switch) - 22.0,
                right,
                bottom: y(2 * switch + 1) + 22.0,
            };
            diagram.boxes.push(area);
            for input in 0..2 {
                let (line, place) = (
                    y(2 * switch + input),
                    Place::Stage(stage, switch, if is_shared(values) { 0 } else { input }),
                );
                let queue = match values.choice("scheme") {
                    _ if is_shared(values) => {
                        Queue::new(place, (right - 25.0, area.centre().1), per_switch, 4)
                    }
                    "unbuffered" => Queue::new(place, (left + 60.0, line), 1.0, 1),
                    scheme => Queue {
                        is_fifo: scheme != "bypass",
                        ..Queue::new(
                            place,
                            (left + 80.0, line),
                            per_switch / values.number("switch_ports"),
                            3,
                        )
                    },
                };
                diagram.wire((left, line), queue.tail());
                (0..2).for_each(|output| diagram.wire(queue.head, (right, y(2 * switch + output))));
                if !diagram.queues.contains(&queue) {
                    diagram.queues.push(queue);
                }
            }
        }
        from = right;
    }
    (0..4).for_each(|line| diagram.exit((from, y(line))));
    diagram.caption(75.0, "Offered load", shown("offered_load"));
    diagram.caption(
        265.0,
        "Each switch",
        format!("{}, {buffer}", shown("switch_ports")),
    );
    diagram.caption(465.0, "Network", size);
    diagram
}
