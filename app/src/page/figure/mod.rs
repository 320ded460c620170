//! A plot with its legend, and the things said about it.

mod canvas;
mod data_table;
mod findings;
mod legend;
mod readout;
mod share;

pub use data_table::DataTable;
pub use findings::{Findings, Summary};
use leptos::prelude::*;
pub use share::{CopyLink, Toolbar};
use switchlab_app::report;

use crate::solution::Solution;
use crate::state::Editor;

/// `children` go above the plot.
#[component]
pub fn Figure(
    editor: Editor,
    solution: Solution,
    #[prop(optional)] own_x: Option<Memo<Option<f64>>>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let frame = RwSignal::new(None);
    let is_busy =
        move || solution.is_busy() || frame.read().is_none() && solution.refusal.read().is_none();
    let progress = move || {
        solution
            .analysing
            .get()
            .or_else(|| solution.simulating.get())
    };
    let title = solution.watch(|results| report::title(results.study()));
    let effort = move || {
        solution.effort.with(|effort| {
            format!(
                "{:.2} {:.2} {}",
                effort.analysis_ms, effort.simulation_ms, effort.worker_bytes
            )
        })
    };
    view! {
        <figure aria-busy=move || is_busy().to_string() aria-label=title data-effort=effort>
            {children.map(|children| children())}
            <div class="plot" class:awaited=move || solution.analysing.get() == Some(0.0)>
                <div
                    class="progress"
                    class:active=move || progress().is_some()
                    style:width=move || format!("{:.0}%", 4.0 + 96.0 * progress().unwrap_or(0.0))
                ></div>
                <canvas::Canvas solution frame own_x />
                <readout::Readout solution frame />
                {move || {
                    solution
                        .refusal
                        .get()
                        .map(|refusal| {
                            view! {
                                <p class="refusal" role="alert">
                                    {refusal}
                                </p>
                            }
                        })
                }}
            </div>
            <legend::Legend editor solution />
        </figure>
    }
}
