//! The plotted numbers as a table.

use std::sync::Arc;

use leptos::prelude::*;
use switchlab_app::number;
use switchlab_app::report;
use switchlab_app::results::Results;
use web_sys::HtmlDetailsElement;

use super::readout::reading_view;
use crate::solution::Solution;

#[component]
pub fn DataTable(solution: Solution) -> impl IntoView {
    let is_open = RwSignal::new(false);
    // It is rebuilt only while open, and only once the work is done: it is too large to follow a drag.
    let shown = Memo::new(move |last: Option<&Option<Arc<Results>>>| match last {
        _ if !is_open.get() => None,
        Some(Some(last)) if solution.is_busy() => Some(last.clone()),
        _ => solution.results.get(),
    });
    view! {
        <details
            class="data"
            on:toggle=move |event| is_open.set(event_target::<HtmlDetailsElement>(&event).open())
        >
            <summary>"Data table"</summary>
            {move || shown.get().map(|results| table(&results))}
        </details>
    }
}

fn table(results: &Results) -> impl IntoView + use<> {
    let study = results.study();
    let printed = report::printed_marks(results);
    let row = |x: f64| {
        let cell =
            |trace| view! { <td>{reading_view(report::reading(study, &printed, trace, x))}</td> };
        view! {
            <tr>
                <th scope="row">{number::exact(x)}</th>
                {results.visible().map(cell).collect_view()}
            </tr>
        }
    };
    view! {
        <div class="scroller" tabindex="0">
            <table>
                <caption>{report::y_title(study)}</caption>
                <thead>
                    <tr>
                        <th scope="col">{study.x.param.title()}</th>
                        {results
                            .visible()
                            .map(|trace| view! { <th scope="col">{trace.curve.label.clone()}</th> })
                            .collect_view()}
                    </tr>
                </thead>
                <tbody>{results.xs().into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
}
