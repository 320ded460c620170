use super::Settings;
use crate::Error;
use crate::error::require;
use crate::model::ValidateMetric;

/// What can be asked of the switch. Queues are read after the arrivals of a slot.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Metric {
    /// Cells lost per cell offered.
    LossProbability,
    /// The same for the hot outputs.
    LossHot,
    /// The same for the other outputs.
    LossCold,
    /// Cells per output per slot.
    Throughput,
    /// Mean cells in all queues.
    MeanOccupancy,
    /// Mean cells in one hot queue.
    MeanHotQueue,
    /// Mean slots that a delivered cell waits behind others.
    MeanWait,
    /// αB/(1 + αS): where dynamic thresholds hold S overloaded queues, if the others are empty.
    SaturatedQueue,
}

impl ValidateMetric<Metric> for Settings {
    fn validate_metric(&self, metric: Metric) -> Result<(), Error> {
        require(
            metric != Metric::LossCold || self.source.hot_ports < self.ports,
            "every output is hot, so there is no other",
        )
    }
}
