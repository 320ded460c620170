//! What the workers have found for a plan so far.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::engine::{Answer, Engine, Interval, Reason, Tally, Task, Update};
use crate::link;
use crate::study::{Curve, Display, Plan, Study};

#[derive(Clone, Debug, PartialEq)]
pub struct Results {
    pub plan: Arc<Plan>,
    /// For each curve, one outcome per x, or `None` while it is awaited.
    analysis: Vec<Vec<Option<Result<f64, Reason>>>>,
    /// By (curve, index into its xs).
    simulated: BTreeMap<(usize, usize), Result<Interval, Reason>>,
    pub tallies: BTreeMap<usize, Tally>,
    pub answers: Vec<Answer>,
}

/// One curve with its outcomes.
#[derive(Clone, Copy)]
pub struct Trace<'a> {
    pub index: usize,
    pub curve: &'a Curve,
    results: &'a Results,
}

/// The link of all that the analysis of a study depends on.
pub fn analysis_link(study: &Study) -> String {
    link::to_fragment(&Study {
        simulate: false,
        seed: 1,
        slots: None,
        display: Display::default(),
        ..study.clone()
    })
}

/// The link of all that the simulation of a study depends on, if it has one.
pub fn simulation_link(study: &Study) -> Option<String> {
    study.is_simulated().then(|| {
        link::to_fragment(&Study {
            goal: None,
            display: Display::default(),
            ..study.clone()
        })
    })
}

impl Results {
    pub fn new(plan: Arc<Plan>) -> Self {
        let analysis = plan
            .curves
            .iter()
            .map(|curve| vec![None; curve.xs.len()])
            .collect();
        Self {
            plan,
            analysis,
            simulated: BTreeMap::new(),
            tallies: BTreeMap::new(),
            answers: Vec::new(),
        }
    }

    /// Solves a study on this thread, as tests and benchmarks do.
    pub fn solve(engine: &mut Engine, study: &Study) -> Result<Self, String> {
        let mut results = Self::new(Arc::new(Plan::new(study.clone())?));
        let simulation = simulation_link(study).map(|link| Task::Simulate {
            link,
            share: 0,
            of: 1,
        });
        for task in [Task::Analyse(analysis_link(study))]
            .into_iter()
            .chain(simulation)
        {
            engine
                .slices(task)
                .for_each(|slice| results.apply(slice.updates));
        }
        Ok(results)
    }

    pub fn study(&self) -> &Study {
        &self.plan.study
    }

    pub fn apply(&mut self, updates: Vec<Update>) {
        for update in updates {
            match update {
                Update::Point(curve, x, outcome) => {
                    if let Some(slot) = self
                        .analysis
                        .get_mut(curve)
                        .and_then(|points| points.get_mut(x))
                    {
                        *slot = Some(outcome);
                    }
                }
                Update::Simulated(curve, x, Some(outcome)) => {
                    drop(self.simulated.insert((curve, x), outcome))
                }
                Update::Simulated(curve, x, None) => drop(self.simulated.remove(&(curve, x))),
                Update::Tally(run, tally) => drop(self.tallies.insert(run, tally)),
                Update::Answer(answer) => {
                    // A restarted worker answers again.
                    self.answers.retain(|old| {
                        (old.curve, old.is_companion) != (answer.curve, answer.is_companion)
                    });
                    self.answers.push(answer);
                }
                Update::Failed(reason) => self
                    .analysis
                    .iter_mut()
                    .flatten()
                    .for_each(|slot| _ = slot.get_or_insert_with(|| Err(reason.clone()))),
                Update::Predicted(_) | Update::Steps(_) => {}
            }
        }
    }

    /// Like [`Self::apply`], but a failure concerns the simulated points.
    pub fn apply_simulation(&mut self, updates: Vec<Update>) {
        let [Update::Failed(reason)] = &updates[..] else {
            return self.apply(updates);
        };
        for (index, curve) in self.plan.curves.iter().enumerate() {
            curve.simulated.iter().for_each(|&x| {
                _ = self
                    .simulated
                    .entry((index, x))
                    .or_insert_with(|| Err(reason.clone()))
            });
        }
    }

    pub fn clear_simulation(&mut self) {
        self.simulated.clear();
        self.tallies.clear();
    }

    /// Takes over the simulated points of results for the same curves.
    pub fn keep_simulation_of(&mut self, other: &Self) {
        self.simulated.clone_from(&other.simulated);
        self.tallies.clone_from(&other.tallies);
    }

    /// Whether every point of the analysis is in.
    pub fn is_complete(&self) -> bool {
        self.analysis.iter().flatten().all(Option::is_some)
    }

    pub fn traces(&self) -> impl Iterator<Item = Trace<'_>> {
        self.plan
            .curves
            .iter()
            .enumerate()
            .map(|(index, curve)| Trace {
                index,
                curve,
                results: self,
            })
    }

    /// The curves that the legend has not switched off.
    pub fn visible(&self) -> impl Iterator<Item = Trace<'_>> {
        self.traces().filter(|trace| {
            self.study().x2.is_some() || !self.study().display.hidden.contains(&trace.index)
        })
    }

    /// The curves of a metric at the study's current values.
    pub fn of(&self, metric: &str) -> impl Iterator<Item = Trace<'_>> {
        self.traces()
            .filter(move |trace| trace.curve.measure.metric.name == metric && !trace.curve.pinned)
    }

    /// The value of a one-point study: simulated if it asks for that, else analytic.
    pub fn single_value(&self) -> Option<f64> {
        let trace = self.traces().next()?;
        if self.study().simulate {
            trace.simulated().next()?.1.value
        } else {
            Some(trace.points().next()?.1)
        }
    }

    /// Every x that a visible curve has, in rising order.
    pub fn xs(&self) -> Vec<f64> {
        let mut xs: Vec<f64> = self
            .visible()
            .flat_map(|trace| &trace.curve.xs)
            .copied()
            .collect();
        xs.sort_by(f64::total_cmp);
        xs.dedup();
        xs
    }
}

impl<'a> Trace<'a> {
    /// (x, outcome) of the analytic points that are in.
    pub fn outcomes(self) -> impl Iterator<Item = (f64, &'a Result<f64, Reason>)> {
        self.curve
            .xs
            .iter()
            .zip(&self.results.analysis[self.index])
            .filter_map(|(&x, outcome)| Some((x, outcome.as_ref()?)))
    }

    /// (x, y) of the analytic points that have a value.
    pub fn points(self) -> impl Iterator<Item = (f64, f64)> {
        self.outcomes()
            .filter_map(|(x, outcome)| Some((x, *outcome.as_ref().ok()?)))
    }

    pub fn simulated_outcomes(self) -> impl Iterator<Item = (f64, &'a Result<Interval, Reason>)> {
        let own = self
            .results
            .simulated
            .range((self.index, 0)..(self.index + 1, 0));
        own.filter_map(|(&(_, x), outcome)| Some((*self.curve.xs.get(x)?, outcome)))
    }

    pub fn simulated(self) -> impl Iterator<Item = (f64, Interval)> {
        self.simulated_outcomes()
            .filter_map(|(x, outcome)| Some((x, *outcome.as_ref().ok()?)))
    }

    pub fn outcome_at(self, x: f64) -> Option<&'a Result<f64, Reason>> {
        self.results.analysis[self.index][self.curve.xs.iter().position(|&own| own == x)?].as_ref()
    }

    pub fn at(self, x: f64) -> Option<f64> {
        self.outcome_at(x)?.as_ref().ok().copied()
    }

    /// The first of the lowest points.
    pub fn minimum(self) -> Option<(f64, f64)> {
        self.points().min_by(|a, b| a.1.total_cmp(&b.1))
    }
}
