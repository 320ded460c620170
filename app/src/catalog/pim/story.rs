use switchlab_solver::simulation::Place;

use super::{lesson, presets};
use crate::catalog::{Accuracy, Animation, Metric, Shown, Story};
use crate::number::{exact, percent};
use crate::plot::Area;
use crate::results::{Results, Trace};
use crate::study::Values;
use crate::watch::{CELL, Diagram, Queue};

pub static STORY: Story = Story {
    name: "Matching",
    question: "How many matching iterations does a switch need?",
    lead: "With [virtual output queues|virtual output queue], a scheduler must find a [matching] \
           of inputs to outputs in every [slot]. [PIM] builds one in a few random rounds.",
    source: "Nong, Muppala and Hamdi, 1999",
    notes: notes!("pim"),
    sliders: &["ports", "iterations"],
    presets: presets::PRESETS,
    printed: presets::PRINTED,
    headline,
    accuracy,
    highlights: None,
    memory: |values| {
        Some((
            values.number("ports").powi(2) * values.number("buffer"),
            "for the whole switch",
        ))
    },
    cell_times: |_, _| 1.0,
    animation: Some(Animation {
        diagram,
        miniature,
        sliders: &["load", "iterations", "scheduler"],
        metric: "throughput",
    }),
    lesson: Some(&lesson::LESSON),
    comparison: None,
};

fn headline(results: &Results) -> Option<String> {
    let study = results.study();
    let trace = results
        .of("saturation_throughput")
        .next()
        .filter(|_| study.x.param.name == "iterations")?;
    let iterations = study.own_x()?;
    let own = format!(
        "With {} iteration{}, a {}-port switch carries {}.",
        exact(iterations),
        if iterations == 1.0 { "" } else { "s" },
        exact(trace.curve.values.number("ports")),
        percent(trace.at(iterations)?)
    );
    let enough = |trace: Trace| {
        let (needed, _) = trace.points().find(|point| point.1 >= 0.99)?;
        (needed == 1.0 || trace.at(needed - 1.0).is_some()).then(|| exact(needed))
    };
    Some(
        match (
            enough(trace),
            results
                .of("saturation_throughput_limit")
                .next()
                .and_then(enough),
        ) {
            (Some(needed), Some(always)) => {
                format!("{own} It needs {needed} to pass 99%, and {always} are enough at any size.")
            }
            (Some(needed), None) => format!("{own} It needs {needed} to pass 99%."),
            _ => own,
        },
    )
}

fn accuracy(_: &Values, metric: &Metric) -> Accuracy {
    match metric.name {
        "loss_probability" => Accuracy::Optimistic(
            "The tagged-queue model treats the other queues as independent, so it puts rare loss \
             several times too low.",
        ),
        "mean_delay" | "mean_queue_length" | "empty_probability" => Accuracy::Optimistic(
            "The tagged-queue model puts delay somewhat too low at moderate load, and too high at \
             the knee of one iteration.",
        ),
        "throughput" => Accuracy::Approximate(
            "Throughput comes from the tagged-queue model, which is an approximation, though a \
             close one.",
        ),
        _ => Accuracy::Exact,
    }
}

const PORTS: u32 = 3;

fn miniature(values: &mut Values) {
    values.set_number("ports", PORTS.into());
    values.cap("buffer", 4.0);
    values.cap("iterations", PORTS.into());
}

fn diagram(values: &Values, shown: Shown) -> Diagram {
    let [ports, buffer, iterations] = ["ports", "buffer", "iterations"].map(shown);
    let description = format!(
        "Each input ({ports}) has one queue per output ({buffer}). A scheduler ({iterations}) \
         matches inputs to outputs."
    );
    let mut diagram = Diagram::new(300.0, description);
    let fabric = Area {
        left: 300.0,
        top: 52.0,
        right: 480.0,
        bottom: 292.0,
    };
    diagram.boxes.push(fabric);
    for port in 0..PORTS {
        let y = 90.0 + 82.0 * f64::from(port);
        diagram.wire((8.0, y), (60.0, y));
        for output in 0..PORTS {
            let row = y + (f64::from(output) - 1.0) * (CELL + 4.0);
            diagram.wire((60.0, y), (84.0, row));
            diagram.fed_queue(
                84.0,
                Queue::new(
                    Place::Virtual(port, output),
                    (250.0, row),
                    values.number("buffer"),
                    6,
                ),
            );
            diagram.wire((250.0, row), (fabric.left, y));
        }
        diagram.terminals[0].push((fabric.left, y));
        diagram.terminals[1].push((fabric.right, y));
        diagram.exit((fabric.right, y));
    }
    diagram.caption(46.0, "Load", shown("load"));
    diagram.caption(190.0, "A queue per output", buffer);
    diagram.caption(
        390.0,
        &shown("scheduler"),
        if values.choice("scheduler") == "max_weight" {
            String::new()
        } else {
            iterations
        },
    );
    diagram.caption(540.0, "Ports", ports);
    diagram
}
