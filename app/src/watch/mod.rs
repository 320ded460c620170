//! The schematic of a model, and the state of its animation.

mod diagram;
mod stage;

pub use diagram::{CELL, Diagram, Label, Queue, WIDTH};
pub use stage::{Cell, Hold, Pairing, Stage};

use crate::catalog::Animation;
use crate::number;
use crate::study::{Study, Values};

/// The schematic of a study. A parameter that varies is labelled with its range.
pub fn labelled(study: &Study, animation: &Animation) -> Diagram {
    let (low, high) = study.x.ends();
    let rows = study
        .series
        .iter()
        .flat_map(|series| (0..series.rows.len()).map(move |row| (series, row)));
    let mut variants: Vec<Values> = rows
        .map(|(series, row)| {
            let mut values = study.values.clone();
            study
                .series
                .iter()
                .for_each(|series| series.apply(0, &mut values));
            series.apply(row, &mut values);
            values
        })
        .collect();
    for (sweep, end) in study
        .x2
        .iter()
        .flat_map(|sweep| [(sweep, sweep.ends().0), (sweep, sweep.ends().1)])
    {
        variants.push(study.values.clone());
        variants
            .last_mut()
            .into_iter()
            .for_each(|values| values.set_number(sweep.param.name, end));
    }
    if variants.is_empty() {
        variants.push(study.values.clone());
    }
    let points: Vec<_> = variants
        .iter()
        .flat_map(|values| [low, high].map(|x| study.point(values, x)))
        .flatten()
        .collect();
    let drawn = points.first().unwrap_or(&study.values);
    let shown = |name: &str| {
        let Some(param) = study.model().param(name) else {
            return String::new();
        };
        let numbers = || points.iter().filter_map(|point| point.optional(name));
        match numbers().reduce(f64::min).zip(numbers().reduce(f64::max)) {
            Some((least, most)) if least < most => format!(
                "{} = {}…{}",
                param.short(),
                number::exact(least),
                number::exact(most)
            ),
            _ => drawn.describe(param),
        }
    };
    // The widest buffers give the fullest picture.
    let mut widest = drawn.clone();
    for (param, value) in points.iter().flat_map(Values::iter) {
        value
            .number()
            .into_iter()
            .for_each(|value| widest.set_number(param.name, widest.number(param.name).max(value)));
    }
    (animation.diagram)(&widest, &shown)
}

/// The small switch that the animation runs, with the study's own values for all else.
pub fn miniature(study: &Study, animation: &Animation) -> Option<Study> {
    let mut values = study.values.clone();
    (animation.miniature)(&mut values);
    let x = crate::study::Sweep::usual(study.model().param(animation.sliders.first()?)?)?;
    Some(
        Study {
            values,
            x,
            ..study.clone()
        }
        .single_point(study.model().measure(animation.metric)?),
    )
}
