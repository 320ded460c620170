//! Finds by simulation the least (or greatest) value of a parameter that meets a goal.
//!
//! Each trial costs seconds, so it starts from the analysis's answer, takes the metric to have at
//! most one valley, and aims each trial by the line through two earlier ones.

use super::search::candidates;
use super::task::SearchTask;
use super::{Answer, Evidence, Found, Interval, Line, Reason};
use crate::number;
use crate::schema::Model;

/// Of random runs, and of replays, which are quick and have no noise.
const MOST_TRIALS: (usize, usize) = (14, 60);
/// The first stride, as a share of the parameter's value, if it is whole and if it is not.
const FIRST_STRIDE: (f64, f64) = (0.1, 0.03);
/// How many times longer than the last a stride may be.
const GROWTH: f64 = 6.0;
/// A parameter is resolved to this share of its value, or to the next whole number.
const RESOLUTION: f64 = 0.004;
/// Trials in a row that bring no clear gain, after which the search gives up.
const PATIENCE: usize = 2;

struct Trial {
    index: usize,
    outcome: Result<Interval, Reason>,
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Meets,
    Misses,
    /// There is only a bound, on the wrong side of the target.
    Unknown,
}

pub(super) struct TargetSearch {
    task: SearchTask,
    is_whole: bool,
    /// Every value that could be the answer, the preferred first.
    candidates: Vec<f64>,
    trials: Vec<Trial>,
    /// The candidate to try next, or `None` once the answer is known.
    next: Option<usize>,
}

impl TargetSearch {
    pub fn new(model: &Model, task: SearchTask, start: f64) -> Option<Self> {
        let (candidates, _) = candidates(model, &task, task.line.x)?;
        let (index, _) =
            number::extremes(0..candidates.len(), |&at| (candidates[at] - start).abs())?;
        let is_whole = model.param(task.line.x).numeric()?.whole;
        Some(Self {
            task,
            is_whole,
            candidates,
            trials: Vec::new(),
            next: Some(index),
        })
    }

    /// The point to simulate next.
    pub fn wanted(&self) -> Option<(Line, f64)> {
        Some((self.task.line.clone(), self.candidates[self.next?]))
    }

    /// Most searches need only a few of their trials, so the first count for more.
    pub fn progress(&self, of_trial: f64) -> f64 {
        ((self.trials.len() as f64 + of_trial) / self.most_trials() as f64).sqrt()
    }

    fn is_replayed(&self) -> bool {
        self.trials
            .iter()
            .any(|own| own.outcome.as_ref().is_ok_and(|own| own.replayed.is_some()))
    }

    fn most_trials(&self) -> usize {
        if self.is_replayed() {
            MOST_TRIALS.1
        } else {
            MOST_TRIALS.0
        }
    }

    /// Takes the outcome at the wanted point.
    pub fn record(&mut self, outcome: Result<Interval, Reason>) {
        self.trials
            .extend(self.next.map(|index| Trial { index, outcome }));
        self.next = self
            .choose()
            .filter(|_| self.trials.len() < self.most_trials());
    }

    fn mark(&self, trial: &Trial) -> Mark {
        let meets = |value| self.task.bound.is_met_by(value);
        match &trial.outcome {
            Ok(Interval {
                value: Some(value), ..
            }) if meets(*value) => Mark::Meets,
            Ok(own) if meets(own.low) && meets(own.high) => Mark::Meets,
            Ok(own) if own.value.is_none() && (meets(own.low) || meets(own.high)) => Mark::Unknown,
            _ => Mark::Misses,
        }
    }

    /// The most preferred trial that does not miss, and the nearest one before it.
    fn bracket(&self) -> (Option<&Trial>, Option<&Trial>) {
        let open = self
            .trials
            .iter()
            .filter(|own| self.mark(own) != Mark::Misses);
        let upper = open.min_by_key(|own| own.index);
        let before = self
            .trials
            .iter()
            .filter(|own| upper.is_none_or(|upper| own.index < upper.index));
        (before.max_by_key(|own| own.index), upper)
    }

    fn choose(&self) -> Option<usize> {
        let x = |trial: &Trial| self.candidates[trial.index];
        match self.bracket() {
            (Some(lower), Some(upper)) => {
                let gap = upper.index - lower.index;
                let is_resolved =
                    !self.is_replayed() && (x(upper) - x(lower)).abs() <= RESOLUTION * x(upper);
                let margin = (gap / 8).max(1);
                let aim = self
                    .aim(lower, upper)
                    .unwrap_or(x(lower).midpoint(x(upper)));
                (gap > 1 && !is_resolved).then(|| {
                    self.index_of(aim)
                        .clamp(lower.index + margin, upper.index - margin)
                })
            }
            // The analysis's answer is beyond the reach of simulation.
            (None, Some(upper))
                if self.task.is_from_analysis && self.mark(upper) == Mark::Unknown =>
            {
                None
            }
            (None, Some(upper)) => self.stride(upper, -1.0),
            (Some(last), None) => self.look_further(last),
            (None, None) => None,
        }
    }

    fn best(&self) -> Option<&Trial> {
        Some(number::extremes(&self.trials, |own| self.scores(own).1)?.0)
    }

    /// The nearest trials before and after one.
    fn neighbours(&self, trial: &Trial) -> (Option<&Trial>, Option<&Trial>) {
        let before = self.trials.iter().filter(|own| own.index < trial.index);
        let after = self.trials.iter().filter(|own| own.index > trial.index);
        (
            before.max_by_key(|own| own.index),
            after.min_by_key(|own| own.index),
        )
    }

    /// While every trial misses, it goes where the metric improves, which may be into a valley.
    fn look_further(&self, last: &Trial) -> Option<usize> {
        let best = self.best()?;
        let is_worse = |own: &Trial| self.scores(own).0 > self.scores(best).1;
        match self.neighbours(best) {
            (None, Some(after)) if is_worse(after) => self.stride(best, -1.0),
            (Some(before), Some(after)) if is_worse(before) && is_worse(after) => {
                let (_, other) =
                    number::extremes([before, after], |own| own.index.abs_diff(best.index) as f64)?;
                let (from, to) = (self.candidates[best.index], self.candidates[other.index]);
                let is_wide = self.is_whole || (to - from).abs() > FIRST_STRIDE.1 * from;
                (is_wide && best.index.abs_diff(other.index) > 1)
                    .then(|| best.index.midpoint(other.index))
            }
            _ if self.has_stalled() => None,
            _ => self.stride(last, 1.0),
        }
    }

    /// The first candidate at or past `x`.
    fn index_of(&self, x: f64) -> usize {
        let rises = self.candidates[0] < self.candidates[self.candidates.len() - 1];
        let before = self
            .candidates
            .partition_point(|&own| if rises { own < x } else { own > x });
        before.min(self.candidates.len() - 1)
    }

    /// Where the line through two trials reaches the target, on a log scale as suits a loss.
    fn aim(&self, from: &Trial, to: &Trial) -> Option<f64> {
        let level = |trial: &Trial| {
            Some((trial.outcome.as_ref().ok()?.value? / self.task.bound.value).ln())
        };
        let (start, end) = (self.candidates[from.index], self.candidates[to.index]);
        let aim = start + (end - start) * level(from)? / (level(from)? - level(to)?);
        (aim.is_finite() && level(to)?.is_finite()).then_some(aim)
    }

    /// A further trial beyond an outermost one, towards the preferred end (−1) or away from it.
    fn stride(&self, outer: &Trial, way: f64) -> Option<usize> {
        let (x, last) = (self.candidates[outer.index], self.candidates.len() - 1);
        let sign = way * (self.candidates[last] - self.candidates[0]).signum();
        let length = match self.neighbours(outer) {
            (Some(inner), _) | (None, Some(inner)) => {
                let before = (x - self.candidates[inner.index]).abs();
                let aimed = self.aim(inner, outer).map(|aim| (aim - x) * sign);
                let length = aimed.filter(|&own| own > 0.0).unwrap_or(3.0 * before);
                length.min(GROWTH * before).max(RESOLUTION * x)
            }
            (None, None) if self.is_whole => FIRST_STRIDE.0 * x,
            (None, None) => FIRST_STRIDE.1 * x,
        };
        let index = self.index_of(x + sign * length);
        match way < 0.0 {
            true => Some(index.min(outer.index.checked_sub(1)?)),
            false => (outer.index < last).then(|| index.max(outer.index + 1)),
        }
    }

    /// The ends of a trial's interval, as scores of which less is better.
    fn scores(&self, trial: &Trial) -> (f64, f64) {
        match &trial.outcome {
            Ok(own) if self.task.bound.at_least => (-own.high, -own.low),
            Ok(own) => (own.low, own.high),
            Err(_) => (f64::INFINITY, f64::INFINITY),
        }
    }

    /// Whether the last trials were no clear gain. Those past saturation may lead to a stable one.
    fn has_stalled(&self) -> bool {
        let is_idle = |pair: &[Trial]| self.scores(&pair[1]).1 >= self.scores(&pair[0]).0;
        let idle = self
            .trials
            .windows(2)
            .rev()
            .take_while(|pair| is_idle(pair))
            .count();
        let has_value = self.trials.iter().any(|own| own.outcome.is_ok());
        idle >= if has_value { PATIENCE } else { 2 * PATIENCE }
    }

    pub fn answer(&self) -> Option<Answer> {
        let (lower, upper) = self.bracket();
        let x = |trial: &Trial| self.candidates[trial.index];
        let (first, last) = number::extremes(self.trials.iter().map(x), |&x| x)?;
        let chosen = upper.or(self.best())?;
        let found = chosen.outcome.clone().map(|interval| Found {
            x: x(chosen),
            value: interval.value.unwrap_or(interval.high),
            meets: self.mark(chosen) == Mark::Meets,
        });
        let evidence = chosen.outcome.as_ref().ok().map(|&interval| Evidence {
            interval,
            is_out_of_reach: self.mark(chosen) == Mark::Unknown,
            last_miss: upper
                .and(lower)
                .and_then(|own| Some((x(own), *own.outcome.as_ref().ok()?))),
            next: self
                .candidates
                .get(chosen.index + 1)
                .copied()
                .filter(|_| self.is_whole && RESOLUTION * x(chosen) < 1.0),
            is_complete: self.trials.len() < self.most_trials() || self.choose().is_none(),
        });
        Some(Answer {
            evidence,
            ..Answer::new(self.task.curve, self.task.line.x, (first, last), found)
        })
    }
}
