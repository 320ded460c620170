//! States a target, and picks the parameter that is to meet it.

use leptos::prelude::*;
use switchlab_app::link::syntax;
use switchlab_app::number;
use switchlab_app::study::Goal;

use super::axes::XSelect;
use super::inputs::{Field, Select, TextInput};
use crate::elements::{changing_button, either, paragraph};
use crate::solution::Solution;
use crate::state::Editor;

#[component]
pub fn GoalPanel(editor: Editor, solution: Solution) -> impl IntoView {
    let has_goal = editor.memo(|study| study.goal.is_some());
    let toggle = Box::new(move || {
        let mut plotted = Vec::new();
        if let Some(report) = solution.report.get() {
            plotted.extend(report.curve(0).points().map(|point| point.1));
        }
        editor.edit(|study| {
            if study.goal.take().is_none() {
                study.set_x2(None);
                study.set_goal(Goal::suggested(study.measures[0], &plotted));
            }
        });
    });
    let label = either(move || has_goal.get(), "Remove the target", "Set a target");
    let invitation = "State a loss, delay or throughput, and get the least buffer or the greatest load that meets it.";
    view! {
        <section class="panel" aria-label="Solve for a target">
            <h2>"Solve for a target"</h2>
            <Show when=move || has_goal.get() fallback=move || paragraph("help", invitation)>
                <GoalFields editor />
            </Show>
            {changing_button("", label, toggle)}
        </section>
    }
}

#[component]
fn GoalFields(editor: Editor) -> impl IntoView {
    let change = move |change: &dyn Fn(&mut Goal)| {
        if let Some(mut goal) = editor.current().goal {
            change(&mut goal);
            editor.edit(|study| study.set_goal(goal));
        }
    };
    let text = |show: fn(Goal) -> String| {
        editor.memo(move |study| study.goal.map(show).unwrap_or_default())
    };
    let metrics = editor.memo(|study| {
        let measures = study.offered_measures().into_iter();
        let options = measures.map(|own| (own.name(), own.unit().after(&own.label())));
        options.collect::<Vec<_>>()
    });
    let pick_metric = move |name: String| {
        if let Some(measure) = editor.entry.model().measure_named(&name) {
            change(
                &|goal| match goal.measure.metric.quantity == measure.metric.quantity {
                    true => goal.measure = measure,
                    false => *goal = Goal::suggested(measure, &[]),
                },
            );
        }
    };
    let relations = [("false", "at most"), ("true", "at least")];
    let relations = Vec::from(relations.map(|(value, label)| (value.into(), label.into())));
    let relation = text(|goal| goal.bound.at_least.to_string());
    let pick_relation =
        move |at_least: String| change(&|goal| goal.bound.at_least = at_least == "true");
    let level = text(|goal| number::exact(goal.bound.value));
    let level = TextInput::new("Target value", level, move |text| {
        syntax::level(text).map(|value| change(&|goal| goal.bound.value = value))
    });
    view! {
        <Select label="Target metric" options=metrics value=text(|goal| goal.measure.name()) pick=pick_metric />
        <Select label="Must be" options=relations value=relation pick=pick_relation />
        <Field input=level help="Such as 1e-9, 20 or 99%." />
        <XSelect editor label="Solve for" help="This parameter goes on the x axis." />
    }
}
