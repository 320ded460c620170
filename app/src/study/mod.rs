//! A study is the whole state of a plot, as plain data. A link is its text form.

mod edit;
mod legend;
mod plan;
mod sweep;
mod table;
mod track;
mod values;

pub use legend::pin_label;
pub use plan::{Curve, Plan};
pub use sweep::{Series, Span, Sweep};
pub use table::Table;
pub use track::Track;
pub use values::{Value, Values};

use switchlab_solver::limits::SLOTS;

use crate::catalog::{Measure, Model, Nature, Param, Unit};

/// The settings that every model has. They are not parameters of the hardware, so they cannot be swept.
pub mod options {
    use super::{Param, SLOTS, Unit};

    pub static SEED: Param = Param::whole("seed", 0.0, 4_294_967_295.0, "1")
        .called("Seed", "", Unit::None)
        .help("The same seed gives the same numbers on any machine.");
    pub static RUN_LENGTH: Param = Param::whole_in(SLOTS, "none")
        .called("Run length", "", Unit::Slots)
        .optional("automatic")
        .help("Measured slots per point. Automatic stops at a set precision or budget.");
    pub static LINK_RATE: Param = Param::real("link_rate", 0.001, 100_000.0, "none")
        .called("Link rate", "", Unit::Other("Gb/s"))
        .optional("not set")
        .help("Set it, to 400 say, and delays also read in ns and buffers in bytes.");
    pub static CELL_SIZE: Param = Param::whole("cell_size", 1.0, 65_536.0, "64")
        .called("Cell size", "", Unit::Other("bytes"))
        .help("The size of one cell or packet on the link and in a buffer.");
}

#[derive(Clone, Debug, PartialEq)]
pub struct Study {
    pub values: Values,
    pub x: Sweep,
    /// The vertical axis of a heat map, which then shows the first measure alone.
    pub x2: Option<Sweep>,
    /// At most two, on parameters that nothing else varies.
    pub series: Vec<Series>,
    /// Never empty.
    pub measures: Vec<Measure>,
    /// Earlier values, drawn on the same axes.
    pub pins: Vec<Values>,
    pub simulate: bool,
    pub seed: u32,
    pub slots: Option<u64>,
    /// A target on a plotted measure, to be met by the parameter on the x axis.
    pub goal: Option<Goal>,
    pub display: Display,
}

/// The part of a study that needs no solving.
#[derive(Clone, Debug, PartialEq)]
pub struct Display {
    /// `None` leaves the choice to the metric.
    pub logarithmic: Option<bool>,
    pub y_range: Option<(f64, f64)>,
    /// Indices of the curves that are switched off.
    pub hidden: Vec<usize>,
    /// Gb/s.
    pub link_rate: Option<f64>,
    /// Bytes.
    pub cell_size: f64,
}

impl Default for Display {
    fn default() -> Self {
        Self {
            logarithmic: None,
            y_range: None,
            hidden: Vec::new(),
            link_rate: None,
            cell_size: 64.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goal {
    pub measure: Measure,
    pub at_least: bool,
    pub value: f64,
}

impl Goal {
    pub fn is_met_by(&self, value: f64) -> bool {
        if self.at_least {
            value >= self.value
        } else {
            value <= self.value
        }
    }
}

impl Study {
    pub fn model(&self) -> &'static Model {
        self.values.model
    }

    /// Whether an axis or a series varies the parameter.
    pub fn varies(&self, name: &str) -> bool {
        self.x.param.name == name
            || self
                .x2
                .as_ref()
                .is_some_and(|sweep| sweep.param.name == name)
            || self.series_of(name).is_some()
    }

    pub fn series_of(&self, name: &str) -> Option<&Series> {
        self.series
            .iter()
            .find(|series| series.params.iter().any(|param| param.name == name))
    }

    /// Whether an optional parameter has a value anywhere in the plot.
    pub fn has(&self, name: &str) -> bool {
        self.varies(name) || *self.values.get(name) != Value::Absent
    }

    /// Whether a choice takes one of `options` anywhere in the plot.
    pub fn may_be(&self, name: &str, options: &[&str]) -> bool {
        let Some(series) = self.series_of(name) else {
            return options.contains(&self.values.choice(name));
        };
        let chosen = |(param, value): (&&Param, &Value)| {
            param.name == name && matches!(value, Value::Choice(option) if options.contains(option))
        };
        series
            .rows
            .iter()
            .any(|row| series.params.iter().zip(row).any(chosen))
    }

    /// Whether the parameter makes any difference to the plot.
    pub fn applies(&self, param: &Param) -> bool {
        (param.when)(self)
            && self
                .measures
                .iter()
                .any(|measure| measure.metric.depends_on(param))
    }

    /// The parameters that apply and have one value throughout.
    pub fn fixed(&self) -> impl Iterator<Item = (&'static Param, &Value)> {
        self.values
            .iter()
            .filter(|(param, _)| self.applies(param) && !self.varies(param.name))
    }

    /// Whether a control for the parameter's own value changes the plot. In a numeric series it moves
    /// the first curve, and on the x axis of the opening study it may move a marker.
    pub fn is_adjustable(&self, param: &Param) -> bool {
        let in_numeric_series = self
            .series_of(param.name)
            .is_some_and(|series| series.params.len() == 1)
            && param.numeric().is_some();
        !self.varies(param.name)
            || in_numeric_series
            || self.x.param == param && self.own_x().is_some()
    }

    /// The x of the user's own design, where the model's headline speaks of one.
    pub fn own_x(&self) -> Option<f64> {
        let (name, model) = (self.x.param.name, self.model());
        let is_marked =
            model.story().sliders.contains(&name) && model.opening.contains(&format!("x={name}:"));
        self.values
            .optional(name)
            .filter(|_| is_marked && self.x2.is_none() && self.goal.is_none())
    }

    pub fn is_logarithmic(&self) -> bool {
        self.display.logarithmic.unwrap_or_else(|| {
            self.measures
                .iter()
                .all(|measure| measure.metric.quantity.nature == Nature::Rare)
        })
    }

    pub fn is_simulated(&self) -> bool {
        self.simulate && self.x2.is_none()
    }

    /// The current values (0), or those of a pin.
    pub fn values_of(&self, pin: usize) -> &Values {
        pin.checked_sub(1)
            .map_or(&self.values, |pin| &self.pins[pin])
    }

    /// The study as one of its curves sees it. A pin may have a budget, say, where the study has none.
    pub fn with_values(&self, values: &Values) -> Self {
        Self {
            values: values.clone(),
            ..self.clone()
        }
    }

    /// The only values of a parameter that make a design, where not all do.
    pub fn designs(&self, values: &Values, param: &Param) -> Option<Vec<f64>> {
        (self.model().rules.designs)(values, param, &self.with_values(values))
    }

    /// `values` with the x parameter at `x`, and all that follows from that.
    pub fn point(&self, values: &Values, x: f64) -> Result<Values, String> {
        let mut point = values.clone();
        point.set_number(self.x.param.name, x);
        (self.model().rules.derive)(&mut point, &self.with_values(values))?;
        Ok(point)
    }

    /// The study of one measure at the parameters' own values.
    pub fn single_point(&self, measure: Measure) -> Self {
        // An absent value, such as unlimited ports, cannot be a point on an axis. Any other parameter will do.
        let mut axes = [self.x.param].into_iter().chain(self.model().params);
        let at_own_value = |param: &'static Param| {
            Some(Sweep {
                param,
                span: Span::List(vec![self.values.optional(param.name)?]),
            })
        };
        Self {
            values: self.values.clone(),
            x: axes
                .find_map(at_own_value)
                .unwrap_or_else(|| self.x.clone()),
            x2: None,
            series: Vec::new(),
            measures: vec![measure],
            pins: Vec::new(),
            simulate: false,
            seed: self.seed,
            slots: self.slots,
            goal: None,
            display: Display::default(),
        }
    }
}
