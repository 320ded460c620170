//! A study to link fields.

use super::Fields;
use crate::catalog::{Measure, Role};
use crate::number;
use crate::study::{Display, Study, Value, Values, options};

pub fn write(study: &Study, fields: &mut Fields) {
    let defaults = Values::defaults(study.model());
    for (param, value) in study.values.iter() {
        // The main settings are spelled out even at their defaults, to invite editing by hand.
        let main = param.role != Role::Advanced
            && *value != Value::Absent
            && study.applies(param)
            && !study.varies(param.name);
        if main || value != defaults.get(param.name) {
            fields.push(param.name, value);
        }
    }
    fields.push("x", &study.x);
    study.x2.iter().for_each(|sweep| fields.push("x2", sweep));
    study
        .series
        .iter()
        .for_each(|series| fields.push("series", series));
    fields.push(
        "y",
        study
            .measures
            .iter()
            .map(Measure::name)
            .collect::<Vec<_>>()
            .join(","),
    );
    if let Some(goal) = study.goal {
        let relation = if goal.at_least { "at_least" } else { "at_most" };
        fields.push(
            "goal",
            format!(
                "{}:{relation}:{}",
                goal.measure.name(),
                number::exact(goal.value)
            ),
        );
    }
    for pin in &study.pins {
        let changes: Vec<_> = pin
            .differences(&study.values)
            .map(|(param, value)| format!("{}:{value}", param.name))
            .collect();
        fields.push("pin", changes.join("+"));
    }
    if study.simulate {
        fields.push("sim", "on");
    }
    if study.simulate || study.seed != 1 {
        fields.push(options::SEED.name, study.seed);
    }
    study
        .slots
        .iter()
        .for_each(|slots| fields.push(options::RUN_LENGTH.name, slots));
    write_display(&study.display, fields);
    overrule_implied_values(study, fields);
}

/// A reader infers some missing values from others. Where it would infer wrongly, the link must say.
fn overrule_implied_values(study: &Study, fields: &mut Fields) {
    let mut as_read = fields.clone();
    (study.model().rules.translate)(&mut as_read);
    for (param, value) in study.values.iter() {
        let implied = as_read
            .get(param.name)
            .filter(|_| fields.get(param.name).is_none());
        if implied.is_some_and(|text| param.parse(text).as_ref() != Ok(value)) {
            fields.push(param.name, value);
        }
    }
}

fn write_display(display: &Display, fields: &mut Fields) {
    if let Some(logarithmic) = display.logarithmic {
        fields.push("scale", if logarithmic { "log" } else { "linear" });
    }
    if let Some((low, high)) = display.y_range {
        fields.push(
            "y_range",
            format!("{}..{}", number::exact(low), number::exact(high)),
        );
    }
    if !display.hidden.is_empty() {
        fields.push(
            "hide",
            display
                .hidden
                .iter()
                .map(|index| (index + 1).to_string())
                .collect::<Vec<_>>()
                .join(","),
        );
    }
    display
        .link_rate
        .iter()
        .for_each(|&rate| fields.push(options::LINK_RATE.name, number::exact(rate)));
    if display.link_rate.is_some() || display.cell_size != Display::default().cell_size {
        fields.push(options::CELL_SIZE.name, number::exact(display.cell_size));
    }
}
