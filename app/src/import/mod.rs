//! Reads a traffic matrix or a histogram from a file as people really save it.
//!
//! Bytes are decoded, split into cells, stripped of titles and labels, and read as numbers.
//! What is ambiguous or wrong is refused with its row and column, and never guessed.

mod adopt;
mod body;
mod cells;
mod decode;
mod numeral;
mod shape;

pub use adopt::greatest_load;

use crate::catalog::TableUse;
use crate::limits;
use crate::study::{Table, Value};

#[derive(Clone, Debug, PartialEq)]
pub struct Imported {
    pub table: Table,
    pub row_labels: Value,
    pub column_labels: Value,
}

/// Refuses a file by its size alone, before anything is read.
pub fn check_size(bytes: u64) -> Result<(), String> {
    if bytes <= limits::FILE_BYTES as u64 {
        return Ok(());
    }
    Err(format!(
        "The file has {} bytes, and the limit is 1 MB.",
        crate::number::grouped(bytes)
    ))
}

pub fn read(bytes: &[u8], purpose: TableUse) -> Result<Imported, String> {
    check_size(bytes.len() as u64)?;
    let body = body::Body::find(cells::split(&decode::decode(bytes)?)?)?;
    match purpose {
        TableUse::Histogram => shape::histogram(body),
        TableUse::Matrix { .. } | TableUse::Sizes => shape::matrix(body),
    }
}
