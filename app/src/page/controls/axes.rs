//! What to plot: the axes, the curves and the metrics.

use leptos::prelude::*;
use switchlab_app::catalog::{Measure, Param, Quantity};
use switchlab_app::study::{Series, Study, Sweep};
use switchlab_app::{link, number};

use super::inputs::{Field, Select, Typed, new_id};
use crate::state::Editor;

const SPAN_HELP: &str = "A range such as 5..25, or a list such as 5,10,20.";

pub fn options(
    nothing: Option<&str>,
    params: impl IntoIterator<Item = &'static Param>,
) -> Vec<(String, String)> {
    let named = params
        .into_iter()
        .map(|param| (param.name.to_owned(), param.label.to_owned()));
    nothing
        .map(|label| (String::new(), label.to_owned()))
        .into_iter()
        .chain(named)
        .collect()
}

/// The choice of the parameter on the x axis.
#[component]
pub fn XSelect(
    editor: Editor,
    label: &'static str,
    #[prop(optional)] help: &'static str,
) -> impl IntoView {
    let params = editor.watch(|study| {
        let sweepable = study.sweepable();
        options(
            None,
            study
                .model()
                .params
                .iter()
                .filter(|param| sweepable.contains(param) || *param == study.x.param),
        )
    });
    let pick = move |name: String| {
        editor
            .model
            .param(&name)
            .and_then(Sweep::usual)
            .into_iter()
            .for_each(|sweep| editor.edit(|study| study.set_x(sweep)))
    };
    view! {
        <Select
            label
            help
            options=params
            value=editor.watch(|study| study.x.param.name.to_owned())
            pick
        />
    }
}

#[component]
pub fn AxesPanel(editor: Editor) -> impl IntoView {
    let is_heat_map = editor.watch(|study| study.x2.is_some());
    let has_series = editor.watch(|study| !study.series.is_empty());
    let x_span = Typed::new(
        "X values",
        editor.watch(|study| study.x.span.to_string()),
        move |text| {
            editor
                .current()
                .x
                .with_span(text)
                .map(|sweep| editor.edit(|study| study.x = sweep))
        },
    );
    let x2_options = editor.watch(|study| {
        options(
            Some("No heat map"),
            study
                .sweepable()
                .into_iter()
                .filter(|param| *param != study.x.param),
        )
    });
    let x2_name = editor.watch(|study| {
        study
            .x2
            .as_ref()
            .map_or("", |sweep| sweep.param.name)
            .to_owned()
    });
    let pick_x2 = move |name: String| {
        editor.edit(|study| study.set_x2(editor.model.param(&name).and_then(Sweep::usual)))
    };
    let x2_span = Typed::new(
        "Heat map values",
        editor.watch(|study| {
            study
                .x2
                .as_ref()
                .map(|sweep| sweep.span.to_string())
                .unwrap_or_default()
        }),
        move |text| {
            let sweep = editor
                .current()
                .x2
                .as_ref()
                .map(|sweep| sweep.with_span(text))
                .transpose()?;
            editor.edit(|study| study.x2 = sweep);
            Ok(())
        },
    );
    let y_range = editor.watch(|study| {
        study
            .display
            .y_range
            .map(|(low, high)| format!("{}..{}", number::exact(low), number::exact(high)))
            .unwrap_or_default()
    });
    let y_range = Typed::new("Metric range", y_range, move |text| {
        let range = Some(text)
            .filter(|text| !text.trim().is_empty())
            .map(link::y_range)
            .transpose()?;
        editor.edit(|study| study.display.y_range = range);
        Ok(())
    });
    view! {
        <details class="panel">
            <summary>
                <h2>"Axes and curves"</h2>
            </summary>
            <XSelect editor label="X axis" />
            <Field typed=x_span help=SPAN_HELP />
            <Show when=move || !is_heat_map.get()>
                <SeriesControl editor index=0 />
                <Show when=move || has_series.get()>
                    <SeriesControl editor index=1 />
                </Show>
            </Show>
            <Select
                label="Heat map against"
                options=x2_options
                value=x2_name
                pick=pick_x2
                help="A second parameter, with the metric as colour and contours."
            />
            <Show when=move || is_heat_map.get()>
                <Field typed=x2_span help=SPAN_HELP />
            </Show>
            <Field typed=y_range placeholder="automatic" help="Such as 0..20 or 1e-12..1." />
        </details>
        <details class="panel">
            <summary>
                <h2>"Metrics"</h2>
            </summary>
            <MetricList editor />
        </details>
    }
}

#[component]
fn SeriesControl(editor: Editor, index: usize) -> impl IntoView {
    let (label, values_label) = [
        ("One curve for each", "Curve values"),
        ("And for each", "Further curve values"),
    ][index];
    let series = editor.watch(move |study| study.series.get(index).cloned());
    let choices = editor.watch(move |study: &Study| {
        let own = study.series.get(index);
        let sweepable = study.sweepable();
        let is_free = |param: &&Param| {
            Series::can_vary(param)
                && (study.applies(param) || sweepable.contains(param))
                && !study.varies(param.name)
        };
        let current = own.map(|own| {
            (
                own.names(),
                own.params
                    .iter()
                    .map(|param| param.label)
                    .collect::<Vec<_>>()
                    .join(" / "),
            )
        });
        let mut choices = options(Some("Nothing"), study.model().params.iter().filter(is_free));
        choices.splice(1..1, current);
        choices
    });
    let name = Signal::derive(move || {
        series
            .read()
            .as_ref()
            .map(Series::names)
            .unwrap_or_default()
    });
    let pick = move |name: String| {
        editor.edit(|study| {
            study.set_series(
                index,
                editor
                    .model
                    .param(&name)
                    .map(|param| study.suggested_series(param)),
            )
        })
    };
    let rows = Typed::new(
        values_label,
        Signal::derive(move || {
            series
                .read()
                .as_ref()
                .map(Series::rows_text)
                .unwrap_or_default()
        }),
        move |text| {
            let changed = series
                .get_untracked()
                .map(|series| series.with_rows(text))
                .transpose()?;
            editor.edit(|study| study.set_series(index, changed));
            Ok(())
        },
    );
    view! {
        <Select label options=choices value=name pick />
        <Show when=move || series.read().is_some()>
            <Field typed=rows help="A list, with commas between the values." />
        </Show>
    }
}

/// Grouped by quantity. Ticking a metric of another quantity replaces the plot.
#[component]
fn MetricList(editor: Editor) -> impl IntoView {
    let metrics = editor.model.metrics;
    let mut quantities: Vec<&'static Quantity> = Vec::new();
    metrics.iter().for_each(|metric| {
        quantities.extend((!quantities.contains(&metric.quantity)).then_some(metric.quantity))
    });
    let chosen = editor.watch(|study| study.measures.clone());
    let entry = move |measure: Measure| {
        let (id, metric) = (new_id(), measure.metric);
        let is_chosen = move || chosen.read().contains(&measure);
        let toggle = move |event| {
            editor.edit(|study| study.toggle_measure(measure));
            // The last metric cannot be unticked, and then no signal would put the tick back.
            event_target::<web_sys::HtmlInputElement>(&event)
                .set_checked(editor.current().measures.contains(&measure));
        };
        view! {
            <div class="metric">
                <label>
                    <input
                        type="checkbox"
                        aria-describedby=id.clone()
                        prop:checked=is_chosen
                        on:change=toggle
                    />
                    <span>{measure.label()}" "<var>{metric.symbol}</var></span>
                </label>
                <p class="help" id=id>
                    {metric.help}
                </p>
            </div>
        }
    };
    let group = move |quantity: &'static Quantity| {
        let listed = move || {
            let by_group = chosen
                .get()
                .into_iter()
                .filter(|measure| measure.group.is_some());
            metrics
                .iter()
                .map(Measure::from)
                .chain(by_group)
                .filter(|measure| measure.metric.quantity == quantity)
                .collect::<Vec<_>>()
        };
        view! {
            <fieldset>
                <legend>{quantity.unit.after(quantity.title)}</legend>
                <For each=listed key=Measure::name children=entry />
            </fieldset>
        }
    };
    quantities.into_iter().map(group).collect_view()
}
