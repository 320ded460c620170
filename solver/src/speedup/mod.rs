//! A switch with FIFO inputs whose fabric runs r/s times as fast as its links.
//!
//! A. S. Diwan, R. Guérin and K. N. Sivarajan, "Performance analysis of speeded-up high-speed
//! packet switches", Journal of High Speed Networks 10(3), 2001.

mod analysis;
mod metric;
mod settings;
mod simulator;

pub use metric::Metric;
pub use settings::{Fabric, Settings, Traffic};

impl crate::Model for Settings {
    type Metric = Metric;
}
