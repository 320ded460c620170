//! The answers to a goal, in words.

use super::{RealUnits, inline, listed, sentence};
use crate::catalog::{Accuracy, Unit};
use crate::engine::{Answer, Found};
use crate::number;
use crate::results::Results;
use crate::study::{Curve, Study, Sweep};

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
            text: sentence(&curve.settings_label, &clause(study, curve, answer)?),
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
    let searched = Study {
        x: Sweep::usual(param)?,
        ..study.clone()
    };
    let point = searched
        .point(&curve.values, x)
        .unwrap_or_else(|_| curve.values.clone());
    let with_units = |unit: Unit, amount: f64, text: String| {
        unit.of(&text) + &RealUnits::aside(study, &point, unit, amount)
    };
    let mut setting = with_units(param.unit, x, number::exact(x));
    let detail = |(name, value): &(String, f64)| {
        Some(format!(
            "{} = {}",
            model.measure(name)?.metric.symbol,
            number::brief(*value)
        ))
    };
    let details: Vec<_> = answer.details.iter().filter_map(detail).collect();
    if !details.is_empty() {
        setting = format!("{setting}, split as {}", listed(&details));
    }
    let outcome = with_units(curve.measure.unit(), value, number::significant(value, 4));
    let name = inline(param.label);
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
