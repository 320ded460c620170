//! What the explorer adds for a study that sets designs side by side.

use std::sync::Arc;

use leptos::prelude::*;
use switchlab_app::entry::Comparison;
use switchlab_app::study::Study;

use crate::elements::table;
use crate::figure::{DataTable, Figure, Summary, Toolbar};
use crate::solution::Solution;
use crate::state::Editor;

/// The same curves for the comparison's other metric.
pub fn companion_study(editor: Editor, comparison: &'static Comparison) -> Memo<Arc<Study>> {
    editor.memo(|study| {
        let [first, second] = comparison.metrics.map(|metric| study.model.measure(metric));
        let mut other = study.clone();
        other.measures = vec![if study.measures[0] == first {
            second
        } else {
            first
        }];
        (
            other.goal,
            other.appearance.logarithmic,
            other.appearance.y_range,
        ) = (None, None, None);
        Arc::new(other)
    })
}

#[component]
pub fn CompanionPlot(editor: Editor, solution: Solution) -> impl IntoView {
    view! {
        <div class="companion">
            <Figure editor solution><Toolbar entry=editor.entry solution /></Figure>
            <div class="answer">
                <Summary solution />
                <DataTable solution />
            </div>
        </div>
    }
}

#[component]
pub fn Costs(editor: Editor, comparison: &'static Comparison) -> impl IntoView {
    let rows = editor.memo(move |study| comparison.costs.rows(study, &editor.entry.commentary));
    let content = move || {
        let columns = ["Design"].iter().chain(comparison.costs.columns);
        let row = |(name, costs): (_, Vec<String>)| {
            (name, costs.into_iter().map(IntoAny::into_any).collect())
        };
        let rows = rows.get().into_iter().map(row).collect();
        table(None, columns.map(|&name| name.into()).collect(), rows)
    };
    view! {
        <section class="card costs" aria-label="What each costs"><h2>"What each costs"</h2>{content}</section>
    }
}
