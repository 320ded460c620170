//! Where the simulation has only a bound, or a value to be read with care.

use super::Report;
use crate::engine::Interval;
use crate::limits::NOTABLE_LOSS;
use crate::number::{brief, extremes};
use crate::results::SolvedCurve;
use crate::schema::Unit;
use crate::wording::sentence;

impl Interval {
    pub fn is_none_in_trace(&self) -> bool {
        self.replayed.is_some() && self.value == Some(0.0)
    }

    /// Why it is only a bound, or is to be read with care.
    pub fn reason(&self) -> Option<String> {
        match (self.caveat, self.value) {
            (Some(caveat), _) => Some(caveat.to_string()),
            (None, None) => Some("the run saw too few events".into()),
            (None, Some(_)) => None,
        }
    }
}

impl SolvedCurve<'_> {
    /// Whether a point is a time that looks good only because many cells are dropped.
    pub fn flatters(self, interval: &Interval) -> bool {
        matches!(self.measure.unit(), Unit::Slots | Unit::Cycles) && interval.dropped > NOTABLE_LOSS
    }
}

impl Report {
    /// A sentence for each such stretch of a curve whose answer rests on the simulation.
    pub fn doubts(&self) -> Vec<String> {
        let mut sentences = Vec::new();
        for curve in self.visible().filter(|curve| !curve.is_exact) {
            let points: Vec<_> = curve.intervals().collect();
            for stretch in points.chunk_by(|a, b| a.1.reason() == b.1.reason()) {
                sentences.extend(self.doubt(curve, stretch));
            }
        }
        sentences
    }

    fn doubt(&self, curve: SolvedCurve, stretch: &[(f64, Interval)]) -> Option<String> {
        let (param, (from, first), to) = (self.study().x.param, stretch[0], stretch.last()?.0);
        let (reason, place) = (first.reason()?, param.between(from, to));
        if first.value.is_some() {
            let clause = format!("at {place} the values may be optimistic, since {reason}");
            return Some(sentence(&curve.settings_label, &clause));
        }
        let bound = stretch.iter().map(|point| point.1.high).fold(0.0, f64::max);
        let mut clause = format!(
            "at {place} simulation shows only that the value is below {}, since {reason}",
            brief(bound)
        );
        let measured = curve.intervals().filter(|point| point.1.value.is_some());
        if let Some(((x, nearest), _)) =
            extremes(measured, |own| (own.0 - from).abs().min((own.0 - to).abs()))
        {
            clause += &format!(
                ". The nearest point that it can measure is {nearest}, at {}",
                param.at(x)
            );
        }
        Some(sentence(&curve.settings_label, &clause))
    }
}
