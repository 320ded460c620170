//! What the page asks of a worker. A task holds all that its result depends on and nothing else,
//! so an edit that leaves it equal needs no new work.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Answer, Reason};
use crate::schema::{
    Context, Kind, MeasureId, MetricId, Packets, Param, ParamId, Role, Scope, Value, Values,
};
use crate::study::{Bound, Curve, Plan, Study, Sweep};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    Analyse(AnalysisTask),
    /// Every `of`-th run of the task, from run `share` on.
    Simulate {
        task: SimulationTask,
        share: usize,
        of: usize,
    },
    Animate(AnimationTask),
}

/// One metric along one parameter, with the points to find on it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub values: Values,
    pub scope: Scope,
    pub measure: MeasureId,
    pub x: ParamId,
    pub xs: Vec<f64>,
}

impl Line {
    fn new(plan: &Plan, curve: &Curve, is_simulated: bool) -> Self {
        let mut scope = plan.scope;
        scope.is_simulated = is_simulated;
        let mut values = curve.values.clone();
        // A probe that no metric reads, or a trace that is not in use, must not make equal tasks differ.
        let context = plan.context(&curve.values);
        for param in plan.study.model.params {
            if param.role == Role::Probe && !context.reads(param.id)
                || matches!(param.kind, Kind::Trace) && !context.applies(param)
            {
                values[param.id] = param.default();
            }
        }
        Self {
            values,
            scope,
            measure: curve.measure.id(),
            x: plan.study.x.param.id,
            xs: match is_simulated {
                true => curve.simulated_xs().collect(),
                false => curve.xs.clone(),
            },
        }
    }

    pub(super) fn context(&self) -> Context<'_> {
        Context {
            scope: self.scope,
            values: &self.values,
        }
    }
}

/// The curves of a plan, then the answers to its goal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AnalysisTask {
    pub(super) model: String,
    pub(super) lines: Vec<Line>,
    pub(super) is_heat_map: bool,
    pub(super) searches: Vec<SearchTask>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct SearchTask {
    pub curve: usize,
    pub line: Line,
    pub plotted: (f64, f64),
    pub bound: Bound,
    /// For a second search: (a parameter, the metric that gives its value at the answer).
    pub details: Option<Vec<(ParamId, MetricId)>>,
    /// For a search by simulation: whether it starts where the analysis meets the goal.
    pub is_from_analysis: bool,
    /// The second size of a pair, and the price of a cell of the first.
    pub partner: Option<(ParamId, f64)>,
    /// The other sizes, one of which may be what keeps the goal out of reach.
    pub other_sizes: Vec<ParamId>,
}

impl AnalysisTask {
    pub fn new(plan: &Plan) -> Self {
        let line = |curve| Line::new(plan, curve, false);
        let mut searches: Vec<_> = SearchTask::all(plan, false).collect();
        let second = |search: &SearchTask| search.clone().into_second(plan);
        if plan.study.pair.is_none() {
            searches.extend(Vec::from_iter(searches.iter().filter_map(second)));
        }
        Self {
            model: plan.study.model.id.into(),
            lines: plan.curves.iter().map(line).collect(),
            is_heat_map: plan.study.x2.is_some(),
            searches,
        }
    }

    pub fn model(&self) -> &str {
        &self.model
    }

    /// For a challenge, whose goal is the student's to meet.
    pub fn without_searches(mut self) -> Self {
        self.searches.clear();
        self
    }
}

impl SearchTask {
    /// One for each curve of the goal's measure.
    fn all(plan: &Plan, is_simulated: bool) -> impl Iterator<Item = Self> {
        plan.curves
            .iter()
            .enumerate()
            .filter_map(move |(index, curve)| {
                let goal = plan
                    .study
                    .goal
                    .filter(|goal| goal.measure == curve.measure)?;
                // A heat map shows its goal as a contour.
                if plan.study.x2.is_some() {
                    return None;
                }
                let context = plan.context(&curve.values);
                let is_other = |own: &&Param| {
                    own.is_size()
                        && *own != plan.study.x.param
                        && context.applies(own)
                        && goal.measure.metric.depends_on(own)
                };
                Some(Self {
                    partner: plan.study.pair.map(|pair| (pair.params[1].id, pair.price)),
                    other_sizes: plan
                        .study
                        .model
                        .params
                        .iter()
                        .filter(is_other)
                        .map(|own| own.id)
                        .collect(),
                    curve: index,
                    line: Line::new(plan, curve, is_simulated),
                    plotted: plan.study.x.ends(),
                    bound: goal.bound,
                    details: None,
                    is_from_analysis: false,
                })
            })
    }

    fn into_second(mut self, plan: &Plan) -> Option<Self> {
        let (study, line) = (&plan.study, &mut self.line);
        let second = (study.model.rules.second_search)(line.measure.metric, &mut line.values)?;
        let (param, measure) = (
            study.model.param(second.param),
            study.model.measure(second.metric),
        );
        // It answers for one design, so it must not depend on what the x axis varies.
        if measure.metric.depends_on(study.x.param) && study.x.param != param {
            return None;
        }
        (line.x, line.measure) = (param.id, measure.id());
        line.scope = study.scope_of(param, &[measure]);
        self.plotted = Sweep::usual(param)?.ends();
        self.details = Some(second.details.to_vec());
        self.other_sizes.clear();
        Some(self)
    }
}

/// What every run of a task has in common.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct RunOptions {
    pub(super) seed: u32,
    pub(super) slots: Option<u64>,
    pub(super) is_plain: bool,
}

impl RunOptions {
    fn of(
        &Study {
            seed,
            slots,
            is_plain,
            ..
        }: &Study,
    ) -> Self {
        Self {
            seed,
            slots,
            is_plain,
        }
    }
}

/// The simulated points of one plot, or of several that may share their runs; or else the
/// searches for one plot's goal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SimulationTask {
    pub(super) model: String,
    pub(super) options: RunOptions,
    pub(super) plots: Vec<Vec<Line>>,
    /// Each with the value to start from.
    pub(super) targets: Vec<(SearchTask, f64)>,
}

impl SimulationTask {
    fn empty(study: &Study) -> Self {
        Self {
            model: study.model.id.into(),
            options: RunOptions::of(study),
            plots: Vec::new(),
            targets: Vec::new(),
        }
    }

    /// `None` if there is nothing to simulate. The first plan's options hold for all.
    pub fn new(plans: &[&Plan]) -> Option<Self> {
        let mut task = Self::empty(&plans.first()?.study);
        task.plots = plans.iter().copied().map(simulated_lines).collect();
        (task.pieces() > 0).then_some(task)
    }

    /// The searches that the analysis, whose answers are given, cannot settle.
    pub fn for_goal(plan: &Plan, answers: &[Answer]) -> Option<Self> {
        let (study, mut task) = (&plan.study, Self::empty(&plan.study));
        for mut search in SearchTask::all(plan, true) {
            let answer = answers
                .iter()
                .find(|own| own.curve == search.curve && !own.is_second);
            let found = answer.and_then(|answer| answer.found.as_ref().ok());
            if plan.simulates_goal(search.curve, found.is_some()) {
                let (low, high) = study.x.ends();
                // An analysis that fails to meet the goal still knows where the best value lies.
                let start = found.map_or(low.midpoint(high), |found| found.x);
                search.is_from_analysis = found.is_some_and(|found| found.meets);
                for &(param, size) in answer.map_or(&[][..], |own| &own.details) {
                    search.line.values[param] = Value::Number(size);
                }
                task.targets.push((search, start));
            }
        }
        (task.pieces() > 0).then_some(task)
    }

    /// The place among the task's plots of one that has this plan's points.
    pub fn plot_of(&self, plan: &Plan) -> Option<usize> {
        let own = Self::new(&[plan]).filter(|own| own.options == self.options)?;
        self.plots.iter().position(|lines| *lines == own.plots[0])
    }

    /// The answers of its searches if a worker gives up on them.
    pub fn failed_answers(&self, reason: &Reason) -> impl Iterator<Item = Answer> {
        self.targets.iter().map(|(search, start)| {
            Answer::new(
                search.curve,
                search.line.x,
                (*start, *start),
                Err(reason.clone()),
            )
        })
    }

    /// The packets that it replays, by their fingerprints.
    pub fn traces(&self) -> Vec<(u64, Arc<Packets>)> {
        let searched = self.targets.iter().map(|(search, _)| &search.line);
        let mut traces: Vec<(u64, Arc<Packets>)> = Vec::new();
        for trace in self
            .plots
            .iter()
            .flatten()
            .chain(searched)
            .flat_map(|line| line.values.traces())
        {
            if let (Some(outline), Some(packets)) = (trace.outline, &trace.packets)
                && traces.iter().all(|own| own.0 != outline.fingerprint)
            {
                traces.push((outline.fingerprint, packets.clone()));
            }
        }
        traces
    }

    /// Gives back to its traces the packets that they lost on their way to a worker.
    pub(super) fn attach(&mut self, traces: &[(u64, Arc<Packets>)]) {
        let searched = self.targets.iter_mut().map(|(search, _)| &mut search.line);
        let lines = self.plots.iter_mut().flatten().chain(searched);
        for trace in lines.flat_map(|line| line.values.traces_mut()) {
            let fingerprint = trace.outline.map(|own| own.fingerprint);
            if let Some((_, packets)) = traces.iter().find(|own| Some(own.0) == fingerprint) {
                trace.packets = Some(packets.clone());
            }
        }
    }

    /// The most workers that it can be shared among.
    pub fn pieces(&self) -> usize {
        let points = self.plots.iter().flatten().map(|line| line.xs.len());
        points.sum::<usize>() + self.targets.len()
    }
}

fn simulated_lines(plan: &Plan) -> Vec<Line> {
    // A frontier has no points of its own to simulate.
    let curves = plan.curves.iter().filter(|_| plan.study.pair.is_none());
    curves.map(|curve| Line::new(plan, curve, true)).collect()
}

/// The events of a run at the first point of a plan, for as long as the page asks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AnimationTask {
    pub(super) model: String,
    pub(super) options: RunOptions,
    pub(super) line: Line,
}

impl AnimationTask {
    pub fn new(plan: &Plan) -> Self {
        Self {
            model: plan.study.model.id.into(),
            options: RunOptions {
                seed: plan.study.seed,
                slots: None,
                is_plain: true,
            },
            line: Line::new(plan, &plan.curves[0], false),
        }
    }
}
