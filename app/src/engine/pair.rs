//! Finds the pairs of two sizes that just meet a goal, and the cheapest of them.
//!
//! It takes more of the first size never to call for more of the second. The search is written as
//! if every value were at hand. It stops at the first that is not, and is replayed once that is in.

use std::collections::BTreeMap;

use super::search::candidates;
use super::task::SearchTask;
use super::{Answer, Corner, Evidence, Found, Interval, Line, Reason};
use crate::number;
use crate::schema::{Model, ParamId, Value};

/// Indices into the candidates of the two sizes.
type Spot = [usize; 2];

/// A pair that must be solved before the search can go on.
struct Need(Spot);

/// Random runs cost seconds each, so their search ends after so many.
const MOST_RUNS: usize = 36;
/// Corners that are found for the picture alone, about.
const DRAWN_CORNERS: usize = 16;
/// A stretch this short is tried value by value before it is given up, since it may hide a valley.
const SHORT_STRETCH: usize = 24;

#[derive(Clone, Copy)]
struct Trial {
    value: f64,
    interval: Option<Interval>,
}

pub(super) struct PairSearch {
    task: SearchTask,
    partner: ParamId,
    price: f64,
    sizes: [Vec<f64>; 2],
    start: Spot,
    known: BTreeMap<Spot, Result<Trial, Reason>>,
    /// Whether values come from random runs, which are too dear to trace the whole frontier with.
    is_noisy: bool,
    /// The frontier, or the pair that is wanted next.
    state: Result<Vec<Spot>, Spot>,
}

impl PairSearch {
    pub fn new(model: &Model, task: SearchTask, first: Option<f64>) -> Option<Self> {
        let (partner, price) = task.partner?;
        let sizes = [
            candidates(model, &task, task.line.x)?.0,
            candidates(model, &task, partner)?.0,
        ];
        let own = |id: ParamId| task.line.values[id].number();
        let index = |axis: usize, size: Option<f64>| {
            let below = sizes[axis].partition_point(|&own| own < size.unwrap_or(0.0));
            below.min(sizes[axis].len() - 1)
        };
        let start = [index(0, first.or(own(task.line.x))), index(1, own(partner))];
        Some(Self {
            task,
            partner,
            price,
            sizes,
            start,
            known: BTreeMap::new(),
            is_noisy: false,
            state: Err(start),
        })
    }

    /// The point to solve next.
    pub fn wanted(&self) -> Option<(Line, f64)> {
        let [first, second] = self.sizes_at(*self.state.as_ref().err()?);
        let mut line = self.task.line.clone();
        line.values[self.partner] = Value::Number(second);
        Some((line, first))
    }

    /// The share of its work that is done, roughly.
    pub fn progress(&self) -> f64 {
        let trials = self.known.len() as f64;
        trials / (trials + if self.is_noisy { 8.0 } else { 60.0 })
    }

    pub fn record_value(&mut self, outcome: Result<f64, Reason>) {
        self.record(outcome.map(|value| Trial {
            value,
            interval: None,
        }));
    }

    pub fn record_run(&mut self, outcome: Result<Interval, Reason>) {
        self.is_noisy |= outcome.as_ref().is_ok_and(|own| own.replayed.is_none());
        self.record(outcome.map(|own| Trial {
            value: own.value.unwrap_or(own.high),
            interval: Some(own),
        }));
    }

    fn record(&mut self, outcome: Result<Trial, Reason>) {
        let Err(spot) = self.state else { return };
        self.known.insert(spot, outcome);
        self.state = match self.is_noisy && self.known.len() >= MOST_RUNS {
            true => Ok(Vec::new()),
            false => self.search().map_err(|need| need.0),
        };
    }

    fn sizes_at(&self, spot: Spot) -> [f64; 2] {
        [0, 1].map(|axis| self.sizes[axis][spot[axis]])
    }

    fn cost(&self, spot: Spot) -> f64 {
        let [first, second] = self.sizes_at(spot);
        self.price * first + second
    }

    fn shortfall(&self, spot: Spot) -> Result<f64, Need> {
        let outcome = self.known.get(&spot).ok_or(Need(spot))?;
        Ok(outcome
            .as_ref()
            .map_or(f64::INFINITY, |own| self.task.bound.shortfall(own.value)))
    }

    fn meets(&self, spot: Spot) -> Result<bool, Need> {
        Ok(self.shortfall(spot)? == 0.0)
    }

    fn is_gain(&self, from: Spot, to: Spot) -> Result<bool, Need> {
        Ok(self.shortfall(to)? < 0.99 * self.shortfall(from)?)
    }

    fn scaled(&self, spot: Spot, factors: [f64; 2]) -> Spot {
        [0, 1].map(|axis| {
            let count = (spot[axis] + 1) as f64 * factors[axis];
            let count = if factors[axis] > 1.0 {
                count.ceil()
            } else {
                count.floor()
            };
            (count as usize).clamp(1, self.sizes[axis].len()) - 1
        })
    }

    /// Goes wherever the metric improves, in long strides and then in short ones, until it meets the goal.
    fn any_meeting(&self) -> Result<Option<Spot>, Need> {
        let mut best = self.start;
        for factor in [2.0, 1.2].into_iter().skip(self.is_noisy.into()) {
            let less = 1.0 / factor;
            'walk: while !self.meets(best)? {
                for factors in [
                    [factor, 1.0],
                    [1.0, factor],
                    [factor, factor],
                    [1.0, less],
                    [less, 1.0],
                ] {
                    let next = self.scaled(best, factors);
                    if self.is_gain(best, next)? {
                        best = next;
                        continue 'walk;
                    }
                }
                break;
            }
        }
        Ok(self.meets(best)?.then_some(best))
    }

    /// The least of one size that meets the goal while the other stays, from a guess.
    fn least(&self, axis: usize, guess: Spot) -> Result<Option<Spot>, Need> {
        self.least_near(axis, guess, usize::MAX)
    }

    /// As `least`, for an answer that should lie within `reach` of the guess.
    fn least_near(&self, axis: usize, guess: Spot, reach: usize) -> Result<Option<Spot>, Need> {
        let at = |index| {
            if axis == 0 {
                [index, guess[1]]
            } else {
                [guess[0], index]
            }
        };
        let (mut index, mut failing) = (guess[axis], None);
        let mut stride = (index / 16).min(reach / 2).max(1);
        while !self.meets(at(index))? {
            let next = (index + stride).min(self.sizes[axis].len() - 1);
            if next == index || 4 * stride >= index && !self.is_gain(at(index), at(next))? {
                let is_short = !self.is_noisy && next - guess[axis] <= SHORT_STRETCH;
                for index in (guess[axis]..next).filter(|_| is_short) {
                    if self.meets(at(index))? {
                        return Ok(Some(at(index)));
                    }
                }
                return Ok(None);
            }
            (failing, index, stride) = (Some(index), next, 2 * stride);
        }
        while index > failing.map_or(0, |own| own + 1) {
            let next = failing.map_or(index.saturating_sub(stride), |own| own.midpoint(index));
            match self.meets(at(next))? {
                true => (index, stride) = (next, 2 * stride),
                false => failing = Some(next),
            }
        }
        Ok(Some(at(index)))
    }

    fn search(&self) -> Result<Vec<Spot>, Need> {
        let Some(meeting) = self.any_meeting()? else {
            return Ok(Vec::new());
        };
        if self.is_noisy {
            // The least first size may leave the second no slack, so the next is tried too.
            if let Some([first, _]) = self.least(0, self.scaled(meeting, [1.0, 1.3]))? {
                let roomier =
                    self.least(1, [(first + 1).min(self.sizes[0].len() - 1), meeting[1]])?;
                self.least(1, [first, roomier.unwrap_or(meeting)[1]])?;
            }
            return Ok(Vec::new());
        }
        let mut corners = Vec::from_iter(self.least(1, meeting)?);
        self.extend_down(&mut corners)?;
        self.extend_up(&mut corners)?;
        self.fill_in(&mut corners)?;
        corners.dedup_by(|next, kept| next[1] >= kept[1]);
        Ok(corners)
    }

    /// To the least first size with which any second one will do.
    fn extend_down(&self, corners: &mut Vec<Spot>) -> Result<(), Need> {
        let (mut failing, mut stride) = (None::<usize>, (corners[0][0] / 8).max(1));
        while corners[0][0] > failing.map_or(0, |own| own + 1) {
            let [first, second] = corners[0];
            let next = failing.map_or(first.saturating_sub(stride), |own| own.midpoint(first));
            match self.least(1, [next, second])? {
                Some(corner) => corners.insert(0, corner),
                None => failing = Some(next),
            }
            stride *= 2;
        }
        Ok(())
    }

    /// Until a good deal more of the first size saves none of the second.
    fn extend_up(&self, corners: &mut Vec<Spot>) -> Result<(), Need> {
        while let Some(&[first, second]) = corners.last() {
            let since = corners
                .iter()
                .find(|own| own[1] <= second)
                .map_or(first, |own| own[0]);
            let next = (first + (first / 3).max(4)).min(self.sizes[0].len() - 1);
            let is_flat = first - since >= (since / 3).max(4);
            if next == first || is_flat {
                break;
            }
            match self.least(1, [next, second])? {
                Some(corner) => corners.push(corner),
                None => break,
            }
        }
        Ok(())
    }

    /// Halves each gap that could hide a cheaper pair, or that is too wide for the picture.
    fn fill_in(&self, corners: &mut Vec<Spot>) -> Result<(), Need> {
        let width = corners[corners.len() - 1][0] - corners[0][0];
        let mut index = 1;
        while let Some(&after) = corners.get(index) {
            let before = corners[index - 1];
            let cheapest = corners
                .iter()
                .map(|&own| self.cost(own))
                .fold(f64::INFINITY, f64::min);
            let gap = after[0] - before[0];
            let is_wanted = gap > 1
                && before[1] > after[1]
                && (gap * DRAWN_CORNERS > width
                    || self.cost([before[0] + 1, after[1]]) <= cheapest);
            let middle = [before[0] + gap / 2, after[1]];
            if is_wanted && let Some(corner) = self.least_near(1, middle, before[1] - after[1])? {
                corners.insert(index, corner);
            } else {
                index += 1;
            }
        }
        Ok(())
    }

    /// The cheapest pair that was seen to meet the goal, or else the one that came nearest.
    pub fn answer(&self) -> Option<Answer> {
        let shortfall = |spot| self.shortfall(spot).unwrap_or(f64::INFINITY);
        let spots = || self.known.keys().copied();
        let cheapest = number::extremes(spots().filter(|&own| shortfall(own) == 0.0), |&own| {
            number::tidy(self.cost(own))
        });
        let (chosen, _) = cheapest.or(number::extremes(spots(), |&own| shortfall(own)))?;
        let ([x, second], meets, outcome) = (
            self.sizes_at(chosen),
            cheapest.is_some(),
            &self.known[&chosen],
        );
        let corner = |&spot: &Spot| {
            let value = self.known.get(&spot)?.as_ref().ok()?.value;
            Some(Corner {
                sizes: self.sizes_at(spot),
                value,
            })
        };
        let evidence = |interval: Interval| Evidence {
            interval,
            is_out_of_reach: !meets && interval.value.is_none(),
            last_miss: None,
            next: None,
            is_complete: !self.is_noisy,
        };
        let found = outcome.clone().map(|own| Found {
            x,
            value: own.value,
            meets,
        });
        Some(Answer {
            details: vec![(self.partner, second)],
            evidence: outcome
                .as_ref()
                .ok()
                .and_then(|own| own.interval)
                .map(evidence),
            frontier: self.state.iter().flatten().filter_map(corner).collect(),
            is_interim: self.state.is_err(),
            ..Answer::new(self.task.curve, self.task.line.x, (x, x), found)
        })
    }
}
