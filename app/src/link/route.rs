//! Which page a link opens, and in what state.

use std::fmt;

use super::read::{Notices, excerpt, read, study};
use super::write::write;
use super::{Fields, VERSION};
use crate::catalog::{self, Model};
use crate::lesson::{Prediction, Task};
use crate::limits;
use crate::study::Study;

#[derive(Clone, Debug, PartialEq)]
pub enum Route {
    /// One study per card.
    Overview(Vec<Study>),
    Explorer(Box<Study>, View),
    Lessons,
    /// A step, counted from 0, with the student's settings and the option that they picked.
    Lesson(Box<Study>, usize, Option<usize>),
    Glossary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Full,
    /// One plot and its controls, for an iframe.
    Embed,
    /// Large type and thick lines.
    Present,
}

impl View {
    const NAMED: [(&str, Self); 2] = [("embed", Self::Embed), ("present", Self::Present)];

    fn parse(text: &str) -> Result<Self, String> {
        Self::NAMED
            .iter()
            .find(|view| view.0 == text)
            .map(|view| view.1)
            .ok_or_else(|| "embed or present".into())
    }
}

impl Route {
    pub fn explorer(study: Study) -> Self {
        Self::Explorer(Box::new(study), View::Full)
    }

    /// Any text gives a route. The sentences say what was wrong with it.
    pub fn parse(fragment: &str) -> (Self, Vec<String>) {
        let mut notices = Notices::default();
        let fragment = fragment.trim_start_matches('#');
        let (path, query) = fragment.split_once('?').unwrap_or((fragment, ""));
        let fields = known_fields(query, &mut notices);
        let route = match path
            .split('/')
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()[..]
        {
            [] => Some(overview(&fields, &mut notices)),
            ["glossary"] => Some(Self::Glossary),
            ["learn"] => Some(Self::Lessons),
            ["learn", id] => lesson(id, "1", &fields, &mut notices),
            ["learn", id, step] => lesson(id, step, &fields, &mut notices),
            [id] => catalog::find(id).map(|model| explorer(model, fields, &mut notices)),
            _ => None,
        };
        let route = route.unwrap_or_else(|| {
            notices.add(format!(
                "There is no page “{}”. This is the overview.",
                excerpt(path)
            ));
            overview(&Fields::default(), &mut notices)
        });
        (route, notices.0)
    }

    /// The study of a card of the overview, or the page's only one.
    pub fn study(&self, card: usize) -> Option<&Study> {
        match self {
            Self::Overview(studies) => studies.get(card),
            Self::Explorer(study, _) | Self::Lesson(study, ..) => Some(study),
            Self::Lessons | Self::Glossary => None,
        }
    }

    pub fn study_mut(&mut self, card: usize) -> Option<&mut Study> {
        match self {
            Self::Overview(studies) => studies.get_mut(card),
            Self::Explorer(study, _) | Self::Lesson(study, ..) => Some(study),
            Self::Lessons | Self::Glossary => None,
        }
    }
}

/// The fields, or none of them if they may mean something that this build cannot know.
fn known_fields(query: &str, notices: &mut Notices) -> Fields {
    if query.len() > limits::LINK_LENGTH {
        notices.add(format!(
            "The link is longer than the limit of {} characters. The defaults are shown.",
            limits::LINK_LENGTH
        ));
        return Fields::default();
    }
    let mut fields = Fields::parse(query);
    let parse = |text: &str| {
        crate::number::parse(text)
            .filter(|v| *v >= 1.0 && v.fract() == 0.0)
            .ok_or(format!("a link version, which is {VERSION}"))
    };
    match notices.check("v", fields.take("v"), parse) {
        Some(version) if version > f64::from(VERSION) => {
            notices.add(format!(
                "This link is of version {}, which is newer than this Switchlab knows (version {VERSION}). Reload to look for a newer release. The defaults are shown.",
                crate::number::exact(version)
            ));
            Fields::default()
        }
        _ => fields,
    }
}

fn explorer(model: &'static Model, mut fields: Fields, notices: &mut Notices) -> Route {
    let view = notices
        .check("view", fields.take("view"), View::parse)
        .unwrap_or(View::Full);
    Route::Explorer(Box::new(read(model, fields, notices)), view)
}

fn overview(fields: &Fields, notices: &mut Notices) -> Route {
    let mut studies: Vec<_> = catalog::featured().map(|model| study(model, "")).collect();
    for (name, text) in fields.latest() {
        let card = name.split_once('.').and_then(|(id, param)| {
            studies
                .iter_mut()
                .find(|study| study.model().id == id)
                .zip(Some(param))
        });
        match card {
            Some((study, param)) => adjust(study, param, text, notices),
            None => notices.unknown(name),
        }
    }
    Route::Overview(studies)
}

fn lesson(id: &str, step: &str, fields: &Fields, notices: &mut Notices) -> Option<Route> {
    let model = catalog::find(id)?;
    let index = step.parse::<usize>().ok()?.checked_sub(1)?;
    let step = model.story().lesson?.steps.get(index)?;
    let (mut study, mut fields) = (study(model, step.fields), fields.clone());
    let mut guess = None;
    if let Task::Predict(Prediction { options, .. }) = step.task {
        let parse = |text: &str| {
            (1..=options.len())
                .position(|option| option.to_string() == text)
                .ok_or(format!("an option from 1 to {}", options.len()))
        };
        guess = notices.check("guess", fields.take("guess"), parse);
    }
    fields
        .latest()
        .for_each(|(name, text)| adjust(&mut study, name, text, notices));
    Some(Route::Lesson(Box::new(study), index, guess))
}

/// Cards and lesson steps have fixed axes, so their links hold only what their controls change.
fn adjust(study: &mut Study, name: &str, text: &str, notices: &mut Notices) {
    if name == "hide" {
        let mut fields = Fields::default();
        fields.push(name, text);
        study.display.hidden = read(study.model(), fields, notices).display.hidden;
    } else if let Some(param) = study.model().param(name) {
        if let Some(value) = notices.check(name, Some(text), |text| param.parse(text)) {
            study.set_value(name, value);
        }
    } else {
        notices.unknown(name);
    }
}

fn write_adjustments(study: &Study, original: &str, prefix: &str, fields: &mut Fields) {
    let original = super::study(study.model(), original);
    for (param, value) in study.values.differences(&original.values) {
        fields.push(&format!("{prefix}{}", param.name), value);
    }
    let mut all = Fields::default();
    write(study, &mut all);
    all.get("hide")
        .into_iter()
        .for_each(|hidden| fields.push(&format!("{prefix}hide"), hidden));
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = Fields::default();
        let path = match self {
            Self::Overview(studies) => {
                studies.iter().for_each(|study| {
                    write_adjustments(study, "", &format!("{}.", study.model().id), &mut fields)
                });
                String::new()
            }
            Self::Explorer(study, view) => {
                write(study, &mut fields);
                View::NAMED
                    .iter()
                    .filter(|named| named.1 == *view)
                    .for_each(|named| fields.push("view", named.0));
                study.model().id.into()
            }
            Self::Lessons => "learn".into(),
            Self::Lesson(study, index, guess) => {
                guess
                    .iter()
                    .for_each(|guess| fields.push("guess", guess + 1));
                let step = study
                    .model()
                    .story()
                    .lesson
                    .and_then(|lesson| lesson.steps.get(*index));
                write_adjustments(study, step.map_or("", |step| step.fields), "", &mut fields);
                format!("learn/{}/{}", study.model().id, index + 1)
            }
            Self::Glossary => "glossary".into(),
        };
        if fields.iter().next().is_none() {
            write!(f, "#/{path}")
        } else {
            write!(f, "#/{path}?v={VERSION}&{fields}")
        }
    }
}
