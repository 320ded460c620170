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

use crate::elements::alert;
use crate::solution::Solution;
use crate::state::{App, Editor};

/// `children` go above the plot.
#[component]
pub fn Figure(
    editor: Editor,
    solution: Solution,
    #[prop(optional)] own_x: Option<Memo<Option<f64>>>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let painted = canvas::Painted::new(None);
    let has_marks = solution.memo(|report| {
        report
            .curves()
            .any(|own| own.has_analysis() || own.has_simulation())
    });
    let is_reading = App::get().is_reading;
    let is_drawn = Memo::new(move |_| match (&*solution.plan.read(), &*painted.read()) {
        _ if is_reading.get() => false,
        (Ok(plan), Some((drawn, _))) => plan == drawn && (has_marks.get() || !solution.is_busy()),
        (plan, _) => plan.is_err(),
    });
    let effort = move || {
        let (analysis, simulation) = (
            solution.analysis.effort.get(),
            solution.simulation.effort.get(),
        );
        let bytes = analysis.worker_bytes.max(simulation.worker_bytes);
        format!("{:.2} {:.2} {bytes}", analysis.busy_ms, simulation.busy_ms)
    };
    let bar_width = move || format!("{:.0}%", 4.0 + 96.0 * solution.progress().unwrap_or(0.0));
    let refusal = Memo::new(move |_| solution.plan.get().err());
    view! {
        <figure
            aria-busy=move || (solution.is_busy() || !is_drawn.get()).to_string()
            aria-label=solution.memo(|report| report::title(report.study()))
            data-drawn=move || is_drawn.get().to_string()
            data-effort=effort
        >
            {children.map(|children| children())}
            <div class="plot" class:awaited=move || solution.analysis.progress.get() == Some(0.0)>
                <div class="progress" class:active=move || solution.is_busy() style:width=bar_width></div>
                <canvas::Canvas solution painted own_x />
                <readout::Readout solution painted />
                {move || refusal.get().map(|text| alert("refusal", text))}
            </div>
            <legend::Legend editor solution />
        </figure>
    }
}
