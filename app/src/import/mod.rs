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
mod worker;

pub use adopt::greatest_load;
use serde::{Deserialize, Serialize};
pub use worker::FileReader;

use crate::limits;
use crate::schema::{Labels, Table, TableUse};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Imported {
    pub table: Table,
    pub row_labels: Option<Labels>,
    pub column_labels: Option<Labels>,
}

/// What a file is to be read as.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Shape {
    Matrix,
    Histogram,
}

impl From<TableUse> for Shape {
    fn from(purpose: TableUse) -> Self {
        match purpose {
            TableUse::Matrix { .. } => Self::Matrix,
            TableUse::Histogram => Self::Histogram,
        }
    }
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

pub fn read(bytes: &[u8], wanted: Shape) -> Result<Imported, String> {
    check_size(bytes.len() as u64)?;
    let body = body::Body::find(cells::split(&decode::decode(bytes)?)?)?;
    match wanted {
        Shape::Histogram => shape::histogram(body),
        Shape::Matrix => shape::matrix(body),
    }
}
