//! Light or dark: the system's choice, unless the visitor overrules it.

use leptos::prelude::*;

use super::observe::media_query;
use super::storage;
use crate::reactive::effect;

const STORAGE_KEY: &str = "switchlab-theme";

#[derive(Clone, Copy)]
pub struct Theme {
    system_is_dark: Signal<bool>,
    chosen_dark: RwSignal<Option<bool>>,
}

impl Theme {
    pub fn follow() -> Self {
        let stored = storage::get(STORAGE_KEY);
        let theme = Self {
            system_is_dark: media_query("(prefers-color-scheme: dark)"),
            chosen_dark: RwSignal::new(stored.map(|name| name == "dark")),
        };
        effect(move || {
            document()
                .document_element()?
                .set_attribute("data-theme", name(theme.is_dark()))
                .ok()
        });
        theme
    }

    pub fn is_dark(self) -> bool {
        self.chosen_dark
            .get()
            .unwrap_or_else(|| self.system_is_dark.get())
    }

    pub fn toggle(self) {
        let dark = !self.is_dark();
        // Going back to the system's theme means following the system again.
        let choice = (dark != self.system_is_dark.get()).then_some(dark);
        self.chosen_dark.set(choice);
        storage::set(STORAGE_KEY, choice.map(name));
    }
}

fn name(dark: bool) -> &'static str {
    if dark { "dark" } else { "light" }
}
