//! The answers to a goal, in words.

use super::{Accuracy, Report};
use crate::engine::{Answer, Found};
use crate::number::{self, exact};
use crate::schema::{Unit, Value};
use crate::wording::{inline, listed, sentence};

#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    pub text: String,
    pub meets: bool,
    /// Why the answer may promise too much.
    pub optimism: Option<&'static str>,
    /// The answer, if it lies outside the plotted range.
    pub off_plot: Option<f64>,
}

impl Report {
    pub fn verdicts(&self) -> Vec<Verdict> {
        let (low, high) = self.study().x.ends();
        let verdict = |answer: &Answer| {
            let (curve, found) = (self.curve(answer.curve), answer.found.as_ref().ok());
            let clause = self.answer_clause(answer)? + &self.reach(answer).unwrap_or_default();
            let is_off_plot = |x: &f64| !answer.is_second && !(low..=high).contains(x);
            Some(Verdict {
                text: sentence(&curve.settings_label, &clause),
                meets: found.is_some_and(|found| found.meets),
                optimism: match self.commentary.accuracy_of(curve) {
                    Accuracy::Optimistic(reason) if found.is_some() => Some(reason),
                    _ => None,
                },
                off_plot: found.map(|found| found.x).filter(is_off_plot),
            })
        };
        self.answers().filter_map(verdict).collect()
    }

    fn answer_clause(&self, answer: &Answer) -> Option<String> {
        let (model, curve) = (self.study().model, self.curve(answer.curve));
        let param = model.param(answer.param);
        let Found { x, value, meets } = match &answer.found {
            Ok(found) => *found,
            Err(reason) => return Some(format!("there is no answer ({})", reason.text)),
        };
        let mut point = match answer.is_second {
            true => curve.values.clone(),
            false => self.plan.point(&curve.values, x)?,
        };
        point[param.id] = Value::Number(x);
        let mut details = Vec::new();
        for &(detail, value) in &answer.details {
            point[detail] = Value::Number(value);
            details.push(model.param(detail).describe(&point));
        }
        let with_units = |unit: Unit, amount: f64, text: String| {
            unit.of(&text) + &self.real_units().aside(&point, unit, amount)
        };
        let mut setting = with_units(param.unit, x, exact(x));
        if !details.is_empty() {
            setting = format!("{setting}, split as {}", listed(&details));
        }
        let outcome = with_units(curve.measure.unit(), value, number::significant(value, 4));
        let name = if param.is_count { "number of " } else { "" }.to_owned() + &inline(param.label);
        if !meets {
            let (low, high) = (exact(answer.searched.0), exact(answer.searched.1));
            return Some(format!(
                "no {name} from {low} to {high} meets the target; the best is {outcome}, at {setting}"
            ));
        }
        let extreme = if param.numeric()?.more_is_better {
            "greatest"
        } else {
            "least"
        };
        let mut clause = format!("the {extreme} {name} is {setting}, which gives {outcome}");
        if let Some((cells, counted)) = (self.commentary.memory)(&point)
            && let Some(bytes) = self.real_units().show(&point, Unit::Cells, cells)
        {
            clause += &format!(" and needs {bytes} of memory {counted}");
        }
        Some(clause)
    }

    /// Where the search met the target at once, the other end is the news: how far the plot meets it.
    fn reach(&self, answer: &Answer) -> Option<String> {
        let (bound, numeric) = (self.study().goal?.bound, self.study().x.param.numeric()?);
        let was_met_at_once =
            answer.found.as_ref().ok()?.meets && answer.searched.0 == answer.searched.1;
        if answer.is_second || !was_met_at_once {
            return None;
        }
        let mut points: Vec<_> = self.curve(answer.curve).points().collect();
        if numeric.more_is_better {
            points.reverse();
        }
        let direction = if numeric.more_is_better { "down" } else { "up" };
        match points.iter().position(|point| !bound.is_met_by(point.1))? {
            0 => None,
            1 => Some("; the next plotted value misses the target".into()),
            first_miss => Some(format!(
                "; of the plotted values, those {direction} to {} meet the target too",
                exact(points[first_miss - 1].0)
            )),
        }
    }
}
