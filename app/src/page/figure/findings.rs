//! What a plot shows, in sentences.

use leptos::prelude::*;
use switchlab_app::report::{self, Report, Verdict};

use crate::elements::{button, paragraph};
use crate::solution::Solution;
use crate::state::Editor;

/// Gaps that are explained, at most.
const GAPS: usize = 6;

#[component]
pub fn Summary(solution: Solution) -> impl IntoView {
    let summary = solution.settled(Report::summary);
    let text = move || match summary.get() {
        text if text.is_empty() && solution.is_busy() => "Working it out…".into(),
        text => text,
    };
    let is_busy = move || solution.is_busy().to_string();
    view! { <p class="summary" aria-live="polite" aria-busy=is_busy>{text}</p> }
}

fn gap_sentences(report: &Report) -> Vec<String> {
    let mut sentences = Vec::new();
    for gap in &report.gaps {
        if report.study().x2.is_none() || gap.reason.is_some() {
            sentences.push(gap.explain(report));
        }
    }
    sentences.dedup();
    sentences.truncate(GAPS);
    sentences
}

fn remarks(report: &Report) -> Vec<String> {
    let facts = [
        report.accounts(),
        report.memory(),
        report::unused(report.study()),
    ];
    let caveats = report.caveats().into_iter().map(String::from);
    facts.into_iter().flatten().chain(caveats).collect()
}

fn needs_simulation(report: &Report) -> bool {
    let mut causes = report
        .gaps
        .iter()
        .filter_map(|gap| Some(gap.reason.as_ref()?.cause));
    causes.any(|cause| cause.is_lack_of_analysis())
        && !report.plan.is_simulated()
        && report.study().x2.is_none()
}

/// The answers to the goal, the check by simulation, and why there are gaps. `brief` leaves out
/// what only a designer needs.
#[component]
pub fn Findings(
    editor: Editor,
    solution: Solution,
    #[prop(optional)] brief: bool,
) -> impl IntoView {
    let paragraphs = |class: &'static str, texts: fn(&Report) -> Vec<String>| {
        let texts = solution.settled(texts);
        move || {
            texts
                .get()
                .into_iter()
                .map(|text| paragraph(class, text))
                .collect_view()
        }
    };
    // A bound is common while a run is young, and says nothing until it has ended.
    let doubts = solution.memo(move |report| {
        if solution.is_busy() {
            Vec::new()
        } else {
            report.doubts()
        }
    });
    let doubts = move || {
        doubts
            .get()
            .into_iter()
            .take(GAPS)
            .map(|text| paragraph("gap", text))
            .collect_view()
    };
    let is_wanted = solution.settled(needs_simulation);
    let offer = move || {
        let simulate = move || editor.edit(|study| study.switch_simulation(true));
        let label = "Try the simulation where the analysis stops";
        is_wanted
            .get()
            .then(|| view! { <p>{button("", label, simulate)}</p> })
    };
    view! {
        <div class="findings">
            <Verdicts editor solution />
            {(!brief).then(|| paragraphs("agreement", |report| Vec::from_iter(report.agreement())))}
            {doubts}
            {paragraphs("gap", gap_sentences)}
            {(!brief).then(|| (offer, paragraphs("remark", remarks)))}
        </div>
    }
}

#[component]
fn Verdicts(editor: Editor, solution: Solution) -> impl IntoView {
    let verdicts = solution.memo(Report::verdicts);
    let item = move |verdict: Verdict| {
        let reveal = verdict.off_plot.map(|x| {
            let reveal = move || editor.edit(|study| study.reveal(x));
            (" ", button("link", "Show it on the plot", reveal))
        });
        let is_doubtful = !verdict.is_sure;
        view! { <li class:doubtful=is_doubtful>{verdict.text}{reveal}</li> }
    };
    let can_check = Memo::new(move |_| verdicts.read().iter().any(|own| own.is_unchecked));
    let check = move || {
        editor.edit(|study| {
            study.is_plain = false;
            study.switch_simulation(true);
        })
    };
    let offer = move || {
        can_check
            .get()
            .then(|| view! { <p>{button("link", "Find the answer by simulation", check)}</p> })
    };
    view! {
        <Show when=move || !verdicts.read().is_empty()>
            <div class="verdicts" role="status">
                <ul>{move || verdicts.get().into_iter().map(item).collect_view()}</ul>
                {offer}
            </div>
        </Show>
    }
}
