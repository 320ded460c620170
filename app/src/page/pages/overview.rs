//! The front page: one live plot for each model.

use leptos::prelude::*;
use switchlab_app::catalog::{self, Model};
use switchlab_app::link;
use switchlab_app::study::Study;

use crate::controls::Sliders;
use crate::figure::{CopyLink, DataTable, Figure, Findings, Summary};
use crate::prose::Prose;
use crate::solution::Solution;
use crate::state::Editor;

#[component]
pub fn Overview() -> impl IntoView {
    view! {
        <div class="intro">
            <div>
                <h1>"Packet-switch design, live"</h1>
                <p class="lead">
                    "Five classic queueing papers, solved in your browser as you drag. Size a buffer for a loss of 10⁻¹², or see why a switch stalls."
                </p>
            </div>
            <CopyLink />
        </div>
        <div class="cards">
            {catalog::featured()
                .enumerate()
                .map(|(card, model)| view! { <Card model card /> })
                .collect_view()} <section class="card onward">
                <h2>"Go further"</h2>
                <a href="#/compare">
                    <b>"Compare architectures"</b>
                    <span>"Six designs for the same traffic, with what each one costs."</span>
                </a>
                <a href="#/learn">
                    <b>"Take a lesson"</b>
                    <span>
                        "Five minutes for each model: predict, look, then meet a challenge."
                    </span>
                </a>
                <a href="#/ecl?v=1&traffic=general&buffer_budget=50&deadline=40&x=input_buffer:4..46&y=eclp">
                    <b>"Bring your own traffic"</b>
                    <span>"Drop in a traffic matrix, and size the buffers for it."</span>
                </a>
                <a href="#/delta?v=1&slots_per_input=2&x=stages:1..8&series=scheme:shared_grant,fifo&y=max_throughput&sim=on">
                    <b>"Check a model by simulation"</b>
                    <span>"See where an analysis promises more than the hardware gives."</span>
                </a>
            </section>
        </div>
    }
}

#[component]
fn Card(model: &'static Model, card: usize) -> impl IntoView {
    let (editor, story) = (Editor::new(model, card), model.story());
    let solution = Solution::of(move || editor.study.get());
    view! {
        <section class="card model" aria-label=story.name>
            <div class="about">
                <h2>{story.question}</h2>
                <Prose text=story.lead class="lead" />
            </div>
            <Figure editor solution own_x=editor.watch(Study::own_x) />
            <Sliders editor names=story.sliders />
            <div>
                <Summary solution />
                <Findings editor solution brief=true />
            </div>
            <div class="ways">
                <a class="button primary" href=editor.watch(link::to_fragment)>
                    "Explore"
                    <span class="hidden">" "{story.name}</span>
                </a>
                <Show when=move || story.lesson.is_some()>
                    <a class="button" href=format!("#/learn/{}/1", model.id)>
                        "Lesson"
                        <span class="hidden">" on "{story.name}</span>
                    </a>
                </Show>
                <span class="source">{story.source}</span>
                <DataTable solution />
            </div>
        </section>
    }
}
