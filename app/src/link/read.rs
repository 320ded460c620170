//! Link fields to a study. A bad field costs a notice and takes its default; the rest holds.

use super::Fields;
use crate::catalog::{Measure, Model, Param};
use crate::study::{Display, Goal, Series, Study, Sweep, Value, Values, options};
use crate::{limits, number};

/// Collects what was wrong with a link.
#[derive(Default)]
pub struct Notices(pub Vec<String>);

impl Notices {
    const MOST: usize = 12;

    pub fn add(&mut self, notice: String) {
        if self.0.len() < Self::MOST {
            self.0.push(notice);
        }
    }

    pub fn unknown(&mut self, name: &str) {
        self.add(format!(
            "The link has a field “{}” that this page does not know. It is ignored.",
            excerpt(name)
        ));
    }

    /// Parses a field's text, if there is any. An error says what the field "must be".
    pub fn check<T>(
        &mut self,
        name: &str,
        text: Option<impl AsRef<str>>,
        parse: impl FnOnce(&str) -> Result<T, String>,
    ) -> Option<T> {
        let text = text?;
        let text = text.as_ref();
        let complain = |allowed| {
            self.add(format!(
                "In the link, {name} is “{}”, but it must be {allowed}. The default is used.",
                excerpt(text)
            ))
        };
        parse(text).map_err(complain).ok()
    }

    fn take<T>(
        &mut self,
        fields: &mut Fields,
        name: &str,
        parse: impl FnOnce(&str) -> Result<T, String>,
    ) -> Option<T> {
        self.check(name, fields.take(name), parse)
    }

    fn take_option(&mut self, fields: &mut Fields, option: &Param) -> Option<f64> {
        self.take(fields, option.name, |text| option.parse(text))?
            .number()
    }
}

pub fn excerpt(text: &str) -> String {
    const LENGTH: usize = 40;
    let mut excerpt: String = text.chars().take(LENGTH).collect();
    if excerpt.len() < text.len() {
        excerpt.push('…');
    }
    excerpt
}

/// The study of built-in fields, such as a preset's. Tests hold these to have no fault.
pub fn study(model: &'static Model, fields: &str) -> Study {
    read(model, Fields::parse(fields), &mut Notices::default())
}

pub fn read(model: &'static Model, mut fields: Fields, notices: &mut Notices) -> Study {
    (model.rules.translate)(&mut fields);
    let mut opening = Fields::parse(model.opening);
    let [opening_x, opening_y] = ["x", "y"].map(|name| opening.take(name).unwrap_or_default());
    let mut values = Values::defaults(model);
    let adjusts_opening = fields.get("x").is_none();
    if adjusts_opening {
        // Such a link adjusts the opening study. A good value of its own replaces a series.
        let is_given = |name: &str| {
            model
                .param(name)
                .zip(fields.get(name))
                .is_some_and(|(param, text)| param.parse(text).is_ok())
        };
        let is_replaced = |series: &String| {
            series
                .split(':')
                .next()
                .is_some_and(|names| names.split('/').any(is_given))
        };
        let mut series = opening.take_all("series");
        series.retain(|series| {
            !is_replaced(series) && fields.get("series").or(fields.get("x2")).is_none()
        });
        series
            .into_iter()
            .for_each(|series| fields.push("series", series));
        values.set_fields(model.opening);
        opening
            .iter()
            .filter(|(name, _)| model.param(name).is_none())
            .for_each(|(name, text)| fields.imply(name, text));
    }
    for param in model.params {
        if let Some(value) = notices.take(&mut fields, param.name, |text| param.parse(text)) {
            values.set(param.name, value);
        }
    }

    let x = notices.take(&mut fields, "x", |text| Sweep::parse(model, text));
    let measures = notices.take(&mut fields, "y", |text| measures(model, text));
    let mut study = Study {
        x: x.unwrap_or_else(|| {
            Sweep::parse(model, &opening_x).expect("every opening study has an x axis")
        }),
        x2: None,
        series: Vec::new(),
        measures: measures.unwrap_or_else(|| {
            self::measures(model, &opening_y).expect("every opening study has a metric")
        }),
        pins: Vec::new(),
        simulate: notices
            .take(&mut fields, "sim", |text| either(text, "on", "off"))
            .unwrap_or(false),
        seed: notices
            .take_option(&mut fields, &options::SEED)
            .map_or(1, |seed| seed as u32),
        slots: notices
            .take_option(&mut fields, &options::RUN_LENGTH)
            .map(|slots| slots as u64),
        goal: None,
        display: display(&mut fields, notices),
        values,
    };
    if adjusts_opening {
        (model.rules.fit_axis)(&mut study);
    }
    read_additions(&mut study, &mut fields, notices);
    fields.iter().for_each(|(name, _)| notices.unknown(name));
    study
}

/// Reads the fields that must fit the axes and metrics.
fn read_additions(study: &mut Study, fields: &mut Fields, notices: &mut Notices) {
    let model = study.model();
    let unused = |study: &Study, param: &Param| {
        if study.varies(param.name) {
            Err("on a parameter that nothing else varies".to_owned())
        } else {
            Ok(())
        }
    };
    study.x2 = notices.take(fields, "x2", |text| {
        Sweep::parse(model, text).and_then(|sweep| unused(study, sweep.param).map(|()| sweep))
    });
    let not_in_heat_map = |study: &Study| {
        study
            .x2
            .as_ref()
            .map_or(Ok(()), |_| Err("left out of a heat map".to_owned()))
    };
    for text in fields
        .take_all("series")
        .into_iter()
        .filter(|text| text != "none" && !text.is_empty())
    {
        let series = notices.check("series", Some(text), |text| {
            not_in_heat_map(study)?;
            if study.series.len() == 2 {
                return Err("given at most twice".into());
            }
            let series = Series::parse(model, text)?;
            series
                .params
                .iter()
                .try_for_each(|param| unused(study, param))
                .map(|()| series)
        });
        study.series.extend(series);
    }
    for text in fields.take_all("pin") {
        let pin = notices.check("pin", Some(text), |text| {
            if study.pins.len() < limits::PINS {
                pin(&study.values, text)
            } else {
                Err(format!("given at most {} times", limits::PINS))
            }
        });
        study.pins.extend(pin);
    }
    study.goal = notices.take(fields, "goal", |text| {
        not_in_heat_map(study).and_then(|()| goal(study, text))
    });
}

fn either(text: &str, yes: &str, no: &str) -> Result<bool, String> {
    if text == yes || text == no {
        Ok(text == yes)
    } else {
        Err(format!("{yes} or {no}"))
    }
}

fn measures(model: &Model, text: &str) -> Result<Vec<Measure>, String> {
    let mut measures = Vec::new();
    for name in text.split(',') {
        let known = || {
            model
                .metrics
                .iter()
                .map(|metric| metric.name)
                .collect::<Vec<_>>()
                .join(", ")
        };
        let measure = model
            .measure(name.trim())
            .ok_or_else(|| format!("a list of metrics from {}", known()))?;
        if measures.len() == limits::CURVES {
            return Err(format!("a list of at most {} metrics", limits::CURVES));
        }
        if !measures.contains(&measure) {
            measures.push(measure);
        }
    }
    Ok(measures)
}

fn display(fields: &mut Fields, notices: &mut Notices) -> Display {
    let hidden = |text: &str| {
        let index = |number: &str| {
            number
                .trim()
                .parse::<usize>()
                .ok()
                .filter(|n| (1..=limits::CURVES).contains(n))
                .map(|n| n - 1)
        };
        let mut hidden: Vec<_> =
            text.split(',')
                .map(index)
                .collect::<Option<_>>()
                .ok_or(format!(
                    "a list of curve numbers from 1 to {}",
                    limits::CURVES
                ))?;
        hidden.sort_unstable();
        hidden.dedup();
        Ok(hidden)
    };
    Display {
        logarithmic: notices.take(fields, "scale", |text| either(text, "log", "linear")),
        y_range: notices.take(fields, "y_range", y_range),
        hidden: notices.take(fields, "hide", hidden).unwrap_or_default(),
        link_rate: notices.take_option(fields, &options::LINK_RATE),
        cell_size: notices
            .take_option(fields, &options::CELL_SIZE)
            .unwrap_or(Display::default().cell_size),
    }
}

/// Reads a value that a metric might take.
pub fn level(text: &str) -> Result<f64, String> {
    let value = match text.trim().strip_suffix('%') {
        Some(percent) => number::parse(percent).map(|percent| number::tidy(percent / 100.0)),
        None => number::parse(text),
    };
    value
        .filter(|value| (0.0..=1e12).contains(value))
        .ok_or_else(|| "a number from 0 to 1e12".into())
}

pub fn y_range(text: &str) -> Result<(f64, f64), String> {
    let ends = text
        .split_once("..")
        .and_then(|(low, high)| level(low).ok().zip(level(high).ok()));
    ends.filter(|(low, high)| low < high)
        .ok_or_else(|| "a rising range a..b of numbers from 0 to 1e12".into())
}

fn goal(study: &Study, text: &str) -> Result<Goal, String> {
    let parse = || {
        let [name, relation, value] = text.split(':').collect::<Vec<_>>()[..] else {
            return None;
        };
        let measure = study
            .model()
            .measure(name)
            .filter(|measure| study.measures.contains(measure))?;
        Some(Goal {
            measure,
            at_least: either(relation, "at_least", "at_most").ok()?,
            value: level(value).ok()?,
        })
    };
    parse().ok_or_else(|| "a plotted metric, at_most or at_least, and a number from 0 to 1e12, as in loss:at_most:1e-9".into())
}

/// A pin lists what differs from the study's own values, as `name:value+name:value`.
fn pin(current: &Values, text: &str) -> Result<Values, String> {
    let mut values = current.clone();
    for change in text.split('+').filter(|change| !change.is_empty()) {
        let (param, text) = change
            .split_once(':')
            .and_then(|(name, text)| current.model.param(name).zip(Some(text)))
            .ok_or("a list of parameter:value, joined by +")?;
        let value: Value = param
            .parse(text)
            .map_err(|allowed| format!("such that {} is {allowed}", param.name))?;
        values.set(param.name, value);
    }
    Ok(values)
}
