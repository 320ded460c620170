//! A study is the whole state of a plot, as plain data. A link is its text form.

mod build;
mod choose;
mod edit;
mod legend;
mod plan;
mod side_effects;
mod sweep;
mod zoom;

pub use legend::pin_label;
pub use plan::{Curve, Plan};
use serde::{Deserialize, Serialize};
pub use side_effects::{Edited, side_effects};
pub use sweep::{Series, Span, Sweep};
pub use zoom::Extent;

use crate::schema::{Context, Measure, Model, Nature, Param, ParamId, Scope, Trace, Value, Values};

/// The settings that every model has. They are not parameters of the hardware, so they cannot be swept.
pub mod options {
    use switchlab_solver::limits::SLOTS;

    use crate::schema::{Param, Spec, Unit};

    pub static SEED: Param = Spec::whole("seed", 0.0, u32::MAX as f64, 1)
        .called("Seed", "", Unit::None)
        .help("The same seed gives the same numbers on any machine.")
        .standalone();
    pub static RUN_LENGTH: Param = Spec::whole_in(SLOTS, 0)
        .called("Run length", "", Unit::Slots)
        .optional("automatic")
        .help("Measured slots per point. Automatic stops at a set precision or budget.")
        .standalone();
    pub static PRICE: Param = Spec::real("price", 0.001, 1000.0, 1.0)
        .called("Price of a cell in the first buffer", "", Unit::None)
        .help("As a multiple of one in the second. Cells on the chip cost more than those off it. At 1, \
               the cheapest pair has the fewest cells.")
        .standalone();
    pub static LINK_RATE: Param = Spec::real("link_rate", 0.001, 100_000.0, 0.0)
        .called("Link rate", "", Unit::Other("Gb/s"))
        .optional("not set")
        .help("Set it, to 400 say, and delays also read in ns and buffers in bytes.")
        .standalone();
    pub static CELL_SIZE: Param = Spec::whole("cell_size", 1.0, 65_536.0, 64)
        .called("Cell size", "", Unit::Other("bytes"))
        .help("The size of one cell or packet on the link and in a buffer.")
        .standalone();
}

#[derive(Clone, Debug, PartialEq)]
pub struct Study {
    pub model: &'static Model,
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
    pub simulate: Simulate,
    /// Whether to keep to plain simulation, and do without the narrow one and splitting.
    pub is_plain: bool,
    pub seed: u32,
    pub slots: Option<u64>,
    /// A target on a plotted measure, to be met by the parameter on the x axis.
    pub goal: Option<Goal>,
    /// Two sizes that are to meet the goal together. The first is then on the x axis, the goal's
    /// measure is the only one, and there is no heat map.
    pub pair: Option<Pair>,
    pub appearance: Appearance,
}

/// Where to simulate. A heat map never is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Simulate {
    /// Where the analysis is not exact.
    Auto,
    On,
    Off,
}

/// The part of a study that needs no solving.
#[derive(Clone, Debug, PartialEq)]
pub struct Appearance {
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

impl Default for Appearance {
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
pub struct Pair {
    pub params: [&'static Param; 2],
    /// Of a cell of the first, in cells of the second.
    pub price: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goal {
    pub measure: Measure,
    pub bound: Bound,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bound {
    pub at_least: bool,
    pub value: f64,
}

impl Bound {
    pub const fn at_least(value: f64) -> Self {
        Self {
            at_least: true,
            value,
        }
    }

    pub const fn at_most(value: f64) -> Self {
        Self {
            at_least: false,
            value,
        }
    }

    /// How far a value is from meeting it.
    pub fn shortfall(self, value: f64) -> f64 {
        if self.is_met_by(value) {
            0.0
        } else {
            (value - self.value).abs()
        }
    }

    pub fn is_met_by(self, value: f64) -> bool {
        if self.at_least {
            value >= self.value
        } else {
            value <= self.value
        }
    }
}

impl Study {
    pub fn scope(&self) -> Scope {
        self.scope_of(self.x.param, &self.measures)
    }

    /// The scope that the study would have with another x parameter and other measures.
    pub fn scope_of(&self, x: &Param, measures: &[Measure]) -> Scope {
        let mut scope = Scope::default();
        scope.add_varied(x.id, &Value::Absent);
        if let Some(x2) = &self.x2 {
            scope.add_varied(x2.param.id, &Value::Absent);
        }
        if let Some(pair) = self.pair {
            scope.add_varied(pair.params[1].id, &Value::Absent);
        }
        for series in &self.series {
            for (param, value) in series
                .rows
                .iter()
                .flat_map(|row| series.params.iter().zip(row))
            {
                scope.add_varied(param.id, value);
            }
        }
        for param in self.model.params {
            if measures
                .iter()
                .any(|measure| measure.metric.depends_on(param))
            {
                scope.add_read(param.id);
            }
        }
        scope
    }

    /// The study's own values, as the model's rules see them.
    pub fn context(&self) -> Context<'_> {
        Context {
            scope: self.scope(),
            values: &self.values,
        }
    }

    pub fn series_of(&self, param: ParamId) -> Option<&Series> {
        self.series.iter().find(|series| series.varies(param))
    }

    /// The values that the controls show: those of the first curve, where a series varies a number.
    pub fn shown_values(&self) -> Values {
        let mut values = self.values.clone();
        for series in &self.series {
            for (param, value) in series.params.iter().zip(&series.rows[0]) {
                if param.numeric().is_some() {
                    values[param.id] = value.clone();
                }
            }
        }
        values
    }

    /// The parameters that have a control, since their own value changes the plot. In a numeric
    /// series it moves the first curve, and on the x axis it may move a marker.
    pub fn adjustable(&self) -> Vec<&'static Param> {
        let context = self.context();
        let has_effect = |param: &Param| match self.series_of(param.id) {
            Some(series) => series.params.len() == 1 && param.numeric().is_some(),
            None if param == self.x.param => self.own_x().is_some(),
            None => !context.varies(param.id),
        };
        let params = self.model.params.iter();
        params
            .filter(|param| context.applies(param) && has_effect(param))
            .collect()
    }

    /// The x of the user's own design, where the plot marks it.
    pub fn own_x(&self) -> Option<f64> {
        let is_marked =
            (self.x.param.is_marked)(self.context()) && self.x2.is_none() && self.goal.is_none();
        self.values[self.x.param.id].number().filter(|_| is_marked)
    }

    pub fn is_logarithmic(&self) -> bool {
        let is_rare = |measure: &Measure| measure.metric.quantity.nature == Nature::Rare;
        let natural = self.measures.iter().all(is_rare);
        self.appearance.logarithmic.unwrap_or(natural)
    }

    /// Its own traces, and those of its pins.
    pub fn traces_mut(&mut self) -> impl Iterator<Item = &mut Trace> {
        let all = [&mut self.values].into_iter().chain(&mut self.pins);
        all.flat_map(Values::traces_mut)
    }

    /// The current values (0), or those of a pin.
    pub fn values_of(&self, pin: usize) -> &Values {
        pin.checked_sub(1)
            .map_or(&self.values, |pin| &self.pins[pin])
    }

    /// One measure at the parameters' own values.
    pub fn single_point(&self, measure: Measure) -> Self {
        // An absent value, such as unlimited ports, cannot be a point on an axis. Any other parameter will do.
        let mut axes = [self.x.param].into_iter().chain(self.model.params);
        let x = axes.find_map(|param| {
            let span = Span::List(vec![self.values[param.id].number()?]);
            Some(Sweep { param, span })
        });
        Self {
            values: self.values.clone(),
            seed: self.seed,
            is_plain: self.is_plain,
            slots: self.slots,
            appearance: Appearance {
                cell_size: self.appearance.cell_size,
                ..Appearance::default()
            },
            ..Self::new(
                self.model,
                x.unwrap_or_else(|| self.x.clone()),
                vec![measure],
            )
        }
    }
}
