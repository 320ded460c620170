//! The plotted points as CSV.

use crate::catalog::{Measure, Param};
use crate::number::exact;
use crate::results::Results;
use crate::study::{Study, Value};

/// A larger table is only named, since every row would repeat it. The link holds it whole.
const TABLE_ENTRIES: usize = 100;

/// A header, then one row per plotted point, at full precision.
pub fn csv(results: &Results) -> String {
    let study = results.study();
    let mut writer = csv::Writer::from_writer(Vec::new());
    // Writing rows of one length to memory cannot fail.
    let mut write = |row: Vec<String>| drop(writer.write_record(row));
    let names = study.model().params.iter().map(|param| param.name);
    write(
        names
            .chain(["metric", "method", "value", "low", "high"])
            .map(String::from)
            .collect(),
    );
    for trace in results.visible() {
        let [analysis, simulation] = [false, true].map(|simulate| Study {
            values: trace.curve.values.clone(),
            simulate,
            ..study.clone()
        });
        for (x, value) in trace.points() {
            write(row(
                &analysis,
                trace.curve.measure,
                x,
                [Some(value), None, None],
            ));
        }
        for (x, interval) in trace.simulated() {
            write(row(
                &simulation,
                trace.curve.measure,
                x,
                [interval.value, Some(interval.low), Some(interval.high)],
            ));
        }
    }
    writer
        .into_inner()
        .map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
        .unwrap_or_default()
}

/// `study` has the curve's values, and says by which method the numbers were found.
fn row(study: &Study, measure: Measure, x: f64, numbers: [Option<f64>; 3]) -> Vec<String> {
    let point = study
        .point(&study.values, x)
        .unwrap_or_else(|_| study.values.clone());
    let cell = |(param, value): (&Param, &Value)| match value {
        Value::Absent => String::new(),
        // A table that is not in use would only swell every row.
        Value::Table(_) if !study.applies(param) => String::new(),
        Value::Table(table) if table.entries().count() > TABLE_ENTRIES => param.show(value),
        Value::Labels(labels) => defused(&labels.join(", ")),
        _ => value.to_string(),
    };
    let method = if study.simulate {
        "simulation"
    } else {
        "analysis"
    };
    let tail = [measure.name(), method.into()]
        .into_iter()
        .chain(numbers.map(|number| number.map(exact).unwrap_or_default()));
    point.iter().map(cell).chain(tail).collect()
}

/// Keeps a spreadsheet from running a user's text as a formula, also if it splits cells at semicolons.
fn defused(text: &str) -> String {
    let part = |part: &str| {
        let (lead, rest) = part.split_at(part.len() - part.trim_start_matches([' ', '"']).len());
        if rest.starts_with(['=', '+', '-', '@']) {
            format!("{lead}'{rest}")
        } else {
            part.into()
        }
    };
    text.split_inclusive([';', ',']).map(part).collect()
}
