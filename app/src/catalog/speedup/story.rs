use super::{lesson, presets};
use crate::catalog::{Accuracy, Animation, Metric, Shown, Story, Unit};
use crate::number::{brief, exact};
use crate::results::Results;
use crate::study::Values;
use crate::watch::Diagram;

pub static STORY: Story = Story {
    name: "Speedup",
    question: "How much speedup makes FIFO inputs as good as output queueing?",
    lead: "[FIFO] inputs are cheap but suffer [head-of-line blocking]. A [fabric] that runs a \
           little faster than the links comes close to ideal [output queueing].",
    source: "Diwan, Guérin and Sivarajan, 2001",
    notes: notes!("speedup"),
    sliders: &["speedup_numerator", "speedup_denominator"],
    presets: presets::PRESETS,
    printed: presets::PRINTED,
    headline,
    accuracy,
    highlights: None,
    memory: |_| None,
    cell_times: |values, unit| {
        if unit == Unit::Ticks {
            1.0 / values.number("speedup_numerator")
        } else {
            1.0
        }
    },
    animation: Some(Animation {
        diagram,
        miniature: |values| values.set_number("ports", 4.0),
        sliders: &[
            "link_utilisation",
            "speedup_numerator",
            "speedup_denominator",
        ],
        metric: "carried_utilisation",
    }),
    lesson: Some(&lesson::LESSON),
    comparison: None,
};

/// How far the wait stays near that of output queueing.
fn headline(results: &Results) -> Option<String> {
    let (own, ideal) = (
        results.of("mean_total_wait").next()?,
        results.of("mean_total_wait_output_queued").next()?,
    );
    // With a number of ports, the baseline alone would be for that number.
    if results.study().has("ports")
        || results.study().x.param.name != "link_utilisation"
        || !results.study().series.is_empty()
    {
        return None;
    }
    let values = &own.curve.values;
    let speedup = format!(
        "a speedup of {}/{}",
        values.number("speedup_numerator"),
        values.number("speedup_denominator")
    );
    let (near, _) = own
        .points()
        .take_while(|&(x, wait)| ideal.at(x).is_some_and(|ideal| wait <= ideal + 1.0))
        .last()?;
    let (last, wait) = own.points().last()?;
    Some(if near == results.study().x.ends().1 {
        format!(
            "With {speedup}, packets wait under one link-slot longer than with output queueing, \
             at every plotted load."
        )
    } else {
        format!(
            "With {speedup}, packets wait under one link-slot longer than with output queueing up \
             to a load of {}. At {} the wait is {}.",
            exact(near),
            exact(last),
            brief(wait)
        )
    })
}

fn accuracy(values: &Values, metric: &Metric) -> Accuracy {
    match metric.name {
        "mean_total_wait_output_queued" if values.optional("ports").is_some() => {
            Accuracy::Approximate(
                "The line for output queueing is for the chosen number of ports, so compare it \
                 with the simulated points of the other curves.",
            )
        }
        "mean_output_queue_on_off" => Accuracy::Optimistic(
            "The paper's on/off model takes the trains of packets from the fabric to be \
             geometric, which puts the output queue too low.",
        ),
        "saturation_throughput"
        | "least_speedup"
        | "max_link_utilisation"
        | "loss_probability"
        | "mean_total_wait_output_queued"
        | "arrival_probability" => Accuracy::Exact,
        _ => Accuracy::Approximate(
            "The queue analysis is exact for a switch with many ports. A small switch has shorter \
             input queues.",
        ),
    }
}

fn diagram(values: &Values, shown: Shown) -> Diagram {
    let speedup = format!(
        "{}, {}",
        shown("speedup_numerator"),
        shown("speedup_denominator")
    );
    let description = format!(
        "Unlimited FIFO input queues feed a crossbar with speedup r/s ({speedup}), which feeds \
         unlimited output queues."
    );
    let mut diagram = Diagram::crossbar(
        description,
        f64::INFINITY,
        values.number("fabric_memory"),
        f64::INFINITY,
    );
    diagram.steps_per_slot = values.whole("speedup_numerator");
    diagram.caption(58.0, "Load", shown("link_utilisation"));
    diagram.caption(172.0, "FIFO inputs", "unlimited".into());
    diagram.caption(300.0, "Speedup r/s", speedup);
    diagram.caption(465.0, "Output queues", shown("ports"));
    diagram
}
