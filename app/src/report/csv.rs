//! The plotted points as CSV.

use switchlab_solver::simulation::Technique;

use super::Report;
use crate::number::exact;
use crate::results::SolvedCurve;
use crate::schema::{Param, Value};
use crate::wording::joined;

/// A larger table is only named, since every row would repeat it. The link holds it whole.
const TABLE_ENTRIES: usize = 100;

impl Report {
    /// A header, then one row per plotted point, at full precision.
    pub fn csv(&self) -> String {
        let names = self.study().model.params.iter().map(|param| param.name);
        let mut text = line(
            names
                .chain(["metric", "method", "value", "low", "high", "technique"])
                .map(String::from),
        );
        for curve in self.visible() {
            for (x, value) in curve.points() {
                text += &self.csv_row(curve, x, None, [Some(value), None, None]);
            }
            for (x, interval) in curve.intervals() {
                let numbers = [interval.value, Some(interval.low), Some(interval.high)];
                text += &self.csv_row(curve, x, Some(interval.technique), numbers);
            }
        }
        text
    }

    fn csv_row(
        &self,
        curve: SolvedCurve,
        x: f64,
        technique: Option<Technique>,
        numbers: [Option<f64>; 3],
    ) -> String {
        let (model, mut context) = (self.study().model, self.plan.context(&curve.values));
        context.scope.is_simulated = technique.is_some();
        let point = model.point(context, self.study().x.param.id, x);
        let point = point.as_ref().unwrap_or(&curve.values);
        let cell = |param: &Param| match &point[param.id] {
            Value::Absent => String::new(),
            // A table that is not in use would only swell every row.
            Value::Table(_) if !context.applies(param) => String::new(),
            value @ Value::Table(table) if table.entries().count() > TABLE_ENTRIES => {
                param.show(value)
            }
            Value::Labels(labels) => defused(&labels.all().join(", ")),
            value => param.write(value),
        };
        let mut cells: Vec<_> = model.params.iter().map(cell).collect();
        let (method, technique) = match technique {
            None => ("analysis", ""),
            Some(Technique::Narrow) => ("simulation", "narrow"),
            Some(Technique::Splitting) => ("simulation", "splitting"),
            Some(_) => ("simulation", "plain"),
        };
        cells.extend([curve.measure.name(), method.into()]);
        cells.extend(numbers.map(|number| number.map(exact).unwrap_or_default()));
        cells.push(technique.into());
        line(cells.into_iter())
    }
}

/// Quotes as RFC 4180 does. The `csv` crate is left to the file reader, which is fetched on demand.
fn line(cells: impl Iterator<Item = String>) -> String {
    let quoted = |cell: String| match cell.contains([',', '"', '\n', '\r']) {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => cell,
    };
    joined(cells.map(quoted), ",") + "\n"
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
