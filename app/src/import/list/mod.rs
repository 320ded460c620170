//! Long tables in which each row is one item, and a column's heading or contents give its meaning.

pub mod arrows;
pub mod column;
pub mod edges;
pub mod flattened;
pub mod heading;
mod layout;
mod ports;
pub mod rows;
pub mod sheet;
