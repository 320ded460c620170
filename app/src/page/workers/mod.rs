//! One worker for analysis and a pool for simulation, so that analysis never waits behind a run.

mod lane;

use std::cell::OnceCell;
use std::rc::Rc;

use lane::Lane;
pub use lane::Ticket;
use leptos::prelude::*;
use switchlab_app::engine::{Slice, Task};
use switchlab_app::limits;

/// Something about the workers that the visitor should know.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trouble {
    Restarted,
    /// The worker's files are of another release, or gone.
    Outdated,
}

thread_local! {
    static ANALYSIS: Rc<Lane> = Rc::default();
    static POOL: OnceCell<Vec<Rc<Lane>>> = const { OnceCell::new() };
    static TROUBLE: ArcRwSignal<Option<Trouble>> = ArcRwSignal::new(None);
}

pub fn trouble() -> ArcRwSignal<Option<Trouble>> {
    TROUBLE.with(Clone::clone)
}

pub fn run(task: Task, on_slice: impl Fn(Slice) + 'static) -> Ticket {
    ANALYSIS.with(|lane| lane.submit(task, Rc::new(on_slice)))
}

/// Simulates a study on at most `most` workers. The callback is told which of them reports.
pub fn simulate(
    link: &str,
    most: usize,
    on_slice: impl Fn(usize, Slice) + Clone + 'static,
) -> Vec<Ticket> {
    // One core is left to the page and the analysis.
    let size = || {
        (window().navigator().hardware_concurrency() as usize)
            .saturating_sub(1)
            .clamp(1, limits::WORKERS)
    };
    POOL.with(|pool| {
        let pool = pool.get_or_init(|| (0..size()).map(|_| Rc::default()).collect());
        let of = pool.len().min(most.max(1));
        let submit = |(share, lane): (usize, &Rc<Lane>)| {
            let on_slice = on_slice.clone();
            lane.submit(
                Task::Simulate {
                    link: link.into(),
                    share,
                    of,
                },
                Rc::new(move |slice| on_slice(share, slice)),
            )
        };
        pool.iter().take(of).enumerate().map(submit).collect()
    })
}
