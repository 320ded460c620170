//! Paints results on a canvas, sharp at any pixel ratio.

use leptos::html;
use leptos::prelude::*;
use plotters_canvas::CanvasBackend;
use switchlab_app::plot::{self, Area, Frame, GRAIN, Setting, Shape};
use switchlab_app::report;
use switchlab_app::study::Study;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, HtmlElement};

use crate::browser::observe;
use crate::solution::Solution;
use crate::state::App;

/// Sizes and clears the canvas, and paints the shapes. plotters knows nothing of the ratio.
pub fn paint(
    canvas: &HtmlCanvasElement,
    (width, height): (f64, f64),
    ratio: f64,
    shapes: &[Shape],
) -> Option<()> {
    let pixels = (
        (width * ratio).round() as u32,
        (height * ratio).round() as u32,
    );
    if (canvas.width(), canvas.height()) != pixels {
        canvas.set_width(pixels.0);
        canvas.set_height(pixels.1);
        // Stretched by even a fraction of a pixel to fill its box, it would blur.
        for (side, length) in [("width", pixels.0), ("height", pixels.1)] {
            HtmlElement::style(canvas)
                .set_property(side, &format!("{}px", f64::from(length) / ratio))
                .ok()?;
        }
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context
        .set_transform(ratio / GRAIN, 0.0, 0.0, ratio / GRAIN, 0.0, 0.0)
        .ok()?;
    context.clear_rect(0.0, 0.0, (width + 1.0) * GRAIN, (height + 1.0) * GRAIN);
    context.set_line_cap("round");
    context.set_line_join("round");
    plot::paint(
        shapes,
        &mut CanvasBackend::with_canvas_object(canvas.clone())?,
        1.0,
    )
    .ok()
}

/// Whether two studies plot the same things, so that the y axis may hold still between them.
fn is_same_plot(a: &Study, b: &Study) -> bool {
    a.measures == b.measures
        && a.x.param == b.x.param
        && a.x2 == b.x2
        && a.display == b.display
        && a.series.len() == b.series.len()
}

#[component]
pub fn Canvas(
    solution: Solution,
    frame: RwSignal<Option<Frame>>,
    own_x: Option<Memo<Option<f64>>>,
) -> impl IntoView {
    let app = App::get();
    let (holder, canvas) = (NodeRef::<html::Div>::new(), NodeRef::<html::Canvas>::new());
    let size = observe::size(holder);
    let last = StoredValue::new(None::<(Study, plot::Axis)>);
    Effect::new(move |_| {
        let (canvas, (width, height), ratio) = (canvas.get()?, size.get()?, app.pixel_ratio.get());
        let Some(results) = solution.results.get() else {
            frame.set(None);
            return paint(&canvas, (width, height), ratio, &[]);
        };
        let held = last.with_value(|last| {
            last.as_ref()
                .filter(|last| is_same_plot(&last.0, results.study()))
                .map(|last| last.1)
        });
        let own_x = own_x.and_then(|x| x.get());
        let picture = plot::draw(
            &results,
            Setting {
                area: Area::sized(width, height),
                style: app.plot_style(),
                held,
                own_x,
            },
        );
        if results.is_complete() {
            last.set_value(Some((results.study().clone(), picture.frame.y)));
        }
        frame.set(Some(picture.frame));
        paint(&canvas, (width, height), ratio, &picture.shapes)
    });
    let description = solution.settled(|results| {
        format!(
            "{}. {}",
            report::title(results.study()),
            report::summary(results)
        )
    });
    let label = move || {
        Some(description.get())
            .filter(|text| !text.is_empty())
            .unwrap_or_else(|| "An empty plot".into())
    };
    view! {
        <div class="canvas" node_ref=holder>
            <canvas node_ref=canvas role="img" aria-label=label></canvas>
        </div>
    }
}
