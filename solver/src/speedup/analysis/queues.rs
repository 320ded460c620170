//! The metrics of the contention, input and output queues of an infinitely large switch.

use core::f64::consts::SQRT_2;

use super::UNSTABLE_OUTPUT;
use super::contention::likely_work_owed;
use super::input::InputQueue;
use super::output::OutputQueue;
use super::tails::InputLaws;
use super::timing::{Timing, poisson_wait};
use crate::Error;
use crate::numerics::cache::Recent;
use crate::numerics::distributions::expectation;
use crate::numerics::probability;
use crate::numerics::work::Allowance;
use crate::speedup::Metric;

/// The fabric load at which the inputs saturate.
const HEAD_OF_LINE_LIMIT: f64 = 2.0 - SQRT_2;
/// Events rarer than these are left out of means, and of single probabilities.
const MEAN_CUT: f64 = 1e-16;
const TAIL_CUT: f64 = 1e-62;
/// A smaller difference of mean ticks has lost too many digits.
const LEAST_SPAN: f64 = 1e-6;

/// Recent input queues.
#[derive(Default)]
pub(super) struct Queues {
    means: Recent<Timing, InputQueue, 30>,
    laws: Recent<Timing, InputLaws, 60>,
}

impl Queues {
    pub(super) fn value(&mut self, timing: Timing, metric: Metric) -> Result<f64, Error> {
        // The second test catches a load that is within round-off of the limit.
        if timing.fabric_load() >= HEAD_OF_LINE_LIMIT
            || timing.rate() * timing.mean_head_time() >= 1.0
        {
            return Err(Error::Unstable {
                parameter: "link_utilisation",
                limit: Some(HEAD_OF_LINE_LIMIT * timing.link as f64 / timing.transfer as f64),
            });
        }
        let output = || {
            if timing.utilisation < 1.0 {
                Ok(OutputQueue::new(timing))
            } else {
                Err(UNSTABLE_OUTPUT)
            }
        };
        let owed = || likely_work_owed(timing, MEAN_CUT);
        match metric {
            Metric::MeanContentionQueue => Ok(expectation(&owed(), |ticks| {
                ticks.div_ceil(timing.transfer) as f64
            })),
            Metric::ProbContentionEmpty => Ok(probability(owed()[0])),
            Metric::MeanHolTime => Ok(timing.mean_head_time()),
            Metric::HolTimeSecondMoment => self.input(timing, |queue| {
                Ok(expectation(&queue.head_time, |ticks| {
                    (ticks * ticks) as f64
                }))
            }),
            Metric::ProbNoHolWait => self.input(timing, |queue| {
                Ok(probability(queue.head_time[timing.transfer]))
            }),
            Metric::MeanInputQueue => match self.input(timing, InputQueue::mean_span)? {
                span if span > LEAST_SPAN => Ok(timing.rate() * span),
                _ => self.law(timing, InputLaws::mean_queue),
            },
            Metric::ProbInputEmpty => self.input(timing, |queue| Ok(probability(queue.empty))),
            Metric::ProbInputQueueExceeds(packets) => self.law(timing, |laws, work| {
                laws.queue_reaches(packets as usize + 1, work)
            }),
            Metric::InputQueuePmf(packets) => self.law(timing, |laws, work| {
                // The tails fall by a share of about P(empty) a step, so few digits are lost.
                let more = laws.queue_reaches(packets as usize + 1, work)?;
                Ok(laws.queue_reaches(packets as usize, work)? - more)
            }),
            Metric::MeanInputDelay => self.input(timing, |queue| Ok(queue.mean_delay())),
            Metric::ProbInputDelayExceeds(ticks) => self.law(timing, |laws, work| {
                laws.delay_exceeds(ticks as usize, work)
            }),
            Metric::InputDelayPmf(ticks) => {
                self.law(timing, |laws, work| laws.delay_is(ticks as usize, work))
            }
            Metric::MeanOutputWait => Ok(output()?.mean_wait()),
            Metric::MeanOutputQueue => Ok(output()?.mean_length()),
            Metric::MeanOutputQueueOnOff => Ok(output()?.mean_length_on_off()),
            _ => {
                output()?;
                let behind_head = self.input(timing, |queue| Ok(queue.mean_wait()))?;
                Ok(poisson_wait(timing.utilisation) + behind_head / timing.link as f64)
            }
        }
    }

    fn input(
        &mut self,
        timing: Timing,
        read: impl FnOnce(&InputQueue) -> Result<f64, Error>,
    ) -> Result<f64, Error> {
        self.means.with(
            timing,
            || InputQueue::new(timing, MEAN_CUT),
            |queue| read(queue),
        )
    }

    fn law(
        &mut self,
        timing: Timing,
        read: impl FnOnce(&mut InputLaws, &mut Allowance) -> Result<f64, Error>,
    ) -> Result<f64, Error> {
        let create = || InputQueue::new(timing, TAIL_CUT).map(InputLaws::new);
        let allowance = &mut Allowance::new("the threshold is too high for this speedup");
        self.laws.with(timing, create, |laws| {
            read(laws, allowance).map(probability)
        })
    }
}
