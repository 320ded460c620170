//! One plot and its controls: for an iframe, or for a projector.

use gloo::events::EventListener;
use leptos::prelude::*;
use switchlab_app::catalog::{Model, Param, Role};
use switchlab_app::link::{self, View};
use switchlab_app::study::Study;
use wasm_bindgen::JsCast;

use crate::browser;
use crate::controls::{ParamControl, PlotOptions};
use crate::figure::{DataTable, Figure, Findings, Summary};
use crate::schematic::Hardware;
use crate::solution::Solution;
use crate::state::{App, Editor};

/// More would crowd out the plot.
const SLIDERS: usize = 4;

#[component]
pub fn Focused(model: &'static Model, view: View) -> impl IntoView {
    let (app, editor) = (App::get(), Editor::new(model, 0));
    let solution = Solution::of(move || editor.study.get());
    let params = editor.watch(|study| {
        let is_slider = |param: &&Param| {
            param.numeric().is_some()
                && param.role != Role::Advanced
                && study.applies(param)
                && study.is_adjustable(param)
        };
        let mut params: Vec<_> = study.model().params.iter().filter(is_slider).collect();
        params.sort_by_key(|param| !study.model().story().sliders.contains(&param.name));
        params.truncate(SLIDERS);
        params
    });
    let way_out = if view == View::Present {
        browser::keep(EventListener::new(&window(), "keydown", move |event| {
            if event.unchecked_ref::<web_sys::KeyboardEvent>().key() == "Escape" {
                app.set_view(View::Full);
            }
        }));
        view! {
            <button type="button" on:click=move |_| app.set_view(View::Full)>
                "Leave"
            </button>
        }
        .into_any()
    } else {
        view! {
            <a class="button" target="_blank" rel="noopener" href=editor.watch(link::to_fragment)>
                "Open in Switchlab"
            </a>
        }
        .into_any()
    };
    view! {
        <div class="focused">
            <div class="heading">
                <h1>{model.story().question}</h1>
                {way_out}
            </div>
            <Figure editor solution own_x=editor.watch(Study::own_x) />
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
        {model
            .story()
            .animation
            .as_ref()
            .filter(|_| view == View::Present)
            .map(|animation| view! { <Hardware editor animation /> })}
    }
}
