//! The key to an animation's signs, each drawn as the animation draws it.

use leptos::prelude::*;
use switchlab_app::animation::{Diagram, DrawnCell, Sign};

use super::traffic::{idle_mark, lines, moving_cell};
use crate::reactive::live;

#[component]
pub fn Key(diagram: Memo<Diagram>) -> impl IntoView {
    let entry = move |(sign, meaning): (Sign, &'static str)| {
        let centre = (22.0, 13.0);
        let sample = match sign {
            Sign::Cell(hold) => moving_cell(Signal::stored(DrawnCell {
                id: 0,
                destination: 0,
                centre,
                hold,
            })),
            Sign::Line(pairing) => lines(
                pairing,
                diagram.read().matching,
                &[[(2.0, 13.0), (42.0, 13.0)]],
                0.5,
            ),
            Sign::IdleOutput => idle_mark(centre),
        };
        view! { <li><svg class="schematic" viewBox="0 0 44 26" aria-hidden="true">{sample}</svg>{meaning}</li> }
    };
    view! { <ul class="signs" aria-label="Key">{live(move || diagram.read().key().into_iter().map(entry).collect_view())}</ul> }
}
