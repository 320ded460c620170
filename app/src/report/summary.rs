//! One or two sentences on what a plot shows.

use super::{gaps, inline, listed, sentence};
use crate::number::{brief, exact};
use crate::results::{Results, Trace};

pub fn summary(results: &Results) -> String {
    let study = results.study();
    if results.visible().next().is_none() {
        return "Every curve is switched off. Pick one in the legend.".into();
    }
    let text = if study.x2.is_some() {
        extremes(results)
    } else {
        (study.model().story().headline)(results).or_else(|| generic(results))
    };
    text.unwrap_or_else(
        || match gaps(results).into_iter().find_map(|gap| gap.reason) {
            Some(reason) => sentence("The analysis has no value here", &reason.text),
            None => "The analysis has no value here.".into(),
        },
    )
}

/// The ends of a heat map's range.
fn extremes(results: &Results) -> Option<String> {
    let study = results.study();
    let cells = || {
        results.traces().flat_map(|trace| {
            trace
                .points()
                .map(move |(x, value)| (value, x, &trace.curve.label))
        })
    };
    let show = |(value, x, row): (f64, f64, &String)| {
        format!(
            "{} at {} = {}, {row}",
            brief(value),
            study.x.param.short(),
            exact(x)
        )
    };
    let (low, high) = (
        cells().min_by(|a, b| a.0.total_cmp(&b.0))?,
        cells().max_by(|a, b| a.0.total_cmp(&b.0))?,
    );
    Some(format!(
        "{} ranges from {} to {}.",
        study.measures[0].label(),
        show(low),
        show(high)
    ))
}

/// A curve's analytic points, or its simulated ones if it has none, and whether they are simulated.
fn points(trace: Trace) -> (Vec<(f64, f64)>, bool) {
    let analytic: Vec<_> = trace.points().collect();
    if analytic.is_empty() {
        (
            trace
                .simulated()
                .filter_map(|(x, interval)| Some((x, interval.value?)))
                .collect(),
            true,
        )
    } else {
        (analytic, false)
    }
}

fn generic(results: &Results) -> Option<String> {
    let course = results.visible().find_map(|trace| course(results, trace))?;
    Some(spread(results).map_or(course.clone(), |spread| format!("{course} {spread}")))
}

/// Where one curve starts, turns and ends.
fn course(results: &Results, trace: Trace) -> Option<String> {
    let (points, is_simulated) = points(trace);
    let (&first, &last) = (points.first()?, points.last()?);
    let at = |x: f64| format!("at {} = {}", results.study().x.param.short(), exact(x));
    let show = |(x, value): (f64, f64)| {
        format!("{} {}", trace.curve.measure.unit().of(&brief(value)), at(x))
    };
    let mut course = if first == last {
        format!("is {}", show(first))
    } else {
        format!(
            "goes from {} {} to {}",
            brief(first.1),
            at(first.0),
            show(last)
        )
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
    let method = if is_simulated { "simulated " } else { "" };
    Some(sentence(
        &trace.curve.settings_label,
        &format!("{method}{} {course}", inline(&trace.curve.measure.label())),
    ))
}

/// The lowest and the highest curve, at the last x where the most curves have a value.
fn spread(results: &Results) -> Option<String> {
    let unit = results.study().measures[0].unit();
    let curves: Vec<_> = results
        .visible()
        .filter(|trace| trace.curve.measure.unit() == unit)
        .map(|trace| (points(trace).0, &trace.curve.label))
        .collect();
    let values_at = |x: f64| {
        curves.iter().filter_map(move |(points, label)| {
            Some((points.iter().find(|point| point.0 == x)?.1, label))
        })
    };
    let x = results
        .xs()
        .into_iter()
        .max_by_key(|&x| values_at(x).count())?;
    let (low, high) = (
        values_at(x).min_by(|a, b| a.0.total_cmp(&b.0))?,
        values_at(x).max_by(|a, b| a.0.total_cmp(&b.0))?,
    );
    (brief(low.0) != brief(high.0)).then(|| {
        format!(
            "At {} = {} the curves run from {} ({}) to {} ({}).",
            results.study().x.param.short(),
            exact(x),
            brief(low.0),
            low.1,
            brief(high.0),
            high.1
        )
    })
}
