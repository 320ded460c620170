//! Expands a study into curves and points. The page and the worker each do so, and agree.

use super::legend::{self, Position};
use super::{Span, Study, Sweep, Values};
use crate::catalog::{Measure, Param, Role};
use crate::limits;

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
    let points =
        |sweep: &Sweep| sweep.points(HEAT_MAP_POINTS, study.designs(&study.values, sweep.param));
    let xs = points(&study.x);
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
    points(x2).into_iter().map(row).collect()
}

fn lines(study: &Study) -> Result<Vec<Curve>, String> {
    let [firsts, seconds] = legend::series_lengths(study);
    let mut curves: Vec<Curve> = Vec::new();
    for pin in 0..=study.pins.len() {
        for rows in (0..firsts).flat_map(|first| (0..seconds).map(move |second| [first, second])) {
            curves.extend(
                (0..study.measures.len())
                    .filter_map(|measure| line(study, Position { rows, measure, pin })),
            );
            if curves.len() > limits::CURVES {
                return Err(format!(
                    "A plot holds at most {} curves. Use fewer values, metrics or pins.",
                    limits::CURVES
                ));
            }
        }
    }
    curves.sort_by_key(|curve| (curve.pinned, curve.colour.is_none()));
    Ok(curves)
}

/// The curve at a position, unless it only repeats another.
fn line(study: &Study, position: Position) -> Option<Curve> {
    let (measure, base) = (
        study.measures[position.measure],
        study.values_of(position.pin),
    );
    let mut values = base.clone();
    for (series, row) in study.series.iter().zip(position.rows) {
        if row > 0 && legend::is_shared(study, &measure, series)
            || series.rows[..row].contains(&series.rows[row])
        {
            return None;
        }
        series.apply(row, &mut values);
        // A slider moves the first curve of a series, so a pin must keep that curve's value.
        for (param, value) in base
            .differences(&study.values)
            .filter(|(param, _)| row == 0 && series.params.contains(param))
        {
            values.set(param.name, value.clone());
        }
    }
    let mut changes = base
        .differences(&study.values)
        .map(|(param, _)| param)
        .peekable();
    let is_unchanged = |param: &Param| match study
        .series
        .iter()
        .position(|series| series.params.contains(&param))
    {
        Some(series) => position.rows[series] > 0 || !measure.metric.depends_on(param),
        None => false,
    };
    if changes.peek().is_some() && changes.all(is_unchanged) {
        return None;
    }

    // Designs are few enough to try them all, so that a marked optimum is the true one.
    let designs = study.designs(&values, study.x.param);
    let xs = study.x.points(
        if designs.is_some() {
            limits::AXIS_LIST
        } else {
            LINE_POINTS
        },
        designs,
    );
    let (label, settings_label) = legend::labels(study, position, &values);
    let (colour, dash) = legend::style(study, position);
    Some(Curve {
        measure,
        values,
        label,
        settings_label,
        simulated: if study.simulate {
            simulated_points(study, &xs)
        } else {
            Vec::new()
        },
        xs,
        pinned: position.pin > 0,
        colour,
        dash,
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
