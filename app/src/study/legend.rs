//! Tells the curves of a study apart, by label and by style.

use super::{Series, Study, Values};
use crate::catalog::{Measure, Param};
use crate::report::inline;

/// Where a curve stands among all that varies.
#[derive(Clone, Copy)]
pub struct Position {
    /// In the first and the second series.
    pub rows: [usize; 2],
    pub measure: usize,
    /// 0 for the current values.
    pub pin: usize,
}

pub fn series_lengths(study: &Study) -> [usize; 2] {
    [0, 1].map(|index| {
        study
            .series
            .get(index)
            .map_or(1, |series| series.rows.len())
    })
}

/// Whether a measure is the same for all of a series that changes another, as a limit or a baseline is.
pub fn is_shared(study: &Study, measure: &Measure, series: &Series) -> bool {
    let changes = |measure: &Measure| {
        series
            .params
            .iter()
            .any(|param| measure.metric.depends_on(param))
    };
    !changes(measure) && study.measures.iter().any(changes)
}

fn is_baseline(study: &Study, measure: &Measure) -> bool {
    study
        .series
        .iter()
        .any(|series| is_shared(study, measure, series))
}

fn main_measures(study: &Study) -> usize {
    study
        .measures
        .iter()
        .filter(|measure| !is_baseline(study, measure))
        .count()
}

/// The whole label, and its part about the settings.
pub fn labels(study: &Study, position: Position, values: &Values) -> (String, String) {
    let measure = study.measures[position.measure];
    let series = study
        .series
        .iter()
        .filter(|series| !is_shared(study, &measure, series));
    let mut parts: Vec<_> = series
        .map(|series| series.label(values))
        .chain(pin_label(study, position.pin))
        .collect();
    let settings = joined(&parts);
    let is_lone = study.series.is_empty() && study.pins.is_empty();
    if is_lone || parts.is_empty() || is_baseline(study, &measure) || main_measures(study) > 1 {
        parts.insert(0, measure.label());
    }
    (joined(&parts), settings)
}

/// Only the first part keeps a capital that is not a symbol's.
fn joined(parts: &[String]) -> String {
    let part = |(index, part): (usize, &String)| {
        if index == 0 || part.contains('=') {
            part.clone()
        } else {
            inline(part)
        }
    };
    parts
        .iter()
        .enumerate()
        .map(part)
        .collect::<Vec<_>>()
        .join(", ")
}

/// (colour, dash). Colour follows the first thing that varies, and dashes follow the others. Where
/// there are no others, dashes repeat the colour's message for those who cannot tell colours apart.
pub fn style(study: &Study, position: Position) -> (Option<usize>, usize) {
    let Position {
        rows: [first, second],
        measure,
        pin,
    } = position;
    if is_baseline(study, &study.measures[measure]) {
        return (None, measure.max(1) + pin * study.measures.len());
    }
    let [firsts, seconds] = series_lengths(study);
    let mut all = vec![
        (first, firsts),
        (second, seconds),
        (measure, main_measures(study)),
        (pin, study.pins.len() + 1),
    ];
    let theory = study
        .series
        .iter()
        .position(|series| series.params.iter().all(|param| param.is_theory))
        .map(|series| all.remove(series));
    let mut varying = all.into_iter().filter(|&(_, size)| size > 1);
    let colour = varying.next().map_or(0, |(index, _)| index);
    let dash = varying
        .chain(theory)
        .fold(None, |dash: Option<usize>, (index, size)| {
            Some(dash.unwrap_or(0) * size + index)
        });
    (Some(colour), dash.unwrap_or(colour))
}

/// Names the current values (0) or a pin by the parameters in which any of them differ.
pub fn pin_label(study: &Study, pin: usize) -> Option<String> {
    let values = study.values_of(pin);
    let differs = |param: &&Param| {
        !study.varies(param.name)
            && study
                .pins
                .iter()
                .any(|other| other.get(param.name) != study.values.get(param.name))
            && study.with_values(values).applies(param)
    };
    let parts: Vec<_> = study
        .model()
        .params
        .iter()
        .filter(differs)
        .map(|param| values.describe(param))
        .collect();
    match (pin, parts.join(", ")) {
        (0, text) => (!text.is_empty()).then_some(text),
        (_, text) if text.is_empty() => Some("pinned".into()),
        (_, text) => Some(format!("{text} (pinned)")),
    }
}
