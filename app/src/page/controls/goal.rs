//! States a target, and picks the parameter that is to meet it.

use leptos::prelude::*;
use switchlab_app::catalog::Measure;
use switchlab_app::study::Goal;
use switchlab_app::{link, number};

use super::axes::XSelect;
use super::inputs::{Field, Select, Typed};
use crate::solution::Solution;
use crate::state::Editor;

#[component]
pub fn GoalPanel(editor: Editor, solution: Solution) -> impl IntoView {
    let goal = editor.watch(|study| study.goal);
    let has_goal = Memo::new(move |_| goal.read().is_some());
    let start = move |_| {
        let plotted: Vec<_> = solution
            .results
            .get()
            .iter()
            .flat_map(|results| results.traces().take(1))
            .flat_map(|trace| trace.points().map(|point| point.1))
            .collect();
        editor.edit(|study| {
            study.set_x2(None);
            study.set_goal(Goal::suggested(study.measures[0], &plotted));
        });
    };
    let change = move |change: &dyn Fn(Goal) -> Goal| {
        editor.edit(|study| {
            study
                .goal
                .map(change)
                .into_iter()
                .for_each(|goal| study.set_goal(goal))
        })
    };
    let metrics = editor.watch(|study| {
        let by_group = study
            .measures
            .iter()
            .copied()
            .filter(|measure| measure.group.is_some());
        study
            .model()
            .metrics
            .iter()
            .map(Measure::from)
            .chain(by_group)
            .map(|measure| (measure.name(), measure.unit().after(&measure.label())))
            .collect::<Vec<_>>()
    });
    let pick_metric = move |name: String| {
        let Some(measure) = editor.model.measure(&name) else {
            return;
        };
        change(&|goal| {
            if goal.measure.metric.quantity == measure.metric.quantity {
                Goal { measure, ..goal }
            } else {
                Goal::suggested(measure, &[])
            }
        });
    };
    let text = move |show: fn(Goal) -> String| {
        Signal::derive(move || goal.get().map(show).unwrap_or_default())
    };
    let (metric, relation) = (
        text(|goal| goal.measure.name()),
        text(|goal| goal.at_least.to_string()),
    );
    let relations = || {
        vec![
            ("false".to_owned(), "at most".to_owned()),
            ("true".to_owned(), "at least".to_owned()),
        ]
    };
    let level = Typed::new(
        "Target value",
        editor.watch(|study| {
            study
                .goal
                .map(|goal| number::exact(goal.value))
                .unwrap_or_default()
        }),
        move |text| link::level(text).map(|value| change(&|goal| Goal { value, ..goal })),
    );
    view! {
        <section class="panel" aria-label="Solve for a target">
            <h2>"Solve for a target"</h2>
            <Show
                when=move || has_goal.get()
                fallback=|| {
                    view! {
                        <p class="help">
                            "State a loss, delay or throughput, and get the least buffer or the greatest load that meets it."
                        </p>
                    }
                }
            >
                <Select label="Target metric" options=metrics value=metric pick=pick_metric />
                <Select
                    label="Must be"
                    options=relations()
                    value=relation
                    pick=move |at_least: String| change(
                        &|goal| Goal {
                            at_least: at_least == "true",
                            ..goal
                        },
                    )
                />
                <Field typed=level help="Such as 1e-9, 20 or 99%." />
                <XSelect editor label="Solve for" help="This parameter goes on the x axis." />
            </Show>
            <button
                type="button"
                on:click=move |event| {
                    if has_goal.get() {
                        editor.edit(|study| study.goal = None)
                    } else {
                        start(event)
                    }
                }
            >
                {move || if has_goal.get() { "Remove the target" } else { "Set a target" }}
            </button>
        </section>
    }
}
