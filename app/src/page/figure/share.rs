//! Takes a plot away: as a link, a snippet to embed, a table or an image.

use gloo::timers::future::TimeoutFuture;
use leptos::html::Details;
use leptos::prelude::*;
use leptos::task::spawn_local;
use switchlab_app::link::{self, Route, View};
use switchlab_app::plot::{Sheet, png_with_link};
use switchlab_app::report;
use switchlab_app::results::Results;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{HtmlCanvasElement, HtmlTextAreaElement};

use super::canvas;
use crate::browser::{address_of, clipboard, download};
use crate::solution::Solution;
use crate::state::App;

/// Pixels of a PNG per unit of the sheet: 300 dpi across a page.
const PNG_RATIO: f64 = 3.0;

type Export = fn(&Results, Copier);

/// Text on its way to the clipboard. It is shown if it cannot get there, or is worth reading.
#[derive(Clone, Copy, Default)]
struct Copier {
    shown: RwSignal<Option<(&'static str, String)>>,
    status: RwSignal<&'static str>,
}

impl Copier {
    fn copy(self, what: &'static str, text: String, always_show: bool) {
        spawn_local(async move {
            let copied = clipboard::copy(&text).await;
            self.shown
                .try_set((always_show || !copied).then_some((what, text)));
            self.status.try_set(if copied {
                "Copied"
            } else {
                "Copy it from the box"
            });
            TimeoutFuture::new(2500).await;
            self.status.try_set("");
        });
    }

    fn link_button(self) -> impl IntoView {
        let route = App::get().route;
        view! {
            <button
                type="button"
                on:click=move |_| self.copy("Link", address_of(&route.read().to_string()), false)
            >
                "Copy link"
            </button>
        }
    }

    fn feedback(self) -> impl IntoView {
        let select_all =
            |event: web_sys::FocusEvent| event_target::<HtmlTextAreaElement>(&event).select();
        let text_box = move |(what, text): (&'static str, String)| {
            view! {
                <div class="copy-box">
                    <label>
                        {what}<textarea readonly rows="3" on:focus=select_all>
                            {text}
                        </textarea>
                    </label>
                    <button type="button" on:click=move |_| self.shown.set(None)>
                        "Close"
                    </button>
                </div>
            }
        };
        view! {
            <span class="toast" role="status">
                {self.status}
            </span>
            {move || self.shown.get().map(text_box)}
        }
    }
}

#[component]
pub fn CopyLink() -> impl IntoView {
    let copier = Copier::default();
    view! { <div class="copy">{copier.link_button()}{copier.feedback()}</div> }
}

#[component]
pub fn Toolbar(solution: Solution) -> impl IntoView {
    let app = App::get();
    let copier = Copier::default();
    let menu = NodeRef::<Details>::new();
    let close_menu = move || menu.get().into_iter().for_each(|menu| menu.set_open(false));
    // An export waits for the analysis, so that it is never of half a plot or of the study before.
    let wanted = RwSignal::new(None::<Export>);
    Effect::new(move |_| {
        let export = wanted
            .get()
            .filter(|_| solution.analysing.read().is_none())?;
        wanted.set(None);
        solution
            .results
            .get_untracked()
            .map(|results| export(&results, copier))
    });
    let item = move |label: &'static str, export: Export| {
        let run = move |_| {
            close_menu();
            wanted.set(Some(export));
        };
        view! {
            <button type="button" disabled=move || solution.results.read().is_none() on:click=run>
                {label}
            </button>
        }
    };
    let title = solution.watch(|results| report::title(results.study()));
    view! {
        <div class="toolbar copy">
            <h2>
                {move || {
                    Some(title.get())
                        .filter(|title| !title.is_empty())
                        .unwrap_or_else(|| "Plot".into())
                }}
            </h2>
            {copier.link_button()}
            {item("Download CSV", |results, _| save_csv(results))}
            <details
                class="menu"
                node_ref=menu
                on:keydown=move |event| {
                    if event.key() == "Escape" {
                        close_menu()
                    }
                }
            >
                <summary>"More"</summary>
                <div>
                    {item("Download SVG", |results, _| save_svg(results))}
                    {item("Download PNG", |results, _| _ = save_png(results))}
                    {item(
                        "Copy embed code",
                        |results, copier| copier.copy("Embed code", snippet(results), true),
                    )} <button type="button" on:click=move |_| app.set_view(View::Present)>
                        "Present"
                    </button>
                </div>
            </details>
            {copier.feedback()}
        </div>
    }
}

fn file_name(results: &Results, extension: &str) -> String {
    let study = results.study();
    format!(
        "switchlab-{}-{}.{extension}",
        study.model().id,
        study.measures[0].name()
    )
}

fn own_address(results: &Results) -> String {
    address_of(&link::to_fragment(results.study()))
}

fn snippet(results: &Results) -> String {
    let address =
        address_of(&Route::Explorer(Box::new(results.study().clone()), View::Embed).to_string());
    let title = results.study().model().story().question;
    format!(
        "<iframe src=\"{}\" title=\"{title}\" width=\"100%\" height=\"680\" frameborder=\"0\" loading=\"lazy\"></iframe>",
        address.replace('&', "&amp;")
    )
}

fn save_csv(results: &Results) {
    download::save(
        &file_name(results, "csv"),
        "text/csv;charset=utf-8",
        report::csv(results).as_bytes(),
    );
}

fn save_svg(results: &Results) {
    if let Ok(svg) = Sheet::new(results, &own_address(results)).svg() {
        download::save(&file_name(results, "svg"), "image/svg+xml", svg.as_bytes());
    }
}

fn save_png(results: &Results) -> Option<()> {
    let (name, address) = (file_name(results, "png"), own_address(results));
    let sheet = Sheet::new(results, &address);
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    canvas::paint(
        &canvas,
        (sheet.width, sheet.height),
        PNG_RATIO,
        &sheet.shapes,
    )?;
    let save = Closure::once_into_js(move |blob: Option<web_sys::Blob>| {
        spawn_local(async move {
            let Some(blob) = blob else { return };
            if let Ok(png) = gloo::file::futures::read_as_bytes(&blob.into()).await {
                download::save(&name, "image/png", &png_with_link(&png, &address));
            }
        });
    });
    canvas.to_blob(save.unchecked_ref()).ok()
}
