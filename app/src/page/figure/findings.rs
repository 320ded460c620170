//! What a plot shows, in sentences.

use leptos::prelude::*;
use switchlab_app::engine::Cause;
use switchlab_app::report::{self, Verdict};

use crate::solution::Solution;
use crate::state::Editor;

/// Gaps that are explained, at most.
const GAPS: usize = 6;

#[component]
pub fn Summary(solution: Solution) -> impl IntoView {
    let summary = solution.settled(report::summary);
    let text = move || {
        Some(summary.get())
            .filter(|text| !text.is_empty() || !solution.is_busy())
            .unwrap_or_else(|| "Working it out…".into())
    };
    view! {
        <p class="summary" aria-live="polite" aria-busy=move || solution.is_busy().to_string()>
            {text}
        </p>
    }
}

/// The answers to the goal, the check by simulation, and why there are gaps. `brief` leaves out
/// what only a designer needs.
#[component]
pub fn Findings(
    editor: Editor,
    solution: Solution,
    #[prop(optional)] brief: bool,
) -> impl IntoView {
    let agreement = solution.settled(report::agreement);
    let gaps = solution.settled(|results| {
        let mut gaps = report::gaps(results);
        gaps.retain(|gap| results.study().x2.is_none() || gap.reason.is_some());
        let mut sentences: Vec<_> = gaps.iter().map(|gap| gap.explain(results)).collect();
        sentences.dedup();
        sentences.truncate(GAPS);
        sentences
    });
    let remarks = solution.settled(move |results| {
        if brief {
            return Vec::new();
        }
        let caveats = report::caveats(results).into_iter().map(String::from);
        report::accounts(results)
            .into_iter()
            .chain(report::memory(results))
            .chain(report::unused(results.study()))
            .chain(caveats)
            .collect()
    });
    let needs_simulation = solution.settled(|results| {
        let is_missing = |gap: &report::Gap| {
            gap.reason.as_ref().is_some_and(|reason| {
                matches!(reason.cause, Cause::Unavailable | Cause::BeyondLimit)
            })
        };
        let study = results.study();
        !study.simulate && study.x2.is_none() && report::gaps(results).iter().any(is_missing)
    });
    let paragraphs = |texts: Vec<String>, class: &'static str| {
        texts
            .into_iter()
            .map(|text| view! { <p class=class>{text}</p> })
            .collect_view()
    };
    view! {
        <div class="findings">
            <Verdicts editor solution />
            {move || agreement.get().map(|text| view! { <p class="agreement">{text}</p> })}
            {move || paragraphs(gaps.get(), "gap")}
            <Show when=move || needs_simulation.get() && !brief>
                <p>
                    <button
                        type="button"
                        on:click=move |_| editor.edit(|study| study.simulate = true)
                    >
                        "Try the simulation where the analysis stops"
                    </button>
                </p>
            </Show>
            {move || paragraphs(remarks.get(), "remark")}
        </div>
    }
}

#[component]
fn Verdicts(editor: Editor, solution: Solution) -> impl IntoView {
    let verdicts = solution.watch(report::verdicts);
    let is_simulated = editor.watch(|study| study.simulate);
    let verdict = move |Verdict {
                            text,
                            meets,
                            optimism,
                            off_plot,
                        }| {
        view! {
            <li class:doubtful=!meets
                || optimism
                    .is_some()>
                {text}
                {optimism
                    .map(|_| {
                        view! {
                            " "
                            <em>"This answer is optimistic."</em>
                        }
                    })}
                {off_plot
                    .map(|x| {
                        view! {
                            " "
                            <button
                                type="button"
                                class="link"
                                on:click=move |_| editor.edit(|study| study.reveal(x))
                            >
                                "Show it on the plot"
                            </button>
                        }
                    })}
            </li>
        }
    };
    let offer = move || {
        let reason = verdicts
            .read()
            .iter()
            .find_map(|verdict| verdict.optimism)?;
        let button = (!is_simulated.get()).then(|| {
            view! {
                " "
                <button
                    type="button"
                    class="link"
                    on:click=move |_| editor.edit(|study| study.simulate = true)
                >
                    "Simulate it"
                </button>
            }
        });
        Some(view! { <p>{reason}{button}</p> })
    };
    view! {
        <Show when=move || !verdicts.read().is_empty()>
            <div class="verdicts" role="status">
                <ul>{move || verdicts.get().into_iter().map(verdict).collect_view()}</ul>
                {offer}
            </div>
        </Show>
    }
}
