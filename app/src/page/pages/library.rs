//! The list of lessons, and the glossary.

use leptos::prelude::*;
use switchlab_app::entry::Entry;
use switchlab_app::lesson::{GLOSSARY, Term};
use switchlab_app::models;

use crate::elements::onward_link;
use crate::progress::StepRecord;

#[component]
pub fn LessonList() -> impl IntoView {
    let link = |entry: &'static Entry| {
        let (lesson, address) = (entry.lesson?, format!("#/learn/{}/1", entry.model().id));
        let text = match StepRecord::all_of(entry)
            .filter(|own| own.is_done())
            .count()
        {
            0 => format!("{} It has {} steps.", entry.question, lesson.steps.len()),
            done => format!(
                "{} You have done {done} of its {} steps.",
                entry.question,
                lesson.steps.len()
            ),
        };
        Some(onward_link(address, lesson.title, text))
    };
    view! {
        <div class="reading">
            <h1>"Lessons"</h1>
            <p class="lead">
                "Each takes about five minutes and needs only basic probability. You predict, \
                 look at a live plot, and end with a design of your own. They stand alone, \
                 so start anywhere."
            </p>
            <div class="card onward">{models::featured().filter_map(link).collect_view()}</div>
            <p>
                "Underlined words open their meaning. They are all in the "
                <a href="#/glossary">"glossary"</a>"."
            </p>
        </div>
    }
}

#[component]
pub fn Glossary() -> impl IntoView {
    let entry = |term: &'static Term| view! { <dt>{term.name}</dt><dd>{term.meaning}</dd> };
    view! {
        <div class="reading">
            <h1>"Glossary"</h1>
            <dl class="card glossary">{GLOSSARY.iter().map(entry).collect_view()}</dl>
        </div>
    }
}
