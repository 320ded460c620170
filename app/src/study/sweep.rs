//! What varies in a study: along an axis, and from curve to curve.

use std::fmt;

use super::{Value, Values};
use crate::catalog::{Kind, Model, Numeric, Param};
use crate::report::inline;
use crate::{limits, number};

/// A numeric parameter along an axis.
#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    pub param: &'static Param,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Span {
    /// The page picks the points.
    Range(f64, f64),
    /// Exactly these, in rising order.
    List(Vec<f64>),
}

impl Sweep {
    /// The parameter over its usual range.
    pub fn usual(param: &'static Param) -> Option<Self> {
        let (low, high) = param.numeric()?.usual;
        Some(Self {
            param,
            span: Span::Range(low, high),
        })
    }

    /// Reads `name:a..b` or `name:a,b,c`. The error says what is allowed.
    pub fn parse(model: &'static Model, text: &str) -> Result<Self, String> {
        let (name, span) = text.split_once(':').unzip();
        let sweep = model
            .param(name.unwrap_or(text).trim())
            .and_then(Self::usual);
        let sweep =
            sweep.ok_or("a numeric parameter and its values, as name:a..b or name:a,b,c")?;
        span.map_or(Ok(sweep.clone()), |span| sweep.with_span(span))
    }

    /// Reads `a..b` or `a,b,c`.
    pub fn with_span(&self, text: &str) -> Result<Self, String> {
        let param = self.param;
        let wrong = || {
            format!(
                "values of {}, each {}, as a..b or a,b,c",
                inline(param.label),
                param.allowed()
            )
        };
        let read = |text: &str| {
            param
                .parse(text)
                .ok()
                .and_then(|value| value.number())
                .ok_or_else(wrong)
        };
        let span = if let Some((low, high)) = text.split_once("..") {
            match (read(low)?, read(high)?) {
                (low, high) if low < high => Span::Range(low, high),
                (low, high) if low == high => Span::List(vec![low]),
                _ => {
                    return Err(format!(
                        "a range of {} that rises, each end {}",
                        inline(param.label),
                        param.allowed()
                    ));
                }
            }
        } else if text.split(',').count() > limits::AXIS_LIST {
            return Err(format!("a list of at most {} values", limits::AXIS_LIST));
        } else {
            let mut list = text.split(',').map(read).collect::<Result<Vec<_>, _>>()?;
            list.sort_by(f64::total_cmp);
            list.dedup();
            Span::List(list)
        };
        Ok(Self { param, span })
    }

    pub fn ends(&self) -> (f64, f64) {
        match &self.span {
            Span::Range(low, high) => (*low, *high),
            Span::List(list) => (list[0], list[list.len() - 1]),
        }
    }

    pub fn is_whole(&self) -> bool {
        self.param.numeric().is_some_and(|numeric| numeric.whole)
    }

    /// Whether the axis is logarithmic, as it is for sizes that span a wide ratio.
    pub fn is_logarithmic(&self) -> bool {
        let (low, high) = self.ends();
        matches!(
            self.param.numeric(),
            Some(Numeric {
                logarithmic: true,
                ..
            })
        ) && low > 0.0
            && high >= 16.0 * low
    }

    /// About `most` points at most. `designs`, if given, are the only values worth a point.
    pub fn points(&self, most: usize, designs: Option<Vec<f64>>) -> Vec<f64> {
        let (low, high) = match &self.span {
            Span::List(list) => return list.clone(),
            Span::Range(low, high) => (*low, *high),
        };
        let inside = designs.map(|all| {
            all.into_iter()
                .filter(|x| (low..=high).contains(x))
                .collect::<Vec<_>>()
        });
        if let Some(inside) = inside.filter(|inside| !inside.is_empty()) {
            return thin(&inside, most).map(|index| inside[index]).collect();
        }
        let gaps = most as f64 - 1.0;
        let mut points = if self.is_logarithmic() {
            let point = |index: usize| low * (high / low).powf(index as f64 / gaps);
            let neat = |x: f64| {
                if self.is_whole() {
                    x.round()
                } else {
                    number::round(x, 3)
                }
            };
            (1..most - 1).map(point).map(neat).collect()
        } else {
            let step = (high - low) / gaps;
            number::multiples(
                if self.is_whole() {
                    step.ceil()
                } else {
                    number::round_step(step)
                },
                low,
                high,
            )
        };
        points.retain(|&x| low < x && x < high);
        points.insert(0, low);
        points.push(high);
        points.dedup();
        points
    }
}

/// The indices of about `most` evenly spread items, with the first and the last.
fn thin<T>(items: &[T], most: usize) -> impl Iterator<Item = usize> + use<T> {
    let last = items.len().saturating_sub(1);
    let stride = last.div_ceil(most - 1).max(1);
    (0..items.len()).filter(move |&index| {
        index == last
            || index == 0
            || (index.is_multiple_of(stride) && 2 * (last - index) >= stride)
    })
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Range(low, high) => {
                write!(f, "{}..{}", number::exact(*low), number::exact(*high))
            }
            Self::List(list) => f.write_str(
                &list
                    .iter()
                    .map(|&x| number::exact(x))
                    .collect::<Vec<_>>()
                    .join(","),
            ),
        }
    }
}

impl fmt::Display for Sweep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.param.name, self.span)
    }
}

/// One curve per row. Several parameters may change together, as the two halves of a fraction do.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub params: Vec<&'static Param>,
    pub rows: Vec<Vec<Value>>,
}

impl Series {
    /// Reads `name:a,b,c` or `name/name:a/b,c/d`. The error says what is allowed.
    pub fn parse(model: &'static Model, text: &str) -> Result<Self, String> {
        let form = "a parameter and its values, as name:a,b,c";
        let (names, rows) = text.split_once(':').ok_or(form)?;
        let mut params = Vec::new();
        for name in names.split('/') {
            let param = model
                .param(name.trim())
                .filter(|param| Self::can_vary(param) && !params.contains(param));
            params.push(param.ok_or(form)?);
        }
        Self {
            params,
            rows: Vec::new(),
        }
        .with_rows(rows)
    }

    pub fn can_vary(param: &Param) -> bool {
        matches!(param.kind, Kind::Number(_) | Kind::Choice(_))
    }

    /// Reads the values alone. A single numeric parameter may have a range.
    pub fn with_rows(&self, text: &str) -> Result<Self, String> {
        let mut rows = Vec::new();
        if let ([param], true) = (&self.params[..], text.contains(".."))
            && let Some(sweep) = Sweep::usual(param)
        {
            rows.extend(
                sweep
                    .with_span(text)?
                    .points(8, None)
                    .into_iter()
                    .map(|x| vec![Value::Number(x)]),
            );
        } else if text.split(',').count() > limits::CURVES {
            return Err(format!("a list of at most {} values", limits::CURVES));
        } else {
            rows = text
                .split(',')
                .map(|row| self.parse_row(row))
                .collect::<Result<_, _>>()?;
        }
        Ok(Self {
            params: self.params.clone(),
            rows,
        })
    }

    fn parse_row(&self, text: &str) -> Result<Vec<Value>, String> {
        if text.split('/').count() != self.params.len() {
            return Err(format!(
                "a list of values, each of the form {}",
                self.names()
            ));
        }
        let read = |(param, text): (&&Param, &str)| {
            param
                .parse(text)
                .map_err(|allowed| format!("values of {}, each {allowed}", inline(param.label)))
        };
        self.params.iter().zip(text.split('/')).map(read).collect()
    }

    pub fn names(&self) -> String {
        self.params
            .iter()
            .map(|param| param.name)
            .collect::<Vec<_>>()
            .join("/")
    }

    pub fn rows_text(&self) -> String {
        let row = |row: &Vec<Value>| {
            row.iter()
                .map(Value::to_string)
                .collect::<Vec<_>>()
                .join("/")
        };
        self.rows.iter().map(row).collect::<Vec<_>>().join(",")
    }

    pub fn apply(&self, row: usize, values: &mut Values) {
        self.params
            .iter()
            .zip(&self.rows[row])
            .for_each(|(param, value)| values.set(param.name, value.clone()));
    }

    /// The legend's text for a curve, such as `m = 2` or `r/s = 3/2`.
    pub fn label(&self, values: &Values) -> String {
        let each = |text: &dyn Fn(&Param) -> String, separator| {
            self.params
                .iter()
                .map(|param| text(param))
                .collect::<Vec<_>>()
                .join(separator)
        };
        if self.params.len() != 2 || self.params.iter().any(|param| param.numeric().is_none()) {
            return each(&|param| values.describe(param), ", ");
        }
        format!(
            "{} = {}",
            each(&|param| param.short().into(), "/"),
            each(&|param| param.show(values.get(param.name)), "/")
        )
    }
}

impl fmt::Display for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.names(), self.rows_text())
    }
}
