//! What the workers have found for a plan so far.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::engine::{
    AnalysisTask, Answer, Corner, Engine, Interval, Reason, SimulationTask, Spot, Tally, Task,
    Update,
};
use crate::schema::{BestMethod, MetricId};
use crate::study::{Curve, Plan, Study};

/// A restarted worker answers again.
fn replace_answer(answers: &mut Vec<Answer>, answer: Answer) {
    let search = |answer: &Answer| (answer.curve, answer.is_second);
    answers.retain(|old| search(old) != search(&answer));
    answers.push(answer);
}

/// What has come back for an analysis task.
#[derive(Clone, Debug, PartialEq)]
pub struct Analysed {
    /// For each curve, one outcome per x, or `None` while it is awaited.
    points: Vec<Vec<Option<Result<f64, Reason>>>>,
    pub answers: Vec<Answer>,
}

impl Analysed {
    pub fn awaited(plan: &Plan) -> Self {
        let points = plan.curves.iter().map(|curve| vec![None; curve.xs.len()]);
        Self {
            points: points.collect(),
            answers: Vec::new(),
        }
    }

    pub fn apply(&mut self, updates: Vec<Update>) {
        for update in updates {
            match update {
                Update::Analysed(curve, x, outcome) => self.points[curve][x] = Some(outcome),
                Update::Answer(answer) => replace_answer(&mut self.answers, answer),
                Update::Failed(reason) => {
                    for point in self.points.iter_mut().flatten() {
                        point.get_or_insert_with(|| Err(reason.clone()));
                    }
                }
                Update::Simulated(..) | Update::Tally(..) | Update::Steps(..) => {}
            }
        }
    }
}

/// What has come back for a simulation task.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Simulated {
    points: BTreeMap<Spot, Result<Interval, Reason>>,
    /// The outcome of every other point, once a worker has given up.
    failure: Option<Result<Interval, Reason>>,
    tallies: BTreeMap<Spot, Tally>,
    answers: Vec<Answer>,
}

impl Simulated {
    /// The answers so far, followed by a reason for each search if a worker has given up.
    pub fn answers_to(&self, task: &SimulationTask) -> Vec<Answer> {
        let mut answers = self.answers.clone();
        if let Some(Err(reason)) = &self.failure {
            answers.extend(task.failed_answers(reason));
        }
        answers
    }

    pub fn apply(&mut self, updates: Vec<Update>) {
        for update in updates {
            match update {
                Update::Simulated(spot, Some(outcome)) => _ = self.points.insert(spot, outcome),
                Update::Simulated(spot, None) => _ = self.points.remove(&spot),
                Update::Tally(run, tally) => _ = self.tallies.insert(run, tally),
                Update::Failed(reason) => self.failure = Some(Err(reason)),
                Update::Answer(answer) => replace_answer(&mut self.answers, answer),
                Update::Analysed(..) | Update::Steps(..) => {}
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Results {
    pub plan: Arc<Plan>,
    pub analysed: Arc<Analysed>,
    pub simulated: Arc<Simulated>,
    /// The plan's place among those of the simulation task.
    pub plot: usize,
    /// The answers to the goal that simulation has found.
    pub simulated_answers: Vec<Answer>,
}

impl Results {
    /// Solves a study on this thread, as tests do.
    pub fn solve(engine: &mut Engine, study: &Study) -> Result<Self, String> {
        let plan = Plan::new(study.clone())?;
        let mut analysed = Analysed::awaited(&plan);
        for slice in engine.slices(Task::Analyse(AnalysisTask::new(&plan))) {
            analysed.apply(slice.updates);
        }
        let tasks = [
            SimulationTask::new(&[&plan]),
            SimulationTask::for_goal(&plan, &analysed.answers),
        ];
        let mut simulated = Simulated::default();
        for task in tasks.into_iter().flatten() {
            for slice in engine.slices(Task::Simulate {
                task,
                share: 0,
                of: 1,
            }) {
                simulated.apply(slice.updates);
            }
        }
        Ok(Self {
            plan: plan.into(),
            analysed: analysed.into(),
            simulated_answers: std::mem::take(&mut simulated.answers),
            simulated: simulated.into(),
            plot: 0,
        })
    }

    pub fn study(&self) -> &Study {
        &self.plan.study
    }

    /// Whether every point of the analysis is in.
    pub fn is_complete(&self) -> bool {
        self.analysed.points.iter().flatten().all(Option::is_some)
    }

    /// The analysis's answers for the curves that are on show, each with the simulation's if that is in.
    pub fn answer_pairs(&self) -> impl Iterator<Item = (&Answer, Option<&Answer>)> {
        let answers = self.analysed.answers.iter();
        answers
            .filter(|own| self.is_visible(own.curve))
            .map(|answer| {
                let simulated = self
                    .simulated_answers
                    .iter()
                    .find(|own| own.curve == answer.curve);
                (answer, simulated.filter(|_| !answer.is_second))
            })
    }

    /// The better of each pair.
    pub fn answers(&self) -> impl Iterator<Item = &Answer> {
        self.answer_pairs().map(|(analytic, simulated)| {
            simulated
                .filter(|own| own.is_measured())
                .unwrap_or(analytic)
        })
    }

    /// The counts of each run.
    pub fn tallies(&self) -> impl Iterator<Item = &Tally> {
        let runs = self.simulated.tallies.iter();
        runs.filter(|run| run.0.plot == self.plot).map(|run| run.1)
    }

    pub fn curve(&self, index: usize) -> SolvedCurve<'_> {
        SolvedCurve {
            index,
            planned: &self.plan.curves[index],
            results: self,
        }
    }

    pub fn curves(&self) -> impl DoubleEndedIterator<Item = SolvedCurve<'_>> {
        (0..self.plan.curves.len()).map(|index| self.curve(index))
    }

    fn is_visible(&self, curve: usize) -> bool {
        self.study().x2.is_some() || !self.study().appearance.hidden.contains(&curve)
    }

    /// The curves that the legend has not switched off.
    pub fn visible(&self) -> impl DoubleEndedIterator<Item = SolvedCurve<'_>> {
        self.curves().filter(|curve| self.is_visible(curve.index))
    }

    /// The visible curves of a metric at the study's current values.
    pub fn of(&self, metric: MetricId) -> impl Iterator<Item = SolvedCurve<'_>> {
        self.visible()
            .filter(move |curve| curve.measure.metric.id == metric && curve.pin == 0)
    }

    /// The analytic value of one of the metrics of a one-point study.
    pub fn value_of(&self, metric: MetricId) -> Option<f64> {
        Some(self.of(metric).next()?.points().next()?.1)
    }

    /// The value of a one-point study: simulated if it is, else analytic.
    pub fn single_value(&self) -> Option<f64> {
        let curve = self.curves().next()?;
        match curve.simulated.is_empty() {
            true => Some(curve.points().next()?.1),
            false => curve.intervals().next()?.1.value,
        }
    }

    /// The corners of a curve's frontier, by replay if there is one, and else by the analysis.
    pub fn frontier(&self, curve: usize) -> &[Corner] {
        let answers = match self.plan.curves[curve].is_replayed {
            true => &self.simulated_answers,
            false => &self.analysed.answers,
        };
        answers
            .iter()
            .find(|own| own.curve == curve)
            .map_or(&[], |own| &own.frontier)
    }

    /// Every x that a visible curve has, in rising order.
    pub fn xs(&self) -> Vec<f64> {
        let curves = self.visible();
        let mut xs: Vec<f64> = curves.flat_map(|own| &own.planned.xs).copied().collect();
        if self.study().pair.is_some() {
            let corners = self.visible().flat_map(|own| self.frontier(own.index));
            xs = corners.map(|corner| corner.sizes[0]).collect();
        }
        xs.sort_unstable_by(f64::total_cmp);
        xs.dedup();
        xs
    }
}

/// A curve of the plan, with its outcomes.
#[derive(Clone, Copy)]
pub struct SolvedCurve<'a> {
    pub index: usize,
    pub planned: &'a Curve,
    results: &'a Results,
}

impl std::ops::Deref for SolvedCurve<'_> {
    type Target = Curve;

    fn deref(&self) -> &Curve {
        self.planned
    }
}

impl<'a> SolvedCurve<'a> {
    /// (x, outcome) of the analytic points that are in.
    pub fn outcomes(self) -> impl Iterator<Item = (f64, &'a Result<f64, Reason>)> {
        let points = self
            .planned
            .xs
            .iter()
            .zip(&self.results.analysed.points[self.index]);
        points.filter_map(|(&x, outcome)| Some((x, outcome.as_ref()?)))
    }

    /// (x, y) of the analytic points that have a value.
    pub fn points(self) -> impl Iterator<Item = (f64, f64)> {
        self.outcomes()
            .filter_map(|(x, outcome)| Some((x, *outcome.as_ref().ok()?)))
    }

    pub fn has_analysis(self) -> bool {
        self.points().next().is_some()
    }

    pub fn outcome_at(self, x: f64) -> Option<&'a Result<f64, Reason>> {
        Some(self.outcomes().find(|outcome| outcome.0 == x)?.1)
    }

    pub fn at(self, x: f64) -> Option<f64> {
        self.outcome_at(x)?.as_ref().ok().copied()
    }

    /// The first of the lowest analytic points.
    pub fn minimum(self) -> Option<(f64, f64)> {
        self.points().min_by(|a, b| a.1.total_cmp(&b.1))
    }

    pub fn simulated_outcomes(self) -> impl Iterator<Item = (f64, &'a Result<Interval, Reason>)> {
        let (plot, curve, all) = (self.results.plot, self.index, &self.results.simulated);
        let outcome = move |(point, x)| {
            let own = all.points.get(&Spot { plot, curve, point });
            Some((x, own.or(all.failure.as_ref())?))
        };
        self.planned.simulated_xs().enumerate().filter_map(outcome)
    }

    /// (x, interval) of the simulated points that have one.
    pub fn intervals(self) -> impl Iterator<Item = (f64, Interval)> {
        self.simulated_outcomes()
            .filter_map(|(x, outcome)| Some((x, *outcome.as_ref().ok()?)))
    }

    pub fn has_simulation(self) -> bool {
        self.intervals().next().is_some()
    }

    /// The method behind [`Self::best_points`].
    pub fn basis(self) -> BestMethod {
        match self.is_exact && self.has_analysis() {
            true => BestMethod::ExactAnalysis,
            false if self.intervals().any(|own| own.1.value.is_some()) => BestMethod::Simulation,
            false => BestMethod::ApproximateAnalysis,
        }
    }

    /// (x, y) by the best method that has any values so far.
    pub fn best_points(self) -> Vec<(f64, f64)> {
        match self.basis() {
            BestMethod::Simulation | BestMethod::Replay => self
                .intervals()
                .filter_map(|(x, own)| Some((x, own.value?)))
                .collect(),
            BestMethod::ExactAnalysis => self.points().collect(),
            BestMethod::ApproximateAnalysis => {
                let is_refuted =
                    |&(x, y): &(f64, f64)| self.intervals().any(|own| own.0 == x && own.1.high < y);
                self.points().filter(|point| !is_refuted(point)).collect()
            }
        }
    }

    pub fn best_at(self, x: f64) -> Option<f64> {
        Some(self.best_points().into_iter().find(|own| own.0 == x)?.1)
    }

    pub fn simulated_at(self, x: f64) -> Option<f64> {
        self.intervals().find(|point| point.0 == x)?.1.value
    }
}
