//! Takes a table from a chosen file, a dropped file or pasted text.

use leptos::ev::DragEvent;
use leptos::html::Textarea;
use leptos::prelude::*;
use leptos::task::spawn_local;
use switchlab_app::catalog::{Param, TableUse};
use switchlab_app::import::{self, Imported};
use switchlab_app::number;
use web_sys::HtmlInputElement;

use super::inputs::{Field, Typed};
use crate::state::Editor;

#[derive(Clone, PartialEq)]
enum Outcome {
    Taken(String),
    Refused(String),
    /// Why it needs scaling, and the table that waits for the user's word.
    Offered(String, Imported),
}

#[derive(Clone, Copy)]
struct Importer {
    editor: Editor,
    param: &'static Param,
    purpose: TableUse,
    outcome: RwSignal<Option<Outcome>>,
}

impl Importer {
    fn read_file(self, file: Option<web_sys::File>) {
        let Some(file) = file.map(gloo::file::File::from) else {
            return;
        };
        if let Err(refusal) = import::check_size(file.size()) {
            return self.outcome.set(Some(Outcome::Refused(refusal)));
        }
        spawn_local(async move {
            let bytes = gloo::file::futures::read_as_bytes(&file).await;
            match bytes {
                _ if self.outcome.is_disposed() => {}
                Ok(bytes) => self.read(&bytes),
                Err(_) => self
                    .outcome
                    .set(Some(Outcome::Refused("The file could not be read.".into()))),
            }
        });
    }

    fn read(self, bytes: &[u8]) {
        match import::read(bytes, self.purpose) {
            Err(refusal) => self.outcome.set(Some(Outcome::Refused(refusal))),
            Ok(imported) => match imported.needs_scaling(self.purpose) {
                Some(reason) => self.outcome.set(Some(Outcome::Offered(reason, imported))),
                None => self.adopt(imported, None),
            },
        }
    }

    fn adopt(self, imported: Imported, load: Option<f64>) {
        let (rows, columns) = (imported.table.rows().len(), imported.table.width());
        self.outcome.set(Some(Outcome::Taken(format!(
            "Read a table of {rows}×{columns}. It is in the plot, and in the link."
        ))));
        self.editor
            .edit(|study| imported.adopt(study, self.param, self.purpose, load));
    }

    fn offer(self, reason: String, imported: Imported) -> impl IntoView {
        let is_matrix = matches!(self.purpose, TableUse::Matrix { .. });
        let most = import::greatest_load(&imported.table);
        let load = RwSignal::new(Some(most.min(0.6)));
        let typed = Typed::new(
            "Scale to a mean load of",
            number::exact(most.min(0.6)),
            move |text| {
                load.set(number::parse(text).filter(|load| *load > 0.0 && *load <= most));
                load.get_untracked().map(drop).ok_or(format!(
                    "above 0 and at most {most}, where the busiest input is full"
                ))
            },
        );
        let accept = move |_| {
            load.get()
                .into_iter()
                .for_each(|load| self.adopt(imported.clone(), Some(load)))
        };
        view! {
            <div class="offer">
                <p role="alert">{reason}</p>
                {is_matrix.then(|| view! { <Field typed /> })}
                <button type="button" class="primary" on:click=accept>
                    {if is_matrix { "Scale and use" } else { "Scale to 1 and use" }}
                </button>
                <button type="button" on:click=move |_| self.outcome.set(None)>
                    "Cancel"
                </button>
            </div>
        }
    }
}

/// `children` show the current table. Files can be dropped anywhere on them.
#[component]
pub fn Import(
    editor: Editor,
    param: &'static Param,
    purpose: TableUse,
    children: Children,
) -> impl IntoView {
    let importer = Importer {
        editor,
        param,
        purpose,
        outcome: RwSignal::new(None),
    };
    let is_hovered = RwSignal::new(false);
    let pasted = NodeRef::<Textarea>::new();
    let choose = move |event| {
        let input = event_target::<HtmlInputElement>(&event);
        importer.read_file(input.files().and_then(|files| files.get(0)));
        // The same file, once corrected, must count as a new choice.
        input.set_value("");
    };
    let hover = move |event: DragEvent| {
        event.prevent_default();
        is_hovered.set(true);
    };
    let land = move |event: DragEvent| {
        is_hovered.set(false);
        if let Some(file) = event
            .data_transfer()
            .and_then(|transfer| transfer.files()?.get(0))
        {
            event.prevent_default();
            importer.read_file(Some(file));
        }
    };
    let read_pasted = move || {
        pasted
            .try_get_untracked()
            .flatten()
            .into_iter()
            .for_each(|area| importer.read(area.value().as_bytes()))
    };
    let outcome = move || {
        importer.outcome.get().map(|outcome| match outcome {
            Outcome::Taken(text) => view! {
                <p class="taken" role="status">
                    {text}
                </p>
            }
            .into_any(),
            Outcome::Refused(text) => view! {
                <p class="error" role="alert">
                    {text}
                    " The plot is unchanged."
                </p>
            }
            .into_any(),
            Outcome::Offered(reason, imported) => importer.offer(reason, imported).into_any(),
        })
    };
    view! {
        <div
            class="import"
            class:hovered=is_hovered
            on:dragover=hover
            on:dragleave=move |_| is_hovered.set(false)
            on:drop=land
        >
            {children()}
            <label class="file">
                "Choose a file, or drop one here"
                <input type="file" accept=".csv,.tsv,.txt,.dat,text/*" on:change=choose />
            </label>
            <label class="paste">
                "Or paste a table" // The text is in the box only after the paste event has run.
                <textarea
                    rows="2"
                    node_ref=pasted
                    spellcheck="false"
                    on:paste=move |_| set_timeout(read_pasted, std::time::Duration::ZERO)
                ></textarea>
            </label>
            <button type="button" on:click=move |_| read_pasted()>
                "Use this table"
            </button>
            {outcome}
        </div>
    }
}
