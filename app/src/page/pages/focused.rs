//! One plot and its controls: for an iframe, or for a projector.

use gloo::events::EventListener;
use leptos::prelude::*;
use switchlab_app::entry::Entry;
use switchlab_app::route::View;
use switchlab_app::schema::Role;
use switchlab_app::study::Study;
use wasm_bindgen::JsCast;

use crate::browser;
use crate::controls::{ParamControl, PlotOptions};
use crate::elements::button;
use crate::figure::{DataTable, Figure, Findings, Summary};
use crate::schematic::Hardware;
use crate::solution::Solution;
use crate::state::{App, Editor};

/// More would crowd out the plot.
const SLIDERS: usize = 4;

#[component]
pub fn Focused(entry: &'static Entry, view: View) -> impl IntoView {
    let (app, editor) = (App::get(), Editor::new(entry, 0));
    let solution = Solution::of(entry, editor.study);
    let params = editor.memo(|study| {
        let mut params = study.adjustable();
        params.retain(|param| param.numeric().is_some() && param.role != Role::Advanced);
        let others: Vec<_> = params
            .extract_if(.., |param| !entry.sliders.contains(&param.id))
            .collect();
        params.extend(others);
        params.truncate(SLIDERS);
        params
    });
    let way_out = if view == View::Present {
        browser::keep(EventListener::new(&window(), "keydown", move |event| {
            if event.unchecked_ref::<web_sys::KeyboardEvent>().key() == "Escape" {
                app.set_view(View::Full);
            }
        }));
        button("", "Leave", move || app.set_view(View::Full))
    } else {
        let address = editor.explorer_link();
        view! { <a class="button" target="_blank" rel="noopener" href=address>"Open in Switchlab"</a> }.into_any()
    };
    let animation = entry.animation.as_ref().filter(|_| view == View::Present);
    view! {
        <div class="focused">
            <div class="heading">
                <h1>{entry.question}</h1>
                {way_out}
            </div>
            <Figure editor solution own_x=editor.memo(Study::own_x) />
            <div class="sliders">
                <For each=move || params.get() key=|param| param.name let:param>
                    <ParamControl editor param />
                </For>
            </div>
            <div class="outcome-row">
                <Summary solution />
                <PlotOptions editor solution />
            </div>
        </div>
        <Findings editor solution brief=true />
        <DataTable solution />
        {animation.map(|animation| view! { <Hardware editor animation /> })}
    }
}
