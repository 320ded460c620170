//! What the explorer adds for a study that sets designs side by side.

use std::sync::Arc;

use leptos::prelude::*;
use switchlab_app::entry::Comparison;
use switchlab_app::report::RankedDesign;
use switchlab_app::study::Study;

use crate::controls::Sliders;
use crate::elements::table;
use crate::figure::{Answer, DataTable, Figure, Toolbar};
use crate::reactive::live;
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
        other.pair = None;
        Arc::new(other)
    })
}

#[component]
pub fn CompanionPlot(editor: Editor, solution: Solution) -> impl IntoView {
    view! {
        <div class="companion">
            <Figure editor solution><Toolbar entry=editor.entry solution /></Figure>
            <div class="answer">
                <Answer editor solution />
                <DataTable solution />
            </div>
        </div>
    }
}

/// Every design at the user's own setting, and the one to choose.
#[component]
pub fn Verdict(editor: Editor, comparison: &'static Comparison) -> impl IntoView {
    let study = editor.memo(|study| Arc::new((comparison.study)(study)));
    let solution = Solution::of(editor.entry, study);
    let ranking = solution.settled(move |report| (comparison.ranking)(report, !solution.is_busy()));
    let sentence = move || match ranking.read().verdict.as_str() {
        "" => "Measuring every design…".to_owned(),
        verdict => verdict.to_owned(),
    };
    let content = move || {
        let ranking = ranking.get();
        let row = |design: RankedDesign| {
            let cell = |(text, remark): (String, String)| {
                view! { <span class:chosen=design.is_chosen>{text}</span>" "<small>{remark}</small> }.into_any()
            };
            (design.name, design.cells.into_iter().map(cell).collect())
        };
        let columns = ["Design"]
            .iter()
            .chain(ranking.columns)
            .map(|&name| name.into());
        table(
            Some(ranking.setting),
            columns.collect(),
            ranking.rows.into_iter().map(row).collect(),
        )
    };
    let is_busy = move || solution.is_busy().to_string();
    view! {
        <section class="ranking" aria-label="The verdict" aria-busy=is_busy>
            <h2>"Which design meets your needs?"</h2>
            <Sliders editor params=comparison.needs />
            <p class="summary" aria-live="polite">{live(sentence)}</p>
            {live(content)}
            <p class="help">
                "The figures are exact or simulated, unless they say “about”. Fabric speed is how \
                 many cells one memory must take in a slot."
            </p>
        </section>
    }
}
