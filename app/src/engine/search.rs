//! Finds the least (or greatest) value of a parameter that meets a goal.
//!
//! It does not assume that the metric is monotone. It walks from the preferred end of the
//! range, through every whole value at first and with growing strides later, and bisects only
//! the last stride. If no probe meets the goal, it looks closer around the best one.

use super::question::Solvers;
use super::{Answer, Cause, Found, Reason};
use crate::catalog::{Details, Numeric};
use crate::number;
use crate::study::{Goal, Plan, Study, Sweep, Values};

/// A whole parameter is tried at each of its first so many values.
const DENSE: usize = 64;
/// A real parameter is resolved to about this share of its usual range.
const RESOLUTION: f64 = 1e-4;
/// The walk ends after so many probes in a row that change nothing, or that the solver refuses as too large.
const PATIENCE: usize = 4;

pub struct Search {
    curve: usize,
    study: Study,
    values: Values,
    goal: Goal,
    details: Option<Details>,
    /// Every value that could be the answer, the preferred first.
    candidates: Vec<f64>,
    /// The indices of the candidates that the walk visits.
    probes: Vec<usize>,
    known: Vec<(usize, Result<f64, Reason>)>,
}

/// The index of a candidate that must be solved before the search can go on.
struct Need(usize);

impl Search {
    /// The searches for a plan's goal: one for each curve of its metric, and their companions.
    pub fn all(plan: &Plan) -> Vec<Self> {
        let study = &plan.study;
        let Some(goal) = study.goal else {
            return Vec::new();
        };
        let model = study.model();
        let curves = || {
            plan.curves
                .iter()
                .enumerate()
                .filter(|(_, curve)| curve.measure == goal.measure)
        };
        let direct = curves().filter_map(|(index, curve)| {
            Self::new(index, study.clone(), curve.values.clone(), goal, None)
        });
        let companions = curves().filter_map(|(index, curve)| {
            let mut values = curve.values.clone();
            let companion = (model.rules.companion)(goal.measure.metric, &mut values)?;
            let measure = model.measure(companion.metric)?;
            // It answers for one design, so it must not depend on what the x axis varies.
            if measure.metric.depends_on(study.x.param) && study.x.param.name != companion.param {
                return None;
            }
            let study = Study {
                x: Sweep::usual(model.param(companion.param)?)?,
                measures: vec![measure],
                ..study.clone()
            };
            Self::new(
                index,
                study,
                values,
                Goal { measure, ..goal },
                Some(companion.details),
            )
        });
        direct.chain(companions).collect()
    }

    fn new(
        curve: usize,
        study: Study,
        values: Values,
        goal: Goal,
        details: Option<Details>,
    ) -> Option<Self> {
        let numeric = study.x.param.numeric()?;
        let (mut candidates, mut probes) = match study.designs(&values, study.x.param) {
            Some(designs) if !designs.is_empty() => whole_candidates(designs),
            _ if numeric.whole => whole_candidates(
                (numeric.min as u32..=numeric.max as u32)
                    .map(f64::from)
                    .collect(),
            ),
            _ => real_candidates(numeric, study.x.ends()),
        };
        if numeric.more_is_better {
            candidates.reverse();
            probes = probes
                .into_iter()
                .rev()
                .map(|index| candidates.len() - 1 - index)
                .collect();
        }
        Some(Self {
            curve,
            study,
            values,
            goal,
            details,
            candidates,
            probes,
            known: Vec::new(),
        })
    }

    /// Solves one more point, or gives the answer.
    pub fn step(&mut self, solvers: &mut Solvers) -> Option<Answer> {
        let (index, walked) = match self.decide() {
            Ok(outcome) => outcome,
            Err(Need(index)) => {
                self.known.push((
                    index,
                    solvers.value(
                        &self.study,
                        &self.values,
                        self.goal.measure,
                        self.candidates[index],
                    ),
                ));
                return None;
            }
        };
        let x = self.candidates[index];
        let found = self.outcome(index).ok()?.clone().map(|value| Found {
            x,
            value,
            meets: self.goal.is_met_by(value),
        });
        let detail = |(name, metric): &(&str, &str)| {
            Some((
                (*name).to_owned(),
                solvers
                    .value(
                        &self.study,
                        &self.values,
                        self.study.model().measure(metric)?,
                        x,
                    )
                    .ok()?,
            ))
        };
        let (first, last) = (self.candidates[0], self.candidates[walked]);
        Some(Answer {
            curve: self.curve,
            param: self.study.x.param.name.into(),
            searched: (first.min(last), first.max(last)),
            is_companion: self.details.is_some(),
            found,
            details: self
                .details
                .unwrap_or_default()
                .iter()
                .filter_map(detail)
                .collect(),
        })
    }

    fn outcome(&self, index: usize) -> Result<&Result<f64, Reason>, Need> {
        self.known
            .iter()
            .find(|known| known.0 == index)
            .map(|known| &known.1)
            .ok_or(Need(index))
    }

    fn meets(&self, index: usize) -> Result<bool, Need> {
        Ok(self
            .outcome(index)?
            .as_ref()
            .is_ok_and(|&value| self.goal.is_met_by(value)))
    }

    /// Less is better.
    fn score(&self, index: usize) -> Result<f64, Need> {
        Ok(self
            .outcome(index)?
            .as_ref()
            .map_or(f64::INFINITY, |&value| {
                if self.goal.at_least { -value } else { value }
            }))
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
                && matches!(
                    self.outcome(index)?,
                    Err(Reason {
                        cause: Cause::BeyondLimit,
                        ..
                    })
                );
            idle = if flat && self.study.x.is_whole() || too_large {
                idle + 1
            } else {
                0
            };
            last = position;
            if idle == PATIENCE {
                break;
            }
        }
        let before = self.probes[best.saturating_sub(1)];
        let index =
            self.best_between(before, self.probes[best], self.probes[last.min(best + 1)])?;
        Ok((
            if self.meets(index)? {
                self.first_meeting(before, index)?
            } else {
                index
            },
            self.probes[last],
        ))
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
            match (
                is_clearly_less(self.score(trial)?, self.score(best)?),
                trial < best,
            ) {
                (true, true) => (high, best) = (best, trial),
                (true, false) => (low, best) = (best, trial),
                (false, true) => low = trial,
                (false, false) => high = trial,
            }
        }
        Ok(best)
    }
}

/// On a plateau, the first point counts as the best.
fn is_clearly_less(score: f64, other: f64) -> bool {
    score + 1e-9 * score.abs() < other
}

fn whole_candidates(candidates: Vec<f64>) -> (Vec<f64>, Vec<usize>) {
    let last = candidates.len() - 1;
    let next = |&index: &usize| {
        (index < last).then(|| {
            last.min(if index < DENSE {
                index + 1
            } else {
                index + index / 5
            })
        })
    };
    (candidates, std::iter::successors(Some(0), next).collect())
}

/// Fine steps over the usual and the plotted range, and coarser ones beyond.
fn real_candidates(numeric: &Numeric, plotted: (f64, f64)) -> (Vec<f64>, Vec<usize>) {
    let (low, high) = (
        numeric.usual.0.min(plotted.0),
        numeric.usual.1.max(plotted.1),
    );
    let mut walk = vec![numeric.min, low, high, numeric.max];
    if numeric.logarithmic {
        let decades = number::multiples(0.25, numeric.min.log10(), numeric.max.log10());
        walk.extend(
            decades
                .into_iter()
                .map(|power| number::round(10f64.powf(power), 2)),
        );
    } else {
        walk.extend(number::multiples(
            number::round_step((high - low) / 50.0),
            low,
            high,
        ));
        walk.extend(number::multiples(
            number::round_step((numeric.max - numeric.min) / 20.0),
            numeric.min,
            numeric.max,
        ));
    }
    walk.retain(|&x| numeric.allows(x));
    walk.sort_by(f64::total_cmp);
    walk.dedup();

    let (mut candidates, mut probes) = (vec![walk[0]], vec![0]);
    for stride in walk.windows(2) {
        let finest = if numeric.logarithmic {
            0.0
        } else {
            (high - low) * RESOLUTION
        };
        let step = number::round_step(finest.max((stride[1] - stride[0]) / 500.0));
        candidates.extend(
            number::multiples(step, stride[0], stride[1])
                .into_iter()
                .filter(|&x| stride[0] < x && x < stride[1]),
        );
        probes.push(candidates.len());
        candidates.push(stride[1]);
    }
    (candidates, probes)
}
