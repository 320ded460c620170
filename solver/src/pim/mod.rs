//! Virtual output queues, scheduled by parallel iterative matching.
//!
//! G. Nong, J. K. Muppala and M. Hamdi, "Analysis of nonblocking ATM switches with multiple
//! input queues", IEEE/ACM Transactions on Networking 7(1), 1999.

mod analysis;
mod metric;
mod settings;
mod simulator;

pub use metric::{Metric, Outcome};
pub use settings::{MatchOrder, Scheduler, Settings, Traffic};

impl crate::Model for Settings {
    type Metric = Metric;
}
