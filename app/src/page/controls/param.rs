//! The control of a parameter, and the lists of them.

use leptos::html::Input;
use leptos::prelude::*;
use switchlab_app::catalog::{Kind, Numeric, Param, Role, TableUse};
use switchlab_app::report::RealUnits;
use switchlab_app::study::{Study, Track, Value};

use super::inputs::{Field, Select, Typed, new_id};
use super::table::TableControl;
use crate::browser::history::Gesture;
use crate::state::Editor;

/// Every parameter that makes a difference to the plot, the rarer ones folded away.
#[component]
pub fn ParamsPanel(editor: Editor) -> impl IntoView {
    let shown = move |advanced: bool| {
        editor.watch(move |study| {
            let is_listed = |param: &&Param| {
                (param.role == Role::Advanced) == advanced
                    && study.applies(param)
                    && study.is_adjustable(param)
            };
            study
                .model()
                .params
                .iter()
                .filter(is_listed)
                .collect::<Vec<_>>()
        })
    };
    let (common, advanced) = (shown(false), shown(true));
    let list = move |params: Memo<Vec<&'static Param>>| {
        view! {
            <For each=move || params.get() key=|param| param.name let:param>
                <ParamControl editor param />
            </For>
        }
    };
    view! {
        <section class="panel" aria-label="Parameters">
            <h2>"Parameters"</h2>
            {list(common)}
            <Show when=move || !advanced.read().is_empty()>
                <details class="more">
                    <summary>"More parameters"</summary>
                    {list(advanced)}
                </details>
            </Show>
        </section>
    }
}

/// A few named parameters.
#[component]
pub fn Sliders(editor: Editor, names: &'static [&'static str]) -> impl IntoView {
    let params = names
        .iter()
        .filter_map(move |name| editor.model.param(name));
    view! {
        <div class="sliders">
            {params.map(|param| view! { <ParamControl editor param /> }).collect_view()}
        </div>
    }
}

#[component]
pub fn ParamControl(editor: Editor, param: &'static Param) -> impl IntoView {
    let value = editor.watch(|study| study.values.get(param.name).clone());
    let set = move |value: Value| {
        if *editor.current().values.get(param.name) != value {
            editor.set_value(Gesture::Single, param.name, value);
        }
    };
    let text = Signal::derive(move || {
        value.with(|value| {
            if *value == Value::Absent {
                String::new()
            } else {
                value.to_string()
            }
        })
    });
    let typed = Typed::new(param.label, text, move |text| param.parse(text).map(set));
    match &param.kind {
        Kind::Number(numeric) => view! { <NumberControl editor param numeric typed /> }.into_any(),
        Kind::Choice(options) => {
            let options: Vec<_> = options
                .iter()
                .map(|(name, label)| ((*name).to_owned(), (*label).to_owned()))
                .collect();
            view! {
                <Select
                    label=param.label
                    help=param.help
                    options
                    value=text
                    pick=move |name: String| _ = param.parse(&name).map(set)
                />
            }
            .into_any()
        }
        Kind::Table(TableUse::Sizes) => view! { <Field typed help=param.help /> }.into_any(),
        Kind::Table(purpose) => view! { <TableControl editor param purpose=*purpose /> }.into_any(),
        // They come with their table.
        Kind::Labels => ().into_any(),
    }
}

/// The label, typed field and help of a number. `children` go between the field and the help.
#[component]
pub fn NumberField(
    param: &'static Param,
    typed: Typed,
    #[prop(optional)] children: Option<Children>,
    #[prop(optional)] aside: Option<Memo<String>>,
) -> impl IntoView {
    let id = new_id();
    let (input, error) = typed.parts(
        id.clone(),
        param
            .numeric()
            .and_then(|numeric| numeric.absent)
            .unwrap_or_default(),
    );
    view! {
        <div class="control">
            <label for=id
                .clone()>
                {param.label}" "<var>{param.symbol}</var>" "
                <span class="unit">{param.unit.name()}{aside}</span>
            </label>
            {input}
            {children.map(|children| children())}
            {error}
            <p class="help" id=format!("{id}-help")>
                {param.help}
            </p>
        </div>
    }
}

#[component]
fn NumberControl(
    editor: Editor,
    param: &'static Param,
    numeric: &'static Numeric,
    typed: Typed,
) -> impl IntoView {
    let value = editor.watch(|study| study.values.optional(param.name));
    // The track grows to reach a typed value, and never shrinks under the thumb.
    let track = Memo::new(move |last: Option<&Track>| {
        last.copied()
            .unwrap_or_else(|| Track::usual(numeric))
            .reaching(value.get())
    });
    let slider = NodeRef::<Input>::new();
    Effect::new(move |_| {
        let (slider, track) = (slider.get()?, track.get());
        let (low, high, step) = track.positions();
        slider.set_min(&low.to_string());
        slider.set_max(&high.to_string());
        slider.set_step(&step.to_string());
        slider.set_value_as_number(value.get().map_or(high, |value| track.position_of(value)));
        Some(())
    });
    let slide = move |gesture: Gesture| {
        let Some(slider) = slider.get() else { return };
        let value = track.get().value_at(slider.value_as_number());
        editor.set_value(gesture, param.name, Value::Number(value));
    };
    let aside = editor.watch(move |study: &Study| {
        let Some(value) = study.values.optional(param.name) else {
            return String::new();
        };
        let name = numeric
            .labels
            .and_then(|labels| study.values.label(labels, (value as usize).checked_sub(1)?));
        let role = if study.series_of(param.name).is_some() {
            " (first curve)"
        } else {
            ""
        };
        name.unwrap_or_default().to_owned()
            + &RealUnits::aside(study, &study.values, param.unit, value)
            + role
    });
    let spoken = move || param.show(&value.get().map_or(Value::Absent, Value::Number));
    view! {
        <NumberField param typed aside>
            <input
                type="range"
                node_ref=slider
                name=param.name
                aria-label=param.label
                aria-valuetext=spoken
                class:unset=move || value.read().is_none()
                on:input=move |_| slide(Gesture::Moving(param.name))
                on:change=move |_| slide(Gesture::Released(param.name))
            />
        </NumberField>
    }
}
