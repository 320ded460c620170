//! The answers to a goal, in words.

use super::Report;
use crate::engine::{Answer, Evidence, Found, Interval};
use crate::number::{self, exact};
use crate::schema::{Unit, Value};
use crate::study::{Goal, Simulate};
use crate::wording::{inline, listed, sentence};

#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    pub text: String,
    /// Whether the target is met, by an exact analysis or by simulation.
    pub is_sure: bool,
    /// Whether it rests on an approximate analysis that the user could have simulated.
    pub is_unchecked: bool,
    /// The answer, if it lies outside the plotted range.
    pub off_plot: Option<f64>,
    /// Whether it answers a further question than the one that was asked.
    pub is_aside: bool,
    /// Whether another size keeps the target out of reach.
    pub is_limited: bool,
    /// The two sizes, if it is for a pair that meets the target.
    pub sizes: Option<[f64; 2]>,
}

impl Report {
    pub fn verdicts(&self) -> Vec<Verdict> {
        self.answer_pairs()
            .filter_map(|(analytic, simulated)| self.verdict(analytic, simulated))
            .collect()
    }

    /// Whether no better answer is still to come.
    pub fn is_settled(&self, answer: &Answer) -> bool {
        let is_simulated = self
            .simulated_answers
            .iter()
            .any(|own| own.curve == answer.curve);
        is_simulated || !self.plan.simulates_goal(answer.curve, answer.found.is_ok())
    }

    fn verdict(&self, analytic: &Answer, simulated: Option<&Answer>) -> Option<Verdict> {
        let (curve, has_analysis) = (self.curve(analytic.curve), analytic.found.is_ok());
        let is_simulated =
            !analytic.is_second && self.plan.simulates_goal(curve.index, has_analysis);
        let answer = match simulated {
            Some(own) if own.is_measured() || !has_analysis || curve.is_replayed => own,
            _ => analytic,
        };
        let found = answer.found.as_ref().ok();
        let clause = match (simulated, answer.evidence) {
            (None, _) if is_simulated && curve.is_replayed => {
                "the replay has yet to find the answer".into()
            }
            (None, _) if is_simulated => self.pending_clause(analytic),
            (_, Some(evidence)) if evidence.is_out_of_reach => {
                "simulation cannot find the answer".into()
            }
            _ => self.answer_clause(answer)? + &self.reach(answer).unwrap_or_default(),
        };
        let mut text = sentence(&curve.settings_label, &clause);
        let is_missed =
            found.is_some_and(|own| !own.meets) && (simulated.is_some() || !is_simulated);
        let limit = analytic.limited_by.filter(|_| is_missed);
        if let Some(limit) = limit.map(|id| self.study().model.param(id)) {
            let size = limit.amount(&limit.show(&curve.values[limit.id]));
            text += &format!(" What limits it is the {}, of {size}.", inline(limit.label));
        }
        if answer.is_interim {
            text += " That is the best so far. The search goes on, and with buffers this large it takes minutes.";
        }
        let is_approximate = !curve.is_exact && answer.evidence.is_none() && found.is_some();
        if is_approximate && (simulated.is_some() || !is_simulated) {
            text += " This answer is approximate.";
        }
        if let Some(own) = simulated {
            text += &self.certainty(own).unwrap_or_default();
        }
        let measured = answer
            .evidence
            .map(|own| own.interval)
            .filter(|own| own.value.is_some());
        let flaw = measured.and_then(|own| own.reason());
        if let Some(reason) = &flaw {
            text += &format!(" It may be optimistic, since {reason}.");
        }
        let (low, high) = self.study().x.ends();
        let is_off_plot = |x: &f64| answer.details.is_empty() && !(low..=high).contains(x);
        let is_met = found.is_some_and(|found| found.meets);
        let is_unproven = measured.is_some_and(|own| self.is_beyond_trace(&own));
        Some(Verdict {
            text,
            is_sure: is_met && !is_approximate && flaw.is_none() && !is_unproven,
            is_aside: answer.is_second,
            is_limited: limit.is_some()
                || is_missed && curve.is_replayed && answer.details.is_empty(),
            sizes: answer
                .sizes()
                .filter(|_| is_met && (simulated.is_some() || !is_simulated)),
            is_unchecked: is_approximate
                && !answer.is_second
                && (self.study().is_plain || self.study().simulate == Simulate::Off),
            off_plot: found.map(|found| found.x).filter(is_off_plot),
        })
    }

    fn pending_clause(&self, analytic: &Answer) -> String {
        let param = self.study().x.param;
        let mut clause = String::from("the simulation has yet to find the answer");
        if let Ok(Found { x, meets: true, .. }) = analytic.found {
            let sizes = analytic
                .sizes()
                .map_or(exact(x), |own| own.map(exact).join(" and "));
            clause += &format!(
                ". The approximate analysis suggests {}",
                param.unit.of(&sizes)
            );
        }
        clause
    }

    /// Whether a replay meets the target only since the trace is too short to miss it.
    fn is_beyond_trace(&self, found: &Interval) -> bool {
        let is_missed =
            |goal: Goal| goal.bound.is_met_by(found.low) && !goal.bound.is_met_by(found.high);
        found.replayed.is_some() && self.study().goal.is_some_and(is_missed)
    }

    /// What the simulation leaves open, as further sentences.
    fn certainty(&self, answer: &Answer) -> Option<String> {
        let (bound, param) = (self.study().goal?.bound, self.study().x.param);
        let (Found { x, meets, .. }, evidence) = match (&answer.found, answer.evidence) {
            (Ok(found), Some(evidence)) => (*found, evidence),
            _ => return None,
        };
        let Evidence {
            interval,
            last_miss,
            next,
            ..
        } = evidence;
        let setting = |x: f64| param.unit.of(&exact(x));
        let straddles = |own: &Interval| bound.is_met_by(own.low) != bound.is_met_by(own.high);
        let mut text = String::new();
        if interval.replayed.is_some() {
            let doubt =
                " The trace is too short to show that longer traffic would meet the target.";
            return self.is_beyond_trace(&interval).then(|| doubt.into());
        }
        if answer.sizes().is_some() {
            return Some(match evidence.is_out_of_reach {
                true => format!(
                    " Simulation shows only a value {interval}, since {}.",
                    interval.reason()?
                ),
                false => " Only pairs near this one were simulated.".into(),
            });
        }
        if evidence.is_out_of_reach {
            text += &format!(
                " At {} simulation shows only a value {interval}, since {}.",
                setting(x),
                interval.reason()?
            );
            if let Some((x, own)) = last_miss {
                text += &format!(
                    " The nearest that it can measure is {own}, at {}, which misses the target.",
                    setting(x)
                );
            }
            return Some(text);
        }
        if let Some((cheaper, own)) = last_miss.filter(|own| meets && straddles(&own.1)) {
            text += &format!(
                " Simulation cannot tell {} and {} apart: {} gives {own}, and may do.",
                exact(cheaper),
                exact(x),
                setting(cheaper)
            );
        }
        match next {
            _ if !meets || !straddles(&interval) => {}
            Some(next) => {
                text += &format!(
                    " Simulation cannot tell {} and {} apart: the interval reaches past the target, so {} is safer.",
                    exact(x),
                    exact(next),
                    setting(next)
                )
            }
            None if text.is_empty() => {
                text += " The interval reaches past the target, so leave a margin."
            }
            None => {}
        }
        if !evidence.is_complete {
            text += " The search ended before it had tried every value near this one.";
        }
        Some(text)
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
            details.push(inline(&model.param(detail).describe(&point)));
        }
        let with_units = |unit: Unit, amount: f64, text: String| {
            unit.of(&text) + &self.real_units().aside(&point, unit, amount)
        };
        let mut setting = with_units(param.unit, x, exact(x));
        if !details.is_empty() {
            setting = format!("{setting}, split as {}", listed(&details));
        }
        let amount = match answer.evidence.map(|own| own.interval) {
            Some(own) if own.replayed.is_some() && value == 0.0 => own.to_string(),
            Some(own) if own.replayed.is_some() => format!("a replayed {own}"),
            Some(own) if own.value.is_some() => format!("a simulated {own}"),
            Some(own) => format!("a simulated value {own}"),
            None => number::significant(value, 4),
        };
        let outcome = with_units(curve.measure.unit(), value, amount);
        if self.study().pair.is_some() {
            return self.pair_clause(answer, &outcome);
        }
        let name = if param.is_count { "number of " } else { "" }.to_owned() + &inline(param.label);
        if !meets {
            let (low, high) = (exact(answer.searched.0), exact(answer.searched.1));
            let tried = answer.evidence.map_or("", |_| " that was tried");
            return Some(format!(
                "no {name}{tried} from {low} to {high} meets the target; the best is {outcome}, at {setting}"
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
            && (answer.is_second || !setting.contains(&bytes))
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
        if !answer.details.is_empty() || answer.evidence.is_some() || !was_met_at_once {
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
