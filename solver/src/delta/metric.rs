use super::Settings;
use crate::Error;
use crate::limits::Range;
use crate::model::ValidateMetric;

/// What can be asked of the network. Delays are in cycles.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Metric {
    /// Packets per cycle on each output.
    CarriedLoad,
    /// The carried load when the inputs always have a packet.
    MaxThroughput,
    /// Mean cycles in the stages: at least k.
    NetworkDelay,
    /// The same, with the input buffer: at least k + 1, or k if there are no buffers.
    TotalDelay,
    /// Packets lost per packet offered.
    LossProbability,
    /// b₀, the chance that the first stage accepts a packet on offer.
    FirstStageAcceptProbability,
    /// Mean packets per port in this stage. Stage 0 is the input buffer.
    StageOccupancy(u32),
}

impl ValidateMetric<Metric> for Settings {
    fn validate_metric(&self, metric: Metric) -> Result<(), Error> {
        match metric {
            Metric::StageOccupancy(stage) => {
                Range::new("stage", 0.0, self.stages.into()).check(stage)
            }
            _ => Ok(()),
        }
    }
}
