//! The counts behind each metric. Times are in ticks.

use crate::simulation::{Histogram, Reading};
use crate::speedup::{Fabric, Metric, Settings};

pub(super) struct Counters {
    ports: u64,
    link_ticks: u64,
    transfer_ticks: u64,
    pub(super) ticks: u64,
    pub(super) offered: u64,
    pub(super) delivered: u64,
    pub(super) knocked_out: u64,
    /// Packets that left an input.
    pub(super) carried: u64,
    /// Sums over ticks: of head packets, and of outputs that some head packet wants.
    pub(super) heads: u64,
    pub(super) wanted_outputs: u64,
    /// Waiting in the inputs and in the fabric.
    wait_before_output: u64,
    pub(super) output_wait: Reading,
    pub(super) output_queue: Reading,
    head_time: Reading,
    head_time_squared: Reading,
    no_head_wait: Reading,
    input_queue: Reading,
    input_delay: Reading,
    input_queues: Histogram,
    input_delays: Histogram,
}

impl Counters {
    pub(super) fn new(settings: &Settings, ports: u32, metrics: &[Metric]) -> Self {
        let queue_probes = metrics.iter().filter_map(|metric| match *metric {
            Metric::ProbInputQueueExceeds(packets) | Metric::InputQueuePmf(packets) => {
                Some(packets)
            }
            _ => None,
        });
        let delay_probes = metrics.iter().filter_map(|metric| match *metric {
            Metric::ProbInputDelayExceeds(ticks) | Metric::InputDelayPmf(ticks) => Some(ticks),
            _ => None,
        });
        Self {
            ports: ports.into(),
            link_ticks: settings.speedup_numerator.into(),
            transfer_ticks: match settings.fabric {
                Fabric::SpeededUp => settings.speedup_denominator.into(),
                Fabric::OutputQueued => settings.speedup_numerator.into(),
            },
            ticks: 0,
            offered: 0,
            delivered: 0,
            knocked_out: 0,
            carried: 0,
            heads: 0,
            wanted_outputs: 0,
            wait_before_output: 0,
            output_wait: Reading::default(),
            output_queue: Reading::default(),
            head_time: Reading::default(),
            head_time_squared: Reading::default(),
            no_head_wait: Reading::default(),
            input_queue: Reading::default(),
            input_delay: Reading::default(),
            input_queues: Histogram::new(queue_probes),
            input_delays: Histogram::new(delay_probes),
        }
    }

    pub(super) fn bytes(&self) -> u64 {
        self.input_queues.bytes() + self.input_delays.bytes()
    }

    /// Counts a packet that leaves its input, `left_behind` others staying.
    #[inline]
    pub(super) fn transfer(&mut self, head_time: u64, delay: u64, left_behind: u64) {
        self.carried += 1;
        self.head_time.add(head_time);
        self.head_time_squared.add(head_time * head_time);
        self.no_head_wait
            .add((head_time == self.transfer_ticks).into());
        self.input_queue.add(left_behind);
        self.input_queues.record(left_behind);
        self.input_delay.add(delay);
        self.input_delays.record(delay);
        self.wait(delay - self.transfer_ticks);
    }

    #[inline]
    pub(super) fn wait(&mut self, ticks: u64) {
        self.wait_before_output = self.wait_before_output.wrapping_add(ticks);
    }

    pub(super) fn reading(&mut self, metric: Metric) -> Reading {
        let port_ticks = self.ports * self.ticks;
        match metric {
            Metric::ArrivalProbability => {
                // Each arrival bars the next r − 1 ticks.
                let barred = self.offered * (self.link_ticks - 1);
                Reading::new(self.offered, port_ticks.wrapping_sub(barred))
            }
            Metric::MeanContentionQueue => Reading::new(self.heads, port_ticks),
            Metric::ProbContentionEmpty => {
                Reading::new(port_ticks - self.wanted_outputs, port_ticks)
            }
            Metric::MeanHolTime => self.head_time,
            Metric::HolTimeSecondMoment => self.head_time_squared,
            Metric::ProbNoHolWait => self.no_head_wait,
            Metric::MeanInputQueue => self.input_queue,
            Metric::ProbInputEmpty => self.input_queues.exactly(0),
            Metric::ProbInputQueueExceeds(packets) => self.input_queues.above(packets),
            Metric::InputQueuePmf(packets) => self.input_queues.exactly(packets),
            Metric::MeanInputDelay => self.input_delay,
            Metric::ProbInputDelayExceeds(ticks) => self.input_delays.above(ticks),
            Metric::InputDelayPmf(ticks) => self.input_delays.exactly(ticks),
            Metric::MeanOutputWait => self.output_wait,
            Metric::MeanOutputQueue => self.output_queue,
            Metric::MeanTotalWait => Reading::new(
                self.wait_before_output
                    .wrapping_add(self.output_wait.amount),
                self.output_wait.base * self.link_ticks,
            ),
            Metric::CarriedUtilisation | Metric::MaxLinkUtilisation => {
                Reading::new(self.carried * self.link_ticks, port_ticks)
            }
            Metric::SaturationThroughput => {
                Reading::new(self.carried * self.transfer_ticks, port_ticks)
            }
            Metric::LeastSpeedup => Reading::new(port_ticks, self.carried * self.transfer_ticks),
            Metric::LossProbability => Reading::new(self.knocked_out, self.offered),
            Metric::InputStable | Metric::MeanOutputQueueOnOff => Reading::default(),
        }
    }
}
