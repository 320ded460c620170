//! The text of single points, for the read-out and the data table.

use super::Report;
use crate::engine::Interval;
use crate::number;
use crate::results::SolvedCurve;
use crate::study::Bound;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Reading {
    pub analysis: Option<String>,
    /// The simulated and the printed value, each named as such.
    pub others: Vec<String>,
}

impl Report {
    pub fn reading(&self, curve: SolvedCurve, x: f64) -> Reading {
        if let Some(pair) = self.study().pair {
            let size = self.height(curve, x).map(|own| pair.params[1].at(own));
            return Reading {
                analysis: size,
                others: Vec::new(),
            };
        }
        let point = self.plan.point(&curve.values, x);
        let real = |value: f64| match &point {
            Some(point) => self.real_units().aside(point, curve.measure.unit(), value),
            None => String::new(),
        };
        let analysis = curve.outcome_at(x).map(|outcome| match outcome {
            Ok(value) => {
                let mark = match (curve.is_exact, curve.is_replayed) {
                    (true, _) => "",
                    (_, true) => "Poisson ",
                    (false, false) => "approximately ",
                };
                format!("{mark}{}{}", number::significant(*value, 4), real(*value))
            }
            Err(reason) => reason.cause.caption().into(),
        });
        let mut others = Vec::new();
        if let Some((_, outcome)) = curve.simulated_outcomes().find(|outcome| outcome.0 == x) {
            others.push(match outcome {
                Ok(found) => format!(
                    "{} {found}{}",
                    if curve.is_replayed {
                        "replayed"
                    } else {
                        "simulated"
                    },
                    found.value.map(real).unwrap_or_default()
                ),
                Err(reason) => format!("simulated {}", reason.cause.caption()),
            });
        }
        for mark in &self.printed {
            if (mark.curve, mark.point.0) == (curve.index, x) {
                others.push(format!(
                    "the paper gives {}",
                    number::significant(mark.point.1, 5)
                ));
            }
        }
        Reading { analysis, others }
    }

    /// Where a curve passes on the vertical axis.
    pub fn height(&self, curve: SolvedCurve, x: f64) -> Option<f64> {
        match (&self.study().x2, self.study().pair) {
            (Some(x2), _) => curve.values[x2.param.id].number(),
            (_, Some(_)) => Some(
                self.frontier(curve.index)
                    .iter()
                    .rfind(|own| own.sizes[0] <= x)?
                    .sizes[1],
            ),
            (None, None) => curve.best_at(x).or(curve.at(x)),
        }
    }

    /// The value of a one-point study by its best method, in words, and whether it meets a bound.
    pub fn single_reading(&self, bound: Bound) -> Option<(String, bool)> {
        let curve = self.curves().next()?;
        if curve.simulated.is_empty() {
            let value = self.single_value()?;
            return Some((number::brief(value), bound.is_met_by(value)));
        }
        let (_, interval) = curve.intervals().next()?;
        let meets = bound.is_met_by(interval.value.unwrap_or(interval.high));
        Some((format!("{interval} in simulation"), meets))
    }

    /// A value of the x parameter, with its units.
    pub fn x_text(&self, x: f64) -> String {
        let unit = self.study().x.param.unit;
        unit.of(&number::exact(x)) + &self.real_units().aside(&self.study().values, unit, x)
    }
}

impl std::fmt::Display for Interval {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let rough = |value| number::significant(value, 2);
        let (low, high) = (self.low, self.high);
        match self.value {
            Some(0.0) if let Some(cells) = self.replayed => {
                write!(f, "none in these {} cells", number::grouped(cells))
            }
            Some(value) if self.replayed.is_some() => f.write_str(&number::significant(value, 4)),
            Some(value) if self.caveat.is_some() => {
                write!(f, "{} or worse", number::brief(value))
            }
            // A wide interval is lopsided, and ± would suggest values below zero.
            Some(value) if high > 1.1 * value => {
                write!(f, "{} ({} to {})", rough(value), rough(low), rough(high))
            }
            Some(value) => {
                let margin = (high - value).max(value - low);
                write!(f, "{} ± {}", number::brief(value), rough(margin))
            }
            None => write!(f, "below {}", rough(high)),
        }
    }
}
