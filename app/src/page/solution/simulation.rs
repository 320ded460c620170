//! Keeps the simulation of one or more plans up to date.

use std::sync::Arc;

use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use switchlab_app::engine::{SimulationTask, Slice};
use switchlab_app::results::Simulated;
use switchlab_app::study::Plan;

use super::{Effort, Planned};
use crate::browser::now_ms;
use crate::workers::{self, Ticket};

/// Simulation waits for a pause in the edits, which keeps a drag as smooth as without it.
const DELAY_MS: u32 = 150;
/// A pool of workers reports more often than anyone can read.
const REDRAW_MS: f64 = 100.0;

#[derive(Clone, Copy)]
pub struct Simulation {
    /// From 0 to 1, while under way.
    pub progress: RwSignal<Option<f64>>,
    pub is_stopped: RwSignal<bool>,
    pub effort: RwSignal<Effort>,
    task: Memo<Option<Arc<SimulationTask>>>,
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
    pub(super) fn follow(plans: Vec<Planned>) -> Self {
        let task = Memo::new(move |_| {
            let plans: Vec<_> = plans.iter().filter_map(|plan| plan.get().ok()).collect();
            let plans: Vec<&Plan> = plans.iter().map(Arc::as_ref).collect();
            SimulationTask::new(&plans).map(Arc::new)
        });
        let simulation = Self {
            progress: RwSignal::new(None),
            is_stopped: RwSignal::new(false),
            effort: RwSignal::default(),
            task,
            shown: RwSignal::new(None),
            state: StoredValue::new_local(State::default()),
        };
        Effect::new(move || simulation.start());
        simulation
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
        self.progress.set(None);
        self.is_stopped.set(true);
    }

    pub fn start(self) {
        self.stop();
        self.is_stopped.set(false);
        let Some(task) = self.task.get() else { return };
        self.progress.set(Some(0.0));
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
            self.progress
                .set(is_running.then_some(done / state.shares.len() as f64));
            self.shown.set(Some((task.clone(), state.found.clone())));
        }
    }
}
