//! Text to rows of cells, with whichever delimiter makes a table of it.

use super::numeral::Numeral;
use crate::limits;

/// In order of preference. A comma comes late because it may be a decimal mark.
const DELIMITERS: [u8; 5] = [b'\t', b';', b'|', b' ', b','];
/// Rows and cells that are read at most: the table's limit, with room for titles and labels.
const MOST: usize = 4 * limits::TABLE_SIDE;

#[derive(Clone, Debug)]
pub struct Cell {
    pub text: String,
    pub numeral: Option<Numeral>,
    /// Its place in the file, counted from 1.
    pub column: usize,
}

#[derive(Clone, Debug)]
pub struct Row {
    /// Its line in the file, counted from 1.
    pub line: usize,
    /// Without empty cells at the end. Never empty.
    pub cells: Vec<Cell>,
}

pub struct Sheet {
    pub rows: Vec<Row>,
    pub delimiter: u8,
}

impl Row {
    pub fn numbers(&self) -> usize {
        self.cells
            .iter()
            .filter(|cell| cell.numeral.is_some())
            .count()
    }

    /// Whether it is numbers, after at most some labels.
    pub fn is_clean(&self) -> bool {
        let numbers = self
            .cells
            .iter()
            .rev()
            .take_while(|cell| cell.numeral.is_some())
            .count();
        numbers > 0 && numbers == self.numbers()
    }
}

pub fn too_large(what: &str) -> String {
    format!(
        "The table has more than {0} {what}, and the limit is {0}×{0}.",
        limits::TABLE_SIDE
    )
}

pub fn split(text: &str) -> Result<Sheet, String> {
    let is_content = |line: &str| {
        let start = line.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        let is_comment = ["#", "//", "%", "sep="]
            .iter()
            .any(|marker| start.starts_with(marker));
        !is_comment && start.contains(char::is_alphanumeric)
    };
    let lines: Vec<_> = text
        .lines()
        .zip(1..)
        .filter(|(line, _)| is_content(line))
        .take(MOST + 1)
        .collect();
    if lines.len() > MOST {
        return Err(too_large("rows"));
    }
    let sheet = |delimiter| Sheet {
        rows: lines
            .iter()
            .filter_map(|&(text, line)| split_line(text, line, delimiter))
            .collect(),
        delimiter,
    };
    let sheets = DELIMITERS.map(sheet);
    let most = sheets
        .iter()
        .map(rows_split_into_numbers)
        .max()
        .unwrap_or(0);
    // One column has no delimiter to find, and splitting it would only tear its title or its decimal commas.
    let single = sheets[0]
        .rows
        .iter()
        .filter(|row| row.numbers() == 1 && row.cells.len() == 1)
        .count();
    let chosen = sheets
        .iter()
        .position(|sheet| single > most || 2 * rows_split_into_numbers(sheet) > most)
        .unwrap_or(0);
    let sheet = sheets
        .into_iter()
        .nth(chosen)
        .ok_or("The file holds no numbers.")?;
    if sheet.rows.iter().any(|row| row.cells.len() > MOST) {
        Err(too_large("columns"))
    } else {
        Ok(sheet)
    }
}

/// Counts the rows that a delimiter splits into cells with a number among them. A wrong
/// delimiter leaves cells such as `5;0` or `0.2,`, and those rows do not count.
fn rows_split_into_numbers(sheet: &Sheet) -> usize {
    let is_torn = |cell: &Cell| {
        let is_separator = |c: char| ",;|\t".contains(c);
        let mut pieces = cell.text.split(is_separator);
        cell.numeral.is_none()
            && cell.text.contains(is_separator)
            && pieces.any(|piece| Numeral::parse(piece.trim()).is_some())
    };
    sheet
        .rows
        .iter()
        .filter(|row| row.cells.len() > 1 && row.numbers() > 0 && !row.cells.iter().any(is_torn))
        .count()
}

fn split_line(text: &str, line: usize, delimiter: u8) -> Option<Row> {
    // Brackets come with arrays pasted from code.
    let mut text = text.replace(['[', ']'], " ");
    if delimiter == b' ' {
        text = text
            .split([' ', '\t'])
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join(" ")
            .replace(" %", "%");
    }
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(delimiter)
        .buffer_capacity(256)
        .from_reader(text.as_bytes());
    let record = reader.records().next()?.ok()?;
    let cell = |(text, column): (&str, usize)| {
        let text = text.trim();
        let text = text
            .strip_prefix('"')
            .and_then(|text| text.strip_suffix('"'))
            .unwrap_or(text)
            .trim();
        Cell {
            text: text.into(),
            numeral: Numeral::parse(text),
            column,
        }
    };
    let mut cells: Vec<_> = record.iter().zip(1..).take(4 * MOST).map(cell).collect();
    cells.truncate(cells.iter().rposition(|cell| !cell.text.is_empty())? + 1);
    Some(Row { line, cells })
}
