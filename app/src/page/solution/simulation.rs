//! Keeps a simulation task solved: the points of some plots, or the searches for a goal.

use std::sync::Arc;

use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use switchlab_app::engine::{Answer, SimulationTask, Slice};
use switchlab_app::results::Simulated;
use switchlab_app::study::Plan;

use super::Effort;
use crate::browser::now_ms;
use crate::reactive::{effect, memo};
use crate::workers::{self, Ticket};

/// Simulation waits for a pause in the edits, which keeps a drag as smooth as without it.
const DELAY_MS: u32 = 80;
/// A pool of workers reports more often than anyone can read.
const REDRAW_MS: f64 = 50.0;

#[derive(Clone, Copy)]
pub struct Simulation {
    pub is_stopped: RwSignal<bool>,
    pub effort: RwSignal<Effort>,
    task: Memo<Option<Arc<SimulationTask>>>,
    /// The task that was last started or stopped, with its progress while under way.
    course: RwSignal<(Option<Arc<SimulationTask>>, Option<f64>)>,
    /// The newest results, with the task that they are for.
    shown: RwSignal<Option<(Arc<SimulationTask>, Arc<Simulated>)>>,
    state: StoredValue<State, LocalStorage>,
}

#[derive(Default)]
struct State {
    /// Counts the starts, so that a late slice of an earlier one is told apart.
    number: u32,
    timer: Option<Timeout>,
    tickets: Vec<Ticket>,
    /// The progress of each worker, or `None` once it is done.
    shares: Vec<Option<f64>>,
    found: Arc<Simulated>,
    redrawn_ms: f64,
}

impl Simulation {
    pub(super) fn follow(
        task: impl Fn() -> Option<SimulationTask> + Send + Sync + 'static,
    ) -> Self {
        let task = memo(move || task().map(Arc::new));
        let simulation = Self {
            course: RwSignal::default(),
            is_stopped: RwSignal::new(false),
            effort: RwSignal::default(),
            task,
            shown: RwSignal::new(None),
            state: StoredValue::new_local(State::default()),
        };
        effect(move || simulation.start());
        simulation
    }

    /// From 0 to 1, while under way or about to be.
    pub fn progress(self) -> Option<f64> {
        let (task, (started, progress)) = (self.task.get()?, self.course.get());
        if started == Some(task) {
            progress
        } else {
            Some(0.0)
        }
    }

    pub(super) fn has_task(self) -> bool {
        self.task.read().is_some()
    }

    pub(super) fn answers(self) -> Option<Vec<Answer>> {
        let (task, found) = self.shown.get()?;
        (self.task.get()? == task).then(|| found.answers_to(&task))
    }

    /// The plan's place among the simulated plots, and their results, if it is one of them.
    pub(super) fn found_for(self, plan: &Plan) -> Option<(usize, Arc<Simulated>)> {
        let (task, found) = self.shown.get()?;
        Some((task.plot_of(plan)?, found))
    }

    pub fn stop(self) {
        let mut state = self.state.write_value();
        *state = State {
            number: state.number + 1,
            ..State::default()
        };
        let task = self.task.get();
        self.is_stopped.set(task.is_some());
        self.course.set((task, None));
    }

    pub fn start(self) {
        self.stop();
        self.is_stopped.set(false);
        let Some(task) = self.task.get() else { return };
        self.course.write().1 = Some(0.0);
        // The simulators must not compete with the first plot for the connection.
        if !workers::has_analysed().get() {
            return;
        }
        self.effort.write().busy_ms = 0.0;
        let number = self.state.read_value().number;
        let submit = move || {
            let own = task.clone();
            let receive = move |share, slice| self.receive(number, &own, share, slice);
            if let Some(mut state) = self.state.try_write_value() {
                state.tickets = workers::simulate(&task, receive);
                state.shares = vec![Some(0.0); state.tickets.len()];
            }
        };
        self.state.write_value().timer = Some(Timeout::new(DELAY_MS, submit));
    }

    fn receive(self, number: u32, task: &Arc<SimulationTask>, share: usize, slice: Slice) {
        let Some(mut state) = self
            .state
            .try_write_value()
            .filter(|state| state.number == number)
        else {
            return;
        };
        state.shares[share] = slice.progress;
        self.effort.write().add(&slice);
        Arc::make_mut(&mut state.found).apply(slice.updates);
        if slice.progress.is_none() || now_ms() - state.redrawn_ms >= REDRAW_MS {
            state.redrawn_ms = now_ms();
            let done: f64 = state.shares.iter().map(|own| own.unwrap_or(1.0)).sum();
            let is_running = state.shares.iter().any(Option::is_some);
            self.course.write().1 = is_running.then_some(done / state.shares.len() as f64);
            self.shown.set(Some((task.clone(), state.found.clone())));
        }
    }
}
