//! Effective cell loss, to overflow or to a deadline, in a switch with input and output buffers.
//!
//! D. S. Ahn, "Optimal buffer allocation in ATM switches by effective cell loss",
//! Ph.D. dissertation, The City University of New York, 1998.

mod analysis;
mod metric;
mod settings;
mod simulator;

pub use metric::Metric;
pub use settings::{Settings, Traffic, TwoGroups, Variant};

impl crate::Model for Settings {
    type Metric = Metric;
}
