//! The stretches of a plot that have a reason in place of numbers.

use super::{listed, sentence};
use crate::engine::{Cause, Reason};
use crate::number;
use crate::results::{Results, Trace};

#[derive(Clone, Debug, PartialEq)]
pub struct Gap {
    /// `None` for zeros, which a log axis cannot show.
    pub reason: Option<Reason>,
    pub from: f64,
    pub to: f64,
    pub is_whole_curve: bool,
    pub simulated: bool,
    pub curves: Vec<usize>,
}

impl Cause {
    pub fn caption(self) -> &'static str {
        match self {
            Self::Unstable => "unstable",
            Self::NotConverged => "not converged",
            Self::BeyondLimit => "beyond a limit",
            Self::Unavailable => "not available",
            Self::Invalid => "not a valid design",
        }
    }
}

/// The gaps of the visible curves. Curves with the same gap share an entry.
pub fn gaps(results: &Results) -> Vec<Gap> {
    let hides_zero = results.study().is_logarithmic() && results.study().x2.is_none();
    let mut gaps: Vec<Gap> = Vec::new();
    for trace in results.visible() {
        let analysis = trace.outcomes().map(|(x, outcome)| match outcome {
            Ok(value) => (x, (hides_zero && *value == 0.0).then_some(None)),
            Err(reason) => (x, Some(Some(reason))),
        });
        let simulation = trace
            .simulated_outcomes()
            .map(|(x, outcome)| (x, outcome.as_ref().err().map(Some)));
        for gap in stretches(trace, &analysis.collect::<Vec<_>>(), false)
            .chain(stretches(trace, &simulation.collect::<Vec<_>>(), true))
            .collect::<Vec<_>>()
        {
            let extent = |gap: &Gap| {
                (
                    gap.simulated,
                    (!gap.is_whole_curve).then_some((gap.from, gap.to)),
                )
            };
            match gaps
                .iter_mut()
                .find(|other| other.reason == gap.reason && extent(other) == extent(&gap))
            {
                Some(same) => same.curves.push(trace.index),
                None => gaps.push(gap),
            }
        }
    }
    gaps
}

/// Each point is fine (`None`), zero (`Some(None)`), or has a reason.
fn stretches(
    trace: Trace,
    points: &[(f64, Option<Option<&Reason>>)],
    simulated: bool,
) -> impl Iterator<Item = Gap> {
    points.chunk_by(|a, b| a.1 == b.1).filter_map(move |run| {
        Some(Gap {
            reason: run[0].1?.cloned(),
            from: run[0].0,
            to: run[run.len() - 1].0,
            is_whole_curve: run.len() == points.len(),
            simulated,
            curves: vec![trace.index],
        })
    })
}

impl Gap {
    pub fn caption(&self) -> &'static str {
        match &self.reason {
            Some(reason) if reason.cause == Cause::Unavailable => "no analysis",
            Some(reason) => reason.cause.caption(),
            None => "zero",
        }
    }

    pub fn explain(&self, results: &Results) -> String {
        let labels: Vec<_> = self
            .curves
            .iter()
            .map(|&curve| results.plan.curves[curve].label.clone())
            .collect();
        let whose = match labels.len() {
            count if count == results.visible().count() => None,
            count if count > 3 => Some(format!("{count} curves")),
            _ => Some(listed(&labels)),
        };
        let param = results.study().x.param;
        let why = self.reason.as_ref().map_or(
            "the value is zero or too small to compute, which a log axis cannot show",
            |reason| &reason.text,
        );
        let (symbol, from, to) = (
            param.short(),
            number::exact(self.from),
            number::exact(self.to),
        );
        let stretch = if self.is_whole_curve
            || why.contains(&format!("{} must", param.label.to_ascii_lowercase()))
        {
            None
        } else if from == to {
            Some(format!("{symbol} = {from}"))
        } else {
            Some(format!("{symbol} = {from} to {to}"))
        };
        let parts = [self.simulated.then(|| "Simulation".into()), whose, stretch];
        sentence(
            &parts.into_iter().flatten().collect::<Vec<_>>().join(", "),
            why,
        )
    }
}
