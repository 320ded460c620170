//! Takes a table from a chosen file, a dropped file or pasted text.

use leptos::ev::DragEvent;
use leptos::html::Textarea;
use leptos::prelude::*;
use leptos::task::spawn_local;
use switchlab_app::import::{self, Imported};
use switchlab_app::number;
use switchlab_app::schema::{Param, TableUse};
use web_sys::HtmlInputElement;

use super::inputs::{Field, TextInput};
use crate::elements::{alert, button};
use crate::state::{App, Editor};
use crate::workers::{self, FileInReader};

#[derive(Clone, PartialEq)]
enum Outcome {
    Reading,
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
    reading: StoredValue<Option<FileInReader>, LocalStorage>,
}

impl Importer {
    fn read_file(self, file: Option<web_sys::File>) {
        let Some(file) = file.map(gloo::file::File::from) else {
            return;
        };
        if let Err(refusal) = import::check_size(file.size()) {
            return self.show(Outcome::Refused(refusal));
        }
        self.show(Outcome::Reading);
        spawn_local(async move {
            match gloo::file::futures::read_as_bytes(&file).await {
                _ if self.outcome.is_disposed() => {}
                Ok(bytes) => self.read(bytes),
                Err(_) => self.show(Outcome::Refused("The file could not be read.".into())),
            }
        });
    }

    fn show(self, outcome: Outcome) {
        self.outcome.set(Some(outcome));
    }

    fn read(self, bytes: Vec<u8>) {
        self.show(Outcome::Reading);
        // gloo is still calling its bridge when it answers, so the bridge is dropped just after.
        let answer = move |answer| queue_microtask(move || self.receive(answer));
        self.reading
            .set_value(Some(workers::read_file(bytes, self.purpose.into(), answer)));
    }

    fn receive(self, answer: Result<Imported, String>) {
        self.reading.set_value(None);
        match answer {
            Err(refusal) => self.show(Outcome::Refused(refusal)),
            Ok(imported) => match imported.needs_scaling(self.purpose) {
                Some(reason) => self.show(Outcome::Offered(reason, imported)),
                None => self.adopt(imported, None),
            },
        }
    }

    fn adopt(self, imported: Imported, load: Option<f64>) {
        let (rows, columns) = (imported.table.rows().len(), imported.table.width());
        let text = format!("Read a table of {rows}×{columns}. It is in the plot, and in the link.");
        self.show(Outcome::Taken(text));
        self.editor
            .edit(|study| imported.adopt(study, self.param, self.purpose, load));
    }

    fn offer(self, reason: String, imported: Imported) -> impl IntoView {
        let load = RwSignal::new(None);
        let field = match self.purpose {
            TableUse::Matrix { input_capacity, .. } => Some(load_field(
                load,
                import::greatest_load(&imported.table, input_capacity),
            )),
            TableUse::Histogram => None,
        };
        let needs_load = field.is_some();
        let accept = move || {
            if !needs_load || load.read().is_some() {
                self.adopt(imported.clone(), load.get());
            }
        };
        view! {
            <div class="offer">
                {alert("", reason)}
                {field}
                {button("primary", if needs_load { "Scale and use" } else { "Scale to 1 and use" }, accept)}
                {button("", "Cancel", move || self.outcome.set(None))}
            </div>
        }
    }
}

/// `load` is `None` while the text is bad.
fn load_field(load: RwSignal<Option<f64>>, most: f64) -> impl IntoView {
    let first = most.min(0.6);
    load.set(Some(first));
    let input = TextInput::new(
        "Scale to a mean load of",
        number::exact(first),
        move |text| {
            let typed = number::parse(text).filter(|load| *load > 0.0 && *load <= most);
            load.set(typed);
            let allowed = format!("above 0 and at most {most}, where the busiest input is full");
            typed.map(drop).ok_or(allowed)
        },
    );
    view! { <Field input /> }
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
        reading: StoredValue::new_local(None),
    };
    let is_reading = App::get().is_reading;
    Effect::new(move || is_reading.set(*importer.outcome.read() == Some(Outcome::Reading)));
    on_cleanup(move || is_reading.set(false));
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
        if let Some(file) = event.data_transfer().and_then(|own| own.files()?.get(0)) {
            event.prevent_default();
            importer.read_file(Some(file));
        }
    };
    let read_pasted = move || {
        if let Some(area) = pasted.try_get_untracked().flatten() {
            importer.read(area.value().into_bytes());
        }
    };
    // The text is in the box only after the paste event has run.
    let paste = move |_| set_timeout(read_pasted, std::time::Duration::ZERO);
    let outcome = move |outcome| match outcome {
        Outcome::Reading => view! { <p class="help" role="status">"Reading…"</p> }.into_any(),
        Outcome::Taken(text) => view! { <p class="taken" role="status">{text}</p> }.into_any(),
        Outcome::Refused(text) => alert("error", text + " The plot is unchanged."),
        Outcome::Offered(reason, imported) => importer.offer(reason, imported).into_any(),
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
                "Or paste a table"
                <textarea rows="2" node_ref=pasted spellcheck="false" on:paste=paste></textarea>
            </label>
            {button("", "Use this table", read_pasted)}
            {move || importer.outcome.get().map(outcome)}
        </div>
    }
}
