//! One or two sentences on what a plot shows.

use super::Report;
use crate::number::{brief, extremes};
use crate::results::SolvedCurve;
use crate::schema::BestMethod;
use crate::wording::{inline, listed, sentence};

impl Report {
    /// The answer to the goal if there is one, and else what the plot shows.
    pub fn answer(&self) -> String {
        let first = self.verdicts().into_iter().next();
        first.map_or_else(|| self.summary(), |verdict| verdict.text)
    }

    pub fn summary(&self) -> String {
        if self.visible().next().is_none() {
            return "Every curve is switched off. Pick one in the legend.".into();
        }
        if let Some(text) = self.replay_summary() {
            return text;
        }
        if self.visible().all(|own| own.is_replayed) && self.gaps.iter().all(|gap| !gap.simulated) {
            return "The trace is yet to be replayed.".into();
        }
        let text = match self.study().x2 {
            Some(_) => self.heat_map_goal().or_else(|| self.heat_map_range()),
            None => match (self.commentary.headline)(self) {
                Some(headline) if self.is_headline_marked() => return headline,
                headline => headline.or_else(|| self.generic_summary()),
            },
        };
        if let Some(text) = text {
            return text + &self.mark_of_approximation().unwrap_or_default();
        }
        let mut gaps = self.gaps.iter().filter(|gap| !gap.is_filled);
        match (
            self.doubts().first(),
            gaps.find_map(|gap| gap.reason.as_ref()),
        ) {
            (Some(bound), _) => bound.clone(),
            (None, Some(reason)) => sentence("There is no value here", &reason.text),
            (None, None) if self.plan.is_simulated() => {
                "There is no analysis for these settings, so the answer comes from simulation."
                    .into()
            }
            (None, None) => "There is no value here.".into(),
        }
    }

    /// A headline about a first curve that is exact may name another theory's figure as such.
    fn is_headline_marked(&self) -> bool {
        let mut visible = self.visible();
        let Some(first) = visible.next().filter(|first| first.is_exact) else {
            return false;
        };
        let is_other_theory = |own: &SolvedCurve| {
            let differences = self.study().model.differences(&own.values, &first.values);
            differences.iter().any(|param| param.is_theory)
        };
        visible.all(|own| own.is_exact || is_other_theory(&own))
    }

    /// Names the curves whose figures rest on an approximation.
    fn mark_of_approximation(&self) -> Option<String> {
        let is_approximate = |own: &SolvedCurve| {
            own.basis() == BestMethod::ApproximateAnalysis && !own.best_points().is_empty()
        };
        let labels: Vec<_> = self
            .visible()
            .filter(is_approximate)
            .map(|own| format!("“{}”", own.label))
            .collect();
        let with_values = self.visible().filter(|own| !own.best_points().is_empty());
        let subject = match labels.len() {
            0 => return None,
            count if count == with_values.count() || self.study().x2.is_some() => {
                "These figures are".into()
            }
            1 | 2 => format!("Figures for {} are", listed(&labels)),
            _ => "Some of the curves are".into(),
        };
        Some(format!(
            " {subject} approximate, and the real switch may differ."
        ))
    }

    /// Where the target is met, with the smallest such design if both axes are sizes.
    fn heat_map_goal(&self) -> Option<String> {
        let (study, x2) = (self.study(), self.study().x2.as_ref()?.param);
        let (bound, metric) = (study.goal?.bound, inline(&study.measures[0].label()));
        let cells = self.curves().flat_map(|row| {
            let y = row.values[x2.id].number().unwrap_or_default();
            row.points()
                .map(move |(x, value)| (x, y, bound.is_met_by(value)))
        });
        let (meeting, missing): (Vec<_>, Vec<_>) = cells.partition(|cell| cell.2);
        let Some(((x, y, _), _)) = extremes(meeting, |cell| cell.0 + cell.1) else {
            return Some(format!(
                "No point of this map meets the target. {}",
                self.heat_map_range()?
            ));
        };
        let mut text = match missing.is_empty() {
            true => "Every point of this map meets the target.".into(),
            false => format!(
                "The thick line is the target, where the {metric} is {}.",
                brief(bound.value)
            ),
        };
        if study.x.param.is_size() && x2.is_size() {
            text += &format!(
                " Of the plotted points that meet it, the smallest has {} cells, with {} and {}.",
                brief(x + y),
                study.x.param.at(x),
                x2.at(y)
            );
        }
        Some(text)
    }

    fn heat_map_range(&self) -> Option<String> {
        let cells = self
            .curves()
            .flat_map(|row| row.points().map(move |cell| (cell, row)));
        let show = |((x, value), row): (_, SolvedCurve)| {
            format!(
                "{} at {} and {}",
                brief(value),
                self.study().x.param.at(x),
                inline(&row.label)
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
        let (points, param) = (curve.best_points(), self.study().x.param);
        let (&first, &last) = (points.first()?, points.last()?);
        let unit = curve.measure.unit();
        let show = |(x, value)| format!("{} at {}", unit.of(&brief(value)), param.at(x));
        let interval = curve
            .intervals()
            .find(|own| own.0 == first.0 && !curve.is_exact);
        let mut course = if first == last {
            match interval.filter(|own| own.1.value.is_some()) {
                Some((x, own)) => format!("is {} at {}", unit.of(&own.to_string()), param.at(x)),
                None => format!("is {}", show(first)),
            }
        } else {
            let start = format!("{} at {}", brief(first.1), param.at(first.0));
            format!("goes from {start} to {}", show(last))
        };
        let (trough, peak) = extremes(points, |point| point.1)?;
        // Noise must not pass for a turn.
        let (mut turns, margin) = (Vec::new(), if interval.is_some() { 1.3 } else { 1.01 });
        if peak.1 > margin * first.1.max(last.1) {
            turns.push(format!("a peak of {}", show(peak)));
        }
        let has_bounds = curve.basis() == BestMethod::Simulation
            && curve.intervals().any(|own| own.1.value.is_none());
        if !has_bounds && margin * trough.1 < first.1.min(last.1) {
            turns.push(format!("a minimum of {}", show(trough)));
        }
        if !turns.is_empty() {
            course = format!("{course}, with {}", listed(&turns));
        }
        if has_bounds {
            course += ". Where an arrow stands alone, it is too small to measure";
        } else if curve
            .intervals()
            .any(|own| own.1.value.is_some() && own.1.caveat.is_some())
        {
            course += ". The points with an arrow may be optimistic";
        }
        let method = match curve.basis() {
            BestMethod::Simulation | BestMethod::Replay => "simulated ",
            BestMethod::ExactAnalysis | BestMethod::ApproximateAnalysis => "",
        };
        let clause = format!("{method}{} {course}", inline(&curve.measure.label()));
        Some(sentence(&curve.settings_label, &clause))
    }

    /// The lowest and the highest curve, at the last x where the most curves have a value.
    fn spread(&self) -> Option<String> {
        let unit = self.study().measures[0].unit();
        let alike = self.visible().filter(|curve| curve.measure.unit() == unit);
        let curves: Vec<_> = alike
            .map(|own| (own.best_points(), &own.planned.label))
            .collect();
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
