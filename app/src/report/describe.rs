//! Titles and summaries of a plot.

use super::{inline, printed_marks, sentence};
use crate::catalog::{Accuracy, Kind, Param};
use crate::limits;
use crate::results::{Results, Trace};
use crate::study::{Study, Value};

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
    let unit = |param: &Param| {
        let shown = param.show(study.values.get(param.name));
        param.unit.of(&shown).split_off(shown.len())
    };
    let mut parts: Vec<_> = study
        .fixed()
        .filter(|(param, value)| **value != Value::Absent && !matches!(param.kind, Kind::Labels))
        .map(|(param, _)| match (param.numeric(), param.symbol) {
            (None, _) => format!(
                "{}: {}",
                inline(param.label),
                param.show(study.values.get(param.name))
            ),
            (_, "") => inline(&study.values.describe(param)) + &unit(param),
            _ => format!(
                "{} {}{}",
                inline(param.label),
                study.values.describe(param),
                unit(param)
            ),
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
            if results
                .visible()
                .all(|trace| trace.points().next().is_some())
            {
                "lines are analysis, and points are simulation with 95% intervals"
            } else {
                "points are simulation with 95% intervals, joined by a faint line where there is no analysis"
            },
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
            "crosses are the paper's printed values",
        ),
    ];
    let present: Vec<_> = kinds
        .into_iter()
        .filter_map(|(present, text)| present.then_some(text))
        .collect();
    (!present.is_empty()).then(|| sentence("", &present.join("; ")))
}

/// Optional settings that were given, but that this plot does not use.
pub fn unused(study: &Study) -> Option<String> {
    let is_idle = |param: &Param| {
        param
            .numeric()
            .is_some_and(|numeric| numeric.absent.is_some())
            && study.has(param.name)
            && !study.applies(param)
    };
    let labels: Vec<_> = study
        .model()
        .params
        .iter()
        .filter(|param| is_idle(param))
        .map(|param| inline(param.label))
        .collect();
    (!labels.is_empty()).then(|| sentence("Set, but of no effect in this plot", &labels.join(", ")))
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

/// The caveats that an image must not travel without.
pub fn warnings(results: &Results) -> Vec<&'static str> {
    let accuracy = results.study().model().story().accuracy;
    let is_warning = |text: &&'static str| {
        results.visible().any(|trace| {
            accuracy(&trace.curve.values, trace.curve.measure.metric) == Accuracy::Optimistic(text)
        })
    };
    caveats(results).into_iter().filter(is_warning).collect()
}
