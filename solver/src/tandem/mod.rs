//! An output port with speedup: a small internal queue that feeds a large external one.
//!
//! I. Cidon, A. Khamisy and M. Sidi, "Analysis of queueing displacement using switch port
//! speedup", IEEE INFOCOM, 1997.

mod analysis;
mod metric;
mod settings;
mod simulator;

pub use metric::Metric;
pub use settings::{Arrivals, Settings};

impl crate::Model for Settings {
    type Metric = Metric;
}
