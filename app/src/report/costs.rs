//! What each design of a comparison costs.

use super::{Commentary, RealUnits};
use crate::schema::{Unit, Values};
use crate::study::{Curve, Plan, Study};

pub struct Costs {
    /// The first is the buffer memory.
    pub columns: &'static [&'static str],
    pub of: fn(&Values) -> Vec<String>,
}

impl Costs {
    /// (design, its columns). A cost that changes along the x axis is given for both ends.
    pub fn rows(&self, study: &Study, commentary: &Commentary) -> Vec<(String, Vec<String>)> {
        let mut designs = study.clone();
        designs.measures.truncate(1);
        designs.x2 = None;
        let Ok(plan) = Plan::new(designs) else {
            return Vec::new();
        };
        let at = |curve: &Curve, x: f64| {
            let point = plan.point(&curve.values, x).unwrap_or(curve.values.clone());
            let mut costs = (self.of)(&point);
            if let Some((cells, _)) = (commentary.memory)(&point) {
                costs[0] += &RealUnits::new(study, commentary).aside(&point, Unit::Cells, cells);
            }
            costs
        };
        let (low, high) = study.x.ends();
        let span = |(from, to)| {
            if from == to {
                from
            } else {
                format!("{from} to {to}")
            }
        };
        let row = |curve: &Curve| {
            let ends = at(curve, low).into_iter().zip(at(curve, high));
            (curve.label.clone(), ends.map(span).collect())
        };
        plan.curves.iter().map(row).collect()
    }
}
