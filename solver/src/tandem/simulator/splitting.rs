//! The port for splitting. A step is one batch of cells and not a slot: a slot that fills the
//! internal buffer at one stroke could not be made any commoner.

use alloc::vec;
use alloc::vec::Vec;

use super::ports::{FinitePort, Sizes};
use super::source::{GROUPS, MEAN_ON_SLOTS, SOURCES_PER_GROUP, on_off_rates};
use crate::simulation::{
    Caveat, Chance, Counts, Discrete, Random, Splittable, Splitter, Unwatched, View,
    binomial_weights, bytes_of, poisson_weights,
};
use crate::tandem::{Arrivals, Metric, Settings};

/// For each k, the chance of a further arrival in a slot that has had k.
#[derive(Clone)]
struct OneByOne(Vec<Chance>);

impl OneByOne {
    fn new(weights: &[f64]) -> Self {
        let mut beyond = 0.0;
        let further = |&weight: &f64| {
            let chance = if beyond > 0.0 {
                beyond / (beyond + weight)
            } else {
                0.0
            };
            beyond += weight;
            Chance::new(chance)
        };
        let mut chances: Vec<_> = weights.iter().rev().map(further).collect();
        chances.reverse();
        Self(chances)
    }

    #[inline]
    fn goes_on(&self, so_far: u16, random: &mut Random) -> bool {
        self.0[usize::from(so_far)].holds(random.word())
    }
}

#[derive(Clone, Default)]
pub(super) struct State {
    port: FinitePort,
    /// This slot's arrivals so far: batches at node 1, and then cells at node 2.
    batches: u16,
    direct: Option<u16>,
    /// The on/off sources that are on, in each group, and their rate in units.
    on: [u8; GROUPS.len()],
    units: u8,
}

struct Port {
    metric: Metric,
    sizes: Sizes,
    batch_size: u64,
    /// For each rate of the on/off sources, or just one.
    at_node1: Vec<OneByOne>,
    /// For each number of arrivals at node 1, or just one. It is empty if none come.
    at_node2: Vec<OneByOne>,
    /// For each group and each number of its sources that are on: how many go off, and how many on.
    switching: Vec<Vec<[Discrete; 2]>>,
    random: Random,
}

pub(super) fn splitter(
    settings: &Settings,
    metric: Metric,
    mut random: Random,
) -> Option<Result<Splitter, Caveat>> {
    let (internal, external) = (settings.internal_buffer, settings.external_buffer);
    let is_on_off = settings.arrivals == Arrivals::OnOffTable1;
    let pressure = if is_on_off {
        on_off_rates(1.0).count() as u32
    } else {
        0
    };
    let fills = match metric {
        Metric::LossInternal => vec![internal],
        Metric::LossExternal => vec![internal + external],
        Metric::LossSystem => vec![internal, internal + external],
        Metric::LossIdeal => vec![external],
        _ => return None,
    };
    let limits = fills
        .iter()
        .map(|&fill| View::new(fill, pressure))
        .collect();
    let own = random.fork();
    let build = || (Port::new(settings, metric, own), State::default());
    let work = 2 + 2 * u64::from(is_on_off);
    Some(Splitter::new(
        limits,
        work,
        bytes_of::<State>(1),
        random,
        build,
    ))
}

impl Port {
    fn new(settings: &Settings, metric: Metric, random: Random) -> Self {
        let poisson = |mean| OneByOne::new(&poisson_weights(mean));
        let (rate, direct) = (settings.arrival_rate, settings.node2_poisson_rate);
        let mut at_node2 = Vec::from_iter((direct > 0.0).then(|| poisson(direct)));
        let (mut batch_size, mut switching) = (1, Vec::new());
        let at_node1 = match &settings.arrivals {
            Arrivals::Poisson => vec![poisson(rate)],
            Arrivals::Binomial(sources) => vec![OneByOne::new(&binomial_weights(*sources, rate))],
            Arrivals::Batch(size) => {
                batch_size = u64::from(*size);
                vec![poisson(rate / f64::from(*size))]
            }
            Arrivals::Table(rows) => {
                at_node2 = rows.iter().map(|row| OneByOne::new(row)).collect();
                let sums: Vec<f64> = rows.iter().map(|row| row.iter().sum()).collect();
                vec![OneByOne::new(&sums)]
            }
            Arrivals::OnOffTable1 => {
                switching = GROUPS.iter().map(|group| switching_laws(group.0)).collect();
                on_off_rates(rate).map(poisson).collect()
            }
        };
        let sizes = Sizes::of(settings);
        Self {
            metric,
            sizes,
            batch_size,
            at_node1,
            at_node2,
            switching,
            random,
        }
    }

    /// Draws the next arrival of the slot as cells at (node 1, node 2), unless the slot has no more.
    #[inline]
    fn next_arrival(&mut self, state: &mut State) -> Option<(u64, u64)> {
        let at_node1 = &self.at_node1[usize::from(state.units)];
        if state.direct.is_none() && at_node1.goes_on(state.batches, &mut self.random) {
            state.batches += 1;
            return Some((self.batch_size, 0));
        }
        let at_node2 = self
            .at_node2
            .get(usize::from(state.batches))
            .or(self.at_node2.first())?;
        let so_far = state.direct.unwrap_or(0);
        state.direct = Some(so_far + 1);
        at_node2.goes_on(so_far, &mut self.random).then_some((0, 1))
    }

    fn start_slot(&mut self, state: &mut State) {
        state.port.serve(0, &self.sizes, &mut Unwatched);
        (state.batches, state.direct, state.units) = (0, None, 0);
        for ((on, laws), group) in state.on.iter_mut().zip(&self.switching).zip(GROUPS) {
            let [going_off, coming_on] = &laws[usize::from(*on)];
            *on -= going_off.sample(&mut self.random) as u8;
            *on += coming_on.sample(&mut self.random) as u8;
            state.units += *on * group.1 as u8;
        }
    }
}

fn switching_laws(mean_off_slots: f64) -> Vec<[Discrete; 2]> {
    let among = |sources: usize, mean_slots| {
        Discrete::binomial(sources as u32, sources as f64 / mean_slots)
    };
    let laws = |on| {
        [
            among(on, MEAN_ON_SLOTS),
            among(SOURCES_PER_GROUP - on, mean_off_slots),
        ]
    };
    (0..=SOURCES_PER_GROUP).map(laws).collect()
}

impl Splittable for Port {
    type State = State;

    fn step(&mut self, state: &mut State, views: &mut [View]) -> Counts {
        let port = &mut state.port;
        (port.offered, port.lost_internal, port.lost_external) = (0, 0, 0);
        match self.next_arrival(state) {
            // The ideal queue is the external buffer with every cell going straight to it.
            Some((node1, node2)) if self.metric == Metric::LossIdeal => {
                state.port.admit_direct(node1 + node2, &self.sizes);
            }
            Some((0, node2)) => state.port.admit_direct(node2, &self.sizes),
            Some((node1, _)) => state.port.admit(node1, &self.sizes, &mut Unwatched),
            None => self.start_slot(state),
        }
        let port = &state.port;
        let view = |fill: u64| View::new(fill as u32, state.units.into());
        let (internal, whole) = (view(port.internal), view(port.accounts().queued));
        let lost = match self.metric {
            Metric::LossInternal => {
                views[0] = internal;
                port.lost_internal
            }
            Metric::LossSystem => {
                (views[0], views[1]) = (internal, whole);
                port.lost_internal + port.lost_external
            }
            _ => {
                views[0] = whole;
                port.lost_external
            }
        };
        Counts {
            offered: port.offered as u32,
            lost: lost as u32,
        }
    }
}
