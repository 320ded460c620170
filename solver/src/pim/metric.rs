use super::Settings;
use crate::Error;
use crate::limits::{Range, pim as limits};
use crate::model::ValidateMetric;

/// What can be asked of the switch. Queues are sampled after the departures of a slot.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Metric {
    /// Cells per port per slot when no queue is ever empty.
    SaturationThroughput,
    /// Its limit for large switches, 1 − e^(−I).
    SaturationThroughputLimit,
    /// The least N whose saturation throughput is below this.
    FirstPortsBelowTarget(f64),
    /// Cells per port per slot.
    Throughput,
    /// Mean slots in a queue. A cell that leaves in its arrival slot counts 0.
    MeanDelay,
    /// Mean cells in one queue.
    MeanQueueLength,
    /// Cells lost per cell offered.
    LossProbability,
    /// P(a queue is empty).
    EmptyProbability,
    /// P(outcome) for a non-empty queue, given (other non-empty queues in its row, others in its
    /// column, the chance that any remaining queue is empty).
    Matching(Outcome, u32, u32, f64),
}

/// What one slot's matching does for a given queue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Outcome {
    /// Its cell leaves.
    Success,
    /// Its input and its output both stay free.
    Neither,
    /// Only its input is matched, to another output.
    Row,
    /// Only its output is matched, to another input.
    Column,
    /// Both are matched, to others.
    Both,
}

impl ValidateMetric<Metric> for Settings {
    fn validate_metric(&self, metric: Metric) -> Result<(), Error> {
        match metric {
            Metric::FirstPortsBelowTarget(target) => limits::TARGET_THROUGHPUT.check(target),
            Metric::Matching(_, row, column, empty) => {
                let others = f64::from(self.ports - 1);
                Range::new("row_others", 0.0, others).check(row)?;
                Range::new("column_others", 0.0, others).check(column)?;
                limits::BACKGROUND_EMPTY_PROBABILITY.check(empty)
            }
            _ => Ok(()),
        }
    }
}
