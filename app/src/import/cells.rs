//! Text to rows of cells, with whichever delimiter makes a table of it.

use super::numeral::Numeral;
use crate::limits;

/// In order of preference. Commas and spaces come last because they also occur inside cells.
const DELIMITERS: [u8; 5] = [b'\t', b';', b'|', b',', b' '];
const SPREADSHEET_ERRORS: [&str; 6] = ["#DIV/0", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];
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

pub struct Grid {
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
}

impl Grid {
    /// Whether a row is a sentence with a number in it, which spaces have cut into cells.
    pub fn is_prose(&self, row: &Row) -> bool {
        self.delimiter == b' '
            && 2 * row.numbers() <= row.cells.len()
            && row.cells[0].numeral.is_none()
    }
}

pub fn too_large(what: &str) -> String {
    format!(
        "The table has more than {0} {what}, and the limit is {0}×{0}.",
        limits::TABLE_SIDE
    )
}

pub fn split(text: &str) -> Result<Grid, String> {
    let is_content = |line: &str| {
        let start = line.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        let starts_with_any =
            |markers: &[&str]| markers.iter().any(|marker| start.starts_with(marker));
        let is_comment =
            starts_with_any(&["#", "//", "%", "sep="]) && !starts_with_any(&SPREADSHEET_ERRORS);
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
    let grid = |delimiter| Grid {
        rows: lines
            .iter()
            .filter_map(|&(text, line)| split_line(text, line, delimiter))
            .collect(),
        delimiter,
    };
    let grids = DELIMITERS.map(grid);
    let chosen = choose(&grids);
    let grid = grids
        .into_iter()
        .nth(chosen)
        .ok_or("The file holds no numbers.")?;
    if grid.rows.iter().any(|row| row.cells.len() > MOST) {
        Err(too_large("columns"))
    } else {
        Ok(grid)
    }
}

/// The first delimiter that splits off more than half as many numbers as the best one does.
fn choose(grids: &[Grid]) -> usize {
    let numbers = |grid: &Grid| well_split_rows(grid).map(Row::numbers).sum::<usize>();
    let most = grids.iter().map(numbers).max().unwrap_or(0);
    let chosen = grids
        .iter()
        .position(|grid| 2 * numbers(grid) > most)
        .unwrap_or(0);
    // One column has no delimiter, and splitting it would only tear its decimal commas.
    let whole_rows = |grid: &Grid| {
        grid.rows
            .iter()
            .filter(|row| row.numbers() == 1 && row.cells.len() == 1)
            .count()
    };
    let most_whole = grids.iter().map(whole_rows).max().unwrap_or(0);
    let single_column = grids.iter().position(|grid| whole_rows(grid) == most_whole);
    single_column
        .filter(|_| most_whole > well_split_rows(&grids[chosen]).count())
        .unwrap_or(chosen)
}

/// A wrong delimiter leaves cells such as `5;0` or `0.2,`, or makes a row of a sentence.
fn well_split_rows(grid: &Grid) -> impl Iterator<Item = &Row> {
    let is_number = |piece: &str| Numeral::parse(piece.trim()).is_some();
    let is_torn = move |cell: &Cell| {
        cell.numeral.is_none()
            && (cell.text.split([',', ';', '|', '\t']).any(is_number)
                || cell.text.split(' ').all(is_number))
    };
    grid.rows.iter().filter(move |row| {
        row.cells.len() > 1
            && row.numbers() > 0
            && !grid.is_prose(row)
            && !row.cells.iter().any(is_torn)
    })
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
