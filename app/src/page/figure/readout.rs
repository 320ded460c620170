//! The values under the pointer, a finger or the keyboard's cursor. It lies over the canvas and
//! never repaints it.

use leptos::ev::{KeyboardEvent, PointerEvent};
use leptos::prelude::*;
use switchlab_app::plot::Frame;
use switchlab_app::report;
use switchlab_app::results::{Results, Trace};

use super::legend::Swatch;
use crate::solution::Solution;
use crate::state::App;

/// Indices into the plot's xs, and into a heat map's rows.
#[derive(Clone, Copy, Default, PartialEq)]
struct Cursor {
    column: usize,
    row: usize,
}

/// Rows of the read-out, at most. More would cover the plot.
const ROWS: usize = 12;

fn nearest(positions: impl Iterator<Item = f64>, target: f64) -> usize {
    positions
        .enumerate()
        .min_by(|a, b| (a.1 - target).abs().total_cmp(&(b.1 - target).abs()))
        .map_or(0, |nearest| nearest.0)
}

/// The height of a heat map's row.
fn row_pixel(results: &Results, trace: Trace, frame: &Frame) -> Option<f64> {
    Some(
        frame.y_pixel(
            trace
                .curve
                .values
                .number(results.study().x2.as_ref()?.param.name),
        ),
    )
}

pub fn reading_view(reading: report::Reading) -> impl IntoView {
    let other = |text: String| view! { <small>" "{text}</small> };
    (
        reading.analysis,
        reading.others.into_iter().map(other).collect_view(),
    )
}

#[component]
pub fn Readout(solution: Solution, frame: RwSignal<Option<Frame>>) -> impl IntoView {
    let app = App::get();
    let wanted = RwSignal::new(None::<Cursor>);
    let cursor = Memo::new(move |_| wanted.get());
    let point_at = move |event: PointerEvent| {
        let Some((results, frame)) = solution.results.get().zip(frame.get()) else {
            return;
        };
        let column = nearest(
            results.xs().into_iter().map(|x| frame.x_pixel(x)),
            event.offset_x().into(),
        );
        let row = nearest(
            results
                .traces()
                .filter_map(|trace| row_pixel(&results, trace, &frame)),
            event.offset_y().into(),
        );
        wanted.set(Some(Cursor { column, row }));
    };
    let walk = move |event: KeyboardEvent| {
        let Some(results) = solution.results.get() else {
            return;
        };
        let (last_column, last_row) = (
            results.xs().len().saturating_sub(1),
            results.plan.curves.len().saturating_sub(1),
        );
        let from = cursor.get();
        let Cursor { column, row } = from.unwrap_or_default();
        let step = usize::from(from.is_some());
        let to = match event.key().as_str() {
            "ArrowLeft" => Some((column.saturating_sub(1), row)),
            "ArrowRight" => Some((column + step, row)),
            "ArrowUp" if results.study().x2.is_some() => Some((column, row + step)),
            "ArrowDown" if results.study().x2.is_some() => Some((column, row.saturating_sub(1))),
            "Home" => Some((0, row)),
            "End" => Some((last_column, row)),
            "Escape" if from.is_some() => None,
            _ => return,
        };
        event.prevent_default();
        event.stop_propagation();
        wanted.set(to.map(|(column, row)| Cursor {
            column: column.min(last_column),
            row: row.min(last_row),
        }));
    };
    let content = move || {
        let cursor = cursor.get()?;
        let (results, frame) = solution.results.get().zip(frame.get())?;
        let (study, style) = (results.study(), app.plot_style());
        let x = *results.xs().get(cursor.column)?;
        let traces: Vec<_> = results
            .visible()
            .filter(|trace| study.x2.is_none() || trace.index == cursor.row)
            .collect();
        let dot = |trace: &Trace| {
            let y = row_pixel(&results, *trace, &frame)
                .or_else(|| Some(frame.y_pixel(trace.at(x)?)))?;
            let colour = style.pen(trace.curve).colour.to_string();
            frame.area.contains((frame.x_pixel(x), y)).then(|| {
                view! {
                    <span
                        class="dot"
                        style:top=format!("{:.1}px", y - frame.area.top)
                        style:background=colour
                    ></span>
                }
            })
        };
        let printed = report::printed_marks(&results);
        let row = |trace: &Trace| {
            let reading = report::reading(study, &printed, *trace, x);
            (reading != report::Reading::default()).then(|| view! {
                <li>
                    {study.x2.is_none().then(|| view! { <Swatch pen=style.pen(trace.curve) /> })}
                    <span>{trace.curve.label.clone()}</span>
                    <b>{reading_view(reading)}</b>
                </li>
            })
        };
        let pixels = |value: f64| format!("{value:.1}px");
        Some(view! {
            <div class="cursor" style:left=pixels(frame.x_pixel(x)) style:top=pixels(frame.area.top) style:height=pixels(frame.area.height())>{traces.iter().map(dot).collect_view()}</div>
            <div class="tip" class:left=(frame.x.share(x) > 0.5) style:--x=pixels(frame.x_pixel(x))>
                <p>{study.x.param.label}": "<b>{report::x_text(study, x)}</b></p>
                <ul>{traces.iter().filter_map(row).take(ROWS).collect_view()}</ul>
            </div>
        })
    };
    // A finger leaves as soon as it lifts, so its read-out stays until the focus moves on.
    let leave = move |event: PointerEvent| {
        if event.pointer_type() == "mouse" {
            wanted.set(None);
        }
    };
    view! {
        <div
            class="readout"
            tabindex="0"
            role="application"
            aria-roledescription="plot"
            aria-label="Read-out. The arrow keys walk along the curves."
            on:pointermove=point_at
            on:pointerdown=point_at
            on:pointerleave=leave
            on:keydown=walk
            on:blur=move |_| wanted.set(None)
        >
            <div aria-live="polite">{content}</div>
        </div>
    }
}
