//! The `name=value&…` part of a link.

use std::collections::BTreeMap;
use std::fmt;

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};

/// Only what would break a fragment is escaped, so that links stay readable.
const ESCAPES: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'#')
    .add(b'%')
    .add(b'&')
    .add(b'<')
    .add(b'>')
    .add(b'`');

#[derive(Clone, Debug, Default)]
pub struct Fields(Vec<(String, String)>);

impl Fields {
    pub fn parse(query: &str) -> Self {
        let decode = |text: &str| {
            percent_decode_str(text)
                .decode_utf8_lossy()
                .trim()
                .to_owned()
        };
        let field = |field: &str| {
            let (name, value) = field.split_once('=').unwrap_or((field, ""));
            (decode(name), decode(value))
        };
        Self(
            query
                .split('&')
                .filter(|field| !field.is_empty())
                .map(field)
                .collect(),
        )
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()))
    }

    /// Each name once, with the last value given for it.
    pub fn latest(&self) -> impl Iterator<Item = (&str, &str)> {
        self.iter().collect::<BTreeMap<_, _>>().into_iter()
    }

    /// The last value given for a name.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.iter()
            .filter(|field| field.0 == name)
            .last()
            .map(|field| field.1)
    }

    /// Whether an axis or a series names the parameter.
    pub fn varies(&self, name: &str) -> bool {
        let names = |text: &str| {
            text.split(':')
                .next()
                .is_some_and(|names| names.split('/').any(|own| own == name))
        };
        self.iter()
            .any(|(field, text)| matches!(field, "x" | "x2" | "series") && names(text))
    }

    /// Gives a parameter a value, unless the link says anything about it.
    pub fn imply(&mut self, name: &str, value: impl ToString) {
        if self.get(name).is_none() && !self.varies(name) {
            self.push(name, value);
        }
    }

    pub fn take(&mut self, name: &str) -> Option<String> {
        self.take_all(name).pop()
    }

    pub fn take_all(&mut self, name: &str) -> Vec<String> {
        self.0
            .extract_if(.., |field| field.0 == name)
            .map(|field| field.1)
            .collect()
    }

    pub fn push(&mut self, name: &str, value: impl ToString) {
        self.0.push((name.into(), value.to_string()));
    }
}

impl fmt::Display for Fields {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (name, value)) in self.iter().enumerate() {
            let separator = if index == 0 { "" } else { "&" };
            write!(
                f,
                "{separator}{name}={}",
                utf8_percent_encode(value, ESCAPES)
            )?;
        }
        Ok(())
    }
}
