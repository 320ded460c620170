//! Small tables in which a number's place gives its meaning: a square matrix or a histogram.
//!
//! Text is split into cells, stripped of titles and labels, and read as numbers.

mod body;
mod cells;
mod gaps;
mod histogram;
mod matrix;

pub use histogram::histogram;
pub use matrix::matrix;
