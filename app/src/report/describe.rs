//! Titles and summaries of a plot.

use super::{inline, listed, printed_marks, sentence};
use crate::catalog::{Accuracy, Kind};
use crate::results::{Results, Trace};
use crate::study::{Study, Value};
use crate::{limits, number};

/// What the y axis measures, without its unit.
fn subject(study: &Study) -> String {
    match &study.measures[..] {
        [measure] => measure.label(),
        measures
            if measures
                .iter()
                .all(|other| other.metric.quantity == measures[0].metric.quantity) =>
        {
            measures[0].metric.quantity.title.into()
        }
        _ => "Value".into(),
    }
}

pub fn y_title(study: &Study) -> String {
    let unit = study.measures[0].unit();
    if study.measures.iter().all(|measure| measure.unit() == unit) {
        unit.after(&subject(study))
    } else {
        "Value (mixed units)".into()
    }
}

pub fn title(study: &Study) -> String {
    match &study.x2 {
        Some(x2) => format!(
            "{} over {} and {}",
            study.measures[0].label(),
            inline(study.x.param.label),
            inline(x2.param.label)
        ),
        None => format!("{} against {}", subject(study), inline(study.x.param.label)),
    }
}

/// The fixed parameters and the paper, for an exported image.
pub fn parameters(study: &Study) -> String {
    let mut parts: Vec<_> = study
        .fixed()
        .filter(|(param, value)| **value != Value::Absent && !matches!(param.kind, Kind::Labels))
        .map(|(param, _)| match (param.numeric(), param.symbol) {
            (None, _) => format!(
                "{}: {}",
                inline(param.label),
                param.show(study.values.get(param.name))
            ),
            (_, "") => param.unit.of(&inline(&study.values.describe(param))),
            _ => param.unit.of(&format!(
                "{} {}",
                inline(param.label),
                study.values.describe(param)
            )),
        })
        .collect();
    if study.is_simulated() {
        parts.push(format!("seed {}", study.seed));
    }
    let story = study.model().story();
    let settings = if parts.is_empty() {
        String::new()
    } else {
        sentence("", &parts.join("; ")) + " "
    };
    format!("{settings}Model: {}.", story.source)
}

/// The points that the model marks. A goal's answers take their place.
pub fn highlights(results: &Results) -> Vec<(Trace<'_>, (f64, f64))> {
    let study = results.study();
    let wanted = results.is_complete() && study.goal.is_none() && study.x2.is_none();
    let Some(highlights) = study.model().story().highlights.as_ref().filter(|_| wanted) else {
        return Vec::new();
    };
    let point =
        |trace: Trace| (highlights.on)(results, trace).and_then(|x| Some((x, trace.at(x)?)));
    results
        .visible()
        .filter_map(|trace| Some((trace, point(trace)?)))
        .collect()
}

/// Explains the kinds of mark, where there is more than lines.
pub fn key(results: &Results) -> Option<String> {
    let study = results.study();
    let intervals = || results.visible().flat_map(|trace| trace.simulated());
    let kinds = [
        (
            intervals().next().is_some(),
            "lines are analysis, and points are simulation with 95% intervals",
        ),
        (
            intervals().any(|(_, interval)| interval.value.is_none()),
            "arrows are upper bounds, where too few events were seen",
        ),
        (
            !highlights(results).is_empty(),
            study
                .model()
                .story()
                .highlights
                .as_ref()
                .map_or("", |highlights| highlights.meaning),
        ),
        (
            !printed_marks(results).is_empty(),
            "crosses are values printed in the paper",
        ),
    ];
    let present: Vec<_> = kinds
        .into_iter()
        .filter_map(|(present, text)| present.then_some(text))
        .collect();
    (!present.is_empty()).then(|| sentence("", &present.join("; ")))
}

/// One or two sentences on what the plot shows.
pub fn summary(results: &Results) -> String {
    let study = results.study();
    let own = study
        .x2
        .is_none()
        .then(|| (study.model().story().headline)(results))
        .flatten();
    own.or_else(|| extremes(results))
        .unwrap_or_else(|| "The analysis has no value at these settings.".into())
}

fn extremes(results: &Results) -> Option<String> {
    let study = results.study();
    let symbol = study.x.param.short();
    if study.x2.is_some() {
        let cells = || {
            results.traces().flat_map(|trace| {
                trace
                    .points()
                    .map(move |(x, value)| (value, x, &trace.curve.label))
            })
        };
        let show = |(value, x, row): (f64, f64, &String)| {
            format!(
                "{} at {symbol} = {}, {row}",
                number::brief(value),
                number::exact(x)
            )
        };
        let (low, high) = (
            cells().min_by(|a, b| a.0.total_cmp(&b.0))?,
            cells().max_by(|a, b| a.0.total_cmp(&b.0))?,
        );
        return Some(format!(
            "{} ranges from {} to {}.",
            study.measures[0].label(),
            show(low),
            show(high)
        ));
    }
    let analytic = results
        .visible()
        .map(|trace| (trace, trace.points().collect::<Vec<_>>(), ""));
    let simulated = results.visible().map(|trace| {
        (
            trace,
            trace
                .simulated()
                .filter_map(|(x, interval)| Some((x, interval.value?)))
                .collect(),
            "simulated ",
        )
    });
    let (trace, points, method) = analytic
        .chain(simulated)
        .find(|(_, points, _)| !points.is_empty())?;
    let show = |(x, value): (f64, f64)| {
        format!(
            "{} at {symbol} = {}",
            trace.curve.measure.unit().of(&number::brief(value)),
            number::exact(x)
        )
    };
    let (first, last) = (points[0], points[points.len() - 1]);
    let mut course = if points.len() == 1 {
        format!("is {}", show(first))
    } else {
        format!("goes from {} to {}", show(first), show(last))
    };
    let peak = points
        .iter()
        .copied()
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .filter(|peak| peak.1 > 1.01 * first.1.max(last.1));
    let trough = points
        .iter()
        .copied()
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .filter(|trough| trough.1 < 0.99 * first.1.min(last.1));
    let turns: Vec<_> = [("a peak", peak), ("a minimum", trough)]
        .into_iter()
        .filter_map(|(name, point)| Some(format!("{name} of {}", show(point?))))
        .collect();
    if !turns.is_empty() {
        course = format!("{course}, with {}", listed(&turns));
    }
    Some(sentence(
        &trace.curve.settings_label,
        &format!("{method}{} {course}", inline(&trace.curve.measure.label())),
    ))
}

/// In which ways the visible analytic curves err.
pub fn caveats(results: &Results) -> Vec<&'static str> {
    let accuracy = results.study().model().story().accuracy;
    let mut caveats = Vec::new();
    if results
        .visible()
        .flat_map(Trace::points)
        .any(|(_, value)| 0.0 < value && value < limits::TRUSTED_DEPTH)
    {
        caveats.push("Values under 10⁻⁵⁰ lie past the depth to which tails are computed, and may be too low.");
    }
    for trace in results
        .visible()
        .filter(|trace| trace.points().next().is_some())
    {
        if let Accuracy::Approximate(text) | Accuracy::Optimistic(text) =
            accuracy(&trace.curve.values, trace.curve.measure.metric)
            && !caveats.contains(&text)
        {
            caveats.push(text);
        }
    }
    caveats
}
