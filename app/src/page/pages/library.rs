//! The list of lessons, and the glossary.

use leptos::prelude::*;
use switchlab_app::catalog::{self, Model};
use switchlab_app::glossary::GLOSSARY;

#[component]
pub fn LessonList() -> impl IntoView {
    let entry = |model: &'static Model| {
        let story = model.story();
        story.lesson.map(|lesson| {
            view! {
                <a href=format!("#/learn/{}/1", model.id)>
                    <b>{lesson.title}</b>
                    <span>{story.question}" "{lesson.steps.len()}" steps."</span>
                </a>
            }
        })
    };
    view! {
        <div class="reading">
            <h1>"Lessons"</h1>
            <p class="lead">
                "Each takes about five minutes and needs only basic probability. You predict, look at a live plot, and end with a design of your own. They stand alone, so start anywhere."
            </p>
            <div class="card onward">{catalog::featured().filter_map(entry).collect_view()}</div>
            <p>
                "Underlined words open their meaning. They are all in the "
                <a href="#/glossary">"glossary"</a>"."
            </p>
        </div>
    }
}

#[component]
pub fn Glossary() -> impl IntoView {
    view! {
        <div class="reading">
            <h1>"Glossary"</h1>
            <dl class="card glossary">
                {GLOSSARY
                    .iter()
                    .map(|term| {
                        view! {
                            <dt>{term.name}</dt>
                            <dd>{term.meaning}</dd>
                        }
                    })
                    .collect_view()}
            </dl>
        </div>
    }
}
