use super::Settings;
use crate::Error;
use crate::limits::speedup as limits;
use crate::model::ValidateMetric;

/// What can be asked of the switch. Queues are those that a departing packet leaves behind.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Metric {
    /// p, the chance of an arrival in a tick that allows one.
    ArrivalProbability,
    /// 1 if the input queues are stable, else 0.
    InputStable,
    /// Mean head packets for one output, between ticks.
    MeanContentionQueue,
    /// P(no head packet wants a given output).
    ProbContentionEmpty,
    /// Mean ticks at the head of the line, the transfer included.
    MeanHolTime,
    /// The second moment of that time.
    HolTimeSecondMoment,
    /// P(a head packet is transferred at once).
    ProbNoHolWait,
    /// Mean packets in the input queue.
    MeanInputQueue,
    /// P(the input queue is empty).
    ProbInputEmpty,
    /// P(the input queue holds more than this).
    ProbInputQueueExceeds(u32),
    /// P(the input queue holds exactly this).
    InputQueuePmf(u32),
    /// Mean ticks from arrival to the end of the transfer.
    MeanInputDelay,
    /// P(the input delay exceeds this many ticks).
    ProbInputDelayExceeds(u32),
    /// P(the input delay is exactly this many ticks).
    InputDelayPmf(u32),
    /// Mean ticks in the output queue before transmission starts.
    MeanOutputWait,
    /// Mean packets in the output queue.
    MeanOutputQueue,
    /// The same, by the paper's on/off approximation.
    MeanOutputQueueOnOff,
    /// Mean link-slots spent waiting, without transfer and transmission.
    MeanTotalWait,
    /// Packets that leave an input per link-slot.
    CarriedUtilisation,
    /// γ, packets per transfer time from saturated inputs.
    SaturationThroughput,
    /// 1/γ, which the speedup must exceed to carry a full link.
    LeastSpeedup,
    /// min(1, γr/s).
    MaxLinkUtilisation,
    /// Knockout loss: the share of packets past the first L for an output in a slot.
    LossProbability,
}

impl ValidateMetric<Metric> for Settings {
    fn validate_metric(&self, metric: Metric) -> Result<(), Error> {
        match metric {
            Metric::ProbInputQueueExceeds(packets) | Metric::InputQueuePmf(packets) => {
                limits::QUEUE_THRESHOLD.check(packets)
            }
            Metric::ProbInputDelayExceeds(ticks) | Metric::InputDelayPmf(ticks) => {
                limits::DELAY_THRESHOLD.check(ticks)
            }
            _ => Ok(()),
        }
    }
}
