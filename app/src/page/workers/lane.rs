//! One worker and its queue of jobs. Only one slice is under way at a time, so replies come in
//! order, new jobs can go first, and a dropped job costs nothing more.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use gloo_worker::{Spawnable, WorkerBridge};
use leptos::prelude::*;
use switchlab_app::BUILD;
use switchlab_app::engine::{Cause, Reason, Request, Response, Slice, Task, Update, Work, Worker};

use super::{Trouble, trouble};

// gloo hides the worker's own events, so silence is the only sign of death.
/// To download and compile the worker.
const LOAD_MS: u32 = 30_000;
/// For an idle worker to say that it has started.
const START_MS: u32 = 4_000;
/// For one slice, which the solver's limits keep to a few seconds.
const SLICE_MS: u32 = 45_000;
/// For a slice that nobody waits for, before a fresh worker takes over.
const ABANDON_MS: u32 = 1_500;
/// Deaths of a worker that one job is given.
const ATTEMPTS: u32 = 3;

struct Job {
    id: u32,
    task: Task,
    on_slice: Rc<dyn Fn(Slice)>,
    is_started: bool,
    is_wanted: bool,
    deaths: u32,
}

#[derive(Default)]
struct State {
    bridge: Option<WorkerBridge<Worker>>,
    is_greeted: bool,
    waiting: VecDeque<Job>,
    running: Option<Job>,
    forget: Vec<u32>,
    last_id: u32,
    watchdog: Option<Timeout>,
    abandon: Option<Timeout>,
}

#[derive(Default)]
pub struct Lane(RefCell<State>);

/// Dropping it drops the job. A slice that is under way is still delivered.
pub struct Ticket {
    lane: Rc<Lane>,
    id: u32,
}

impl Drop for Ticket {
    fn drop(&mut self) {
        let state = &mut *self.lane.0.borrow_mut();
        if let Some(position) = state.waiting.iter().position(|job| job.id == self.id) {
            state.forget.extend(
                state
                    .waiting
                    .remove(position)
                    .filter(|job| job.is_started)
                    .map(|job| job.id),
            );
        } else if let Some(job) = state.running.as_mut().filter(|job| job.id == self.id) {
            job.is_wanted = false;
            state.abandon = Some(self.lane.after(ABANDON_MS, Lane::restart));
        }
    }
}

impl Lane {
    pub fn submit(self: &Rc<Self>, task: Task, on_slice: Rc<dyn Fn(Slice)>) -> Ticket {
        let mut state = self.0.borrow_mut();
        state.last_id += 1;
        let (id, position) = (
            state.last_id,
            state
                .waiting
                .iter()
                .take_while(|job| !job.is_started)
                .count(),
        );
        state.waiting.insert(
            position,
            Job {
                id,
                task,
                on_slice,
                is_started: false,
                is_wanted: true,
                deaths: 0,
            },
        );
        drop(state);
        self.send_next();
        Ticket {
            lane: self.clone(),
            id,
        }
    }

    fn after(self: &Rc<Self>, delay_ms: u32, action: fn(&Rc<Self>)) -> Timeout {
        let lane = self.clone();
        Timeout::new(delay_ms, move || action(&lane))
    }

    fn send_next(self: &Rc<Self>) {
        let state = &mut *self.0.borrow_mut();
        if state.running.is_some() || state.waiting.is_empty() {
            return;
        }
        let Some(bridge) = &state.bridge else {
            let lane = self.clone();
            let bridge = Worker::spawner()
                .callback(move |response| lane.receive(response))
                .with_loader(true)
                .as_module(false)
                .spawn(&loader_address());
            bridge.send(Request::Hello);
            (state.bridge, state.is_greeted) = (Some(bridge), false);
            state.watchdog = Some(self.after(LOAD_MS, Self::give_up));
            return;
        };
        if let Some(mut job) = state
            .is_greeted
            .then(|| state.waiting.pop_front())
            .flatten()
        {
            let task = (!job.is_started).then(|| job.task.clone());
            bridge.send(Request::Work(Work {
                job: job.id,
                task,
                forget: std::mem::take(&mut state.forget),
            }));
            job.is_started = true;
            state.running = Some(job);
            state.watchdog = Some(self.after(START_MS, Self::revive));
        }
    }

    fn receive(self: &Rc<Self>, response: Response) {
        self.0.borrow_mut().watchdog = None;
        match response {
            Response::Hello(build) if build == BUILD => self.0.borrow_mut().is_greeted = true,
            Response::Hello(_) => self.give_up(),
            Response::Started => {
                self.0.borrow_mut().watchdog = Some(self.after(SLICE_MS, Self::revive))
            }
            Response::Crashed => self.revive(),
            Response::Slice(slice) => self.deliver(slice),
        }
        self.send_next();
    }

    fn deliver(&self, slice: Slice) {
        let mut state = self.0.borrow_mut();
        state.abandon = None;
        let Some(job) = state.running.take() else {
            return;
        };
        let on_slice = job.on_slice.clone();
        match (slice.done, job.is_wanted) {
            (true, _) => {}
            (false, true) => state.waiting.push_back(job),
            (false, false) => state.forget.push(job.id),
        }
        drop(state);
        on_slice(slice);
    }

    /// Starts every job afresh on a new worker. The old one ends once it reads its farewell.
    fn restart(self: &Rc<Self>) {
        let mut state = self.0.borrow_mut();
        let mut waiting = std::mem::take(&mut state.waiting);
        waiting.extend(state.running.take().filter(|job| job.is_wanted));
        waiting.iter_mut().for_each(|job| job.is_started = false);
        *state = State {
            waiting,
            last_id: state.last_id,
            ..State::default()
        };
        drop(state);
        self.send_next();
    }

    fn revive(self: &Rc<Self>) {
        trouble().set(Some(Trouble::Restarted));
        let is_hopeless = |job: &mut Job| {
            job.deaths += 1;
            job.deaths == ATTEMPTS
        };
        let hopeless = self.0.borrow_mut().running.take_if(is_hopeless);
        self.restart();
        hopeless
            .into_iter()
            .for_each(|job| fail(&job, "the worker stopped each time that it tried this"));
    }

    fn give_up(self: &Rc<Self>) {
        trouble().set(Some(Trouble::Outdated));
        let jobs = std::mem::take(&mut self.0.borrow_mut().waiting);
        self.restart();
        jobs.iter()
            .for_each(|job| fail(job, "the worker of this release could not be loaded"));
    }
}

fn fail(job: &Job, text: &str) {
    let reason = Reason {
        cause: Cause::Unavailable,
        text: text.into(),
    };
    (job.on_slice)(Slice {
        updates: vec![Update::Failed(reason)],
        done: true,
        ..Slice::default()
    });
}

/// The start-up script notes the folder of this release's files.
fn loader_address() -> String {
    let folder = document()
        .document_element()
        .and_then(|root| root.get_attribute("data-assets"));
    format!("{}worker_loader.js", folder.unwrap_or_default())
}
