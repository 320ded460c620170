//! One step of a lesson: a paragraph, a prediction or a challenge, and a live plot.

use std::sync::Arc;

use leptos::prelude::*;
use switchlab_app::catalog::Model;
use switchlab_app::lesson::{Challenge, Prediction, Step, Task};
use switchlab_app::link::Route;
use switchlab_app::results::Results;
use switchlab_app::study::Study;
use switchlab_app::{link, number};

use crate::browser::history::Gesture;
use crate::controls::Sliders;
use crate::figure::{CopyLink, DataTable, Figure, Findings};
use crate::prose::Prose;
use crate::schematic::Hardware;
use crate::solution::Solution;
use crate::state::{App, Editor};

type Facts = Signal<Vec<Option<f64>>>;

#[component]
pub fn LessonStep(model: &'static Model, index: usize) -> impl IntoView {
    let lesson = model.story().lesson?;
    let (step, count) = (lesson.steps.get(index)?, lesson.steps.len());
    let editor = Editor::new(model, 0);
    let solve = |study: Study| {
        let study = Arc::new(study);
        Solution::of(move || study.clone()).watch(Results::single_value)
    };
    let facts: Vec<_> = step.fact_studies(model).into_iter().map(solve).collect();
    let facts = Memo::new(move |_| facts.iter().map(Get::get).collect::<Vec<_>>()).into();
    let address = move |index: usize| format!("#/learn/{}/{}", model.id, index + 1);
    let dot = |(own, step): (usize, &Step)| {
        view! {
            <li>
                <a
                    href=address(own)
                    aria-current=(own == index).then_some("step")
                    aria-label=format!("Step {}: {}", own + 1, step.title)
                >
                    {own + 1}
                </a>
            </li>
        }
    };
    let task = match &step.task {
        Task::Predict(prediction) => view! { <Predict editor step prediction facts /> }.into_any(),
        Task::Challenge(challenge) => view! { <Attempt editor step challenge /> }.into_any(),
    };
    let (next, next_label) = if index + 1 < count {
        (address(index + 1), "Next step")
    } else {
        ("#/learn".into(), "Finish")
    };
    let hardware = model.story().animation.as_ref().filter(|_| index == 0);
    Some(view! {
        <div class="reading lesson">
            <div class="heading">
                <a href="#/learn">{lesson.title}</a>
                <nav aria-label="Steps">
                    <ol>{lesson.steps.iter().enumerate().map(dot).collect_view()}</ol>
                </nav>
            </div>
            <h1>{step.title}</h1>
            <Prose text=step.text facts=facts />
            {task}
            <div class="ways">
                {index
                    .checked_sub(1)
                    .map(|previous| {
                        view! {
                            <a class="button" href=address(previous)>
                                "Back"
                            </a>
                        }
                    })} <a class="button primary" href=next>
                    {next_label}
                </a> <CopyLink /> <a href=editor.watch(link::to_fragment)>"Open in the explorer"</a>
            </div>
            {hardware.map(|animation| view! { <Hardware editor animation /> })}
        </div>
    })
}

#[component]
fn Plot(
    editor: Editor,
    step: &'static Step,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let solution = Solution::without_answers(move || editor.study.get());
    let is_challenge = matches!(step.task, Task::Challenge(_));
    let own_x = editor.watch(move |study| {
        study
            .values
            .optional(study.x.param.name)
            .filter(|_| is_challenge || step.sliders.contains(&study.x.param.name))
    });
    let original = link::study(editor.model, step.fields);
    let is_changed = editor.watch(move |study| !is_challenge && study.values != original.values);
    let reset = move |_| editor.edit(|study| *study = link::study(editor.model, step.fields));
    view! {
        <div class="card">
            <Figure editor solution own_x=own_x />
            <Sliders editor names=step.sliders />
            <Show when=move || is_changed.get()>
                <p class="help">
                    "The numbers in the text are for the original settings. "
                    <button type="button" class="link" on:click=reset>
                        "Go back to them"
                    </button>
                </p>
            </Show>
            {children.map(|children| children())}
            <Findings editor solution brief=true />
            <DataTable solution />
        </div>
    }
}

#[component]
fn Predict(
    editor: Editor,
    step: &'static Step,
    prediction: &'static Prediction,
    facts: Facts,
) -> impl IntoView {
    let app = App::get();
    let guess = Memo::new(move |_| {
        if let Route::Lesson(.., guess) = *app.route.read() {
            guess
        } else {
            None
        }
    });
    let pick = move |index: usize| {
        app.change(Gesture::Single, |route| {
            if let Route::Lesson(.., guess) = route {
                guess.get_or_insert(index);
            }
        });
    };
    let has_guessed = Memo::new(move |_| guess.read().is_some());
    let right = Memo::new(move |_| {
        facts
            .get()
            .into_iter()
            .collect::<Option<Vec<_>>>()
            .filter(|_| has_guessed.get())
            .map(|facts| (prediction.answer)(&facts))
    });
    let option = move |(index, text): (usize, &&'static str)| {
        view! {
            <button
                type="button"
                aria-pressed=move || (guess.get() == Some(index)).to_string()
                aria-disabled=move || has_guessed.get().to_string()
                class:right=move || right.get() == Some(index)
                on:click=move |_| pick(index)
            >
                {*text}
            </button>
        }
    };
    let verdict = move |right: usize| {
        if guess.get() == Some(right) {
            "Right.".to_owned()
        } else {
            format!(
                "Not quite. The answer: {}.",
                switchlab_app::report::inline(prediction.options[right])
            )
        }
    };
    view! {
        <section class="card task" aria-label="Prediction">
            <h2>"Predict first"</h2>
            <Prose text=prediction.question facts=facts class="question" />
            <div class="guesses">
                {prediction.options.iter().enumerate().map(option).collect_view()}
            </div>
            <div role="status">
                {move || {
                    right
                        .get()
                        .map(|right| {
                            view! {
                                <p class="outcome">{verdict(right)}</p>
                                <Prose text=prediction.reveal facts=facts />
                            }
                        })
                }}
            </div>
        </section>
        <Show
            when=move || has_guessed.get()
            fallback=|| {
                view! { <p class="veil">"The plot appears once you have picked an answer."</p> }
            }
        >
            <Plot editor step />
        </Show>
    }
}

#[component]
fn Attempt(editor: Editor, step: &'static Step, challenge: &'static Challenge) -> impl IntoView {
    let own = editor.watch(|study| Arc::new(Challenge::own_design(study)));
    let solution = Solution::of(move || own.get());
    let goal = editor.current().goal?;
    // Both conditions are read from the solved study, so a value is never paired with other settings.
    let state = solution.settled(move |results| {
        (
            results.single_value(),
            (challenge.allows)(&results.study().values),
        )
    });
    let meets = move || state.read().0.is_some_and(|value| goal.is_met_by(value));
    let is_done = Memo::new(move |_| meets() && state.read().1);
    let reading = move || {
        let relation = if goal.at_least { "at least" } else { "at most" };
        let now = state.read().0.map_or(
            if solution.is_busy() {
                "…"
            } else {
                "unbounded or undefined"
            }
            .into(),
            number::brief,
        );
        format!(
            "{} must be {relation} {}. It is {now}.",
            goal.measure.label(),
            number::brief(goal.value)
        )
    };
    let mark = |is_met: bool| if is_met { "Met: " } else { "Not yet: " };
    Some(view! {
        <section class="card task" aria-label="Challenge">
            <h2>"Challenge"</h2>
            <Prose text=challenge.prompt class="question" />
            <details>
                <summary>"Hint"</summary>
                <p>{challenge.hint}</p>
            </details>
        </section>
        <Plot editor step>
            <ul class="checks">
                <li class:met=meets>
                    <span class="hidden">{move || mark(meets())}</span>
                    {reading}
                </li>
                <li class:met=move || state.read().1>
                    <span class="hidden">{move || mark(state.read().1)}</span>
                    {challenge.rule}
                </li>
            </ul>
            <div role="status">
                <Show when=move || is_done.get()>
                    <p class="solved">
                        <b>"Challenge met. "</b>
                        {challenge.moral}
                    </p>
                </Show>
            </div>
        </Plot>
    })
}
