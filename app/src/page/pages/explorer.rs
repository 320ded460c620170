//! The explorer: one page for every model, driven by its catalog entry.

use leptos::prelude::*;
use switchlab_app::catalog::Model;
use switchlab_app::link;
use switchlab_app::study::Study;

use super::comparison::{CompanionPlot, Costs};
use crate::controls::{
    AxesPanel, GoalPanel, ParamsPanel, PlotOptions, RunPanel, Select, UnitsPanel,
};
use crate::figure::{DataTable, Figure, Findings, Summary, Toolbar};
use crate::prose::Prose;
use crate::schematic::Hardware;
use crate::solution::Solution;
use crate::state::Editor;

#[component]
pub fn Explorer(model: &'static Model) -> impl IntoView {
    let (editor, story) = (Editor::new(model, 0), model.story());
    let solution = Solution::of(move || editor.study.get());
    let comparison = story.comparison.as_ref();
    view! {
        <div class="intro">
            <div>
                <h1>{story.question}</h1>
                <Prose text=story.lead class="lead" />
            </div>
            {(story.presets.len() > 1).then(|| view! { <Presets editor /> })}
        </div>
        <div class="bench" class:comparing=comparison.is_some()>
            <div class="stage">
                <Figure editor solution own_x=editor.watch(Study::own_x)>
                    <Toolbar solution />
                </Figure>
                <div class="answer">
                    <Summary solution />
                    <PlotOptions editor solution />
                </div>
                <div class="detail">
                    <Findings editor solution />
                    <DataTable solution />
                </div>
                {comparison
                    .map(|comparison| view! { <CompanionPlot editor comparison main=solution /> })}
            </div>
            <div class="panels">
                <ParamsPanel editor />
                <RunPanel editor />
                <GoalPanel editor solution />
                <AxesPanel editor />
                <UnitsPanel editor />
            </div>
        </div>
        {comparison.map(|comparison| view! { <Costs editor comparison /> })}
        {story.animation.as_ref().map(|animation| view! { <Hardware editor animation /> })}
        <section class="card notes" aria-label="About the model">
            <div class="heading">
                <h2>"About the model"</h2>
                {story
                    .lesson
                    .map(|_| {
                        view! {
                            <a class="button" href=format!("#/learn/{}/1", model.id)>
                                "Take the lesson"
                            </a>
                        }
                    })}
            </div>
            <p class="source">
                "After "{story.source}
                ". The papers' plots were not available to us, so no curve was compared with a printed one."
            </p>
            // Our own manual page, typeset at build time.
            <div inner_html=story.notes></div>
        </section>
    }
}

#[component]
fn Presets(editor: Editor) -> impl IntoView {
    let story = editor.model.story();
    let studies = StoredValue::new(
        story
            .presets
            .iter()
            .map(|preset| link::study(editor.model, preset.fields))
            .collect::<Vec<_>>(),
    );
    let current = editor.watch(move |study| {
        studies
            .read_value()
            .iter()
            .position(|preset| preset == study)
            .map(|index| index.to_string())
            .unwrap_or_default()
    });
    let author = story.source.split([',', ' ']).next().unwrap_or_default();
    let options = Memo::new(move |_| {
        let label = |preset: &switchlab_app::catalog::Preset| {
            if preset.figure.is_empty() {
                preset.title.into()
            } else {
                format!("{} ({author}, {})", preset.title, preset.figure)
            }
        };
        let own = current
            .read()
            .is_empty()
            .then(|| (String::new(), "Your own settings".to_owned()));
        own.into_iter()
            .chain(
                story
                    .presets
                    .iter()
                    .enumerate()
                    .map(|(index, preset)| (index.to_string(), label(preset))),
            )
            .collect::<Vec<_>>()
    });
    let pick = move |index: String| {
        if let Some(preset) = index
            .parse()
            .ok()
            .and_then(|index: usize| studies.read_value().get(index).cloned())
        {
            editor.edit(|study| *study = preset);
        }
    };
    view! {
        <div class="presets">
            <Select label="Preset" options value=current pick />
        </div>
    }
}
