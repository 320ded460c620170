//! Buffered delta networks: k stages of d×d switches that serve d^k ports.
//!
//! J. S. Turner, "Queueing analysis of buffered switching networks", IEEE Transactions on
//! Communications 41(2), 1993.

mod analysis;
mod metric;
mod settings;
mod simulator;

pub use metric::Metric;
pub use settings::{Scheme, Settings};

impl crate::Model for Settings {
    type Metric = Metric;
}
