use switchlab_solver::simulation::Place;

use super::{lesson, presets};
use crate::catalog::{Accuracy, Animation, Highlights, Metric, Shown, Story};
use crate::number::{brief, exact};
use crate::plot::Area;
use crate::report::{printed_marks, sentence};
use crate::results::{Results, Trace};
use crate::study::Values;
use crate::watch::{Diagram, Queue};

pub static STORY: Story = Story {
    name: "Port buffer",
    question: "How small can the on-chip buffer be?",
    lead: "Behind an output port with [speedup], a small fast buffer on the chip feeds a large \
           slow one. How much [overflow] does that cost?",
    source: "Cidon, Khamisy and Sidi, 1997",
    notes: notes!("tandem"),
    sliders: &["arrival_rate", "transfer_rate", "external_buffer"],
    presets: presets::PRESETS,
    printed: presets::PRINTED,
    headline: |results| against_table_1(results).or_else(|| against_the_ideal(results)),
    accuracy,
    highlights: Some(Highlights {
        on: |results, trace| {
            first_match(results, trace).filter(|cells| trace.at(cells - 1.0).is_some())
        },
        meaning: "the open mark is where the port first matches the ideal",
    }),
    memory: |values| {
        Some((
            values.number("internal_buffer") + values.number("external_buffer"),
            "for one port",
        ))
    },
    cell_times: |values, _| values.number("output_rate"),
    animation: Some(Animation {
        diagram,
        miniature,
        sliders: &["arrival_rate"],
        metric: "loss_system",
    }),
    lesson: Some(&lesson::LESSON),
    comparison: None,
};

/// The ideal queue's curve that goes with a system's, if the internal buffer is swept.
fn ideal_of<'a>(results: &'a Results, system: Trace) -> Option<Trace<'a>> {
    let name = system.curve.measure.metric.name.strip_suffix("_system")?;
    let is_alike = |ideal: &Trace| {
        ideal
            .curve
            .values
            .differences(&system.curve.values)
            .all(|(param, _)| !ideal.curve.measure.metric.depends_on(param))
    };
    let swept = results.study().x.param.name == "internal_buffer" && system.curve.xs.len() > 1;
    results
        .visible()
        .filter(|trace| {
            swept && trace.curve.measure.metric.name.strip_suffix("_ideal") == Some(name)
        })
        .find(is_alike)
}

fn first_match(results: &Results, system: Trace) -> Option<f64> {
    let ideal = ideal_of(results, system)?;
    Some(
        system
            .points()
            .find(|&(cells, value)| ideal.at(cells).is_some_and(|ideal| value < ideal))?
            .0,
    )
}

fn against_the_ideal(results: &Results) -> Option<String> {
    let (system, ideal) = results
        .visible()
        .find_map(|system| Some((system, ideal_of(results, system)?)))?;
    let kind = system.curve.measure.metric.name.trim_end_matches("_system");
    let clause = match first_match(results, system) {
        Some(cells) => {
            // A smaller buffer may do, unless the plot shows that it does not.
            let fewer = if system.at(cells - 1.0).is_none() {
                " or fewer"
            } else {
                ""
            };
            format!(
                "{} cells{fewer} match an ideal switch, with {kind} {} against {}",
                exact(cells),
                brief(system.at(cells)?),
                brief(ideal.at(cells)?)
            )
        }
        None => {
            let (last, value) = ideal.points().last().filter(|point| point.1 > 0.0)?;
            format!(
                "it takes more than {} cells to match an ideal switch, whose {kind} is only {}",
                exact(last),
                brief(value)
            )
        }
    };
    Some(sentence(&system.curve.settings_label, &clause))
}

fn against_table_1(results: &Results) -> Option<String> {
    let ratio = |mark: &crate::report::PrintedMark| {
        let (_, interval) = results
            .traces()
            .nth(mark.curve)?
            .simulated()
            .find(|(x, _)| *x == mark.point.0)?;
        Some((mark.point.0, mark.point.1 / interval.value?))
    };
    let ratios: Vec<_> = printed_marks(results).iter().filter_map(ratio).collect();
    let (least, most) = (
        ratios.iter().min_by(|a, b| a.1.total_cmp(&b.1))?,
        ratios.iter().max_by(|a, b| a.1.total_cmp(&b.1))?,
    );
    Some(format!(
        "The paper's Table 1 and our simulated loss disagree: printed over simulated runs from {} \
         (at load {}) to {} (at load {}). It calls them overflow, but they are nearer to the loss.",
        format_args!("{:.2}", least.1),
        exact(least.0),
        format_args!("{:.2}", most.1),
        exact(most.0),
    ))
}

fn accuracy(_: &Values, metric: &Metric) -> Accuracy {
    if metric.name.starts_with("overflow") {
        Accuracy::Approximate(
            "Overflow is exact, but it counts slots in unlimited queues. For the cells that real \
             buffers drop, plot the loss.",
        )
    } else {
        Accuracy::Exact
    }
}

fn miniature(values: &mut Values) {
    values.cap("internal_buffer", 4.0);
    values.cap("external_buffer", 8.0);
}

fn diagram(values: &Values, shown: Shown) -> Diagram {
    const Y: f64 = 88.0;
    let [internal, external, transfer, output] = [
        "internal_buffer",
        "external_buffer",
        "transfer_rate",
        "output_rate",
    ]
    .map(shown);
    let mut diagram = Diagram::new(
        130.0,
        format!(
            "Cells arrive at an internal buffer ({internal}), pass ({transfer}) to an external \
             buffer ({external}), and leave ({output})."
        ),
    );
    diagram.boxes.push(Area {
        left: 100.0,
        top: Y - 34.0,
        right: 240.0,
        bottom: Y + 34.0,
    });
    diagram.fed_queue(
        8.0,
        Queue::new(
            Place::Input(0),
            (225.0, Y),
            values.number("internal_buffer"),
            5,
        ),
    );
    diagram.fed_queue(
        225.0,
        Queue::new(
            Place::Output(0),
            (520.0, Y),
            values.number("external_buffer"),
            9,
        ),
    );
    diagram.exit((520.0, Y));
    diagram.caption(
        50.0,
        "Arrivals",
        if values.choice("arrivals") == "table" {
            "histogram".into()
        } else {
            shown("arrival_rate")
        },
    );
    diagram.caption(170.0, "On the chip", internal);
    diagram.caption(290.0, "Transfer", transfer);
    diagram.caption(430.0, "Off the chip", external);
    diagram.caption(560.0, "Link", output);
    diagram
}
