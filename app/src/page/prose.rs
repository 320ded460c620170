//! Text with computed numbers and glossary terms.

use leptos::prelude::*;
use switchlab_app::lesson::{Piece, Term, pieces};

use crate::reactive::live;

/// A paragraph whose terms open their meaning beneath it.
#[component]
pub fn Prose(
    text: &'static str,
    #[prop(optional, into)] facts: Option<Signal<Vec<Option<f64>>>>,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    let open = RwSignal::new(None::<&'static Term>);
    let piece = move |piece| match piece {
        Piece::Text(text) => text.into_any(),
        Piece::Term(words, term) => {
            let is_open = move || open.get() == Some(term);
            view! {
                <button
                    type="button"
                    class="term"
                    aria-expanded=move || is_open().to_string()
                    on:click=move |_| open.set((!is_open()).then_some(term))
                >
                    {words}
                </button>
            }
            .into_any()
        }
    };
    let meaning = move |term: &'static Term| {
        let all = view! { <a href="#/glossary">"All terms"</a> };
        view! { <p class="meaning"><b>{term.name}</b>": "{term.meaning}" "{all}</p> }
    };
    let content = move || {
        let facts = facts.get().unwrap_or_default();
        pieces(text, &facts).into_iter().map(piece).collect_view()
    };
    view! {
        <p class=class>{live(content)}</p>
        <div aria-live="polite">{live(move || open.get().map(meaning))}</div>
    }
}
