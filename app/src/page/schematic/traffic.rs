//! The cells of an animation, and the lines of a matching.

use leptos::prelude::*;
use switchlab_app::animation::{CELL, Diagram, DrawnCell, DrawnPool, Hold, Pairing, Replay};

use super::drawing::label;

#[component]
pub fn Traffic(replay: RwSignal<Replay>, diagram: Memo<Diagram>) -> impl IntoView {
    let cells = Memo::new(move |_| replay.read().cells(&diagram.read()));
    let cell = move |first: DrawnCell| {
        let find = move || cells.read().iter().find(|own| own.id == first.id).copied();
        moving_cell(Memo::new(move |_| find().unwrap_or(first)))
    };
    let lines = move |wanted: Pairing| {
        move || {
            let ([inputs, outputs], mut path) = (&diagram.read().terminals, String::new());
            for (&(input, output), &pairing) in &replay.read().pairings {
                let ends = inputs.get(input as usize).zip(outputs.get(output as usize));
                if let Some(((x1, y1), (x2, y2))) = ends.filter(|_| pairing == wanted) {
                    path += &format!("M{x1} {y1}L{x2} {y2}");
                }
            }
            path
        }
    };
    let count = |((x, y), count): ((f64, f64), usize)| {
        view! { <text class="surplus" x=x - 20.0 y=y - 10.0>"+"{count}</text> }
    };
    let surplus = move || replay.read().surplus(&diagram.read());
    let pool = move || {
        diagram
            .read()
            .pool_holding(replay.read().queued())
            .map(pool)
    };
    view! {
        {pool}
        <path class="requested" d=lines(Pairing::Requested) />
        <path class="granted" d=lines(Pairing::Granted) />
        <path class="accepted" d=lines(Pairing::Accepted) />
        <g>{move || surplus().into_iter().map(count).collect_view()}</g>
        <g><For each=move || cells.get() key=|cell| (cell.id, cell.destination) children=cell /></g>
    }
}

fn pool(drawn: DrawnPool) -> impl IntoView {
    let line = |[(x1, y1), (x2, y2)]: [(f64, f64); 2]| format!("M{x1} {y1}L{x2} {y2}");
    view! {
        <path class="gauge" d=line(drawn.bar) />
        <path class="gauge filled" d=line(drawn.filled) />
        <path class="limit" d=drawn.limit.map(line) />
        {drawn.labels.into_iter().map(label).collect_view()}
    }
}

fn moving_cell(cell: Memo<DrawnCell>) -> impl IntoView {
    let class = move || {
        let hold = match cell.read().hold {
            Hold::Free => "",
            Hold::Outbid => "outbid",
            Hold::HeldBack => "held-back",
            Hold::Behind => "behind",
            Hold::Dropped => "dropped",
            Hold::Departed => "departed",
        };
        format!("cell to-{} {hold}", cell.read().destination % 4)
    };
    let place = move || {
        let (x, y) = cell.read().centre;
        format!("translate({x}px, {y}px)")
    };
    let text = move || match cell.read().hold {
        Hold::Dropped => "×".into(),
        _ => (cell.read().destination + 1).to_string(),
    };
    let side = CELL - 3.0;
    view! {
        <g class=class style:transform=place>
            <rect x=-side / 2.0 y=-side / 2.0 width=side height=side rx="3" />
            <text>{text}</text>
        </g>
    }
}
