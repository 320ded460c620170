//! The menu of pages. Each entry leads back to the settings that its page was left with.

use leptos::prelude::*;
use switchlab_app::models::ENTRIES;
use switchlab_app::route::{Route, View};

use crate::state::App;

#[component]
pub fn Menu(section: Signal<&'static str>) -> impl IntoView {
    let App { theme, route, .. } = App::get();
    let is_open = RwSignal::new(false);
    let mut entries = vec![("", "Overview")];
    entries.extend(ENTRIES.iter().map(|entry| (entry.model().id, entry.name)));
    entries.push(("learn", "Lessons"));
    let entry = move |(path, name): (&'static str, &'static str)| {
        let address = Memo::new(move |last: Option<&String>| match &*route.read() {
            overview @ Route::Overview(..) if path.is_empty() => overview.to_string(),
            Route::Explorer { entry, study, .. }
                if entry.model().id == path && **study != entry.opening() =>
            {
                Route::link(entry, study, View::Full)
            }
            Route::Explorer { entry, .. } if entry.model().id == path => format!("#/{path}"),
            _ => last.cloned().unwrap_or_else(|| format!("#/{path}")),
        });
        view! {
            <a
                href=address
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
