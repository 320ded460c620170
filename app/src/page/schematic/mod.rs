//! The hardware: a schematic labelled with the current values, which can be set running.

mod drawing;
mod playback;
mod player;
mod traffic;

use leptos::prelude::*;
use switchlab_app::animation::Animation;

use crate::elements::either;
use crate::state::Editor;

#[component]
pub fn Hardware(editor: Editor, animation: &'static Animation) -> impl IntoView {
    let is_running = RwSignal::new(false);
    let diagram = editor.memo(|study| animation.labelled(study));
    let still = move || view! { <drawing::Drawing diagram /> };
    let toggle = move |_| is_running.set(!is_running.get());
    view! {
        <section class="card hardware" aria-label="The hardware">
            <div class="heading">
                <h2>"The hardware"</h2>
                <button type="button" class:primary=move || !is_running.get() on:click=toggle>
                    {either(move || is_running.get(), "Back to the schematic", "Watch it run")}
                </button>
            </div>
            <Show when=move || is_running.get() fallback=still><player::Player editor animation /></Show>
        </section>
    }
}
