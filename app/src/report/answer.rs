//! The answers to a goal, in words.

use super::{RealUnits, inline, listed, sentence};
use crate::catalog::{Accuracy, Unit};
use crate::engine::{Answer, Found};
use crate::number;
use crate::results::Results;
use crate::study::{Curve, Study};

#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    pub text: String,
    pub meets: bool,
    /// Why the answer may promise too much.
    pub optimism: Option<&'static str>,
    /// The answer, if it lies outside the plotted range.
    pub off_plot: Option<f64>,
}

pub fn verdicts(results: &Results) -> Vec<Verdict> {
    let study = results.study();
    let verdict = |answer: &Answer| {
        let curve = results
            .plan
            .curves
            .get(answer.curve)
            .filter(|_| !study.display.hidden.contains(&answer.curve))?;
        let found = answer.found.as_ref().ok();
        let (low, high) = study.x.ends();
        Some(Verdict {
            text: sentence(
                &curve.settings_label,
                &(clause(study, curve, answer)? + &reach(results, answer).unwrap_or_default()),
            ),
            meets: found.is_some_and(|found| found.meets),
            optimism: match (study.model().story().accuracy)(&curve.values, curve.measure.metric) {
                Accuracy::Optimistic(reason) if found.is_some() => Some(reason),
                _ => None,
            },
            off_plot: found
                .map(|found| found.x)
                .filter(|x| !answer.is_companion && !(low..=high).contains(x)),
        })
    };
    results.answers.iter().filter_map(verdict).collect()
}

fn clause(study: &Study, curve: &Curve, answer: &Answer) -> Option<String> {
    let model = study.model();
    let param = model.param(&answer.param)?;
    let Found { x, value, meets } = match &answer.found {
        Ok(found) => *found,
        Err(reason) => return Some(format!("there is no answer ({})", reason.text)),
    };
    let mut point = curve.values.clone();
    if answer.is_companion {
        point.set_number(param.name, x);
        answer
            .details
            .iter()
            .for_each(|(name, value)| point.set_number(name, *value));
    } else {
        point = study.point(&point, x).ok()?;
    }
    let with_units = |unit: Unit, amount: f64, text: String| {
        unit.of(&text) + &RealUnits::aside(study, &point, unit, amount)
    };
    let mut setting = with_units(param.unit, x, number::exact(x));
    let details: Vec<_> = answer
        .details
        .iter()
        .filter_map(|(name, _)| Some(point.describe(model.param(name)?)))
        .collect();
    if !details.is_empty() {
        setting = format!("{setting}, split as {}", listed(&details));
    }
    let outcome = with_units(curve.measure.unit(), value, number::significant(value, 4));
    let is_count = param.numeric()?.whole && param.label.ends_with('s');
    let name = if is_count { "number of " } else { "" }.to_owned() + &inline(param.label);
    if !meets {
        let (low, high) = (
            number::exact(answer.searched.0),
            number::exact(answer.searched.1),
        );
        return Some(format!(
            "no {name} from {low} to {high} meets the target; the best is {outcome}, at {setting}"
        ));
    }
    let extreme = if param.numeric()?.more_is_better {
        "greatest"
    } else {
        "least"
    };
    let bytes = RealUnits::of(study, &point, Unit::Cells).zip((model.story().memory)(&point));
    let memory = bytes
        .map(|(bytes, (cells, counted))| {
            format!(" and needs {} of memory {counted}", bytes.show(cells))
        })
        .unwrap_or_default();
    Some(format!(
        "the {extreme} {name} is {setting}, which gives {outcome}{memory}"
    ))
}

/// Where the search met the target at once, the other end is the news: how far the plot meets it.
fn reach(results: &Results, answer: &Answer) -> Option<String> {
    let study = results.study();
    let (goal, numeric) = (study.goal?, study.x.param.numeric()?);
    answer.found.as_ref().ok().filter(|found| {
        found.meets && !answer.is_companion && answer.searched.0 == answer.searched.1
    })?;
    let mut points: Vec<_> = results.traces().nth(answer.curve)?.points().collect();
    if numeric.more_is_better {
        points.reverse();
    }
    let last_meeting = points
        .iter()
        .position(|point| !goal.is_met_by(point.1))?
        .checked_sub(1)?;
    if last_meeting == 0 {
        return Some("; the next plotted value misses the target".into());
    }
    let direction = if numeric.more_is_better { "down" } else { "up" };
    Some(format!(
        "; of the plotted values, those {direction} to {} meet the target too",
        number::exact(points[last_meeting].0)
    ))
}
