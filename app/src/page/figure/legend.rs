//! The legend. Each entry switches its curve on and off.

use leptos::prelude::*;
use switchlab_app::plot::Pen;
use switchlab_app::report;

use crate::solution::Solution;
use crate::state::{App, Editor};

#[component]
pub fn Swatch(pen: Pen, #[prop(optional)] with_marker: bool) -> impl IntoView {
    let dashes = pen
        .dashes
        .iter()
        .map(|length| format!("{:.1}", length * 0.8))
        .collect::<Vec<_>>()
        .join(" ");
    let corners = || {
        pen.marker((14.0, 6.0), 3.2)
            .iter()
            .map(|(x, y)| format!("{x:.1},{y:.1}"))
            .collect::<Vec<_>>()
            .join(" ")
    };
    view! {
        <svg class="swatch" viewBox="0 0 28 12" aria-hidden="true">
            <path
                d="M1 6h26"
                stroke=pen.colour.to_string()
                stroke-dasharray=(!dashes.is_empty()).then_some(dashes)
            />
            {with_marker
                .then(|| view! { <polygon points=corners() fill=pen.colour.to_string() /> })}
        </svg>
    }
}

#[component]
pub fn Legend(editor: Editor, solution: Solution) -> impl IntoView {
    let app = App::get();
    let entries = solution.watch(move |results| {
        let study = results.study();
        let with_markers = study.is_simulated();
        let lines = results.plan.curves.iter().filter(|_| study.x2.is_none());
        lines
            .map(|curve| {
                (
                    curve.label.clone(),
                    app.plot_style().pen(curve),
                    with_markers,
                )
            })
            .collect::<Vec<_>>()
    });
    let hidden = editor.watch(|study| study.display.hidden.clone());
    let count = Memo::new(move |_| entries.read().len());
    // Entries are keyed by position, so that a button keeps the focus while its label changes.
    let entry = move |index: usize| {
        let content = move || {
            entries
                .read()
                .get(index)
                .cloned()
                .map(|(label, pen, with_marker)| {
                    view! {
                        <Swatch pen with_marker />
                        {label}
                    }
                })
        };
        view! {
            <li>
                <button
                    type="button"
                    aria-pressed=move || (!hidden.read().contains(&index)).to_string()
                    on:click=move |_| editor.edit(|study| study.toggle_curve(index))
                >
                    {content}
                </button>
            </li>
        }
    };
    let key = solution.settled(report::key);
    view! {
        <figcaption>
            <ul class="legend" aria-label="Curves">
                <For each=move || 0..count.get() key=|index| *index children=entry />
            </ul>
            {move || key.get().map(|key| view! { <p class="key">{key}</p> })}
        </figcaption>
    }
}
