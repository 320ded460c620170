//! The shape of a lesson, and the mark-up of its texts.

use crate::glossary::{GLOSSARY, Term};
use crate::link;
use crate::number;
use crate::study::{Study, Values};

pub struct Lesson {
    pub title: &'static str,
    pub steps: &'static [Step],
}

/// In its texts, `[term]` or `[words|term]` refers to the glossary, and `{0}` or `{0%}` to a fact.
pub struct Step {
    pub title: &'static str,
    pub text: &'static str,
    /// The study of its plot, as link fields.
    pub fields: &'static str,
    pub sliders: &'static [&'static str],
    /// The numbers in its texts, as (metric, link fields that change the step's settings).
    /// A fact is analytic unless those fields hold `sim=on`.
    pub facts: &'static [(&'static str, &'static str)],
    pub task: Task,
}

pub enum Task {
    Predict(Prediction),
    Challenge(Challenge),
}

/// Asked before the plot is shown.
pub struct Prediction {
    pub question: &'static str,
    pub options: &'static [&'static str],
    /// Works out the right option from the facts.
    pub answer: fn(&[f64]) -> usize,
    pub reveal: &'static str,
}

/// The step's `goal` field, to be met at the student's own settings.
pub struct Challenge {
    pub prompt: &'static str,
    /// A further condition, in words.
    pub rule: &'static str,
    pub allows: fn(&Values) -> bool,
    pub hint: &'static str,
    /// Link fields that meet it.
    pub solution: &'static str,
    pub moral: &'static str,
}

impl Challenge {
    /// The one-point study that judges the student's settings.
    pub fn own_design(study: &Study) -> Study {
        study.single_point(study.goal.map_or(study.measures[0], |goal| goal.measure))
    }
}

impl Step {
    /// A one-point study for each fact.
    pub fn fact_studies(&self, model: &'static crate::catalog::Model) -> Vec<Study> {
        let fact = |(metric, changes): &(&str, &str)| {
            let mut study = link::study(model, self.fields);
            study.values.set_fields(changes);
            Some(Study {
                simulate: changes.contains("sim=on"),
                ..study.single_point(model.measure(metric)?)
            })
        };
        self.facts.iter().filter_map(fact).collect()
    }
}

#[derive(Debug, PartialEq)]
pub enum Piece {
    Text(String),
    /// (the words in the text, the glossary's entry).
    Term(String, &'static Term),
}

/// Splits a text at its glossary terms, and fills in the facts that are known.
pub fn pieces(text: &str, facts: &[Option<f64>]) -> Vec<Piece> {
    let mut text = text.to_owned();
    for (index, fact) in facts.iter().enumerate() {
        let show = |format: fn(f64) -> String| fact.map_or("…".into(), format);
        text = text
            .replace(&format!("{{{index}}}"), &show(number::brief))
            .replace(&format!("{{{index}%}}"), &show(number::percent));
    }
    let piece = |(index, part): (usize, &str)| {
        let (words, name) = part.split_once('|').unwrap_or((part, part));
        match GLOSSARY
            .iter()
            .find(|term| index % 2 == 1 && term.name.eq_ignore_ascii_case(name))
        {
            Some(term) => Piece::Term(words.into(), term),
            None => Piece::Text(part.into()),
        }
    };
    text.split(['[', ']']).enumerate().map(piece).collect()
}
