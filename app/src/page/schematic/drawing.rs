//! A diagram as SVG.

use leptos::prelude::*;
use switchlab_app::watch::{CELL, Diagram, Queue, WIDTH};

/// `children` are drawn on top, in the diagram's units.
#[component]
pub fn Drawing(
    diagram: Memo<Diagram>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let path = move |trace: fn(&Diagram) -> String| move || diagram.with(trace);
    let labels = move || {
        diagram
            .get()
            .labels
            .into_iter()
            .map(|label| {
                view! {
                    <text x=label.centre.0 y=label.centre.1 class:value=label.strong>
                        {label.text}
                    </text>
                }
            })
            .collect_view()
    };
    let boxes = move || {
        diagram.get().boxes.into_iter().map(|area| view! { <rect class="box" x=area.left y=area.top width=area.width() height=area.height() rx="8" /> }).collect_view()
    };
    view! {
        <svg
            class="schematic"
            role="img"
            viewBox=move || format!("0 0 {WIDTH} {}", diagram.read().height)
            aria-label=move || diagram.read().description.clone()
        >
            <g>{boxes}</g>
            <path class="wires" d=path(wires) />
            <path class="queues" d=path(|diagram| diagram.queues.iter().map(outline).collect()) />
            <g>{labels}</g>
            {children.map(|children| children())}
        </svg>
    }
}

fn wires(diagram: &Diagram) -> String {
    let wire = |&((x1, y1), (x2, y2), has_arrow): &((f64, f64), (f64, f64), bool)| {
        let angle = (y2 - y1).atan2(x2 - x1);
        let barb = |turn: f64| {
            format!(
                "M{x2} {y2}l{:.1} {:.1}",
                -7.0 * (angle + turn).cos(),
                -7.0 * (angle + turn).sin()
            )
        };
        format!(
            "M{x1} {y1}L{x2} {y2}{}",
            if has_arrow {
                barb(0.5) + &barb(-0.5)
            } else {
                String::new()
            }
        )
    };
    diagram.wires.iter().map(wire).collect()
}

/// A row of places. The tail stays open if the real buffer goes on.
fn outline(queue: &Queue) -> String {
    let place = |position: u32| {
        let (x, y) = queue.centre(position as usize);
        let is_open = queue.is_cut && position + 1 == queue.places;
        format!(
            "M{} {}h{CELL}v{CELL}h-{CELL}{}",
            x - CELL / 2.0,
            y - CELL / 2.0,
            if is_open { "" } else { "z" }
        )
    };
    (0..queue.places).map(place).collect()
}
