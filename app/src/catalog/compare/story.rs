use crate::catalog::{Accuracy, Comparison, Metric, Preset, Story};
use crate::number::{brief, exact, grouped};
use crate::results::Results;
use crate::study::Values;

pub static STORY: Story = Story {
    name: "Compare",
    question: "Which architecture, and at what cost?",
    lead: "Six switches with the same ports and the same traffic. The wait is a [cell]'s time in \
           the switch, less the time it would take through an empty one.",
    source: "Ahn, 1998; Nong, Muppala and Hamdi, 1999; Turner, 1993",
    notes: notes!("compare"),
    sliders: &["ports", "buffer"],
    presets: &[Preset::new("", "Wait against load", "")],
    printed: &[],
    headline,
    accuracy,
    highlights: None,
    memory: |values| Some((cost(values)?.cells, "for the whole switch")),
    cell_times: |_, _| 1.0,
    animation: None,
    lesson: None,
    comparison: Some(Comparison {
        metrics: &["mean_wait", "throughput"],
        cost_columns: &[
            "Buffer cells",
            "Fabric speed",
            "Crosspoints",
            "Matching rounds",
        ],
        costs,
    }),
};

/// The spread of the architectures at one load, by simulation where there is one.
fn headline(results: &Results) -> Option<String> {
    let study = results.study();
    let first = results
        .visible()
        .next()
        .filter(|_| study.x.param.name == "load" && study.varies("architecture"))?;
    let xs: Vec<f64> = if study.simulate {
        first
            .curve
            .simulated
            .iter()
            .map(|&index| first.curve.xs[index])
            .collect()
    } else {
        first.curve.xs.clone()
    };
    let wanted = if first.curve.measure.metric.name == "throughput" {
        1.0
    } else {
        study.values.number("load")
    };
    let load = xs
        .into_iter()
        .min_by(|a, b| (a - wanted).abs().total_cmp(&(b - wanted).abs()))?;
    let at_load = || {
        results
            .of(first.curve.measure.metric.name)
            .filter_map(|trace| {
                let value = if study.simulate {
                    trace.simulated().find(|point| point.0 == load)?.1.value
                } else {
                    trace.at(load)
                };
                Some((value?, &trace.curve.settings_label))
            })
    };
    let (least, most) = (
        at_load().min_by(|a, b| a.0.total_cmp(&b.0))?,
        at_load().max_by(|a, b| a.0.total_cmp(&b.0))?,
    );
    let (measure, method) = (
        first.curve.measure,
        if study.simulate { "simulated " } else { "" },
    );
    Some(format!(
        "At load {}, the {method}{} runs from {} ({}) to {} ({}).",
        exact(load),
        measure.label().to_ascii_lowercase(),
        brief(least.0),
        least.1,
        measure.unit().of(&brief(most.0)),
        most.1
    ))
}

fn accuracy(values: &Values, _: &Metric) -> Accuracy {
    match values.choice("architecture") {
        "delta" => Accuracy::Optimistic(
            "The delta network's analysis is optimistic: the real network saturates earlier.",
        ),
        "voq_pim" => {
            Accuracy::Optimistic("PIM's analysis puts the wait, and rare loss, somewhat too low.")
        }
        _ => Accuracy::Approximate(
            "The FIFO and output-queued curves are for a switch with many ports. The simulation \
             has the chosen number.",
        ),
    }
}

struct Cost {
    cells: f64,
    /// The cells that one output can take in a slot.
    speed: f64,
    crosspoints: f64,
}

fn cost(values: &Values) -> Option<Cost> {
    let (ports, buffer) = (values.number("ports"), values.number("buffer"));
    let crossbar = |queues: f64, speed: f64| Cost {
        cells: queues * ports * buffer,
        speed,
        crosspoints: ports * ports,
    };
    Some(match values.choice("architecture") {
        "fifo" => crossbar(1.0, 1.0),
        "fifo_speedup" => crossbar(2.0, values.number("speedup").min(ports)),
        "output_queued" => crossbar(1.0, ports),
        "delta" => {
            let stages = Some(ports.log2()).filter(|stages| stages.fract() == 0.0)?;
            Cost {
                cells: ports * (buffer + stages * values.number("slots_per_input")),
                speed: 1.0,
                crosspoints: 2.0 * ports * stages,
            }
        }
        _ => crossbar(ports, 1.0),
    })
}

fn costs(values: &Values) -> Vec<String> {
    let Some(cost) = cost(values) else {
        return vec!["–".into(); 4];
    };
    let matching = if values.choice("architecture").starts_with("voq") {
        exact(values.number("iterations"))
    } else {
        "none".into()
    };
    vec![
        grouped(cost.cells as u64),
        format!("{}×", exact(cost.speed)),
        grouped(cost.crosspoints as u64),
        matching,
    ]
}
