//! A crossbar with a queue for every pair of input and output.

mod iterative;
mod max_weight;
mod port_set;
mod queues;
mod source;
mod switch;

use alloc::boxed::Box;

use super::{MatchOrder, Metric, Scheduler, Settings, Traffic};
use crate::Error;
use crate::limits::simulation::PIM_PORTS;
use crate::simulation::{Built, Measure, Profile, Random, Simulated};
use iterative::{Iterative, RandomChoice, RoundRobin};
use max_weight::MaxWeight;
use port_set::{PortSet, Wide};
use switch::{Matcher, Switch};

impl Settings {
    fn simulated_burst(&self) -> f64 {
        match self.traffic {
            Traffic::Bursty(length) => length,
            _ => 1.0,
        }
    }

    /// The switch, with sets of type `S`, which has room for `N` ports.
    fn build_sized<S: PortSet, const N: usize>(
        &self,
        metrics: &[Metric],
        random: Random,
    ) -> Built<Metric> {
        let ports = u64::from(self.ports);
        let rounds = self.iterations.min(self.ports);
        let work = 4 + ports * (2 + N as u64 / 128);
        match self.scheduler {
            Scheduler::Pim => {
                let matcher = Iterative::<_, N>::new(RandomChoice, rounds);
                let outputs_first = self.match_order == MatchOrder::OutputFirst;
                self.assemble::<S, N>(matcher, outputs_first, work, metrics, random)
            }
            Scheduler::Islip => {
                let matcher = Iterative::<_, N>::new(RoundRobin::<N>::new(), rounds);
                self.assemble::<S, N>(matcher, true, work, metrics, random)
            }
            Scheduler::MaxWeight => {
                let work = work + ports * ports * u64::from(1 + ports.ilog2()) / 6;
                self.assemble::<S, N>(MaxWeight::<N>::new(), false, work, metrics, random)
            }
        }
    }

    fn assemble<S: PortSet, const N: usize>(
        &self,
        matcher: impl Matcher<S, N>,
        outputs_first: bool,
        work_per_slot: u64,
        metrics: &[Metric],
        random: Random,
    ) -> Built<Metric> {
        let switch = Switch::new(self, matcher, outputs_first, metrics, random);
        let profile = Profile {
            steps_per_slot: 1,
            work_per_slot,
            // The more queues share a port, the longer each waits for its turn.
            time_scale: libm::ceil(self.simulated_burst()).max(f64::from(self.ports) / 4.0) as u64,
            memory: switch.bytes(),
            runaway: None,
        };
        (Box::new(switch), profile)
    }
}

impl Simulated<Metric> for Settings {
    fn measure(&self, metric: Metric) -> Result<Measure, Error> {
        let saturated = self.traffic == Traffic::Saturated;
        let burst = self.simulated_burst();
        match metric {
            Metric::Throughput => Ok(Measure::THROUGHPUT.surviving_growth()),
            Metric::SaturationThroughput if saturated => Ok(Measure::THROUGHPUT),
            Metric::SaturationThroughput => Err(Error::Unavailable("this needs saturated traffic")),
            Metric::SaturationThroughputLimit | Metric::FirstPortsBelowTarget(_) => {
                Err(Error::Unavailable("a run measures one switch size"))
            }
            Metric::Matching(..) => Err(Error::Unavailable("only the analysis has a tagged queue")),
            _ if saturated => Err(Error::Unavailable("saturated inputs have no finite queue")),
            Metric::MeanDelay | Metric::MeanQueueLength => Ok(Measure::MEAN),
            Metric::LossProbability => Ok(Measure::loss(self.buffer, burst)),
            Metric::EmptyProbability => Ok(Measure::loss(self.ports, burst)),
        }
    }

    fn build(&self, metrics: &[Metric], random: Random) -> Result<Built<Metric>, Error> {
        match self.ports {
            ..=16 => Ok(self.build_sized::<u16, 16>(metrics, random)),
            17..=64 => Ok(self.build_sized::<u64, 64>(metrics, random)),
            65..=PIM_PORTS => Ok(self.build_sized::<Wide, { PIM_PORTS as usize }>(metrics, random)),
            _ => Err(Error::BeyondLimit("the simulator takes at most 256 ports")),
        }
    }
}
