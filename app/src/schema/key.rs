//! Typed handles on a model's parameters.

use std::marker::PhantomData;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Labels, Table, Trace, Value};

/// A parameter's place in its model's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ParamId(u8);

impl ParamId {
    /// The most parameters that a model can have.
    pub const COUNT: usize = 32;

    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// Reads and writes one parameter as a `T`. A model's keys are private to its folder.
pub struct Key<T> {
    pub id: ParamId,
    holds: PhantomData<fn() -> T>,
}

impl<T> Key<T> {
    pub(crate) const fn new(index: u8) -> Self {
        assert!((index as usize) < ParamId::COUNT, "too many parameters");
        Self {
            id: ParamId(index),
            holds: PhantomData,
        }
    }
}

impl<T> Clone for Key<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Key<T> {}

impl<T> From<Key<T>> for ParamId {
    fn from(key: Key<T>) -> Self {
        key.id
    }
}

/// A type that a parameter can have.
pub trait Typed: Sized {
    /// `None` for a value of another type.
    fn from_value(value: &Value) -> Option<Self>;
    fn into_value(self) -> Value;
}

/// An enum that `options!` has declared.
pub trait Choice: Typed + Copy {
    /// The name in links and the label of each option. The first is the default.
    const OPTIONS: &[(&str, &str)];
    fn index(self) -> u8;
}

impl Typed for f64 {
    fn from_value(value: &Value) -> Option<Self> {
        value.number()
    }

    fn into_value(self) -> Value {
        Value::Number(self)
    }
}

impl Typed for u32 {
    fn from_value(value: &Value) -> Option<Self> {
        Some(value.number()? as u32)
    }

    fn into_value(self) -> Value {
        Value::Number(self.into())
    }
}

impl Typed for Arc<Table> {
    fn from_value(value: &Value) -> Option<Self> {
        value.table().cloned()
    }

    fn into_value(self) -> Value {
        Value::Table(self)
    }
}

impl Typed for Labels {
    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::Labels(labels) => Some(labels.clone()),
            _ => None,
        }
    }

    fn into_value(self) -> Value {
        Value::Labels(self)
    }
}

impl Typed for Trace {
    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::Trace(trace) => Some(trace.clone()),
            _ => None,
        }
    }

    fn into_value(self) -> Value {
        Value::Trace(self)
    }
}

impl<T: Typed> Typed for Option<T> {
    fn from_value(value: &Value) -> Option<Self> {
        Some(T::from_value(value))
    }

    fn into_value(self) -> Value {
        self.map_or(Value::Absent, T::into_value)
    }
}
