//! Undo, Redo and Reset.

use gloo::events::{EventListener, EventListenerOptions};
use leptos::prelude::*;
use switchlab_app::study::Edited;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};

use crate::browser;
use crate::state::{App, Editor};

/// Whether the keys ask for a step back, or for one forth. A text field has steps of its own.
fn shortcut(event: &KeyboardEvent) -> Option<bool> {
    let target: Element = event.target()?.dyn_into().ok()?;
    let is_typing = target.matches("input[type='text'], textarea") == Ok(true);
    match event.key().as_str() {
        _ if is_typing || event.alt_key() || !(event.ctrl_key() || event.meta_key()) => None,
        "z" | "Z" => Some(!event.shift_key()),
        "y" if event.ctrl_key() => Some(false),
        _ => None,
    }
}

#[component]
pub fn Steps(editor: Editor) -> impl IntoView {
    let app = App::get();
    let on_key = move |event: &web_sys::Event| {
        if let Some(is_back) = event.dyn_ref().and_then(shortcut) {
            event.prevent_default();
            app.travel(is_back);
        }
    };
    let options = EventListenerOptions::enable_prevent_default();
    browser::keep(EventListener::new_with_options(
        &window(),
        "keydown",
        options,
        on_key,
    ));
    let opening = editor.entry.opening();
    let is_opening = editor.memo(move |study| *study == opening);
    let step = |label: &'static str,
                title: &'static str,
                is_idle: Signal<bool>,
                press: Box<dyn Fn()>| {
        view! {
            <button type="button" title=title aria-disabled=move || is_idle.get().to_string() on:click=move |_| press()>
                {label}
            </button>
        }
    };
    let reset = move || editor.edit(Edited::Everything, |study| *study = editor.entry.opening());
    view! {
        <div class="steps">
            {step("Undo", "Ctrl+Z", Signal::derive(move || app.steps.read().earlier.is_empty()), Box::new(move || app.travel(true)))}
            {step("Redo", "Ctrl+Shift+Z", Signal::derive(move || app.steps.read().undone.is_empty()), Box::new(move || app.travel(false)))}
            {step("Reset", "Go back to the settings that this page opens with", is_opening.into(), Box::new(reset))}
        </div>
    }
}
