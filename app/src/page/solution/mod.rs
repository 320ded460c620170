//! Keeps a study solved: hands its analysis and simulation to the workers, and reports on both.

mod analysis;
mod simulation;

use std::sync::Arc;

use analysis::Analysis;
use leptos::prelude::*;
use simulation::Simulation;
use switchlab_app::engine::{SimulationTask, Slice};
use switchlab_app::entry::Entry;
use switchlab_app::report::Report;
use switchlab_app::results::Results;
use switchlab_app::study::{Plan, Study};

use crate::reactive::memo;

/// After this much work on a new study, sentences about the old one are withdrawn.
const STALE_MS: f64 = 400.0;

/// A study's plan, or why the study as a whole is not solved.
type Planned = Memo<Result<Arc<Plan>, String>>;

#[derive(Clone, Copy)]
pub struct Solution {
    pub plan: Planned,
    /// For a moment after an edit, it is that of the study before it.
    pub report: Memo<Option<Arc<Report>>>,
    pub analysis: Analysis,
    pub simulation: Simulation,
    /// The search for the goal by simulation.
    pub search: Simulation,
}

/// What the workers spent on the current study. The benchmarks read it off the figure.
#[derive(Clone, Copy, Default)]
pub struct Effort {
    pub busy_ms: f64,
    pub worker_bytes: u32,
}

impl Effort {
    fn add(&mut self, slice: &Slice) {
        self.busy_ms += slice.busy_ms;
        self.worker_bytes = self.worker_bytes.max(slice.bytes);
    }
}

fn plan_of(study: Signal<Arc<Study>>) -> Planned {
    memo(move || Plan::new(Study::clone(&study.read())).map(Arc::new))
}

fn points_of(plans: Vec<Planned>) -> Simulation {
    Simulation::follow(move || {
        let plans: Vec<_> = plans.iter().filter_map(|plan| plan.get().ok()).collect();
        SimulationTask::new(&plans.iter().map(Arc::as_ref).collect::<Vec<_>>())
    })
}

impl Solution {
    /// Follows a study, and searches for its goal.
    pub fn of(entry: &'static Entry, study: impl Into<Signal<Arc<Study>>>) -> Self {
        let [solution] = Self::sharing_runs(entry, [study.into()]);
        solution
    }

    /// Follows studies that differ only in what they measure, with one simulation for all.
    pub fn sharing_runs<const N: usize>(
        entry: &'static Entry,
        studies: [Signal<Arc<Study>>; N],
    ) -> [Self; N] {
        let plans = studies.map(plan_of);
        let simulation = points_of(plans.to_vec());
        plans.map(|plan| Self::new(entry, plan, Analysis::follow(plan, true), simulation))
    }

    /// Leaves the goal for the student to meet.
    pub fn without_answers(entry: &'static Entry, study: Signal<Arc<Study>>) -> Self {
        let plan = plan_of(study);
        let simulation = points_of(vec![plan]);
        Self::new(entry, plan, Analysis::follow(plan, false), simulation)
    }

    fn new(
        entry: &'static Entry,
        plan: Planned,
        analysis: Analysis,
        simulation: Simulation,
    ) -> Self {
        // It starts from the analysis's answers, so it waits for them.
        let search = Simulation::follow(move || {
            let (plan, analysed) = analysis.shown.get()?;
            if analysis.progress.read().is_some() || analysed.answers.is_empty() {
                return None;
            }
            SimulationTask::for_goal(&plan, &analysed.answers)
        });
        let report = move |_: Option<&_>| {
            let (plan, analysed) = analysis.shown.get()?;
            let (plot, simulated) = simulation.found_for(&plan).unwrap_or_default();
            let results = Results {
                plan,
                analysed,
                simulated,
                plot,
                simulated_answers: search.answers().unwrap_or_default(),
            };
            Some(Arc::new(Report::new(results, &entry.commentary)))
        };
        let report = Memo::new(report);
        Self {
            plan,
            report,
            analysis,
            simulation,
            search,
        }
    }

    /// From 0 to 1, while work is under way.
    pub fn progress(self) -> Option<f64> {
        let analysing = self.analysis.progress.get();
        analysing.or_else(|| self.simulation_progress())
    }

    pub fn simulation_progress(self) -> Option<f64> {
        match (self.simulation.progress(), self.search.progress()) {
            (None, None) => None,
            (points, _) if !self.search.has_task() => points,
            (points, search) => Some(points.unwrap_or(1.0).midpoint(search.unwrap_or(1.0))),
        }
    }

    pub fn is_simulated(self) -> bool {
        self.plan
            .read()
            .as_ref()
            .is_ok_and(|plan| plan.is_simulated())
    }

    pub fn is_busy(self) -> bool {
        self.progress().is_some()
    }

    /// A signal of one aspect of the report, which fires only when that changes.
    pub fn memo<T: Default + PartialEq + Send + Sync + 'static>(
        self,
        aspect: impl Fn(&Report) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        memo(move || {
            self.report
                .read()
                .as_deref()
                .map(&aspect)
                .unwrap_or_default()
        })
    }

    /// The same, but it keeps its last value through a short partial analysis, so that text does not flicker.
    pub fn settled<T: Clone + Default + PartialEq + Send + Sync + 'static>(
        self,
        aspect: impl Fn(&Report) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        let is_fresh = move || self.analysis.effort.read().busy_ms < STALE_MS;
        Memo::new(
            move |last: Option<&T>| match self.report.read().as_deref() {
                Some(report) if report.is_complete() => aspect(report),
                Some(_) if is_fresh() => last.cloned().unwrap_or_default(),
                _ => T::default(),
            },
        )
    }
}
