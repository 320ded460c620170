//! One or two sentences on what a plot shows.

use super::Report;
use crate::number::{brief, extremes};
use crate::results::SolvedCurve;
use crate::wording::{inline, listed, sentence};

impl Report {
    pub fn summary(&self) -> String {
        if self.visible().next().is_none() {
            return "Every curve is switched off. Pick one in the legend.".into();
        }
        let text = match self.study().x2 {
            Some(_) => self.heat_map_range(),
            None => (self.commentary.headline)(self).or_else(|| self.generic_summary()),
        };
        match (text, self.gaps.iter().find_map(|gap| gap.reason.as_ref())) {
            (Some(text), _) => text,
            (None, Some(reason)) => sentence("The analysis has no value here", &reason.text),
            (None, None) => "The analysis has no value here.".into(),
        }
    }

    fn heat_map_range(&self) -> Option<String> {
        let cells = self
            .curves()
            .flat_map(|row| row.points().map(move |cell| (cell, row)));
        let show = |((x, value), row): (_, SolvedCurve)| {
            format!(
                "{} at {}, {}",
                brief(value),
                self.study().x.param.at(x),
                row.label
            )
        };
        let (low, high) = extremes(cells, |(cell, _)| cell.1)?;
        let metric = self.study().measures[0].label();
        Some(format!(
            "{metric} ranges from {} to {}.",
            show(low),
            show(high)
        ))
    }

    fn generic_summary(&self) -> Option<String> {
        let course = self.visible().find_map(|curve| self.course(curve))?;
        Some(match self.spread() {
            Some(spread) => format!("{course} {spread}"),
            None => course,
        })
    }

    /// Where one curve starts, turns and ends.
    fn course(&self, curve: SolvedCurve) -> Option<String> {
        let (points, param) = (points(curve), self.study().x.param);
        let (&first, &last) = (points.first()?, points.last()?);
        let unit = curve.measure.unit();
        let show = |(x, value)| format!("{} at {}", unit.of(&brief(value)), param.at(x));
        let mut course = if first == last {
            format!("is {}", show(first))
        } else {
            let start = format!("{} at {}", brief(first.1), param.at(first.0));
            format!("goes from {start} to {}", show(last))
        };
        let (trough, peak) = extremes(points, |point| point.1)?;
        let mut turns = Vec::new();
        if peak.1 > 1.01 * first.1.max(last.1) {
            turns.push(format!("a peak of {}", show(peak)));
        }
        if trough.1 < 0.99 * first.1.min(last.1) {
            turns.push(format!("a minimum of {}", show(trough)));
        }
        if !turns.is_empty() {
            course = format!("{course}, with {}", listed(&turns));
        }
        let method = if curve.has_analysis() {
            ""
        } else {
            "simulated "
        };
        let clause = format!("{method}{} {course}", inline(&curve.measure.label()));
        Some(sentence(&curve.settings_label, &clause))
    }

    /// The lowest and the highest curve, at the last x where the most curves have a value.
    fn spread(&self) -> Option<String> {
        let unit = self.study().measures[0].unit();
        let alike = self.visible().filter(|curve| curve.measure.unit() == unit);
        let curves: Vec<_> = alike.map(|own| (points(own), &own.planned.label)).collect();
        let values_at = |x: f64| {
            curves.iter().filter_map(move |(points, label)| {
                Some((points.iter().find(|point| point.0 == x)?.1, label))
            })
        };
        let x = self
            .xs()
            .into_iter()
            .max_by_key(|&x| values_at(x).count())?;
        let ((low, lowest), (high, highest)) = extremes(values_at(x), |own| own.0)?;
        let (at, low, high) = (self.study().x.param.at(x), brief(low), brief(high));
        (low != high)
            .then(|| format!("At {at} the curves run from {low} ({lowest}) to {high} ({highest})."))
    }
}

/// A curve's analytic points, or its simulated ones if it has none.
fn points(curve: SolvedCurve) -> Vec<(f64, f64)> {
    if curve.has_analysis() {
        return curve.points().collect();
    }
    let intervals = curve.intervals();
    intervals
        .filter_map(|(x, own)| Some((x, own.value?)))
        .collect()
}
