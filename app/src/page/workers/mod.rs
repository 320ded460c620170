//! Workers for analysis and a pool for simulation, so that analysis never waits behind a run.
//! Each worker's program is fetched when it is first wanted.

mod queue;
mod reader;

use std::rc::Rc;

use leptos::prelude::*;
pub use queue::Ticket;
use queue::WorkerQueue;
pub use reader::read_file;
use switchlab_app::engine::{AnalysisTask, AnimationTask, SimulationTask, Slice, Task};
use switchlab_app::limits;
use switchlab_app::models::ENTRIES;

use crate::browser::asset_address;

// gloo hides a worker's own events, so silence is the only sign that it failed to load.
const LOAD_MS: u32 = 30_000;

/// Something about the workers that the visitor should know.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trouble {
    Restarted,
    /// The worker's files are of another release, or gone.
    Outdated,
}

thread_local! {
    static FIRST_ANALYSIS: Rc<WorkerQueue> = WorkerQueue::new("first_analysis", None);
    static ANALYSIS: Rc<WorkerQueue> = after_the_first("analysis");
    static POOL: Vec<Rc<WorkerQueue>> = (0..pool_size()).map(|_| after_the_first("simulation")).collect();
    static HAS_ANALYSED: ArcRwSignal<bool> = ArcRwSignal::new(false);
    static TROUBLE: ArcRwSignal<Option<Trouble>> = ArcRwSignal::new(None);
}

/// No program may compete with that of the overview's first plot for the connection.
fn after_the_first(program: &'static str) -> Rc<WorkerQueue> {
    WorkerQueue::new(program, Some(FIRST_ANALYSIS.with(Rc::clone)))
}

/// One core is left to the page and the analysis.
fn pool_size() -> usize {
    let cores = window().navigator().hardware_concurrency() as usize;
    cores.saturating_sub(1).clamp(1, limits::WORKERS)
}

fn loader_address(program: &str) -> String {
    asset_address(&format!("worker_loader.js?{program}"))
}

pub fn trouble() -> ArcRwSignal<Option<Trouble>> {
    TROUBLE.with(Clone::clone)
}

/// Whether an analysis worker has answered yet.
pub fn has_analysed() -> ArcRwSignal<bool> {
    HAS_ANALYSED.with(Clone::clone)
}

pub fn analyse(task: AnalysisTask, on_slice: impl Fn(Slice) + 'static) -> Ticket {
    let on_slice = move |slice| {
        on_slice(slice);
        has_analysed().maybe_update(|flag| !std::mem::replace(flag, true));
    };
    let is_first = task.model() == ENTRIES[0].model().id;
    let queue = if is_first { &FIRST_ANALYSIS } else { &ANALYSIS };
    queue.with(|queue| queue.submit(Task::Analyse(task), Rc::new(on_slice)))
}

pub fn animate(task: AnimationTask, on_slice: impl Fn(Slice) + 'static) -> Ticket {
    POOL.with(|pool| pool[0].submit(Task::Animate(task), Rc::new(on_slice)))
}

/// Shares the task out among the pool. The callback is told which share reports.
pub fn simulate(
    task: &SimulationTask,
    on_slice: impl Fn(usize, Slice) + Clone + 'static,
) -> Vec<Ticket> {
    POOL.with(|pool| {
        let of = task.pieces().clamp(1, pool.len());
        let submit = |share: usize| {
            let (task, on_slice) = (task.clone(), on_slice.clone());
            let on_slice = Rc::new(move |slice| on_slice(share, slice));
            pool[share].submit(Task::Simulate { task, share, of }, on_slice)
        };
        (0..of).map(submit).collect()
    })
}
