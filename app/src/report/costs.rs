//! What each design of a comparison costs.

use super::RealUnits;
use crate::catalog::{Comparison, Unit};
use crate::study::{Curve, Plan, Study};

/// (design, its columns). A cost that changes along the x axis is given for both ends.
pub fn costs(study: &Study, comparison: &Comparison) -> Vec<(String, Vec<String>)> {
    let at = |curve: &Curve, x: f64| {
        let point = study
            .point(&curve.values, x)
            .unwrap_or_else(|_| curve.values.clone());
        let mut costs = (comparison.costs)(&point);
        if let Some((cells, _)) = (study.model().story().memory)(&point) {
            costs[0] += &RealUnits::aside(study, &point, Unit::Cells, cells);
        }
        costs
    };
    let (low, high) = study.x.ends();
    let span = |(from, to): (String, String)| {
        if from == to {
            from
        } else {
            format!("{from} to {to}")
        }
    };
    let row = |curve: &Curve| {
        (
            curve.label.clone(),
            at(curve, low)
                .into_iter()
                .zip(at(curve, high))
                .map(span)
                .collect(),
        )
    };
    let plan = Plan::new(Study {
        x2: None,
        measures: vec![study.measures[0]],
        ..study.clone()
    });
    plan.map(|plan| plan.curves.iter().map(row).collect())
        .unwrap_or_default()
}
