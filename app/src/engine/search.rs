//! Finds the least (or greatest) value of a parameter that meets a goal.
//!
//! It does not assume that the metric is monotone. It walks from the preferred end of the
//! range, through every whole value at first and with growing strides later, and bisects only
//! the last stride. If no probe meets the goal, it looks closer around the best one.

use super::task::SearchTask;
use super::{Answer, Cause, Found, Line, Reason};
use crate::number;
use crate::schema::{Model, Numeric, ParamId, Value};

/// A whole parameter is tried at each of its first so many values.
const DENSE: usize = 64;
/// A real parameter is resolved to about this share of its usual range.
const RESOLUTION: f64 = 1e-4;
/// The walk ends after so many probes in a row that change nothing, or that the solver refuses as too large.
const PATIENCE: usize = 4;

pub(super) struct Search {
    task: SearchTask,
    is_whole: bool,
    /// Every value that could be the answer, the preferred first.
    candidates: Vec<f64>,
    /// The indices of the candidates that the walk visits.
    probes: Vec<usize>,
    /// Each with its greatest value.
    other_sizes: Vec<(ParamId, f64)>,
    known: Vec<(usize, Result<f64, Reason>)>,
}

/// The index of a candidate that must be solved before the search can go on.
struct Need(usize);

impl Search {
    pub fn new(model: &Model, task: SearchTask) -> Option<Self> {
        let (candidates, probes) = candidates(model, &task, task.line.x)?;
        let greatest = |&id: &ParamId| Some((id, model.param(id).numeric()?.max));
        let other_sizes = task.other_sizes.iter().filter_map(greatest).collect();
        Some(Self {
            is_whole: model.param(task.line.x).numeric()?.whole,
            task,
            candidates,
            probes,
            other_sizes,
            known: Vec::new(),
        })
    }

    /// Solves one more point, or gives the answer.
    pub fn step(
        &mut self,
        mut solve: impl FnMut(&Line, f64) -> Result<f64, Reason>,
    ) -> Option<Answer> {
        let (index, walked) = match self.decide() {
            Ok(outcome) => outcome,
            Err(Need(index)) => {
                let outcome = solve(&self.task.line, self.candidates[index]);
                self.known.push((index, outcome));
                return None;
            }
        };
        let x = self.candidates[index];
        let found = self.outcome(index).ok()?.clone().map(|value| {
            let meets = self.task.bound.is_met_by(value);
            Found { x, value, meets }
        });
        let (mut line, mut details) = (self.task.line.clone(), Vec::new());
        for &(param, metric) in self.task.details.iter().flatten() {
            line.measure.metric = metric;
            details.extend(solve(&line, x).map(|value| (param, value)));
        }
        let (first, last) = (self.candidates[0], self.candidates[walked]);
        let missed = found.as_ref().ok().filter(|own| !own.meets);
        let limited_by = missed.and_then(|best| self.limit(*best, solve));
        let searched = (first.min(last), first.max(last));
        Some(Answer {
            is_second: self.task.details.is_some(),
            details,
            limited_by,
            ..Answer::new(self.task.curve, line.x, searched, found)
        })
    }

    /// The other size that brings the best point nearest to the goal if it is half as large again.
    fn limit(
        &self,
        best: Found,
        mut solve: impl FnMut(&Line, f64) -> Result<f64, Reason>,
    ) -> Option<ParamId> {
        let shortfall = |value: f64| self.task.bound.shortfall(value);
        let (mut least, mut limit) = (0.9 * shortfall(best.value), None);
        for &(param, greatest) in &self.other_sizes {
            let mut line = self.task.line.clone();
            let Some(size) = line.values[param].number() else {
                continue;
            };
            line.values[param] = Value::Number((2.0 * (0.75 * size).ceil()).min(greatest));
            if let Ok(value) = solve(&line, best.x)
                && shortfall(value) < least
            {
                (least, limit) = (shortfall(value), Some(param));
            }
        }
        limit
    }

    fn outcome(&self, index: usize) -> Result<&Result<f64, Reason>, Need> {
        let known = self.known.iter().find(|known| known.0 == index);
        known.map(|known| &known.1).ok_or(Need(index))
    }

    fn meets(&self, index: usize) -> Result<bool, Need> {
        Ok(matches!(self.outcome(index)?, Ok(value) if self.task.bound.is_met_by(*value)))
    }

    /// Less is better.
    fn score(&self, index: usize) -> Result<f64, Need> {
        Ok(match self.outcome(index)? {
            Ok(value) if self.task.bound.at_least => -value,
            Ok(value) => *value,
            Err(_) => f64::INFINITY,
        })
    }

    /// Replays the search on what is known. Gives the answer's index, and the last one walked to.
    fn decide(&self) -> Result<(usize, usize), Need> {
        let (mut best, mut last, mut idle) = (0, 0, 0);
        for (position, &index) in self.probes.iter().enumerate() {
            let previous = self.probes[position.saturating_sub(1)];
            if self.meets(index)? {
                return Ok((self.first_meeting(previous, index)?, index));
            }
            let score = self.score(index)?;
            if is_clearly_less(score, self.score(self.probes[best])?) {
                best = position;
            }
            let flat =
                position >= DENSE && (score - self.score(previous)?).abs() <= 1e-9 * score.abs();
            let too_large = self.score(self.probes[best])?.is_finite()
                && matches!(self.outcome(index)?, Err(why) if why.cause == Cause::BeyondLimit);
            let is_idle = flat && self.is_whole || too_large;
            idle = if is_idle { idle + 1 } else { 0 };
            last = position;
            if idle == PATIENCE {
                break;
            }
        }
        let before = self.probes[best.saturating_sub(1)];
        let after = self.probes[last.min(best + 1)];
        let mut index = self.best_between(before, self.probes[best], after)?;
        if self.meets(index)? {
            index = self.first_meeting(before, index)?;
        }
        Ok((index, self.probes[last]))
    }

    fn first_meeting(&self, mut failing: usize, mut meeting: usize) -> Result<usize, Need> {
        while meeting - failing > 1 {
            let middle = failing.midpoint(meeting);
            if self.meets(middle)? {
                meeting = middle
            } else {
                failing = middle
            }
        }
        Ok(meeting)
    }

    /// Narrows a bracket whose middle is better than both its ends.
    fn best_between(
        &self,
        mut low: usize,
        mut best: usize,
        mut high: usize,
    ) -> Result<usize, Need> {
        while (best - low).max(high - best) > 1 {
            let trial = if best - low > high - best {
                low.midpoint(best)
            } else {
                best.midpoint(high)
            };
            let is_better = is_clearly_less(self.score(trial)?, self.score(best)?);
            match (is_better, trial < best) {
                (true, true) => (high, best) = (best, trial),
                (true, false) => (low, best) = (best, trial),
                (false, true) => low = trial,
                (false, false) => high = trial,
            }
        }
        Ok(best)
    }
}

/// Every value that could be the answer, the preferred first, and the indices of those to walk.
pub(super) fn candidates(
    model: &Model,
    task: &SearchTask,
    param: ParamId,
) -> Option<(Vec<f64>, Vec<usize>)> {
    let param = model.param(param);
    let numeric = param.numeric()?;
    let (mut candidates, mut probes) = match (model.rules.designs)(task.line.context(), param) {
        Some(designs) if !designs.is_empty() => whole_candidates(designs),
        _ if numeric.whole => {
            let all = numeric.min as u32..=numeric.max as u32;
            whole_candidates(all.map(f64::from).collect())
        }
        _ => real_candidates(numeric, task.plotted),
    };
    if numeric.more_is_better {
        candidates.reverse();
        probes.reverse();
        for index in &mut probes {
            *index = candidates.len() - 1 - *index;
        }
    }
    Some((candidates, probes))
}

/// On a plateau, the first point counts as the best.
fn is_clearly_less(score: f64, other: f64) -> bool {
    score + 1e-9 * score.abs() < other
}

fn whole_candidates(candidates: Vec<f64>) -> (Vec<f64>, Vec<usize>) {
    let last = candidates.len() - 1;
    let stride = |index: usize| if index < DENSE { 1 } else { index / 5 };
    let next = |&index: &usize| (index < last).then(|| last.min(index + stride(index)));
    (candidates, std::iter::successors(Some(0), next).collect())
}

/// Fine steps over the usual and the plotted range, and coarser ones beyond.
fn real_candidates(numeric: &Numeric, plotted: (f64, f64)) -> (Vec<f64>, Vec<usize>) {
    let low = numeric.usual.0.min(plotted.0);
    let high = numeric.usual.1.max(plotted.1);
    let mut walk = vec![numeric.min, low, high, numeric.max];
    if numeric.logarithmic {
        for power in number::multiples(0.25, numeric.min.log10(), numeric.max.log10()) {
            walk.push(number::round(10f64.powf(power), 2));
        }
    } else {
        for (from, to, strides) in [(low, high, 50.0), (numeric.min, numeric.max, 20.0)] {
            let step = number::round_step((to - from) / strides);
            walk.extend(number::multiples(step, from, to));
        }
    }
    walk.retain(|&x| numeric.allows(x));
    walk.sort_unstable_by(f64::total_cmp);
    walk.dedup();

    let (mut candidates, mut probes) = (vec![walk[0]], vec![0]);
    for stride in walk.windows(2) {
        let finest = if numeric.logarithmic {
            0.0
        } else {
            (high - low) * RESOLUTION
        };
        let step = number::round_step(finest.max((stride[1] - stride[0]) / 500.0));
        let between = number::multiples(step, stride[0], stride[1]).into_iter();
        candidates.extend(between.filter(|&x| stride[0] < x && x < stride[1]));
        probes.push(candidates.len());
        candidates.push(stride[1]);
    }
    (candidates, probes)
}
