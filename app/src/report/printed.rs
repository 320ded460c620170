//! Finds the paper's printed numbers that belong on the plotted curves.

use crate::results::Results;
use crate::study::{Study, Values};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PrintedMark {
    pub curve: usize,
    pub point: (f64, f64),
}

pub fn printed_marks(results: &Results) -> Vec<PrintedMark> {
    let study = results.study();
    let model = study.model();
    let mut marks = Vec::new();
    for printed in model.story().printed {
        let traces: Vec<_> = results
            .visible()
            .filter(|trace| {
                study.x2.is_none() && printed.metrics.contains(&trace.curve.measure.metric.name)
            })
            .collect();
        if traces.is_empty() {
            continue;
        }
        for (settings, value) in printed.values {
            let mut paper = Values::defaults(model);
            printed
                .settings
                .iter()
                .chain([settings])
                .for_each(|fields| paper.set_fields(fields));
            let Some(x) = paper
                .optional(study.x.param.name)
                .filter(|x| (study.x.ends().0..=study.x.ends().1).contains(x))
            else {
                continue;
            };
            for trace in &traces {
                let Ok(point) = study.point(&trace.curve.values, x) else {
                    continue;
                };
                let at_paper = Study {
                    values: paper.clone(),
                    measures: vec![trace.curve.measure],
                    series: Vec::new(),
                    simulate: false,
                    ..study.clone()
                };
                if trace.curve.measure.metric.depends_on(study.x.param)
                    && !point
                        .differences(&paper)
                        .any(|(param, _)| at_paper.applies(param))
                {
                    marks.push(PrintedMark {
                        curve: trace.index,
                        point: (x, *value),
                    });
                }
            }
        }
    }
    marks
}
