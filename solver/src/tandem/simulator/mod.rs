//! Feeds the same arrivals to a port with finite buffers and, as the metrics need them, to a port
//! with unlimited buffers and to the ideal single queue.

mod joint;
mod ports;
mod source;
mod splitting;

use alloc::boxed::Box;

use super::{Metric, Settings};
use crate::Error;
use crate::simulation::{
    Accounts, Built, Caveat, Hardware, Measure, Observer, Profile, Random, Reading, Simulated,
    Splitter, Step, bytes_of,
};
use ports::{FinitePort, IdealQueue, Sizes, UnlimitedPort};
use source::{Demand, Source};

impl Simulated<Metric> for Settings {
    fn measure(&self, metric: Metric) -> Result<Measure, Error> {
        let (internal, external) = (self.internal_buffer, self.external_buffer);
        let burst = source::burst(&self.arrivals);
        let at_node1 = |measure: Measure| {
            Demand::at_node1(self).check(self.transfer_rate)?;
            Ok(measure.in_core())
        };
        let at_node2 = |measure| {
            Demand::at_node2(self)
                .check(self.output_rate)
                .map(|()| measure)
        };
        match metric {
            Metric::LossInternal => Ok(Measure::loss(internal, burst).in_core()),
            Metric::LossExternal | Metric::LossIdeal => Ok(Measure::loss(external, burst)),
            Metric::LossSystem => Ok(Measure::loss(internal.max(external), burst)),
            Metric::MeanInternal => at_node1(Measure::MEAN),
            Metric::OverflowInternal => at_node1(Measure::tail(internal, burst)),
            Metric::MeanExternal => at_node2(Measure::MEAN),
            Metric::EmptyProbability => at_node2(Measure::probability(burst)),
            Metric::OverflowExternal | Metric::OverflowIdeal => {
                at_node2(Measure::tail(external, burst))
            }
            Metric::OverflowSystem => at_node2(Measure::tail(internal.max(external), burst)),
            Metric::JointProbability(first, second) => {
                // One excursion passes through a given state only a few times.
                at_node2(Measure::loss((first + second).isqrt(), burst))
            }
            Metric::MinInternalBufferBeatingIdeal | Metric::MinInternalBufferForTarget(_) => {
                Err(Error::Unavailable("a run measures one buffer size"))
            }
        }
    }

    fn build(&self, metrics: &[Metric], mut random: Random) -> Result<Built<Metric>, Error> {
        let is_ideal =
            |metric: &Metric| matches!(metric, Metric::OverflowIdeal | Metric::LossIdeal);
        let is_unlimited = |metric: &Metric| {
            use Metric::{LossExternal, LossInternal, LossSystem};
            !is_ideal(metric) && !matches!(metric, LossInternal | LossExternal | LossSystem)
        };
        let unlimited = metrics.iter().any(is_unlimited);
        let tandem = Tandem {
            source: Source::new(self, &mut random),
            random,
            sizes: Sizes::of(self),
            slots: 0,
            finite: FinitePort::default(),
            unlimited: unlimited.then(|| UnlimitedPort::new(metrics)).transpose()?,
            ideal: metrics.iter().any(is_ideal).then(IdealQueue::default),
        };
        let joint = tandem
            .unlimited
            .as_ref()
            .and_then(|port| port.joint.as_ref());
        let profile = Profile {
            steps_per_slot: 1,
            work_per_slot: 1 + u64::from(unlimited) + tandem.source.extra_work(),
            time_scale: source::time_scale(&self.arrivals),
            memory: bytes_of::<Tandem>(1)
                + tandem.source.bytes()
                + joint.map_or(0, joint::JointCounts::bytes),
            runaway: None,
        };
        Ok((Box::new(tandem), profile))
    }

    fn split(&self, metric: Metric, random: Random) -> Option<Result<Splitter, Caveat>> {
        splitting::splitter(self, metric, random)
    }
}

struct Tandem {
    source: Source,
    random: Random,
    sizes: Sizes,
    slots: u64,
    /// Always runs, since the accounts and the events are its own.
    finite: FinitePort,
    unlimited: Option<UnlimitedPort>,
    ideal: Option<IdealQueue>,
}

impl Step for Tandem {
    #[inline]
    fn step(&mut self, observer: &mut impl Observer) {
        let cells = self.source.sample(self.slots, &mut self.random);
        self.slots += 1;
        self.finite.slot(cells, &self.sizes, observer);
        if let Some(port) = &mut self.unlimited {
            port.slot(cells, &self.sizes);
        }
        if let Some(queue) = &mut self.ideal {
            queue.slot(cells, &self.sizes);
        }
    }
}

impl Hardware<Metric> for Tandem {
    fn reading(&mut self, metric: Metric) -> Reading {
        let finite = &self.finite;
        let per_cell = |cells| Reading::new(cells, finite.offered);
        let per_slot = |count| Reading::new(count, self.slots);
        match (metric, &self.ideal, &self.unlimited) {
            (Metric::LossInternal, ..) => per_cell(finite.lost_internal),
            (Metric::LossExternal, ..) => per_cell(finite.lost_external),
            (Metric::LossSystem, ..) => per_cell(finite.lost_internal + finite.lost_external),
            (Metric::LossIdeal, Some(queue), _) => per_cell(queue.lost),
            (Metric::OverflowIdeal, Some(queue), _) => per_slot(queue.overflow_slots),
            (_, _, port) => per_slot(port.as_ref().map_or(0, |port| port.count(metric))),
        }
    }

    fn accounts(&self) -> Accounts {
        self.finite.accounts()
    }

    /// Node 1, which nothing holds back.
    fn core_backlog(&self) -> u64 {
        self.finite.internal
    }
}
