//! The stretches of a plot that have a reason in place of numbers.

use crate::engine::{Cause, Reason};
use crate::results::{Results, SolvedCurve};
use crate::wording::{listed, sentence};

#[derive(Clone, Debug, PartialEq)]
pub struct Gap {
    /// `None` for zeros, which a log axis cannot show.
    pub reason: Option<Reason>,
    pub from: f64,
    pub to: f64,
    pub is_whole_curve: bool,
    pub simulated: bool,
    /// Whether it is only the analysis that is missing, where the simulation takes over.
    pub is_filled: bool,
    pub curves: Vec<usize>,
}

impl Cause {
    pub fn is_lack_of_analysis(self) -> bool {
        matches!(self, Self::Unavailable | Self::BeyondLimit)
    }

    pub fn caption(self) -> &'static str {
        match self {
            Self::Unstable => "unstable",
            Self::NotConverged => "not converged",
            Self::BeyondLimit => "beyond a limit",
            Self::Unavailable => "not available",
            Self::Invalid => "not possible",
        }
    }
}

/// What stands at one x of a curve.
#[derive(Clone, Copy, PartialEq)]
enum Content<'a> {
    Shown,
    Zero,
    Missing(&'a Reason),
}

/// The gaps of the visible curves. Curves with the same gap share one.
pub(super) fn find(results: &Results) -> Vec<Gap> {
    let hides_zero = results.study().is_logarithmic() && results.study().x2.is_none();
    let mut gaps = Vec::new();
    for curve in results.visible().filter(|_| results.study().pair.is_none()) {
        let analysis = curve.outcomes().map(|(x, outcome)| match outcome {
            Ok(0.0) if hides_zero => (x, Content::Zero),
            Ok(_) => (x, Content::Shown),
            Err(reason) => (x, Content::Missing(reason)),
        });
        let simulation = curve
            .simulated_outcomes()
            .map(|(x, outcome)| match outcome {
                Ok(_) => (x, Content::Shown),
                Err(reason) => (x, Content::Missing(reason)),
            });
        add(&mut gaps, curve, &analysis.collect::<Vec<_>>(), false);
        add(&mut gaps, curve, &simulation.collect::<Vec<_>>(), true);
    }
    gaps
}

fn add(gaps: &mut Vec<Gap>, curve: SolvedCurve, entries: &[(f64, Content)], simulated: bool) {
    for stretch in entries.chunk_by(|a, b| a.1 == b.1) {
        let gap = Gap {
            reason: match stretch[0].1 {
                Content::Shown => continue,
                Content::Zero => None,
                Content::Missing(reason) => Some(reason.clone()),
            },
            from: stretch[0].0,
            to: stretch[stretch.len() - 1].0,
            is_whole_curve: stretch.len() == entries.len(),
            simulated,
            is_filled: !simulated
                && !curve.simulated.is_empty()
                && (curve.is_replayed
                    || matches!(stretch[0].1, Content::Missing(reason) if reason.cause.is_lack_of_analysis())),
            curves: vec![curve.index],
        };
        let extent = |gap: &Gap| (!gap.is_whole_curve).then_some((gap.from, gap.to));
        let is_same = |other: &&mut Gap| {
            (&other.reason, other.simulated, extent(other))
                == (&gap.reason, simulated, extent(&gap))
        };
        match gaps.iter_mut().find(is_same) {
            Some(same) => same.curves.push(curve.index),
            None => gaps.push(gap),
        }
    }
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
        let mut parts = Vec::new();
        if self.simulated {
            parts.push("Simulation".into());
        } else if self.is_filled {
            parts.push("Analysis".into());
        }
        let label = |&curve: &usize| results.curve(curve).label.clone();
        match self.curves.len() {
            count if count == results.visible().count() => {}
            count if count > 3 => parts.push(format!("{count} curves")),
            _ => parts.push(listed(&self.curves.iter().map(label).collect::<Vec<_>>())),
        }
        let param = results.study().x.param;
        let (why, limited) = match &self.reason {
            Some(reason) => (reason.text.as_str(), reason.limited),
            None => (
                "the value is zero or too small to compute, which a log axis cannot show",
                None,
            ),
        };
        // A reason that states the limit of the x parameter says where the gap is already.
        if !self.is_whole_curve && limited != Some(param.id) {
            let word = if parts.is_empty() { "At" } else { "at" };
            parts.push(format!("{word} {}", param.between(self.from, self.to)));
        }
        let is_unstable = self
            .reason
            .as_ref()
            .is_some_and(|own| own.cause == Cause::Unstable);
        let ends_curve =
            !self.is_whole_curve && limited == Some(param.id) && results.study().x2.is_none();
        let lead = match is_unstable && ends_curve {
            true => "the curve ends where the switch turns ",
            false => "",
        };
        sentence(&parts.join(", "), &format!("{lead}{why}"))
    }
}
