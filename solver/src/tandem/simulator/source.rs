//! The arrival laws, and whether a queue can keep up with them.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::Error;
use crate::simulation::{Chance, Discrete, Geometric, Random, bytes_of};
use crate::tandem::{Arrivals, Settings};

pub(super) const MEAN_ON_SLOTS: f64 = 100.0;
pub(super) const SOURCES_PER_GROUP: usize = 10;
/// For each group of Table 1: the mean off period, and the rate while on in units of r1/15.
pub(super) const GROUPS: [(f64, usize); 3] = [(100.0, 1), (300.0, 2), (900.0, 5)];
const SOURCES: usize = SOURCES_PER_GROUP * GROUPS.len();
const UNITS_IN_MEAN_RATE: f64 = 15.0;

/// The arrivals of one slot.
#[derive(Clone, Copy)]
pub(super) struct Cells {
    pub(super) node1: u64,
    pub(super) node2: u64,
}

/// Slots over which arrivals are correlated.
pub(super) fn time_scale(arrivals: &Arrivals) -> u64 {
    match arrivals {
        Arrivals::OnOffTable1 => MEAN_ON_SLOTS as u64,
        _ => 1,
    }
}

/// Roughly how many cells come together.
pub(super) fn burst(arrivals: &Arrivals) -> f64 {
    match arrivals {
        Arrivals::Poisson | Arrivals::Binomial(_) => 1.0,
        Arrivals::Batch(size) => f64::from(*size),
        Arrivals::Table(rows) => (rows.len() + rows[0].len()) as f64,
        Arrivals::OnOffTable1 => MEAN_ON_SLOTS,
    }
}

/// The cells per slot that a node must pass on.
pub(super) struct Demand {
    mean: f64,
    peak: f64,
    /// The setting that makes up most of the mean.
    parameter: &'static str,
}

impl Demand {
    pub(super) fn at_node1(settings: &Settings) -> Self {
        Self::counting(settings, 0.0)
    }

    pub(super) fn at_node2(settings: &Settings) -> Self {
        Self::counting(settings, 1.0)
    }

    fn counting(settings: &Settings, direct_weight: f64) -> Self {
        let direct = direct_weight * settings.node2_poisson_rate;
        let mean = settings.arrival_rate + direct;
        let parameter = if direct > settings.arrival_rate {
            "node2_poisson_rate"
        } else {
            "arrival_rate"
        };
        match &settings.arrivals {
            Arrivals::Table(rows) => {
                let mut demand = Self {
                    mean: 0.0,
                    peak: 0.0,
                    parameter: "joint_pmf",
                };
                for (node1, row) in rows.iter().enumerate() {
                    for (node2, &chance) in row.iter().enumerate().filter(|entry| *entry.1 > 0.0) {
                        let cells = node1 as f64 + direct_weight * node2 as f64;
                        demand.mean += chance * cells;
                        demand.peak = demand.peak.max(cells);
                    }
                }
                demand
            }
            Arrivals::Binomial(sources) if direct == 0.0 => Self {
                mean,
                peak: f64::from(*sources),
                parameter,
            },
            _ => Self {
                mean,
                peak: f64::INFINITY,
                parameter,
            },
        }
    }

    /// Fails if an unlimited queue served at `rate` would grow for ever. No run need show that.
    pub(super) fn check(&self, rate: u32) -> Result<(), Error> {
        if self.mean < f64::from(rate) || self.peak <= f64::from(rate) {
            Ok(())
        } else {
            Err(Error::Unstable {
                parameter: self.parameter,
                limit: None,
            })
        }
    }
}

enum Law {
    /// The number of batches at node 1, and their size.
    Batches(Discrete, u32),
    /// The entries of a joint table, row by row, and its width.
    Table(Discrete, u32),
    OnOff(Box<OnOffSources>),
}

pub(super) struct Source {
    law: Law,
    direct: Option<Discrete>,
}

impl Source {
    pub(super) fn new(settings: &Settings, random: &mut Random) -> Self {
        let rate = settings.arrival_rate;
        let law = match &settings.arrivals {
            Arrivals::Poisson => Law::Batches(Discrete::poisson(rate), 1),
            Arrivals::Binomial(sources) => Law::Batches(Discrete::binomial(*sources, rate), 1),
            Arrivals::Batch(size) => {
                Law::Batches(Discrete::poisson(rate / f64::from(*size)), *size)
            }
            Arrivals::Table(rows) => {
                Law::Table(Discrete::new(&rows.concat()), rows[0].len() as u32)
            }
            Arrivals::OnOffTable1 => Law::OnOff(Box::new(OnOffSources::new(rate, random))),
        };
        let has_direct = settings.node2_poisson_rate > 0.0 && !matches!(law, Law::Table(..));
        let direct = has_direct.then(|| Discrete::poisson(settings.node2_poisson_rate));
        Self { law, direct }
    }

    pub(super) fn bytes(&self) -> u64 {
        let laws = match &self.law {
            Law::Batches(law, _) | Law::Table(law, _) => core::slice::from_ref(law),
            Law::OnOff(sources) => &sources.emissions,
        };
        let tables = laws.iter().chain(&self.direct);
        bytes_of::<OnOffSources>(1)
            + tables
                .map(|law| Discrete::bytes(law.outcomes()))
                .sum::<u64>()
    }

    /// Work per slot beyond that of a single draw.
    pub(super) fn extra_work(&self) -> u64 {
        matches!(self.law, Law::OnOff(_)).into()
    }

    #[inline]
    pub(super) fn sample(&mut self, slot: u64, random: &mut Random) -> Cells {
        let direct = self.direct.as_ref().map_or(0, |law| law.sample(random));
        let (node1, node2) = match &mut self.law {
            Law::Batches(law, size) => (law.sample(random) * *size, direct),
            Law::Table(law, width) => {
                let entry = law.sample(random);
                (entry / *width, entry % *width)
            }
            Law::OnOff(sources) => (sources.sample(slot, random), direct),
        };
        Cells {
            node1: node1.into(),
            node2: node2.into(),
        }
    }
}

/// The cells per slot of the on/off sources, for each number of units that can be on.
pub(super) fn on_off_rates(mean_rate: f64) -> impl Iterator<Item = f64> {
    let peak: usize = GROUPS.iter().map(|group| group.1 * SOURCES_PER_GROUP).sum();
    (0..=peak).map(move |units| units as f64 * mean_rate / UNITS_IN_MEAN_RATE)
}

/// The thirty sources of Table 1. Those that are on add up to one Poisson stream.
struct OnOffSources {
    on: [bool; SOURCES],
    /// The slot in which each source next switches.
    switches: [u64; SOURCES],
    next_switch: u64,
    /// The rate of the sources that are on, in units.
    units: usize,
    /// The cells of a slot, for each value of `units`.
    emissions: Vec<Discrete>,
    on_period: Geometric,
    off_periods: [Geometric; GROUPS.len()],
}

impl OnOffSources {
    /// Starts in the stationary state.
    fn new(mean_rate: f64, random: &mut Random) -> Self {
        let mut sources = Self {
            on: [false; SOURCES],
            switches: [0; SOURCES],
            next_switch: 0,
            units: 0,
            emissions: on_off_rates(mean_rate).map(Discrete::poisson).collect(),
            on_period: Geometric::new(1.0 / MEAN_ON_SLOTS),
            off_periods: GROUPS.map(|(mean_off, _)| Geometric::new(1.0 / mean_off)),
        };
        for source in 0..SOURCES {
            let (mean_off, _) = GROUPS[source / SOURCES_PER_GROUP];
            let on = Chance::new(MEAN_ON_SLOTS / (MEAN_ON_SLOTS + mean_off)).holds(random.word());
            sources.start_period(source, on, 0, random);
        }
        sources
    }

    fn start_period(&mut self, source: usize, on: bool, slot: u64, random: &mut Random) {
        let group = source / SOURCES_PER_GROUP;
        self.units -= GROUPS[group].1 * usize::from(self.on[source]);
        self.units += GROUPS[group].1 * usize::from(on);
        self.on[source] = on;
        let period = if on {
            self.on_period
        } else {
            self.off_periods[group]
        };
        self.switches[source] = slot + 1 + period.sample(random);
    }

    #[inline]
    fn sample(&mut self, slot: u64, random: &mut Random) -> u32 {
        if slot == self.next_switch {
            self.next_switch = u64::MAX;
            for source in 0..SOURCES {
                if self.switches[source] == slot {
                    self.start_period(source, !self.on[source], slot, random);
                }
                self.next_switch = self.next_switch.min(self.switches[source]);
            }
        }
        self.emissions[self.units].sample(random)
    }
}
