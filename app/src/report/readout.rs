//! The text of single points, for the read-out and the data table.

use super::{PrintedMark, RealUnits};
use crate::engine::Interval;
use crate::number;
use crate::results::Trace;
use crate::study::Study;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Reading {
    pub analysis: Option<String>,
    /// The simulated and the printed value, each named as such.
    pub others: Vec<String>,
}

pub fn reading(study: &Study, printed: &[PrintedMark], trace: Trace, x: f64) -> Reading {
    let real = |value: f64| {
        let point = study
            .display
            .link_rate
            .and_then(|_| study.point(&trace.curve.values, x).ok());
        point
            .map(|point| RealUnits::aside(study, &point, trace.curve.measure.unit(), value))
            .unwrap_or_default()
    };
    let analysis = trace.outcome_at(x).map(|outcome| match outcome {
        Ok(value) => number::significant(*value, 4) + &real(*value),
        Err(reason) => reason.cause.caption().into(),
    });
    let simulation = trace
        .simulated_outcomes()
        .find(|outcome| outcome.0 == x)
        .map(|(_, outcome)| match outcome {
            Ok(interval) => interval.to_string() + &interval.value.map(real).unwrap_or_default(),
            Err(reason) => reason.cause.caption().into(),
        });
    let printed = printed
        .iter()
        .filter(|mark| (mark.curve, mark.point.0) == (trace.index, x))
        .map(|mark| format!("printed {}", number::significant(mark.point.1, 5)));
    let simulation = simulation.map(|text: String| format!("simulated {text}"));
    Reading {
        analysis,
        others: simulation.into_iter().chain(printed).collect(),
    }
}

/// A value of the x parameter, with its units.
pub fn x_text(study: &Study, x: f64) -> String {
    let param = study.x.param;
    param.unit.of(&number::exact(x)) + &RealUnits::aside(study, &study.values, param.unit, x)
}

impl std::fmt::Display for Interval {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.value {
            // A wide interval is lopsided, and ± would suggest values below zero.
            Some(value) if self.high > 1.3 * value => write!(
                f,
                "{} ({} to {})",
                number::significant(value, 2),
                number::significant(self.low, 2),
                number::significant(self.high, 2)
            ),
            Some(value) => write!(
                f,
                "{} ± {}",
                number::brief(value),
                number::significant((self.high - value).max(value - self.low), 2)
            ),
            None => write!(f, "below {}", number::significant(self.high, 2)),
        }
    }
}
