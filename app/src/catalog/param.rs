//! The description of a parameter, from which its control, link field and checks derive.

use switchlab_solver::limits::Range;

use super::Unit;
use crate::number;
use crate::study::{Study, Table, Value};

#[derive(Debug)]
pub struct Param {
    /// The name in links and CSV files.
    pub name: &'static str,
    pub label: &'static str,
    /// The paper's symbol, if it has one.
    pub symbol: &'static str,
    pub unit: Unit,
    pub help: &'static str,
    pub kind: Kind,
    /// The default of version 1 links, as link text. It must never change.
    pub default: &'static str,
    pub role: Role,
    /// Whether it picks among analyses of the same hardware. Its curves then differ by dashes alone.
    pub is_theory: bool,
    /// Whether the other settings leave this one any meaning.
    pub when: fn(&Study) -> bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Always on show.
    Common,
    /// Folded away.
    Advanced,
    /// Says where to read a metric that lists it, such as the delay of a distribution.
    Probe,
}

#[derive(Debug)]
pub enum Kind {
    Number(Numeric),
    /// (name in links, label) of each option.
    Choice(&'static [(&'static str, &'static str)]),
    Table(TableUse),
    /// The names of a table's rows or columns.
    Labels,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableUse {
    /// Cells per slot from each input to each output, with the parameters that go with it.
    Matrix {
        row_labels: &'static str,
        column_labels: &'static str,
        load: &'static str,
    },
    /// Probabilities that sum to 1.
    Histogram,
    /// One row with a size for each port.
    Sizes,
}

#[derive(Clone, Copy, Debug)]
pub struct Numeric {
    pub min: f64,
    pub max: f64,
    pub whole: bool,
    /// The part of the range that the slider and a new sweep cover.
    pub usual: (f64, f64),
    /// The slider's step, where the natural one would not do.
    pub step: Option<f64>,
    /// Whether equal ratios, not equal differences, matter.
    pub logarithmic: bool,
    /// What it means to leave the value out, where that is allowed.
    pub absent: Option<&'static str>,
    /// Whether a designer wants the most of it (load, ports) and not the least (buffers).
    pub more_is_better: bool,
    /// The parameter that holds a name for each value.
    pub labels: Option<&'static str>,
}

impl Param {
    pub const fn new(name: &'static str, kind: Kind, default: &'static str) -> Self {
        Self {
            name,
            label: name,
            symbol: "",
            unit: Unit::None,
            help: "",
            kind,
            default,
            role: Role::Common,
            is_theory: false,
            when: |_| true,
        }
    }

    pub const fn real(name: &'static str, min: f64, max: f64, default: &'static str) -> Self {
        let numeric = Numeric {
            min,
            max,
            whole: false,
            usual: (min, max),
            step: None,
            logarithmic: false,
            absent: None,
            more_is_better: false,
            labels: None,
        };
        Self::new(name, Kind::Number(numeric), default)
    }

    pub const fn whole(name: &'static str, min: f64, max: f64, default: &'static str) -> Self {
        let mut param = Self::real(name, min, max, default);
        param.numeric_mut().whole = true;
        param
    }

    pub const fn real_in(range: Range, default: &'static str) -> Self {
        Self::real(range.name(), range.min(), range.max(), default)
    }

    pub const fn whole_in(range: Range, default: &'static str) -> Self {
        Self::whole(range.name(), range.min(), range.max(), default)
    }

    /// The first option is the default.
    pub const fn choice(
        name: &'static str,
        options: &'static [(&'static str, &'static str)],
    ) -> Self {
        Self::new(name, Kind::Choice(options), options[0].0)
    }

    pub const fn named(mut self, name: &'static str) -> Self {
        self.name = name;
        self
    }

    pub const fn called(mut self, label: &'static str, symbol: &'static str, unit: Unit) -> Self {
        (self.label, self.symbol, self.unit) = (label, symbol, unit);
        self
    }

    pub const fn help(mut self, help: &'static str) -> Self {
        self.help = help;
        self
    }

    pub const fn advanced(mut self) -> Self {
        self.role = Role::Advanced;
        self
    }

    pub const fn theory(mut self) -> Self {
        self.is_theory = true;
        self
    }

    pub const fn probe(mut self) -> Self {
        self.role = Role::Probe;
        self
    }

    pub const fn when(mut self, when: fn(&Study) -> bool) -> Self {
        self.when = when;
        self
    }

    pub const fn usual(mut self, low: f64, high: f64) -> Self {
        self.numeric_mut().usual = (low, high);
        self
    }

    pub const fn step(mut self, step: f64) -> Self {
        self.numeric_mut().step = Some(step);
        self
    }

    pub const fn logarithmic(mut self) -> Self {
        self.numeric_mut().logarithmic = true;
        self
    }

    pub const fn optional(mut self, absent: &'static str) -> Self {
        self.numeric_mut().absent = Some(absent);
        self
    }

    pub const fn more_is_better(mut self) -> Self {
        self.numeric_mut().more_is_better = true;
        self
    }

    pub const fn labelled_by(mut self, labels: &'static str) -> Self {
        self.numeric_mut().labels = Some(labels);
        self
    }

    /// Builders run at compile time, so a misuse fails the build.
    const fn numeric_mut(&mut self) -> &mut Numeric {
        match &mut self.kind {
            Kind::Number(numeric) => numeric,
            _ => panic!("not a numeric parameter"),
        }
    }

    pub fn numeric(&self) -> Option<&Numeric> {
        match &self.kind {
            Kind::Number(numeric) => Some(numeric),
            _ => None,
        }
    }

    /// Reads link or field text. The error says what is allowed.
    pub fn parse(&self, text: &str) -> Result<Value, String> {
        let text = text.trim();
        let absent = text.is_empty() || text == "none";
        let value = match &self.kind {
            Kind::Number(numeric) if absent => numeric.absent.map(|_| Value::Absent),
            Kind::Number(numeric) => number::parse(text)
                .filter(|&n| numeric.allows(n))
                .map(Value::Number),
            Kind::Choice(options) => options
                .iter()
                .find(|option| option.0 == text)
                .map(|option| Value::Choice(option.0)),
            Kind::Table(TableUse::Sizes) | Kind::Labels if absent => Some(Value::Absent),
            Kind::Table(purpose) => Table::parse(text)
                .filter(|table| table.suits(*purpose))
                .map(Value::from),
            Kind::Labels => Value::parse_labels(text),
        };
        value.ok_or_else(|| self.allowed())
    }

    /// What the parameter "must be".
    pub fn allowed(&self) -> String {
        let side = crate::limits::TABLE_SIDE;
        match &self.kind {
            Kind::Number(numeric) => format!(
                "a {}number from {} to {}",
                if numeric.whole { "whole " } else { "" },
                number::exact(numeric.min),
                number::exact(numeric.max)
            ),
            Kind::Choice(options) => {
                let names: Vec<_> = options.iter().map(|option| option.0).collect();
                format!("one of {}", names.join(", "))
            }
            Kind::Table(TableUse::Matrix { .. }) => {
                format!("up to {side} equally long rows of up to {side} numbers, none negative")
            }
            Kind::Table(TableUse::Histogram) => {
                format!("up to {side} equally long rows of probabilities that sum to 1")
            }
            Kind::Table(TableUse::Sizes) => {
                format!("a list of up to {side} whole numbers, each 1 or more")
            }
            Kind::Labels => format!("a list of up to {side} names"),
        }
    }

    /// Label, symbol and unit, as on an axis.
    pub fn title(&self) -> String {
        self.unit
            .after(format!("{} {}", self.label, self.symbol).trim_end())
    }

    /// The symbol, or else the label.
    pub fn short(&self) -> &'static str {
        if self.symbol.is_empty() {
            self.label
        } else {
            self.symbol
        }
    }

    /// A value as a reader should see it.
    pub fn show(&self, value: &Value) -> String {
        match (value, &self.kind) {
            (
                Value::Absent,
                Kind::Number(Numeric {
                    absent: Some(meaning),
                    ..
                }),
            ) => (*meaning).into(),
            (Value::Number(value), _) => number::significant(*value, 6),
            (Value::Choice(name), Kind::Choice(options)) => options
                .iter()
                .find(|option| option.0 == *name)
                .map_or(*name, |option| option.1)
                .into(),
            (Value::Table(table), _) if table.rows().len() > 1 => {
                format!("{}×{} table", table.rows().len(), table.width())
            }
            _ => value.to_string(),
        }
    }
}

impl PartialEq for Param {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Numeric {
    pub fn allows(&self, value: f64) -> bool {
        (self.min..=self.max).contains(&value) && (!self.whole || value.fract() == 0.0)
    }
}
