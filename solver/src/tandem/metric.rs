use super::Settings;
use crate::Error;
use crate::limits::{Range, tandem as limits};
use crate::model::ValidateMetric;

/// What can be asked of the port. Losses are fractions of cells with finite buffers; the rest
/// are taken over slots with unlimited buffers.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Metric {
    /// P(both queues are empty).
    EmptyProbability,
    /// Mean cells at node 1.
    MeanInternal,
    /// Mean cells at node 2.
    MeanExternal,
    /// P(the nodes hold exactly (internal, external) cells).
    JointProbability(u32, u32),
    /// P(node 1 holds more than N1).
    OverflowInternal,
    /// P(a new cell would meet more than N2 at node 2).
    OverflowExternal,
    /// P(either overflow): equation 16.
    OverflowSystem,
    /// Overflow of one queue of N2 cells that takes all arrivals at once.
    OverflowIdeal,
    /// Cells dropped at node 1.
    LossInternal,
    /// Cells dropped at node 2.
    LossExternal,
    /// Cells dropped at either node.
    LossSystem,
    /// Cells dropped by the single ideal queue.
    LossIdeal,
    /// The least N1 with less system overflow than the ideal queue.
    MinInternalBufferBeatingIdeal,
    /// The least N1 with less system overflow than this.
    MinInternalBufferForTarget(f64),
}

impl ValidateMetric<Metric> for Settings {
    fn validate_metric(&self, metric: Metric) -> Result<(), Error> {
        match metric {
            Metric::JointProbability(internal, external) => {
                Range::new("internal cells", 0.0, limits::INTERNAL_BUFFER.max()).check(internal)?;
                Range::new("external cells", 0.0, limits::EXTERNAL_BUFFER.max()).check(external)
            }
            Metric::MinInternalBufferForTarget(target) => limits::TARGET.check(target),
            _ => Ok(()),
        }
    }
}
