//! One step of a lesson: a paragraph, a prediction or a challenge, and a live plot.

use std::sync::Arc;

use leptos::prelude::*;
use switchlab_app::entry::Entry;
use switchlab_app::lesson::{Challenge, Exercise, Prediction, Step};
use switchlab_app::number;
use switchlab_app::route::Route;
use switchlab_app::study::Study;
use switchlab_app::wording::inline;

use crate::browser::history::Gesture;
use crate::controls::Sliders;
use crate::elements::{button, paragraph};
use crate::figure::{CopyLink, DataTable, Figure, Findings};
use crate::prose::Prose;
use crate::schematic::Hardware;
use crate::solution::Solution;
use crate::state::{App, Editor};

type Facts = Signal<Vec<Option<f64>>>;

#[component]
pub fn LessonStep(entry: &'static Entry, index: usize) -> impl IntoView {
    let lesson = entry.lesson?;
    let (step, count) = (lesson.steps.get(index)?, lesson.steps.len());
    let editor = Editor::new(entry, 0);
    // A simulated fact is shown once it is final.
    let solve = |study: Study| {
        let solution = Solution::of(entry, Arc::new(study));
        solution.memo(move |report| report.single_value().filter(|_| !solution.is_busy()))
    };
    let facts: Vec<_> = step.fact_studies().map(solve).collect();
    let facts = Memo::new(move |_| facts.iter().map(Get::get).collect::<Vec<_>>()).into();
    let address = move |index: usize| format!("#/learn/{}/{}", entry.model().id, index + 1);
    let dot = |(own, step): (usize, &Step)| {
        let (label, is_current) = (
            format!("Step {}: {}", own + 1, step.title),
            (own == index).then_some("step"),
        );
        view! { <li><a href=address(own) aria-current=is_current aria-label=label>{own + 1}</a></li> }
    };
    let exercise = match &step.exercise {
        Exercise::Predict(prediction) => {
            view! { <Predict editor step prediction facts /> }.into_any()
        }
        Exercise::Challenge(challenge) => view! { <Attempt editor step challenge /> }.into_any(),
    };
    let back = |previous| view! { <a class="button" href=address(previous)>"Back"</a> };
    let (next, next_label) = if index + 1 < count {
        (address(index + 1), "Next step")
    } else {
        ("#/learn".into(), "Finish")
    };
    let hardware = entry.animation.as_ref().filter(|_| index == 0);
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
            {exercise}
            <div class="ways">
                {index.checked_sub(1).map(back)}
                <a class="button primary" href=next>{next_label}</a>
                <CopyLink />
                <a href=editor.explorer_link()>"Open in the explorer"</a>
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
    let solution = Solution::without_answers(editor.entry, editor.study.into());
    let is_challenge = matches!(step.exercise, Exercise::Challenge(_));
    let own_x = editor.memo(move |study| {
        let is_own = is_challenge || step.sliders.contains(&study.x.param.id);
        study.values[study.x.param.id].number().filter(|_| is_own)
    });
    let original = (step.study)();
    let is_changed = editor.memo(move |study| !is_challenge && study.values != original.values);
    let reset = move || editor.edit(|study| *study = (step.study)());
    view! {
        <div class="card">
            <Figure editor solution own_x=own_x />
            <Sliders editor params=step.sliders />
            <Show when=move || is_changed.get()>
                <p class="help">
                    "The numbers in the text are for the original settings. "
                    {button("link", "Go back to them", reset)}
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
    let guess = Memo::new(move |_| match *app.route.read() {
        Route::Lesson { guess, .. } => guess,
        _ => None,
    });
    let pick = move |index: usize| {
        app.change(Gesture::Single, |route| {
            if let Route::Lesson { guess, .. } = route {
                guess.get_or_insert(index);
            }
        });
    };
    let has_guessed = Memo::new(move |_| guess.read().is_some());
    let right = Memo::new(move |_| {
        let facts: Vec<f64> = facts.get().into_iter().collect::<Option<_>>()?;
        has_guessed.get().then(|| (prediction.answer)(&facts))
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
    let outcome = move |right: usize| {
        let verdict = match guess.get() == Some(right) {
            true => "Right.".into(),
            false => format!(
                "Not quite. The answer: {}.",
                inline(prediction.options[right])
            ),
        };
        view! { {paragraph("outcome", verdict)}<Prose text=prediction.reveal facts=facts /> }
    };
    let veil = || paragraph("veil", "The plot appears once you have picked an answer.");
    view! {
        <section class="card task" aria-label="Prediction">
            <h2>"Predict first"</h2>
            <Prose text=prediction.question facts=facts class="question" />
            <div class="guesses">
                {prediction.options.iter().enumerate().map(option).collect_view()}
            </div>
            <div role="status">{move || right.get().map(outcome)}</div>
        </section>
        <Show when=move || has_guessed.get() fallback=veil><Plot editor step /></Show>
    }
}

#[component]
fn Attempt(editor: Editor, step: &'static Step, challenge: &'static Challenge) -> impl IntoView {
    let own = editor.memo(|study| Arc::new(Challenge::own_design(study)));
    let solution = Solution::of(editor.entry, own);
    let goal = editor.current().goal?;
    // Both conditions are read from the solved study, so a value is never paired with other settings.
    let state = solution.settled(move |report| {
        let is_final = !solution.is_busy() || !report.plan.is_simulated();
        let is_allowed = (challenge.allows)(&report.study().values);
        (
            report.single_reading(goal.bound).filter(|_| is_final),
            is_allowed,
        )
    });
    let meets = move || state.read().0.as_ref().is_some_and(|own| own.1);
    let is_done = Memo::new(move |_| meets() && state.read().1);
    let reading = move || {
        let now = match state.get().0 {
            Some((text, _)) => text,
            None if solution.is_busy() => "…".into(),
            None => "unbounded or undefined".into(),
        };
        let (label, value) = (goal.measure.label(), number::brief(goal.bound.value));
        let relation = if goal.bound.at_least { "least" } else { "most" };
        format!("{label} must be at {relation} {value}. It is {now}.")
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
