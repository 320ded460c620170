//! What the page asks of a worker. A task holds all that its result depends on and nothing else,
//! so an edit that leaves it equal needs no new work.

use serde::{Deserialize, Serialize};

use crate::schema::{Context, MeasureId, MetricId, ParamId, Scope, Values};
use crate::study::{Bound, Curve, Plan, Sweep};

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
        Self {
            values: curve.values.clone(),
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
}

impl AnalysisTask {
    pub fn new(plan: &Plan) -> Self {
        let line = |curve| Line::new(plan, curve, false);
        let (mut searches, mut second_searches) = (Vec::new(), Vec::new());
        for (index, curve) in plan.curves.iter().enumerate() {
            if let Some(goal) = plan.study.goal.filter(|goal| goal.measure == curve.measure) {
                let search = SearchTask {
                    curve: index,
                    line: line(curve),
                    plotted: plan.study.x.ends(),
                    bound: goal.bound,
                    details: None,
                };
                second_searches.extend(search.clone().into_second(plan));
                searches.push(search);
            }
        }
        searches.append(&mut second_searches);
        Self {
            model: plan.study.model.id.into(),
            lines: plan.curves.iter().map(line).collect(),
            is_heat_map: plan.study.x2.is_some(),
            searches,
        }
    }

    /// For a challenge, whose goal is the student's to meet.
    pub fn without_searches(mut self) -> Self {
        self.searches.clear();
        self
    }
}

impl SearchTask {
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
        line.scope.is_simulated = false;
        self.plotted = Sweep::usual(param)?.ends();
        self.details = Some(second.details.to_vec());
        Some(self)
    }
}

/// The simulated points of one plot, or of several that may share their runs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SimulationTask {
    pub(super) model: String,
    pub(super) seed: u32,
    pub(super) slots: Option<u64>,
    pub(super) plots: Vec<Vec<Line>>,
}

impl SimulationTask {
    /// `None` if there is nothing to simulate. The first plan's seed and run length hold for all.
    pub fn new(plans: &[&Plan]) -> Option<Self> {
        let study = &plans.first()?.study;
        study.is_simulated().then(|| Self {
            model: study.model.id.into(),
            seed: study.seed,
            slots: study.slots,
            plots: plans.iter().copied().map(simulated_lines).collect(),
        })
    }

    /// The place among the task's plots of one that has this plan's points.
    pub fn plot_of(&self, plan: &Plan) -> Option<usize> {
        let own =
            Self::new(&[plan]).filter(|own| (own.seed, own.slots) == (self.seed, self.slots))?;
        self.plots.iter().position(|lines| *lines == own.plots[0])
    }

    pub fn points(&self) -> usize {
        self.plots.iter().flatten().map(|line| line.xs.len()).sum()
    }
}

fn simulated_lines(plan: &Plan) -> Vec<Line> {
    let line = |curve| Line::new(plan, curve, true);
    plan.curves.iter().map(line).collect()
}

/// The events of a run at the first point of a plan, for as long as the page asks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AnimationTask {
    pub(super) model: String,
    pub(super) seed: u32,
    pub(super) line: Line,
}

impl AnimationTask {
    pub fn new(plan: &Plan) -> Self {
        Self {
            model: plan.study.model.id.into(),
            seed: plan.study.seed,
            line: Line::new(plan, &plan.curves[0], false),
        }
    }
}
