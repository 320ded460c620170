//! The route is the only state. Controls reach their study through an [`Editor`].

use std::sync::Arc;

use leptos::prelude::*;
use switchlab_app::entry::Entry;
use switchlab_app::plot::Style;
use switchlab_app::route::{Route, View};
use switchlab_app::schema::{Param, Value};
use switchlab_app::study::Study;

use crate::browser::history::{self, Gesture};
use crate::browser::theme::Theme;
use crate::browser::{self, observe};

#[derive(Clone, Copy)]
pub struct App {
    pub route: RwSignal<Route>,
    /// What was wrong with the link.
    pub notices: RwSignal<Vec<String>>,
    /// Whether a file is on its way into the study.
    pub is_reading: RwSignal<bool>,
    pub theme: Theme,
    pub pixel_ratio: Signal<f64>,
    pub view: Memo<View>,
    is_narrow: Signal<bool>,
    is_short: Signal<bool>,
}

impl App {
    /// Reads the address, follows it from now on, and makes itself known to all components.
    pub fn start() -> Self {
        let (route, notices) = Route::parse(&history::fragment());
        let route = RwSignal::new(route);
        let app = Self {
            route,
            notices: RwSignal::new(notices),
            is_reading: RwSignal::new(false),
            theme: Theme::follow(),
            pixel_ratio: observe::pixel_ratio(),
            view: Memo::new(move |_| match *route.read() {
                Route::Explorer { view, .. } => view,
                _ => View::Full,
            }),
            is_short: observe::media_query("(height < 56rem)"),
            is_narrow: observe::media_query("(width < 56rem)"),
        };
        browser::keep(history::follow(move || {
            let (route, notices) = Route::parse(&history::fragment());
            app.route.set(route);
            app.notices.set(notices);
        }));
        provide_context(app);
        app
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn change(self, gesture: Gesture, change: impl FnOnce(&mut Route)) {
        self.route.update(change);
        if !self.notices.read_untracked().is_empty() {
            self.notices.set(Vec::new());
        }
        history::record(self.route.read_untracked().to_string(), gesture);
    }

    pub fn set_view(self, new_view: View) {
        self.change(Gesture::Single, |route| {
            if let Route::Explorer { view, .. } = route {
                *view = new_view;
            }
        });
    }

    pub fn plot_style(self) -> Style {
        let is_projected = self.view.get() == View::Present && !self.is_narrow.get();
        Style {
            dark: self.theme.is_dark(),
            scale: match (is_projected, self.is_short.get()) {
                (false, _) => 1.0,
                (true, true) => 1.4,
                (true, false) => 1.7,
            },
        }
    }
}

/// Reads and edits one study of the route.
#[derive(Clone, Copy)]
pub struct Editor {
    app: App,
    card: usize,
    pub entry: &'static Entry,
    pub study: Memo<Arc<Study>>,
}

impl Editor {
    pub fn new(entry: &'static Entry, card: usize) -> Self {
        let app = App::get();
        // Just before its page is replaced, a component may see the next page's route.
        let study =
            Memo::new(
                move |last: Option<&Arc<Study>>| match app.route.read().study(card) {
                    Some(study) if study.model == entry.model() => Arc::new(study.clone()),
                    _ => last.cloned().unwrap_or_else(|| Arc::new(entry.opening())),
                },
            );
        Self {
            app,
            card,
            entry,
            study,
        }
    }

    /// A signal of one aspect of the study, which fires only when that changes.
    pub fn memo<T: PartialEq + Send + Sync + 'static>(
        self,
        aspect: impl Fn(&Study) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        self.memo_boxed(Box::new(aspect))
    }

    /// Compiled once for each type and not for each closure, which keeps the download small.
    fn memo_boxed<T: PartialEq + Send + Sync + 'static>(
        self,
        aspect: Box<dyn Fn(&Study) -> T + Send + Sync>,
    ) -> Memo<T> {
        Memo::new(move |_| aspect(&self.study.read()))
    }

    /// The link that opens the study in its explorer.
    pub fn explorer_link(self) -> Memo<String> {
        self.memo(move |study| Route::link(self.entry, study, View::Full))
    }

    pub fn current(self) -> Arc<Study> {
        self.study.get_untracked()
    }

    pub fn edit(self, edit: impl FnOnce(&mut Study)) {
        self.edit_as(Gesture::Single, edit);
    }

    /// In the explorer, axes and series that the change leaves idle give way. Cards and lessons keep theirs.
    pub fn set_value(self, gesture: Gesture, param: &Param, value: Value) {
        let owns_axes = matches!(*self.app.route.read_untracked(), Route::Explorer { .. });
        self.edit_as(gesture, |study| {
            let was_sound = study.context().applies(study.x.param);
            study.set_value(param, value);
            if owns_axes && was_sound {
                study.drop_idle_sweeps();
            }
        });
    }

    fn edit_as(self, gesture: Gesture, edit: impl FnOnce(&mut Study)) {
        self.app
            .change(gesture, |route| match route.study_mut(self.card) {
                Some(study) if study.model == self.entry.model() => edit(study),
                _ => {}
            });
    }
}
