//! The limits on a file, in words.

use crate::limits::{TABLE_BYTES, TABLE_SIDE, TRACE_BYTES, TRACE_PACKETS};
use crate::number::grouped;
use crate::schema::Table;

/// In bytes. Only nested lists may have longer lines.
pub const LONGEST_LINE: usize = 1_000_000;

/// Refuses a file by its size alone, before anything is read.
pub fn check_size(bytes: u64) -> Result<(), String> {
    if bytes <= TRACE_BYTES {
        return Ok(());
    }
    Err(format!(
        "The file is too large. The limit is {} GB for a packet trace and {} MB for a table. Save a part of it and try again.",
        TRACE_BYTES / 1_000_000_000,
        TABLE_BYTES / 1_000_000
    ))
}

pub fn too_many_table_bytes() -> String {
    format!(
        "The file is too large for a table, where the limit is {} MB. Save a part of it and try again.",
        TABLE_BYTES / 1_000_000
    )
}

pub fn too_long_line() -> String {
    format!(
        "A line of the file is too long: the limit is {} MB. A table has one row on each line.",
        LONGEST_LINE / 1_000_000
    )
}

pub fn too_many_packets() -> String {
    format!(
        "The trace is too long: the limit is {} packets. Save a part of it, for example with File, Export Specified Packets in Wireshark.",
        grouped(TRACE_PACKETS as u64)
    )
}

/// `what` is "rows" or "columns".
pub fn too_many(what: &str) -> String {
    format!(
        "The table has more than {TABLE_SIDE} {what}, and the limit is {TABLE_SIDE}×{TABLE_SIDE}."
    )
}

/// Rows of equally many entries, none negative, as a table that fits and holds some traffic.
pub fn checked_table(rows: Vec<Vec<f64>>) -> Result<Table, String> {
    if rows.len() > TABLE_SIDE {
        return Err(too_many("rows"));
    }
    if rows.iter().any(|row| row.len() > TABLE_SIDE) {
        return Err(too_many("columns"));
    }
    let table = Table::new(rows).ok_or("The numbers are too large to add up.")?;
    if table.sum() > 0.0 {
        Ok(table)
    } else {
        Err("Every entry is 0, so there is no traffic.".into())
    }
}
