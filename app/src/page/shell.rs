//! What surrounds every page: the menu, notices, and the choice of page.

use gloo::events::EventListener;
use leptos::html::Main;
use leptos::prelude::*;
use switchlab_app::entry::Entry;
use switchlab_app::models::ENTRIES;
use switchlab_app::route::{Route, View};

use crate::browser;
use crate::elements::button;
use crate::pages::{Explorer, Focused, Glossary, LessonList, LessonStep, Overview};
use crate::state::App;
use crate::workers::{self, Trouble};

/// The part of the route whose change replaces the page. All else is an edit.
#[derive(Clone, Copy, PartialEq)]
enum Page {
    Overview,
    Explorer(&'static Entry, View),
    Lessons,
    Lesson(&'static Entry, usize),
    Glossary,
}

impl Page {
    fn of(route: &Route) -> Self {
        match route {
            Route::Overview(..) => Self::Overview,
            Route::Explorer { entry, view, .. } => Self::Explorer(entry, *view),
            Route::Lessons => Self::Lessons,
            Route::Lesson { entry, step, .. } => Self::Lesson(entry, *step),
            Route::Glossary => Self::Glossary,
        }
    }

    fn title(self) -> String {
        match self {
            Self::Overview => "Switchlab: explore packet-switch design".into(),
            Self::Explorer(entry, _) => format!("{} · Switchlab", entry.question),
            Self::Lessons => "Lessons · Switchlab".into(),
            Self::Lesson(entry, step) => {
                format!("{} lesson, step {} · Switchlab", entry.name, step + 1)
            }
            Self::Glossary => "Glossary · Switchlab".into(),
        }
    }

    /// The menu entry that it belongs to.
    fn section(self) -> &'static str {
        match self {
            Self::Overview => "",
            Self::Explorer(entry, _) => entry.model().id,
            Self::Lessons | Self::Lesson(..) | Self::Glossary => "learn",
        }
    }

    fn render(self) -> AnyView {
        match self {
            Self::Overview => view! { <Overview /> }.into_any(),
            Self::Explorer(entry, View::Full) => view! { <Explorer entry /> }.into_any(),
            Self::Explorer(entry, view) => view! { <Focused entry view /> }.into_any(),
            Self::Lessons => view! { <LessonList /> }.into_any(),
            Self::Lesson(entry, index) => view! { <LessonStep entry index /> }.into_any(),
            Self::Glossary => view! { <Glossary /> }.into_any(),
        }
    }
}

#[component]
pub fn Shell() -> impl IntoView {
    let app = App::start();
    let page = Memo::new(move |_| Page::of(&app.route.read()));
    let main = NodeRef::<Main>::new();
    let focus_main = move || main.get_untracked().map(|main| main.focus());
    Effect::new(move |before: Option<()>| {
        document().set_title(&page.get().title());
        if before.is_some() {
            focus_main();
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    });
    let is_full = move || app.view.get() == View::Full;
    view! {
        <Show when=is_full>
            <header class="masthead">
                {button("skip", "Skip to the content", move || _ = focus_main())}
                <Menu section=Signal::derive(move || page.get().section()) />
            </header>
        </Show>
        <main
            node_ref=main
            tabindex="-1"
            class:embedded=move || app.view.get() == View::Embed
            class:presenting=move || app.view.get() == View::Present
        >
            <Notices />
            {move || {
                let page = page.get();
                untrack(|| page.render())
            }}
        </main>
        <Show when=is_full>
            <footer>
                <p>
                    "Every curve is computed in your browser, and nothing is uploaded. \
                     The address bar always holds a link to what you see. Senders here do not \
                     react, so these are not buffer sizes for TCP or PFC."
                </p>
                <a href="#/glossary">"Glossary"</a>
            </footer>
        </Show>
    }
}

#[component]
fn Menu(section: Signal<&'static str>) -> impl IntoView {
    let theme = App::get().theme;
    let is_open = RwSignal::new(false);
    let mut entries = vec![("", "Overview")];
    entries.extend(ENTRIES.iter().map(|entry| (entry.model().id, entry.name)));
    entries.push(("learn", "Lessons"));
    let entry = move |(path, name): (&'static str, &'static str)| {
        view! {
            <a
                href=format!("#/{path}")
                aria-current=move || (section.get() == path).then_some("page")
                on:click=move |_| is_open.set(false)
            >
                {name}
            </a>
        }
    };
    view! {
        <a class="brand" href="#/">
            <svg viewBox="0 0 32 32" aria-hidden="true">
                <rect width="32" height="32" rx="8" />
                <path d="M6 10h5l10 12h5M6 22h5l10-12h5" />
            </svg>
            "Switchlab"
        </a>
        <button
            type="button"
            class="menu-button"
            aria-expanded=move || is_open.get().to_string()
            on:click=move |_| is_open.update(|open| *open = !*open)
        >
            "Menu"
        </button>
        <nav aria-label="Pages" class:open=is_open>
            {entries.into_iter().map(entry).collect_view()}
        </nav>
        <button
            type="button"
            class="theme"
            aria-label="Dark theme"
            title="Light or dark"
            aria-pressed=move || theme.is_dark().to_string()
            on:click=move |_| theme.toggle()
        >
            <svg viewBox="0 0 20 20" aria-hidden="true">
                <circle cx="10" cy="10" r="7.5" />
                <path d="M10 2.5a7.5 7.5 0 0 1 0 15z" />
            </svg>
        </button>
    }
}

#[component]
fn Notices() -> impl IntoView {
    let notices = App::get().notices;
    let trouble = RwSignal::from(workers::trouble());
    // The start-up script hears of new releases from the service worker.
    let on_release = move |_: &_| trouble.set(Some(Trouble::Outdated));
    browser::keep(EventListener::new(
        &window(),
        "switchlab-release",
        on_release,
    ));
    let about_link = move || {
        let texts = Some(notices.get()).filter(|texts| !texts.is_empty())?;
        Some(notice(
            texts,
            button("", "Dismiss", move || notices.set(Vec::new())),
        ))
    };
    let about_workers = move || {
        let (text, action) = match trouble.get()? {
            Trouble::Restarted => (
                "A background worker stopped and was restarted. Your settings are kept.",
                button("", "Dismiss", move || trouble.set(None)),
            ),
            Trouble::Outdated => (
                "There is a newer release of Switchlab, or a part of this one did not load. \
                 Reloading keeps your settings.",
                button("", "Reload", || _ = window().location().reload()),
            ),
        };
        Some(notice(vec![text.into()], action))
    };
    (about_link, about_workers)
}

fn notice(texts: Vec<String>, action: AnyView) -> impl IntoView {
    let texts = texts.into_iter().map(|text| view! { <p>{text}</p> });
    view! { <div class="notice" role="alert"><div>{texts.collect_view()}</div>{action}</div> }
}
