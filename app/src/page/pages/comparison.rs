//! What the explorer adds for a study that sets designs side by side.

use std::sync::Arc;

use leptos::prelude::*;
use switchlab_app::catalog::Comparison;
use switchlab_app::report;
use switchlab_app::study::{Display, Study};

use crate::controls::RunStatus;
use crate::figure::{DataTable, Figure, Summary, Toolbar};
use crate::solution::Solution;
use crate::state::Editor;

/// The same curves for the comparison's other metric.
#[component]
pub fn CompanionPlot(
    editor: Editor,
    comparison: &'static Comparison,
    main: Solution,
) -> impl IntoView {
    let study = editor.watch(|study| {
        let other = comparison
            .metrics
            .iter()
            .filter_map(|name| study.model().measure(name))
            .find(|measure| *measure != study.measures[0]);
        let display = Display {
            logarithmic: None,
            y_range: None,
            ..study.display.clone()
        };
        Arc::new(Study {
            measures: vec![other.unwrap_or(study.measures[0])],
            goal: None,
            display,
            ..study.clone()
        })
    });
    let solution = Solution::of(move || study.get());
    // One button stops and restarts the runs of both plots.
    Effect::new(
        move |_| match (main.is_stopped.get(), solution.is_stopped.get_untracked()) {
            (true, false) => solution.stop_simulation(),
            (false, true) => untrack(|| solution.restart_simulation()),
            _ => {}
        },
    );
    let outlasts_main = move || main.simulating.read().is_none() && !main.is_stopped.get();
    view! {
        <div class="companion">
            <Figure editor solution>
                <Toolbar solution />
            </Figure>
            <div class="answer">
                <Summary solution />
                <Show when=outlasts_main>
                    <RunStatus solution />
                </Show>
                <DataTable solution />
            </div>
        </div>
    }
}

#[component]
pub fn Costs(editor: Editor, comparison: &'static Comparison) -> impl IntoView {
    let rows = editor.watch(|study| report::costs(study, comparison));
    let row = |(name, costs): (String, Vec<String>)| {
        view! {
            <tr>
                <th scope="row">{name}</th>
                {costs.into_iter().map(|cost| view! { <td>{cost}</td> }).collect_view()}
            </tr>
        }
    };
    view! {
        <section class="card costs" aria-label="What each costs">
            <h2>"What each costs"</h2>
            <div class="scroller" tabindex="0">
                <table>
                    <thead>
                        <tr>
                            <th scope="col">"Design"</th>
                            {comparison
                                .cost_columns
                                .iter()
                                .map(|name| view! { <th scope="col">{*name}</th> })
                                .collect_view()}
                        </tr>
                    </thead>
                    <tbody>{move || rows.get().into_iter().map(row).collect_view()}</tbody>
                </table>
            </div>
        </section>
    }
}
