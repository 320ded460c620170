//! The value of one parameter, and of all a model's parameters.

use std::fmt;
use std::sync::Arc;

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};

use super::Table;
use crate::catalog::{Kind, Model, Param};
use crate::link::Fields;
use crate::{limits, number};

/// What would otherwise end a label inside a list or a pin.
const LABEL_ESCAPES: &AsciiSet = &CONTROLS.add(b',').add(b'+').add(b'%');

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Absent,
    Number(f64),
    Choice(&'static str),
    Table(Arc<Table>),
    Labels(Arc<[String]>),
}

impl Value {
    /// Labels cut to length, without the control characters that no page, SVG or CSV can hold.
    pub fn labels<'a>(labels: impl IntoIterator<Item = &'a str>) -> Self {
        let printable = |c: &char| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}');
        let clean = |label: &str| {
            label
                .chars()
                .filter(printable)
                .take(limits::LABEL_LENGTH)
                .collect::<String>()
                .trim()
                .to_owned()
        };
        let labels: Arc<[String]> = labels.into_iter().map(clean).collect();
        let named = labels
            .iter()
            .any(|label| !label.is_empty() && label != "none");
        if named {
            Self::Labels(labels)
        } else {
            Self::Absent
        }
    }

    pub fn parse_labels(text: &str) -> Option<Self> {
        let labels: Vec<_> = text
            .split(',')
            .map(|label| percent_decode_str(label).decode_utf8_lossy())
            .collect();
        (labels.len() <= limits::TABLE_SIDE).then(|| Self::labels(labels.iter().map(AsRef::as_ref)))
    }

    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            _ => None,
        }
    }
}

impl From<Table> for Value {
    fn from(table: Table) -> Self {
        Self::Table(Arc::new(table))
    }
}

/// The text that [`Param::parse`] reads back.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Absent => f.write_str("none"),
            Self::Number(value) => f.write_str(&number::exact(*value)),
            Self::Choice(name) => f.write_str(name),
            Self::Table(table) => table.fmt(f),
            Self::Labels(labels) => {
                let escaped: Vec<_> = labels
                    .iter()
                    .map(|label| utf8_percent_encode(label, LABEL_ESCAPES).to_string())
                    .collect();
                f.write_str(&escaped.join(","))
            }
        }
    }
}

/// A value for every parameter of one model.
#[derive(Clone, PartialEq)]
pub struct Values {
    pub model: &'static Model,
    items: Vec<Value>,
}

impl Values {
    pub fn defaults(model: &'static Model) -> Self {
        let items = model
            .params
            .iter()
            .map(|param| param.parse(param.default).unwrap_or(Value::Absent))
            .collect();
        Self { model, items }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&'static Param, &Value)> {
        self.model.params.iter().zip(&self.items)
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.model
            .params
            .iter()
            .position(|param| param.name == name)
    }

    pub fn get(&self, name: &str) -> &Value {
        self.position(name)
            .map_or(&Value::Absent, |index| &self.items[index])
    }

    pub fn set(&mut self, name: &str, value: Value) {
        if let Some(index) = self.position(name) {
            self.items[index] = value;
        }
    }

    pub fn set_number(&mut self, name: &str, value: f64) {
        self.set(name, Value::Number(value));
    }

    /// Sets the parameters that built-in link fields name.
    pub fn set_fields(&mut self, fields: &str) {
        for (name, text) in Fields::parse(fields).iter() {
            if let Some(Ok(value)) = self.model.param(name).map(|param| param.parse(text)) {
                self.set(name, value);
            }
        }
    }

    /// Lowers a number to at most `most`.
    pub fn cap(&mut self, name: &str, most: f64) {
        self.set_number(name, self.number(name).min(most));
    }

    pub fn optional(&self, name: &str) -> Option<f64> {
        self.get(name).number()
    }

    /// NaN if absent, which the solver refuses.
    pub fn number(&self, name: &str) -> f64 {
        self.optional(name).unwrap_or(f64::NAN)
    }

    pub fn whole(&self, name: &str) -> u32 {
        self.number(name) as u32
    }

    pub fn choice(&self, name: &str) -> &'static str {
        match self.get(name) {
            Value::Choice(option) => option,
            _ => "",
        }
    }

    pub fn table(&self, name: &str) -> Option<&Arc<Table>> {
        match self.get(name) {
            Value::Table(table) => Some(table),
            _ => None,
        }
    }

    /// The user's name for a row or column, counted from 0.
    pub fn label(&self, name: &str, index: usize) -> Option<&str> {
        match self.get(name) {
            Value::Labels(labels) => labels
                .get(index)
                .map(String::as_str)
                .filter(|label| !label.is_empty()),
            _ => None,
        }
    }

    /// `symbol = value`, or the label of a choice.
    pub fn describe(&self, param: &Param) -> String {
        let shown = param.show(self.get(param.name));
        if matches!(param.kind, Kind::Choice(_)) {
            return shown;
        }
        let labels = param.numeric().and_then(|numeric| numeric.labels);
        match labels.and_then(|labels| {
            self.label(labels, (self.whole(param.name) as usize).checked_sub(1)?)
        }) {
            Some(label) => format!("{} = {shown} ({label})", param.short()),
            None => format!("{} = {shown}", param.short()),
        }
    }

    /// The parameters whose values are not those of `other`.
    pub fn differences<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = (&'static Param, &'a Value)> {
        self.iter()
            .zip(&other.items)
            .filter(|((_, own), other)| own != other)
            .map(|(own, _)| own)
    }
}

impl fmt::Debug for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map()
            .entries(self.iter().map(|(param, value)| (param.name, value)))
            .finish()
    }
}
