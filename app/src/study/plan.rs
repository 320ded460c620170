//! Expands a study into curves and points. The page and the worker each do so, and agree.

use super::{Series, Span, Study, Values};
use crate::catalog::{Measure, Param, Role};
use crate::limits;
use crate::report::inline;

/// Points that the page picks for a range, at most.
const LINE_POINTS: usize = 101;
const HEAT_MAP_POINTS: usize = 41;
const SIMULATED_POINTS: usize = 13;
/// One run measures a whole distribution, so it can have more points.
const SIMULATED_PROBES: usize = 31;

#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    pub measure: Measure,
    pub values: Values,
    /// The legend's text.
    pub label: String,
    /// The part of the label that tells its settings from those of other curves. May be empty.
    pub settings_label: String,
    pub xs: Vec<f64>,
    /// The indices into `xs` to simulate.
    pub simulated: Vec<usize>,
    pub pinned: bool,
    /// `None` for a baseline that all of a series shares.
    pub colour: Option<usize>,
    pub dash: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub study: Study,
    /// In a heat map, one per row from the bottom up.
    pub curves: Vec<Curve>,
}

impl Plan {
    /// The error says which limit the study passes.
    pub fn new(study: Study) -> Result<Self, String> {
        let curves = if study.x2.is_some() {
            heat_map_rows(&study)
        } else {
            lines(&study)?
        };
        let within = |count: usize, most: usize, what: &str| {
            if count <= most {
                Ok(())
            } else {
                Err(format!(
                    "This plot needs {count} {what}, and the limit is {most}. Use shorter lists or fewer curves."
                ))
            }
        };
        within(
            curves.iter().map(|curve| curve.xs.len()).sum(),
            limits::POINTS,
            "points",
        )?;
        within(
            curves.iter().map(|curve| curve.simulated.len()).sum(),
            limits::SIMULATED_POINTS,
            "simulated points",
        )?;
        Ok(Self { study, curves })
    }
}

fn heat_map_rows(study: &Study) -> Vec<Curve> {
    let Some(x2) = &study.x2 else {
        return Vec::new();
    };
    let xs = study.x.points(HEAT_MAP_POINTS, None);
    let row = |y: f64| {
        let mut values = study.values.clone();
        values.set_number(x2.param.name, y);
        let label = values.describe(x2.param);
        Curve {
            measure: study.measures[0],
            values,
            settings_label: label.clone(),
            label,
            xs: xs.clone(),
            simulated: Vec::new(),
            pinned: false,
            colour: None,
            dash: 0,
        }
    };
    x2.points(HEAT_MAP_POINTS, None)
        .into_iter()
        .map(row)
        .collect()
}

fn lines(study: &Study) -> Result<Vec<Curve>, String> {
    let rows = |index: usize| {
        study
            .series
            .get(index)
            .map_or(1, |series| series.rows.len())
    };
    let mut curves = Vec::new();
    for pin in 0..=study.pins.len() {
        let mut baselines = Vec::new();
        for (first, second) in
            (0..rows(0)).flat_map(|first| (0..rows(1)).map(move |second| (first, second)))
        {
            for measure in 0..study.measures.len() {
                let Some(curve) = line(study, [first, second, measure, pin]) else {
                    continue;
                };
                if curve.colour.is_some() {
                    curves.push(curve)
                } else {
                    baselines.push(curve)
                }
                if curves.len() + baselines.len() > limits::CURVES {
                    return Err(format!(
                        "A plot holds at most {} curves. Use fewer values, metrics or pins.",
                        limits::CURVES
                    ));
                }
            }
        }
        curves.append(&mut baselines);
    }
    Ok(curves)
}

/// The curve at these indices of (first series, second series, measure, pin), unless it repeats another.
fn line(study: &Study, indices: [usize; 4]) -> Option<Curve> {
    let [.., measure_index, pin] = indices;
    let measure = study.measures[measure_index];
    let mut values = pin
        .checked_sub(1)
        .map_or(&study.values, |pin| &study.pins[pin])
        .clone();
    let mut parts = Vec::new();
    let mut is_baseline = false;
    for (series, row) in study.series.iter().zip(indices) {
        let shared = is_shared(study, &measure, series);
        if shared && row > 0 {
            return None;
        }
        is_baseline |= shared;
        series
            .params
            .iter()
            .zip(&series.rows[row])
            .for_each(|(param, value)| values.set(param.name, value.clone()));
        parts.extend((!shared).then(|| series.label(&series.rows[row])));
    }
    parts.extend(pin_label(study, pin));
    let settings_label = joined(&parts);
    let metrics = study
        .measures
        .iter()
        .filter(|measure| follows_series(study, measure))
        .count();
    let named = is_baseline || study.series.is_empty() && study.pins.is_empty() || metrics > 1;
    if named || parts.is_empty() {
        parts.insert(0, measure.label());
    }

    let xs = study.x.points(
        LINE_POINTS,
        (study.model().rules.designs)(&values, study.x.param, study),
    );
    let simulated = if study.simulate {
        simulated_points(study, &xs)
    } else {
        Vec::new()
    };
    let (colour, dash) = style(study, indices);
    Some(Curve {
        measure,
        values,
        label: joined(&parts),
        settings_label,
        xs,
        simulated,
        pinned: pin > 0,
        colour: (!is_baseline).then_some(colour),
        dash: if is_baseline {
            measure_index.max(1)
        } else {
            dash
        },
    })
}

/// Indices into `xs`: all of a list or a short range, or else those nearest to round values.
fn simulated_points(study: &Study, xs: &[f64]) -> Vec<usize> {
    let most = if study.x.param.role == Role::Probe {
        SIMULATED_PROBES
    } else {
        SIMULATED_POINTS
    };
    if xs.len() <= most || matches!(study.x.span, Span::List(_)) {
        return (0..xs.len()).collect();
    }
    let mut indices: Vec<_> = study
        .x
        .points(most, None)
        .into_iter()
        .map(|round| xs.partition_point(|&x| x < round).min(xs.len() - 1))
        .collect();
    indices.dedup();
    indices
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

/// Whether a measure is the same for all of a series that changes another, as a limit or a baseline is.
fn is_shared(study: &Study, measure: &Measure, series: &Series) -> bool {
    let changes = |measure: &Measure| {
        series
            .params
            .iter()
            .any(|param| measure.metric.depends_on(param))
    };
    !changes(measure) && study.measures.iter().any(changes)
}

fn follows_series(study: &Study, measure: &Measure) -> bool {
    !study
        .series
        .iter()
        .any(|series| is_shared(study, measure, series))
}

/// Colour follows the first thing that varies, and dashes follow the others. Where there are no
/// others, dashes repeat the colour's message for those who cannot tell colours apart.
fn style(study: &Study, indices: [usize; 4]) -> (usize, usize) {
    let rows = |index: usize| {
        study
            .series
            .get(index)
            .map_or(1, |series| series.rows.len())
    };
    let metrics = study
        .measures
        .iter()
        .filter(|measure| follows_series(study, measure))
        .count();
    let sizes = [rows(0), rows(1), metrics, study.pins.len() + 1];
    let mut varying = indices.into_iter().zip(sizes).filter(|&(_, size)| size > 1);
    let colour = varying.next().map_or(0, |(index, _)| index);
    let dash = varying.fold(None, |dash: Option<usize>, (index, size)| {
        Some(dash.unwrap_or(0) * size + index)
    });
    (colour, dash.unwrap_or(colour))
}

/// Names the current values (0) or a pin by the parameters in which any of them differ.
pub fn pin_label(study: &Study, pin: usize) -> Option<String> {
    let values = pin
        .checked_sub(1)
        .map_or(&study.values, |pin| &study.pins[pin]);
    let differs = |param: &&Param| {
        let counts = |values: &Values| {
            Study {
                values: values.clone(),
                ..study.clone()
            }
            .applies(param)
        };
        !study.varies(param.name)
            && study
                .pins
                .iter()
                .any(|other| other.get(param.name) != study.values.get(param.name))
            && counts(values)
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
