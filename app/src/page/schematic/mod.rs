//! The hardware: a schematic labelled with the current values, which can be set running.

mod drawing;
mod player;

use leptos::prelude::*;
use switchlab_app::catalog::Animation;
use switchlab_app::watch;

use crate::state::Editor;

#[component]
pub fn Hardware(editor: Editor, animation: &'static Animation) -> impl IntoView {
    let is_running = RwSignal::new(false);
    let diagram = editor.watch(|study| watch::labelled(study, animation));
    view! {
        <section class="card hardware" aria-label="The hardware">
            <div class="heading">
                <h2>"The hardware"</h2>
                <button
                    type="button"
                    class:primary=move || !is_running.get()
                    on:click=move |_| is_running.update(|running| *running = !*running)
                >
                    {move || {
                        if is_running.get() { "Back to the schematic" } else { "Watch it run" }
                    }}
                </button>
            </div>
            <Show
                when=move || is_running.get()
                fallback=move || view! { <drawing::Drawing diagram /> }
            >
                <player::Player editor animation />
            </Show>
        </section>
    }
}
