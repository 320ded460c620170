//! Shows a traffic table as a heat map, and edits its entries.

use std::sync::Arc;

use leptos::ev::MouseEvent;
use leptos::prelude::*;
use switchlab_app::catalog::{Param, TableUse};
use switchlab_app::import::Imported;
use switchlab_app::number;
use switchlab_app::plot::heat_colour;
use switchlab_app::study::{Table, Value};

use super::import::Import;
use super::inputs::{Field, Select, Typed};
use crate::state::Editor;

/// Up to this many columns, and four times as many rows, every entry has a field of its own.
const GRID_COLUMNS: usize = 5;
/// Shades of a large heat map. One path per shade keeps 64×64 entries light.
const SHADES: usize = 24;

#[derive(Clone, Copy)]
struct Sheet {
    editor: Editor,
    param: &'static Param,
    purpose: TableUse,
    table: Memo<Option<Arc<Table>>>,
    largest: Memo<f64>,
}

impl Sheet {
    fn entry(self, row: usize, column: usize) -> f64 {
        self.table
            .with(|table| {
                table
                    .as_ref()
                    .and_then(|table| table.rows().get(row)?.get(column).copied())
            })
            .unwrap_or(0.0)
    }

    fn share(self, entry: f64) -> f64 {
        entry / self.largest.get().max(f64::MIN_POSITIVE)
    }

    /// The name of a row or column.
    fn name(self, is_row: bool, index: usize) -> String {
        let TableUse::Matrix {
            row_labels,
            column_labels,
            ..
        } = self.purpose
        else {
            return index.to_string();
        };
        let study = self.editor.study.read();
        study
            .values
            .label(if is_row { row_labels } else { column_labels }, index)
            .map_or_else(|| (index + 1).to_string(), String::from)
    }

    /// The error says what the entry "must be".
    fn set(self, row: usize, column: usize, text: &str) -> Result<(), String> {
        let study = self.editor.current();
        let table = number::parse(text).and_then(|entry| {
            study
                .values
                .table(self.param.name)?
                .with_entry(row, column, entry)
        });
        let table = table
            .filter(|table| table.sum() > 0.0)
            .ok_or("a number, 0 or more, and not every entry can be 0")?;
        let edited = Imported {
            table,
            row_labels: Value::Absent,
            column_labels: Value::Absent,
        };
        match self.purpose {
            TableUse::Matrix { load, .. }
                if !study.has(load) && edited.needs_scaling(self.purpose).is_some() =>
            {
                return Err("small enough for its row to sum to less than 1 cell per slot".into());
            }
            TableUse::Matrix { .. } => self
                .editor
                .edit(|study| study.set_value(self.param.name, edited.table.into())),
            _ => self
                .editor
                .edit(|study| edited.adopt(study, self.param, self.purpose, None)),
        }
        Ok(())
    }
}

#[component]
pub fn TableControl(editor: Editor, param: &'static Param, purpose: TableUse) -> impl IntoView {
    let table = editor.watch(|study| study.values.table(param.name).cloned());
    let largest = Memo::new(move |_| {
        table
            .read()
            .as_ref()
            .map_or(0.0, |table| table.entries().fold(0.0, f64::max))
    });
    let sheet = Sheet {
        editor,
        param,
        purpose,
        table,
        largest,
    };
    let size = Memo::new(move |_| {
        table
            .read()
            .as_ref()
            .map_or((0, 0), |table| (table.rows().len(), table.width()))
    });
    let content = move || match size.get() {
        (rows, columns) if columns <= GRID_COLUMNS && rows <= 4 * GRID_COLUMNS => {
            untrack(|| grid(sheet, rows, columns).into_any())
        }
        (rows, columns) => untrack(|| map(sheet, rows, columns).into_any()),
    };
    let after_edits = if purpose == TableUse::Histogram {
        " An edit rescales the whole to sum to 1."
    } else {
        ""
    };
    view! {
        <fieldset class="table-control">
            <legend>
                {param.label}" "<var>{param.symbol}</var>" "
                <span class="unit">{param.unit.name()}</span>
            </legend>
            <p class="help">{param.help}{after_edits}</p>
            <Import editor param purpose>
                {content}
            </Import>
        </fieldset>
    }
}

fn grid(sheet: Sheet, rows: usize, columns: usize) -> impl IntoView {
    let error = RwSignal::new(None::<String>);
    let cell = move |row: usize, column: usize| {
        let entry = Memo::new(move |_| sheet.entry(row, column));
        let place = move || {
            format!(
                "Row {}, column {}",
                sheet.name(true, row),
                sheet.name(false, column)
            )
        };
        let change = move |event| {
            error.set(
                sheet
                    .set(row, column, &event_target_value(&event))
                    .err()
                    .map(|allowed| format!("{} must be {allowed}.", place())),
            )
        };
        // The middle shades would give neither dark nor light text enough contrast.
        let shade = move || heat_colour(0.42 * sheet.share(entry.get())).to_string();
        view! {
            <td>
                <input
                    type="text"
                    inputmode="decimal"
                    aria-label=place
                    prop:value=move || number::exact(number::round(entry.get(), 6))
                    style:background=shade
                    on:change=change
                />
            </td>
        }
    };
    let line = move |row: usize| {
        view! {
            <tr>
                <th scope="row">{move || sheet.name(true, row)}</th>
                {(0..columns).map(|column| cell(row, column)).collect_view()}
            </tr>
        }
    };
    let header = (columns > 1).then(|| {
        view! {
            <thead>
                <tr>
                    <td></td>
                    {(0..columns)
                        .map(|column| {
                            view! { <th scope="col">{move || sheet.name(false, column)}</th> }
                        })
                        .collect_view()}
                </tr>
            </thead>
        }
    });
    view! {
        <table class="grid">{header}<tbody>{(0..rows).map(line).collect_view()}</tbody></table>
        {move || {
            error
                .get()
                .map(|error| {
                    view! {
                        <p class="error" role="alert">
                            {error}
                        </p>
                    }
                })
        }}
    }
}

fn map(sheet: Sheet, rows: usize, columns: usize) -> impl IntoView {
    let (row, column) = (RwSignal::new(0), RwSignal::new(0));
    let shades = move || {
        let mut paths = vec![String::new(); SHADES + 1];
        for (index, entry) in sheet
            .table
            .get()
            .iter()
            .flat_map(|table| table.entries().enumerate())
        {
            paths[(sheet.share(entry) * SHADES as f64)
                .ceil()
                .min(SHADES as f64) as usize] +=
                &format!("M{} {}h1v1h-1z", index % columns, index / columns);
        }
        paths.into_iter().enumerate().map(|(shade, path)| view! { <path d=path fill=heat_colour(shade as f64 / SHADES as f64).to_string() /> }).collect_view()
    };
    let pick = move |event: MouseEvent| {
        let bounds = event_target::<web_sys::Element>(&event).get_bounding_client_rect();
        let index = |offset: f64, length: f64, count: usize| {
            ((offset / length * count as f64) as usize).min(count - 1)
        };
        row.set(index(
            f64::from(event.client_y()) - bounds.top(),
            bounds.height(),
            rows,
        ));
        column.set(index(
            f64::from(event.client_x()) - bounds.left(),
            bounds.width(),
            columns,
        ));
    };
    let chooser =
        move |label: &'static str, is_row: bool, count: usize, chosen: RwSignal<usize>| {
            let options = Memo::new(move |_| {
                (0..count)
                    .map(|index| (index.to_string(), sheet.name(is_row, index)))
                    .collect::<Vec<_>>()
            });
            view! {
                <Select
                    label
                    options
                    value=Signal::derive(move || chosen.get().to_string())
                    pick=move |index: String| chosen.set(index.parse().unwrap_or(0))
                />
            }
        };
    let entry = Memo::new(move |_| number::exact(sheet.entry(row.get(), column.get())));
    let typed = Typed::new("Entry", entry, move |text| {
        sheet.set(row.get_untracked(), column.get_untracked(), text)
    });
    view! {
        <svg
            class="heat"
            viewBox=format!("0 0 {columns} {rows}")
            preserveAspectRatio="none"
            role="img"
            on:click=pick
            aria-label=move || {
                format!(
                    "Heat map of {rows} rows and {columns} columns. The darkest entry is {}.",
                    number::brief(sheet.largest.get()),
                )
            }
        >
            {shades}
            <rect x=column y=row width="1" height="1" />
        </svg>
        <p class="help">
            "From 0, the lightest, to "{move || number::brief(sheet.largest.get())}
            ". Pick an entry to edit it."
        </p>
        {chooser("Row", true, rows, row)}
        {chooser("Column", false, columns, column)}
        <Field typed />
    }
}
