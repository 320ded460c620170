//! The plotted points as CSV.

use switchlab_solver::simulation::Technique;

use super::Report;
use crate::engine::{Corner, Interval};
use crate::number::exact;
use crate::results::SolvedCurve;
use crate::schema::{Param, Value};
use crate::study::Curve;
use crate::wording::joined;

/// A larger table is only named, since every row would repeat it. The link holds it whole.
const TABLE_ENTRIES: usize = 100;

impl Report {
    /// A header, then one row per plotted point, at full precision.
    pub fn csv(&self) -> String {
        let names = self.study().model.params.iter().map(|param| param.name);
        let names = names.chain(["metric", "method", "value", "low", "high", "technique"]);
        let mut lines = vec![line(names.map(String::from))];
        for curve in self.visible() {
            lines.extend(self.csv_rows(curve));
        }
        if lines.iter().all(|line| line.is_ascii()) {
            return lines.concat();
        }
        // Excel takes text for UTF-8 only after this mark. A script may take the mark for part of
        // the first column's name, so that column is one which no script asks for.
        let numbered = lines.iter().enumerate().map(|(row, line)| match row {
            0 => format!("\u{feff}row,{line}"),
            _ => format!("{row},{line}"),
        });
        numbered.collect()
    }

    fn csv_rows(&self, curve: SolvedCurve) -> Vec<String> {
        let mut rows = Vec::new();
        let exactly = |value| [Some(value), None, None];
        let simulated = |curve: &Curve, x, found: Interval| match found.replayed {
            Some(_) => self.csv_row(curve, x, "replay", exactly(found.low)),
            None => self.csv_row(
                curve,
                x,
                name_of(found.technique),
                [found.value, Some(found.low), Some(found.high)],
            ),
        };
        let Some(pair) = self.study().pair else {
            rows.extend(
                curve
                    .points()
                    .map(|(x, value)| self.csv_row(&curve, x, "", exactly(value))),
            );
            rows.extend(
                curve
                    .intervals()
                    .map(|(x, found)| simulated(&curve, x, found)),
            );
            return rows;
        };
        let with_second = |size| {
            let mut sized = curve.planned.clone();
            sized.values[pair.params[1].id] = Value::Number(size);
            sized
        };
        for &Corner {
            sizes: [x, second],
            value,
        } in self.frontier(curve.index)
        {
            let technique = if curve.is_replayed { "replay" } else { "" };
            rows.push(self.csv_row(&with_second(second), x, technique, exactly(value)));
        }
        for answer in self
            .answers()
            .filter(|own| own.curve == curve.index && !curve.is_replayed)
        {
            if let (Some([x, second]), Some(evidence)) = (answer.sizes(), answer.evidence) {
                rows.push(simulated(&with_second(second), x, evidence.interval));
            }
        }
        rows
    }

    /// `technique` is empty for the analysis.
    fn csv_row(&self, curve: &Curve, x: f64, technique: &str, numbers: [Option<f64>; 3]) -> String {
        let (model, mut context) = (self.study().model, self.plan.context(&curve.values));
        context.scope.is_simulated = !technique.is_empty();
        let point = model.point(context, self.study().x.param.id, x);
        let point = point.as_ref().unwrap_or(&curve.values);
        let cell = |param: &Param| match &point[param.id] {
            Value::Absent => String::new(),
            // A table that is not in use would only swell every row.
            Value::Table(_) | Value::Trace(_) if !context.applies(param) => String::new(),
            value @ Value::Table(table) if table.entries().count() > TABLE_ENTRIES => {
                param.show(value)
            }
            Value::Labels(labels) => defused(&labels.all().join(", ")),
            value @ Value::Trace(_) => defused(&param.show(value)),
            value => param.write(value),
        };
        let mut cells: Vec<_> = model.params.iter().map(cell).collect();
        let method = if technique.is_empty() {
            "analysis"
        } else {
            "simulation"
        };
        cells.extend([curve.measure.name(), method.into()]);
        cells.extend(numbers.map(|number| number.map(exact).unwrap_or_default()));
        cells.push(technique.into());
        line(cells.into_iter())
    }
}

fn name_of(technique: Technique) -> &'static str {
    match technique {
        Technique::Narrow => "narrow",
        Technique::Splitting => "splitting",
        _ => "plain",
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
