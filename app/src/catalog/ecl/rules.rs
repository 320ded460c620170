//! The budget, the traffic patterns, and the other spellings of both that links may use.

use super::model::{input_takes_rest, splits_budget};
use crate::catalog::{Companion, Metric, Param, Rules};
use crate::link::Fields;
use crate::number;
use crate::study::{Span, Study, Table, Value, Values};

pub const RULES: Rules = Rules {
    translate,
    derive,
    designs,
    follow,
    fit_axis: |study| follow(study, "buffer_budget"),
    companion,
};

fn translate(fields: &mut Fields) {
    for (size, list) in [
        ("input_buffer", "input_buffers"),
        ("output_buffer", "output_buffers"),
    ] {
        if let Some(sizes) = fields
            .get(size)
            .filter(|text| text.contains(','))
            .map(String::from)
        {
            fields.take(size);
            fields.push(list, sizes);
        }
    }
    let read = |name| fields.get(name).and_then(number::parse);
    if let (Some(budget), Some(output), false) = (
        read("buffer_budget"),
        read("output_buffer"),
        fields.varies("output_buffer"),
    ) && budget > output
    {
        fields.imply("input_buffer", budget - output);
    }
    translate_matrix(fields);
    translate_groups(fields);
    if fields.get("traffic_matrix").is_some() {
        fields.imply("traffic", "general");
    }
}

/// `input_rates` with `routing`. Fields that do not fit are left, and so get a notice.
fn translate_matrix(fields: &mut Fields) -> Option<()> {
    let (rates, routing) = (
        Table::parse(fields.get("input_rates")?)?,
        Table::parse(fields.get("routing")?)?,
    );
    if rates.entries().count() != routing.rows().len() || !has_whole_rows(&routing) {
        return None;
    }
    let row = |(rate, shares): (f64, &Vec<f64>)| {
        shares
            .iter()
            .map(|share| number::round(rate * share, 15))
            .collect()
    };
    fields.push(
        "traffic_matrix",
        Table::new(rates.entries().zip(routing.rows()).map(row).collect())?,
    );
    fields
        .take("input_rates")
        .and(fields.take("routing"))
        .map(drop)
}

fn has_whole_rows(routing: &Table) -> bool {
    routing
        .rows()
        .iter()
        .all(|row| (row.iter().sum::<f64>() - 1.0).abs() <= 1e-9)
}

/// `input_group_sizes`, `output_group_sizes` and a 2×2 `routing`.
fn translate_groups(fields: &mut Fields) {
    for (name, stem) in [
        ("input_group_sizes", "input_group"),
        ("output_group_sizes", "output_group"),
        ("routing", "routing"),
    ] {
        let Some(table) = fields.get(name).and_then(Table::parse) else {
            continue;
        };
        let pair = match (name, table.rows(), table.width()) {
            ("routing", [first, second], 2) if has_whole_rows(&table) => [first[0], second[0]],
            (_, [sizes], 2) if name != "routing" => [sizes[0], sizes[1]],
            _ => continue,
        };
        fields.take(name);
        (1..).zip(pair).for_each(|(group, value)| {
            fields.push(&format!("{stem}_{group}"), number::exact(value))
        });
        fields.imply("traffic", "bigroup");
    }
}

fn derive(values: &mut Values, study: &Study) -> Result<(), String> {
    if !splits_budget(study) && !study.varies("buffer_budget") {
        values.set("buffer_budget", Value::Absent);
    }
    let (given, rest) = if input_takes_rest(study) {
        ("output_buffer", "input_buffer")
    } else {
        ("input_buffer", "output_buffer")
    };
    let needs_split = || {
        study
            .measures
            .iter()
            .any(|measure| !measure.metric.ignores.contains(&given))
    };
    if let Some(budget) = values
        .optional("buffer_budget")
        .filter(|_| splits_budget(study) && needs_split())
    {
        let remainder = budget - values.number(given);
        if remainder < 1.0 {
            return Err(format!(
                "the {} must be less than the budget",
                given.replace('_', " ")
            ));
        }
        values.set_number(rest, remainder);
    }
    Ok(())
}

/// The (input, output) groups of the traffic pattern.
pub fn groups(values: &Values) -> (usize, usize) {
    match (values.choice("traffic"), values.table("traffic_matrix")) {
        ("general", Some(matrix)) => (matrix.rows().len(), matrix.width()),
        ("bigroup", _) => (2, 2),
        _ => (1, 1),
    }
}

fn designs(values: &Values, param: &Param, study: &Study) -> Option<Vec<f64>> {
    let most = match param.name {
        "input_buffer" | "output_buffer" if splits_budget(study) => {
            values.optional("buffer_budget")? as usize - 1
        }
        "path_input" => groups(values).0,
        "path_output" => groups(values).1,
        _ => return None,
    };
    Some((1..=most).map(|value| value as f64).collect())
}

fn follow(study: &mut Study, changed: &str) {
    let sweeps_split = matches!(study.x.param.name, "input_buffer" | "output_buffer")
        && matches!(study.x.span, Span::Range(..))
        && splits_budget(study);
    if let Some(budget) = study
        .values
        .optional("buffer_budget")
        .filter(|&budget| changed == "buffer_budget" && sweeps_split && budget >= 3.0)
    {
        let margin = (budget / 14.0).round().max(1.0);
        study.x.span = Span::Range(margin, budget - margin);
    }
    if matches!(changed, "traffic" | "traffic_matrix") {
        let (inputs, outputs) = groups(&study.values);
        for (path, sizes, groups) in [
            ("path_input", "input_buffers", inputs),
            ("path_output", "output_buffers", outputs),
        ] {
            study.values.cap(path, groups as f64);
            if study
                .values
                .table(sizes)
                .is_some_and(|sizes| sizes.width() != groups)
            {
                study.values.set(sizes, Value::Absent);
            }
        }
        if path_rate(&study.values) == Some(0.0) {
            follow_busiest_path(&mut study.values);
        }
    }
}

/// The matrix's entry for the path.
pub fn path_rate(values: &Values) -> Option<f64> {
    let matrix = values
        .table("traffic_matrix")
        .filter(|_| values.choice("traffic") == "general")?;
    let [input, output] = ["path_input", "path_output"].map(|name| values.whole(name) as usize - 1);
    matrix.rows().get(input)?.get(output).copied()
}

/// A matrix often has an empty diagonal, and a path without traffic says nothing about a design.
fn follow_busiest_path(values: &mut Values) {
    let Some(matrix) = values.table("traffic_matrix").cloned() else {
        return;
    };
    let busiest = matrix
        .entries()
        .enumerate()
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(0, |entry| entry.0);
    values.set_number("path_input", (busiest / matrix.width() + 1) as f64);
    values.set_number("path_output", (busiest % matrix.width() + 1) as f64);
}

/// A target on the loss also asks for the least budget that meets it, with its split.
fn companion(metric: &Metric, values: &mut Values) -> Option<Companion> {
    let is_uniform = values.choice("traffic") == "uniform";
    if !is_uniform
        && (values.table("input_buffers").is_some() || values.table("output_buffers").is_some())
    {
        return None;
    }
    match metric.name {
        "path_eclp" | "best_loss" => {}
        "eclp" if is_uniform => {}
        "path_overflow_loss" => values.set("deadline", Value::Absent),
        "overflow_loss" if is_uniform => values.set("deadline", Value::Absent),
        _ => return None,
    }
    Some(Companion {
        param: "buffer_budget",
        metric: "best_loss",
        details: &[
            ("input_buffer", "best_input_buffer"),
            ("output_buffer", "best_output_buffer"),
        ],
    })
}
