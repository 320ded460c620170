//! A block of numbers as a traffic matrix or as a histogram.

use super::Imported;
use super::body::{Body, is_numbering};
use super::cells::{Cell, Row, too_large};
use super::numeral::Numeral;
use crate::limits::TABLE_SIDE;
use crate::schema::{Labels, Table};

/// A matrix is square, which tells port numbers from data.
pub fn matrix(mut body: Body) -> Result<Imported, String> {
    let numbered_row = |body: &Body, skip: usize| {
        !body.is_header_numbered && is_numbering(&body.rows[0].cells[skip..])
    };
    if body.width() == body.rows.len() + 1 && is_numbering(body.first_column()) {
        body.take_label_column();
    }
    if body.rows.len() == body.width() + 1 && numbered_row(&body, 0) {
        body.take_header_row();
    }
    let (rows, columns) = (body.rows.len(), body.width());
    if rows == columns
        && rows > 2
        && numbered_row(&body, 1)
        && is_numbering(body.first_column().skip(1))
    {
        if body.row_labels[0].is_empty() {
            return Err(format!(
                "Row {}, column 1: the first row and column could be port numbers or traffic. If they are port numbers, leave this corner empty.",
                body.rows[0].line
            ));
        }
        body.take_label_column();
        body.take_header_row();
    }
    let table = table(body.numbers()?)?;
    let (rows, columns) = (body.rows.len(), body.width());
    if rows != columns {
        let (row, column) = (
            body.rows[rows.min(columns + 1) - 1].line,
            body.rows[0].cells[columns.min(rows + 1) - 1].column,
        );
        return Err(format!(
            "Row {row}, column {column}: the table has {rows} rows of {columns} numbers. A traffic matrix is square, with a row for each input and a column for each output."
        ));
    }
    // With spaces as the delimiter, each name may be several words.
    let header = &body.header[usize::from(
        !body.header.is_empty() && !body.header.len().is_multiple_of(columns)
            || columns == 1 && body.header.len() == 2,
    )..];
    let words = if body.delimiter == b' ' {
        (header.len() / columns).max(1)
    } else {
        1
    };
    let names: Vec<_> = header.chunks(words).map(|name| name.join(" ")).collect();
    Ok(Imported {
        table,
        row_labels: labels(&body.row_labels, rows),
        column_labels: labels(&names, columns),
    })
}

/// Names are worth keeping only if they fit the table and say more than the ports' numbers.
fn labels(names: &[String], count: usize) -> Option<Labels> {
    let says_more = names.iter().any(|name| name.parse::<usize>().is_err());
    if names.len() == count && says_more {
        Labels::new(names.iter().map(String::as_str))
    } else {
        None
    }
}

fn table(rows: Vec<Vec<f64>>) -> Result<Table, String> {
    let side = if rows.len() > TABLE_SIDE {
        "rows"
    } else {
        "columns"
    };
    let table = Table::new(rows).ok_or_else(|| too_large(side))?;
    if table.sum() > 0.0 {
        Ok(table)
    } else {
        Err("Every entry is 0, so there is no traffic.".into())
    }
}

/// One weight for each number of arrivals from 0 up, in a column or a row, with or without
/// those numbers beside them. A wider table is the joint law of both nodes.
pub fn histogram(mut body: Body) -> Result<Imported, String> {
    rejoin_decimal_commas(&mut body)?;
    let mut rows = body.numbers()?;
    let is_counts = |counts: &[f64]| {
        counts.iter().all(|count| count.fract() == 0.0) && counts.iter().any(|&count| count > 0.0)
    };
    let column = |index: usize| rows.iter().map(|row| row[index]).collect::<Vec<_>>();
    let weights = match (&rows[..], body.width()) {
        ([row], width) if width > 1 => {
            // A numbered header may start at 1.
            let first = body.header.iter().rev().nth(width - 1);
            let from =
                u32::from(body.is_header_numbered && first.is_some_and(|own| own.starts_with('1')));
            let counts: Vec<_> = (from..).take(width).map(f64::from).collect();
            spread(&body, &counts, row, true)?
        }
        (_, 1) => match labelled_counts(&body) {
            Some(counts) => spread(&body, &counts, &column(0), false)?,
            None => rows,
        },
        (_, 2)
            if is_numbering(body.rows.iter().map(|row| &row.cells[1]))
                && !is_numbering(body.first_column()) =>
        {
            spread(&body, &column(1), &column(0), false)?
        }
        (_, 2) if is_counts(&column(0)) => spread(&body, &column(0), &column(1), false)?,
        ([counts, row], _) if is_counts(counts) => spread(&body, counts, row, true)?,
        _ if is_numbering(body.first_column()) => {
            if !body.is_header_numbered {
                return Err(format!(
                    "Row {}, column {}: a histogram has one weight for each number of arrivals. Remove the other columns, or head a joint table with 0, 1, 2, ….",
                    body.rows[0].line, body.rows[0].cells[2].column
                ));
            }
            for row in &mut rows {
                row.remove(0);
            }
            rows
        }
        _ => rows,
    };
    Ok(Imported {
        table: table(weights)?,
        row_labels: None,
        column_labels: None,
    })
}

/// A single column of `0,25` splits at its decimal commas, and then looks like counts beside weights.
fn rejoin_decimal_commas(body: &mut Body) -> Result<(), String> {
    if body.delimiter != b',' || body.width() != 2 || body.rows.len() < 2 || body.header.len() == 2
    {
        return Ok(());
    }
    let rejoin = |row: &Row| {
        let text = format!("{},{}", row.cells[0].text, row.cells[1].text);
        let value = Numeral::parse(&text)?
            .value(Some(','))
            .filter(|_| !text.contains('.'))?;
        Some((
            value,
            Cell {
                numeral: Some(Numeral::Plain(value, Some(','))),
                text,
                column: 1,
            },
        ))
    };
    let Some(cells) = body.rows.iter().map(rejoin).collect::<Option<Vec<_>>>() else {
        return Ok(());
    };
    let sum: f64 = cells.iter().map(|cell| cell.0).sum();
    let is_whole = [1.0, 100.0]
        .iter()
        .any(|whole| (sum / whole - 1.0).abs() < 0.005);
    if is_whole || body.first_column().all(|cell| cell.text == "0") {
        for (row, (_, cell)) in body.rows.iter_mut().zip(cells) {
            row.cells = vec![cell];
        }
    } else if !body
        .first_column()
        .map(|cell| cell.text.parse::<u32>().ok())
        .is_sorted_by(|a, b| a < b)
    {
        return Err(format!(
            "Row {}, column 1: the comma could be a decimal mark or part two columns. Add a header, or use decimal points.",
            body.rows[0].line
        ));
    }
    Ok(())
}

/// The number of arrivals that each label states, as in `2 cells` or `k=2`, if all state one.
fn labelled_counts(body: &Body) -> Option<Vec<f64>> {
    let count = |label: &String| {
        label
            .trim_matches(|c: char| !c.is_ascii_digit())
            .parse::<u32>()
            .ok()
            .map(f64::from)
    };
    body.row_labels.iter().map(count).collect()
}

/// Puts each weight at its number of arrivals. Numbers that are not listed get 0.
fn spread(
    body: &Body,
    counts: &[f64],
    weights: &[f64],
    across: bool,
) -> Result<Vec<Vec<f64>>, String> {
    let mut column = Vec::new();
    for (index, (&count, &weight)) in counts.iter().zip(weights).enumerate() {
        let (row, cell) = if across { (0, index) } else { (index, 0) };
        let place = format!(
            "Row {}, column {}",
            body.rows[row].line, body.rows[row].cells[cell].column
        );
        if count >= TABLE_SIDE as f64 {
            return Err(format!(
                "{place}: the number of arrivals must be from 0 to {}.",
                TABLE_SIDE - 1
            ));
        }
        if counts[..index].contains(&count) {
            return Err(format!("{place}: {count} arrivals are listed twice."));
        }
        column.resize(column.len().max(count as usize + 1), vec![0.0]);
        column[count as usize][0] = weight;
    }
    Ok(column)
}
