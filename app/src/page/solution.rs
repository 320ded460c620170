//! Keeps a study solved: hands its analysis and simulation to the workers, and gathers the results.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use switchlab_app::engine::{Slice, Task};
use switchlab_app::results::{Results, analysis_link, simulation_link};
use switchlab_app::study::{Plan, Study};

use crate::browser::now_ms;
use crate::workers::{self, Ticket};

/// Simulation waits for a pause in the edits, which keeps a drag as smooth as without it.
const SIMULATION_DELAY_MS: u32 = 150;
/// A pool of workers reports more often than anyone can read.
const SIMULATION_REDRAW_MS: f64 = 100.0;
/// After this much work on a new study, sentences about the old one are withdrawn.
const STALE_MS: f64 = 400.0;

#[derive(Clone, Copy)]
pub struct Solution {
    /// The newest results. For a moment after an edit, they are those of the study before it.
    pub results: RwSignal<Option<Arc<Results>>>,
    /// Why the study as a whole is not solved.
    pub refusal: RwSignal<Option<String>>,
    /// Progress from 0 to 1, while under way.
    pub analysing: RwSignal<Option<f64>>,
    pub simulating: RwSignal<Option<f64>>,
    pub is_stopped: RwSignal<bool>,
    pub effort: RwSignal<Effort>,
    work: StoredValue<Work, LocalStorage>,
}

/// What the workers spent on the current study. The benchmarks read it off the figure.
#[derive(Clone, Copy, Default)]
pub struct Effort {
    pub analysis_ms: f64,
    pub simulation_ms: f64,
    pub worker_bytes: u32,
}

#[derive(Default)]
struct Work {
    /// Counts the analyses asked for, and that of the results on show.
    edition: u32,
    shown_edition: u32,
    results: Option<Rc<RefCell<Results>>>,
    analysis_link: String,
    analysis: Option<Ticket>,
    /// Counts the simulations asked for.
    run: u32,
    simulation_link: Option<String>,
    simulation_timer: Option<Timeout>,
    simulations: Vec<Ticket>,
    /// The progress of each worker, or `None` once it is done.
    shares: Vec<Option<f64>>,
    redrawn_ms: f64,
}

impl Solution {
    /// Follows a study, and searches for its goal.
    pub fn of(study: impl Fn() -> Arc<Study> + 'static) -> Self {
        Self::new(study, true)
    }

    /// Leaves the goal for the student to meet.
    pub fn without_answers(study: impl Fn() -> Arc<Study> + 'static) -> Self {
        Self::new(study, false)
    }

    fn new(study: impl Fn() -> Arc<Study> + 'static, with_answers: bool) -> Self {
        let solution = Self {
            results: RwSignal::new(None),
            refusal: RwSignal::new(None),
            analysing: RwSignal::new(Some(0.0)),
            simulating: RwSignal::new(None),
            is_stopped: RwSignal::new(false),
            effort: RwSignal::default(),
            work: StoredValue::new_local(Work::default()),
        };
        Effect::new(move || {
            let study = study();
            untrack(|| solution.solve(&study, with_answers));
        });
        solution
    }

    pub fn is_busy(self) -> bool {
        self.analysing.read().is_some() || self.simulating.read().is_some()
    }

    /// A signal of something derived from the results, which fires only when that changes.
    pub fn watch<T: Default + PartialEq + Send + Sync + 'static>(
        self,
        aspect: impl Fn(&Results) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        Memo::new(move |_| {
            self.results
                .read()
                .as_deref()
                .map(&aspect)
                .unwrap_or_default()
        })
    }

    /// The same, but it keeps its last value through a short partial analysis, so that text does not flicker.
    pub fn settled<T: Clone + Default + PartialEq + Send + Sync + 'static>(
        self,
        aspect: impl Fn(&Results) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        Memo::new(
            move |last: Option<&T>| match self.results.read().as_deref() {
                Some(results) if results.is_complete() => aspect(results),
                Some(_) if self.effort.read().analysis_ms < STALE_MS => {
                    last.cloned().unwrap_or_default()
                }
                _ => T::default(),
            },
        )
    }

    fn solve(self, study: &Study, with_answers: bool) {
        let plan = Plan::new(study.clone()).map(Arc::new);
        self.refusal.set(plan.as_ref().err().cloned());
        let Ok(plan) = plan else {
            return self.give_up();
        };
        let link = analysis_link(&Study {
            goal: study.goal.filter(|_| with_answers),
            ..study.clone()
        });
        let runs_link = simulation_link(study);
        let mut work = self.work.write_value();
        let same_runs = work.simulation_link == runs_link;
        let known = work.results.clone();
        match known.clone().filter(|_| work.analysis_link == link) {
            Some(results) => {
                results.borrow_mut().plan = plan;
                if !same_runs {
                    results.borrow_mut().clear_simulation();
                }
                if work.shown_edition == work.edition {
                    self.show(&results.borrow());
                }
            }
            None => {
                let mut results = Results::new(plan);
                known
                    .filter(|_| same_runs)
                    .inspect(|known| results.keep_simulation_of(&known.borrow()));
                self.analyse(&mut work, link, results);
            }
        }
        drop(work);
        if !same_runs {
            self.work.write_value().simulation_link = runs_link;
            self.restart_simulation();
        }
    }

    fn give_up(self) {
        self.work.update_value(|work| {
            *work = Work {
                edition: work.edition + 1,
                shown_edition: work.edition + 1,
                run: work.run + 1,
                ..Work::default()
            }
        });
        self.results.set(None);
        self.analysing.set(None);
        self.simulating.set(None);
    }

    fn show(self, results: &Results) {
        self.results.set(Some(Arc::new(results.clone())));
    }

    fn analyse(self, work: &mut Work, link: String, results: Results) {
        let results = Rc::new(RefCell::new(results));
        work.edition += 1;
        (work.analysis, work.results) = (None, Some(results.clone()));
        work.analysis_link.clone_from(&link);
        self.analysing.set(Some(0.0));
        self.effort.write().analysis_ms = 0.0;
        let edition = work.edition;
        work.analysis = Some(workers::run(Task::Analyse(link), move |slice| {
            // An answer to an older edit is still shown, which keeps a drag live, but never over a newer one.
            let Some(mut work) = self
                .work
                .try_write_value()
                .filter(|work| edition >= work.shown_edition)
            else {
                return;
            };
            work.shown_edition = edition;
            if edition == work.edition {
                self.analysing.set((!slice.done).then_some(slice.progress));
                self.effort.update(|effort| {
                    (effort.analysis_ms, effort.worker_bytes) =
                        (effort.analysis_ms + slice.busy_ms, slice.bytes)
                });
            }
            results.borrow_mut().apply(slice.updates);
            self.show(&results.borrow());
        }));
    }

    pub fn stop_simulation(self) {
        self.work.update_value(|work| {
            (work.run, work.simulation_timer, work.simulations) = (work.run + 1, None, Vec::new())
        });
        self.simulating.set(None);
        self.is_stopped.set(true);
    }

    pub fn restart_simulation(self) {
        self.stop_simulation();
        self.is_stopped.set(false);
        let mut work = self.work.write_value();
        let Some(link) = work.simulation_link.clone() else {
            return;
        };
        self.simulating.set(Some(0.0));
        self.effort.write().simulation_ms = 0.0;
        let run = work.run;
        let points = work.results.as_ref().map_or(1, |results| {
            results
                .borrow()
                .plan
                .curves
                .iter()
                .map(|curve| curve.simulated.len())
                .sum()
        });
        work.simulation_timer = Some(Timeout::new(SIMULATION_DELAY_MS, move || {
            let Some(mut work) = self.work.try_write_value() else {
                return;
            };
            work.simulations = workers::simulate(&link, points, move |share, slice| {
                self.gather(run, share, slice)
            });
            work.shares = vec![Some(0.0); work.simulations.len()];
        }));
    }

    fn gather(self, run: u32, share: usize, slice: Slice) {
        let Some(mut work) = self.work.try_write_value().filter(|work| work.run == run) else {
            return;
        };
        let Some(results) = work.results.clone() else {
            return;
        };
        results.borrow_mut().apply_simulation(slice.updates);
        work.shares[share] = (!slice.done).then_some(slice.progress);
        self.effort.update(|effort| {
            (effort.simulation_ms, effort.worker_bytes) = (
                effort.simulation_ms + slice.busy_ms,
                effort.worker_bytes.max(slice.bytes),
            )
        });
        if slice.done || now_ms() - work.redrawn_ms >= SIMULATION_REDRAW_MS {
            (work.redrawn_ms, work.shown_edition) = (now_ms(), work.edition);
            let progress = work
                .shares
                .iter()
                .map(|share| share.unwrap_or(1.0))
                .sum::<f64>()
                / work.shares.len() as f64;
            self.simulating
                .set(work.shares.iter().any(Option::is_some).then_some(progress));
            self.show(&results.borrow());
        }
    }
}
