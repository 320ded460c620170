//! Keeps the analysis of a plan up to date.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use switchlab_app::engine::{AnalysisTask, Slice};
use switchlab_app::results::Analysed;
use switchlab_app::study::Plan;

use super::{Effort, Planned};
use crate::reactive::effect;
use crate::workers::{self, Ticket};

type Found = (Arc<Plan>, Arc<Analysed>);

#[derive(Clone, Copy)]
pub struct Analysis {
    pub shown: RwSignal<Option<Found>>,
    /// From 0 to 1, while under way.
    pub progress: RwSignal<Option<f64>>,
    pub effort: RwSignal<Effort>,
    state: StoredValue<State, LocalStorage>,
}

#[derive(Default)]
struct State {
    /// Requests are numbered. These are the newest, and the one whose results are on show.
    newest: u32,
    shown: u32,
    request: Option<(AnalysisTask, Rc<RefCell<Found>>, Ticket)>,
}

impl Analysis {
    pub(super) fn follow(plan: Planned, with_searches: bool) -> Self {
        let analysis = Self {
            shown: RwSignal::new(None),
            progress: RwSignal::new(Some(0.0)),
            effort: RwSignal::default(),
            state: StoredValue::new_local(State::default()),
        };
        effect(move || match plan.get() {
            Ok(plan) => analysis.request(plan, with_searches),
            Err(_) => analysis.withdraw(),
        });
        analysis
    }

    fn request(self, plan: Arc<Plan>, with_searches: bool) {
        let mut task = AnalysisTask::new(&plan);
        if !with_searches {
            task = task.without_searches();
        }
        let mut state = self.state.write_value();
        if let Some((_, found, _)) = state.request.as_ref().filter(|request| request.0 == task) {
            // The edit changed only how the same numbers are shown.
            found.borrow_mut().0 = plan;
            if state.shown == state.newest {
                self.shown.set(Some(found.borrow().clone()));
            }
            return;
        }
        (state.newest, state.request) = (state.newest + 1, None);
        self.progress.set(Some(0.0));
        self.effort.write().busy_ms = 0.0;
        let analysed = Arc::new(Analysed::awaited(&plan));
        let found = Rc::new(RefCell::new((plan, analysed)));
        let (number, own) = (state.newest, found.clone());
        let receive = move |slice| self.receive(number, &mut own.borrow_mut(), slice);
        let ticket = workers::analyse(task.clone(), receive);
        state.request = Some((task, found, ticket));
    }

    /// An answer to an older edit is still shown, which keeps a drag live, but never over a newer one.
    fn receive(self, number: u32, found: &mut Found, slice: Slice) {
        let Some(mut state) = self
            .state
            .try_write_value()
            .filter(|state| number >= state.shown)
        else {
            return;
        };
        state.shown = number;
        if number == state.newest {
            self.progress.set(slice.progress);
            self.effort.write().add(&slice);
        }
        Arc::make_mut(&mut found.1).apply(slice.updates);
        self.shown.set(Some(found.clone()));
    }

    fn withdraw(self) {
        let mut state = self.state.write_value();
        state.newest += 1;
        (state.shown, state.request) = (state.newest, None);
        self.shown.set(None);
        self.progress.set(None);
    }
}
