use super::model::splits_budget;
use super::{lesson, presets, rules};
use crate::catalog::{Accuracy, Animation, Highlights, Metric, Shown, Story};
use crate::number::{brief, exact, significant};
use crate::report::sentence;
use crate::results::Results;
use crate::study::{Study, Value, Values};
use crate::watch::Diagram;

pub static STORY: Story = Story {
    name: "Buffer split",
    question: "How should memory be split between inputs and outputs?",
    lead: "A [cell] can be dropped at a full input, dropped at a full output, or miss its \
           [deadline]. The three together are the effective loss, or [ECLP].",
    source: "Ahn, 1998",
    notes: notes!("ecl"),
    sliders: &["load", "buffer_budget", "deadline"],
    presets: presets::PRESETS,
    printed: presets::PRINTED,
    headline,
    accuracy,
    highlights: Some(Highlights {
        on: |results, trace| {
            Some(
                trace
                    .minimum()
                    .filter(|_| sweeps_the_split(results.study()) && trace.curve.xs.len() > 2)?
                    .0,
            )
        },
        meaning: "open marks are the best splits",
    }),
    memory,
    cell_times: |_, _| 1.0,
    animation: Some(Animation {
        diagram,
        miniature,
        sliders: &["load", "speedup"],
        metric: "throughput",
    }),
    lesson: Some(&lesson::LESSON),
    comparison: None,
};

fn sweeps_the_split(study: &Study) -> bool {
    let is_total_loss = |name: &str| name.ends_with("eclp") || name.ends_with("overflow_loss");
    splits_budget(study)
        && matches!(study.x.param.name, "input_buffer" | "output_buffer")
        && study
            .measures
            .iter()
            .all(|measure| is_total_loss(measure.metric.name))
}

fn headline(results: &Results) -> Option<String> {
    let study = results.study();
    let trace = results
        .visible()
        .next()
        .filter(|trace| sweeps_the_split(study) && trace.curve.xs.len() > 2)?;
    let (x, loss) = trace.minimum()?;
    let best = study.point(&trace.curve.values, x).ok()?;
    let [inputs, outputs] = ["input_buffer", "output_buffer"].map(|name| exact(best.number(name)));
    let (xs, budget) = (&trace.curve.xs, best.number("buffer_budget"));
    let (low, high) = (xs[0], xs[xs.len() - 1]);
    let is_thorough = xs.len() as f64 == high - low + 1.0
        && low.max(budget - high) <= budget / 7.0
        && low < x
        && x < high;
    let mut scope = if is_thorough {
        ""
    } else {
        " among those plotted"
    }
    .to_owned();
    if best.choice("traffic") != "uniform" && trace.curve.measure.metric.name.starts_with("path") {
        scope += &format!(
            " for the path from input {} to output {}",
            best.number("path_input"),
            best.number("path_output")
        );
    }
    let mut text = sentence(
        &trace.curve.settings_label,
        &format!(
            "the best split{scope} is {inputs} cells at the input and {outputs} at the output, \
             for a loss of {}",
            brief(loss)
        ),
    );
    let is_twin = |other: &Values| {
        other
            .differences(&trace.curve.values)
            .map(|(param, _)| param.name)
            .eq(["variant"])
            && other.choice("variant") == "published"
    };
    let published = results
        .visible()
        .find(|other| other.curve.measure == trace.curve.measure && is_twin(&other.curve.values))
        .and_then(|twin| twin.minimum());
    if let Some((_, promised)) =
        published.filter(|&(_, promised)| promised > 0.0 && loss / promised >= 2.0)
    {
        text += &format!(
            " The published model promises {} times less.",
            significant(loss / promised, 2)
        );
    }
    Some(text)
}

fn accuracy(values: &Values, metric: &Metric) -> Accuracy {
    match values.choice("variant") {
        _ if metric.name == "saturation_load" => Accuracy::Exact,
        _ if metric.name.starts_with("path") && rules::path_rate(values) == Some(0.0) => {
            Accuracy::Optimistic(
                "The chosen path carries no traffic. Pick another, or plot the overall loss.",
            )
        }
        "published" => Accuracy::Optimistic(
            "The published equations ignore that full batches reach an output in runs, so they \
             put output loss far too low. Above saturation their throughput collapses, which the \
             real switch's does not.",
        ),
        _ => Accuracy::Approximate(
            "The corrected model is exact for a switch with many ports. A small switch loses less.",
        ),
    }
}

fn memory(values: &Values) -> Option<(f64, &'static str)> {
    let (inputs, outputs) = rules::groups(values);
    let mean = |one: &str, each: &str| {
        values
            .table(each)
            .filter(|_| inputs * outputs > 1)
            .map_or(values.number(one), |sizes| {
                sizes.sum() / sizes.width() as f64
            })
    };
    let (mut input, mut output) = (
        mean("input_buffer", "input_buffers"),
        mean("output_buffer", "output_buffers"),
    );
    // The metrics of the best split leave both buffers open, and only their sum is known.
    if let Some(budget) = values
        .optional("buffer_budget")
        .filter(|&budget| budget != input + output)
    {
        (input, output) = (budget / 2.0, budget / 2.0);
    }
    output *= 1.0 + values.optional("sharing_alpha").unwrap_or(0.0);
    Some(match values.choice("traffic") {
        "general" => (
            input * inputs as f64 + output * outputs as f64,
            "for the whole switch",
        ),
        _ => (input + output, "per port"),
    })
}

fn miniature(values: &mut Values) {
    values.set("traffic", Value::Choice("uniform"));
    ["buffer_budget", "deadline", "sharing_alpha"]
        .into_iter()
        .for_each(|name| values.set(name, Value::Absent));
    values.set_number("ports", 4.0);
    values.cap("input_buffer", 4.0);
    values.cap("output_buffer", 5.0);
}

fn diagram(values: &Values, shown: Shown) -> Diagram {
    let [input, speedup, output] = ["input_buffer", "speedup", "output_buffer"].map(shown);
    let description = format!(
        "FIFO input buffers ({input}) feed a crossbar ({speedup}), which feeds output buffers \
         ({output})."
    );
    let mut diagram = Diagram::crossbar(
        description,
        values.number("input_buffer"),
        0.0,
        values.number("output_buffer"),
    );
    diagram.caption(
        48.0,
        "Load",
        if values.choice("traffic") == "general" {
            "matrix".into()
        } else {
            shown("load")
        },
    );
    diagram.caption(170.0, "Input buffers", input);
    diagram.caption(300.0, "Speedup", speedup);
    diagram.caption(440.0, "Output buffers", output);
    if values.optional("deadline").is_some() {
        diagram.caption(555.0, "Deadline", shown("deadline"));
    }
    diagram
}
