//! The settings that every model has: simulation, scale, pins and real units.

use leptos::prelude::*;
use switchlab_app::catalog::Param;
use switchlab_app::number;
use switchlab_app::study::{Study, options, pin_label};

use super::inputs::{Switch, Typed};
use super::param::NumberField;
use crate::solution::Solution;
use crate::state::Editor;

/// The row of switches under a plot.
#[component]
pub fn PlotOptions(editor: Editor, solution: Solution) -> impl IntoView {
    let has_lines = editor.watch(|study| study.x2.is_none());
    let pins = editor.watch(|study| {
        (1..=study.pins.len())
            .map(|pin| pin_label(study, pin).unwrap_or_default())
            .collect::<Vec<_>>()
    });
    let can_pin = editor.watch(Study::can_pin);
    let chip = move |(index, label): (usize, String)| {
        view! {
            <button
                type="button"
                class="chip"
                aria-label=format!("Unpin {label}")
                on:click=move |_| editor.edit(|study| study.unpin(index))
            >
                {label.clone()}
                " ×"
            </button>
        }
    };
    let set_scale = move |logarithmic: bool| {
        editor.edit(|study| {
            (study.display.logarithmic, study.display.y_range) = (Some(logarithmic), None)
        })
    };
    view! {
        <div class="options">
            <Show when=move || has_lines.get()>
                <Switch
                    label="Check by simulation"
                    is_on=editor.watch(|study| study.simulate)
                    set=move |on: bool| editor.edit(|study| study.simulate = on)
                />
            </Show>
            <Switch label="Log axis" is_on=editor.watch(Study::is_logarithmic) set=set_scale />
            <Show when=move || has_lines.get()>
                <button
                    type="button"
                    title="Keep these curves while you change the parameters"
                    aria-disabled=move || (!can_pin.get()).to_string()
                    on:click=move |_| editor.edit(Study::pin)
                >
                    "Pin"
                </button>
                {move || pins.get().into_iter().enumerate().map(chip).collect_view()}
            </Show>
            <RunStatus solution />
        </div>
    }
}

#[component]
pub fn RunStatus(solution: Solution) -> impl IntoView {
    let is_running = Memo::new(move |_| solution.simulating.read().is_some());
    let toggle = move |_| {
        if is_running.get() {
            solution.stop_simulation()
        } else {
            solution.restart_simulation()
        }
    };
    view! {
        <Show when=move || is_running.get() || solution.is_stopped.get()>
            <span class="run">
                <Show when=move || is_running.get() fallback=|| "Stopped early">
                    <progress
                        aria-label="Simulation progress"
                        value=move || solution.simulating.get().unwrap_or(0.0)
                    ></progress>
                </Show>
                <button type="button" on:click=toggle>
                    {move || if is_running.get() { "Stop" } else { "Run again" }}
                </button>
            </span>
        </Show>
    }
}

fn option_field(
    editor: Editor,
    param: &'static Param,
    get: fn(&Study) -> Option<f64>,
    set: fn(&mut Study, Option<f64>),
) -> impl IntoView {
    let text = editor.watch(move |study| get(study).map(number::exact).unwrap_or_default());
    let typed = Typed::new(param.label, text, move |text| {
        param
            .parse(text)
            .map(|value| editor.edit(|study| set(study, value.number())))
    });
    view! { <NumberField param typed /> }
}

#[component]
pub fn RunPanel(editor: Editor) -> impl IntoView {
    let is_simulated = editor.watch(Study::is_simulated);
    view! {
        <Show when=move || is_simulated.get()>
            <section class="panel" aria-label="Simulation">
                <h2>"Simulation"</h2>
                {option_field(
                    editor,
                    &options::RUN_LENGTH,
                    |study| study.slots.map(|slots| slots as f64),
                    |study, slots| study.slots = slots.map(|slots| slots as u64),
                )}
                {option_field(
                    editor,
                    &options::SEED,
                    |study| Some(study.seed.into()),
                    |study, seed| study.seed = seed.map_or(study.seed, |seed| seed as u32),
                )}
            </section>
        </Show>
    }
}

#[component]
pub fn UnitsPanel(editor: Editor) -> impl IntoView {
    view! {
        <details class="panel" open=editor.current().display.link_rate.is_some()>
            <summary>
                <h2>"Real units"</h2>
            </summary>
            {option_field(
                editor,
                &options::LINK_RATE,
                |study| study.display.link_rate,
                |study, rate| study.display.link_rate = rate,
            )}
            {option_field(
                editor,
                &options::CELL_SIZE,
                |study| Some(study.display.cell_size),
                |study, bytes| study.display.cell_size = bytes.unwrap_or(study.display.cell_size),
            )}
        </details>
    }
}
