//! Puts an imported table into a study, scaling it where its units call for that.

use super::Imported;
use crate::number;
use crate::schema::{Param, Table, TableUse};
use crate::study::Study;

/// How far from 1 a histogram's sum may be from rounding alone.
const ROUNDING: f64 = 0.005;

/// The mean load at which a matrix's busiest input is full, rounded down.
pub fn greatest_load(matrix: &Table, input_capacity: f64) -> f64 {
    let load =
        input_capacity * matrix.sum() / matrix.rows().len() as f64 / matrix.largest_row_sum();
    (load * 1000.0 + 1e-9).floor() / 1000.0
}

impl Imported {
    /// Why the table cannot be used as it stands, if it cannot.
    pub fn needs_scaling(&self, purpose: TableUse) -> Option<String> {
        let (busiest, sum) = (number::tidy(self.table.largest_row_sum()), self.table.sum());
        match purpose {
            TableUse::Histogram if (sum - 1.0).abs() > ROUNDING => Some(format!(
                "The entries sum to {}, so they are not probabilities. They may be counts or percentages.",
                number::brief(sum)
            )),
            TableUse::Matrix { input_capacity, .. } if busiest > input_capacity => Some(format!(
                "The busiest input sums to {}, but a link carries at most {input_capacity} cells per slot here. The matrix may be in other units, such as Gb/s or packet counts.",
                number::brief(busiest)
            )),
            _ => None,
        }
    }

    /// `load` is the mean load to scale a matrix to. A histogram is always scaled to sum to 1.
    pub fn adopt(self, study: &mut Study, param: &Param, purpose: TableUse, load: Option<f64>) {
        let table = match purpose {
            TableUse::Matrix {
                row_labels,
                column_labels,
                load: load_key,
                ..
            } => {
                study.values.set(row_labels, self.row_labels);
                study.values.set(column_labels, self.column_labels);
                study.values.set(load_key, load);
                Some(self.table)
            }
            TableUse::Histogram if self.table.sums_to_one() => Some(self.table),
            TableUse::Histogram => self.table.scaled_to(1.0),
        };
        if let Some(table) = table {
            study.set_value(param, table.into());
        }
    }
}
