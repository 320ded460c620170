//! The parameters of a case. Each is taken out as it is read, so that what remains is unknown.

use serde_json::{Map, Value};

use super::Problem;

/// A type that a parameter can have.
pub trait Field: Sized {
    fn parse(value: &Value) -> Option<Self>;
}

impl Field for f64 {
    fn parse(value: &Value) -> Option<Self> {
        value.as_f64()
    }
}

impl Field for u64 {
    fn parse(value: &Value) -> Option<Self> {
        let whole = value.as_f64().filter(|n| n.fract() == 0.0 && *n >= 0.0);
        whole.map(|number| number as u64)
    }
}

impl Field for u32 {
    fn parse(value: &Value) -> Option<Self> {
        u64::parse(value)?.try_into().ok()
    }
}

impl Field for bool {
    fn parse(value: &Value) -> Option<Self> {
        value.as_bool()
    }
}

/// A single value stands for a list of one.
impl<T: Field> Field for Vec<T> {
    fn parse(value: &Value) -> Option<Self> {
        match value {
            Value::Array(items) => items.iter().map(T::parse).collect(),
            single => Some(vec![T::parse(single)?]),
        }
    }
}

impl<T: Field> Field for [T; 2] {
    fn parse(value: &Value) -> Option<Self> {
        Vec::parse(value)?.try_into().ok()
    }
}

pub struct Fields(pub Map<String, Value>);

impl Fields {
    pub fn has(&self, name: &str) -> bool {
        self.0.get(name).is_some_and(|value| !value.is_null())
    }

    fn read<T>(
        &mut self,
        name: &str,
        parse: impl Fn(&Value) -> Option<T>,
    ) -> Result<Option<T>, Problem> {
        let given = self.0.remove(name).filter(|value| !value.is_null());
        let parsed = given.map(|value| parse(&value).ok_or(format!("`{name}` cannot be {value}")));
        parsed.transpose()
    }

    pub fn take<T: Field>(&mut self, name: &str) -> Result<Option<T>, Problem> {
        self.read(name, T::parse)
    }

    /// Overwrites `setting` if the case gives it.
    pub fn set<T: Field>(&mut self, name: &str, setting: &mut T) -> Result<(), Problem> {
        if let Some(value) = self.take(name)? {
            *setting = value;
        }
        Ok(())
    }

    /// The choice that the case names, if it names one.
    pub fn choose<T: Copy>(
        &mut self,
        name: &str,
        choices: &[(&str, T)],
    ) -> Result<Option<T>, Problem> {
        self.read(name, |value| {
            let chosen = choices.iter().find(|(word, _)| value == word);
            chosen.map(|(_, choice)| *choice)
        })
    }

    pub fn finish(&self) -> Result<(), Problem> {
        match self.0.keys().next() {
            Some(name) => Err(format!("unknown parameter `{name}`")),
            None => Ok(()),
        }
    }
}

/// A parameter without which a metric or another parameter has no meaning.
pub fn needed<T>(name: &str, value: Option<T>) -> Result<T, Problem> {
    value.ok_or(format!("`{name}` is missing"))
}
