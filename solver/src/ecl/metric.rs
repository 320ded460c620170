use super::Settings;
use crate::Error;
use crate::limits::{Range, ecl as limits};
use crate::model::ValidateMetric;

/// What can be asked of the switch. Groups count from 1, and delays are in slots.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Metric {
    /// Cells lost per cell offered to this input group.
    InputLoss(u32),
    /// Cells lost per cell that reaches this output group.
    OutputLoss(u32),
    /// Cells per slot that reach one output of this group.
    OutputLoad(u32),
    /// Mean slots at the head of an input, for cells to this output group.
    MeanContentionTime(u32),
    /// The buffer of one output of this group, after any sharing.
    SharedOutputBuffer(u32),
    /// Cells per slot sent, as a mean over the outputs.
    Throughput,
    /// Cells lost at a full buffer, per cell offered.
    OverflowLoss,
    /// Cells delivered late, per cell offered.
    DelayLoss,
    /// Effective cell loss probability: overflow loss plus delay loss.
    Eclp,
    /// Overflow loss on the path.
    PathOverflowLoss,
    /// Delay loss on the path.
    PathDelayLoss,
    /// Effective cell loss probability on the path.
    PathEclp,
    /// P(input delay = this), over the path's admitted cells.
    InputDelayPmf(u32),
    /// P(output delay = this), over the path's delivered cells.
    OutputDelayPmf(u32),
    /// P(total delay = this), over the path's delivered cells.
    TotalDelayPmf(u32),
    /// P(input delay > this), over the path's admitted cells.
    InputDelayTail(u32),
    /// P(output delay > this), over the path's delivered cells.
    OutputDelayTail(u32),
    /// P(total delay > this), over the path's delivered cells.
    TotalDelayTail(u32),
    /// Mean total delay of the path's delivered cells: at least 2 plus the switch delay.
    MeanTotalDelay,
    /// The K that gives the least path ECLP when K + L is this budget.
    BestInputBuffer(u32),
    /// The L that goes with it.
    BestOutputBuffer(u32),
    /// The path ECLP at that split.
    BestLoss(u32),
    /// The mean load at which the first input saturates.
    SaturationLoad,
}

impl ValidateMetric<Metric> for Settings {
    fn validate_metric(&self, metric: Metric) -> Result<(), Error> {
        let (inputs, outputs) = self.traffic.groups();
        match metric {
            Metric::InputLoss(group) => Range::new("input group", 1.0, inputs as f64).check(group),
            Metric::OutputLoss(group)
            | Metric::OutputLoad(group)
            | Metric::MeanContentionTime(group)
            | Metric::SharedOutputBuffer(group) => {
                Range::new("output group", 1.0, outputs as f64).check(group)
            }
            Metric::InputDelayPmf(slots)
            | Metric::OutputDelayPmf(slots)
            | Metric::TotalDelayPmf(slots)
            | Metric::InputDelayTail(slots)
            | Metric::OutputDelayTail(slots)
            | Metric::TotalDelayTail(slots) => limits::PROBE_DELAY.check(slots),
            Metric::BestInputBuffer(budget)
            | Metric::BestOutputBuffer(budget)
            | Metric::BestLoss(budget) => limits::BUFFER_BUDGET.check(budget),
            _ => Ok(()),
        }
    }
}
