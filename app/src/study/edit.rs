//! The edits that controls make. Each leaves the study whole, with no parameter varied twice.

use super::{Goal, Series, Span, Study, Sweep, Value};
use crate::catalog::{Kind, Measure, Nature, Param, Role};
use crate::{limits, number};

impl Study {
    /// If a series varies this number, its first curve takes the value too.
    pub fn set_value(&mut self, name: &str, value: Value) {
        for series in &mut self.series {
            let column = series
                .params
                .iter()
                .position(|param| param.name == name && param.numeric().is_some());
            column
                .into_iter()
                .for_each(|column| series.rows[0][column] = value.clone());
        }
        self.values.set(name, value);
        (self.model().rules.follow)(self, name);
    }

    pub fn set_x(&mut self, sweep: Sweep) {
        if self.x2.as_ref().is_some_and(|x2| x2.param == sweep.param) {
            self.x2 = Some(self.x.clone());
        }
        let name = sweep.param.name;
        self.release(name);
        self.x = sweep;
        (self.model().rules.follow)(self, name);
    }

    pub fn set_x2(&mut self, sweep: Option<Sweep>) {
        self.x2 = sweep.filter(|sweep| sweep.param != self.x.param);
        if self.x2.is_some() {
            self.series.clear();
            self.measures.truncate(1);
            (self.goal, self.display.y_range) = (None, None);
        }
        self.display.hidden.clear();
    }

    /// Sets or removes the first or second series.
    pub fn set_series(&mut self, index: usize, series: Option<Series>) {
        if index < self.series.len() {
            self.series.remove(index);
        }
        if let Some(series) = series {
            series
                .params
                .iter()
                .for_each(|param| self.release(param.name));
            self.series.insert(index.min(self.series.len()), series);
        }
        self.display.hidden.clear();
    }

    /// Adds a measure of the plotted quantity, switches to one of another, or removes a plotted one.
    pub fn toggle_measure(&mut self, measure: Measure) {
        if self.measures.contains(&measure) {
            if self.measures.len() > 1 {
                self.measures.retain(|other| *other != measure);
            }
        } else if self.x2.is_none() && self.measures[0].metric.quantity == measure.metric.quantity {
            self.measures.push(measure);
        } else {
            self.measures = vec![measure];
            (self.display.logarithmic, self.display.y_range) = (None, None);
        }
        self.display.hidden.clear();
        self.goal = self
            .goal
            .filter(|goal| self.measures.contains(&goal.measure));
        self.drop_idle_sweeps();
    }

    /// Sets a target and makes sure that its measure is plotted.
    pub fn set_goal(&mut self, goal: Goal) {
        if !self.measures.contains(&goal.measure) {
            self.toggle_measure(goal.measure);
        }
        self.goal = Some(goal);
    }

    pub fn toggle_curve(&mut self, index: usize) {
        let hidden = &mut self.display.hidden;
        match hidden.binary_search(&index) {
            Ok(position) => drop(hidden.remove(position)),
            Err(position) => hidden.insert(position, index),
        }
    }

    pub fn can_pin(&self) -> bool {
        self.x2.is_none() && self.pins.len() < limits::PINS && !self.pins.contains(&self.values)
    }

    pub fn pin(&mut self) {
        if self.can_pin() {
            // The pin then remembers the first curve of each series, which a slider can move.
            self.series
                .iter()
                .for_each(|series| series.apply(0, &mut self.values));
            self.pins.push(self.values.clone());
        }
    }

    pub fn unpin(&mut self, index: usize) {
        if index < self.pins.len() {
            self.pins.remove(index);
            self.display.hidden.clear();
        }
    }

    /// Widens the x axis to show `x`.
    pub fn reveal(&mut self, x: f64) {
        let Some(numeric) = self.x.param.numeric() else {
            return;
        };
        let (low, high) = self.x.ends();
        let step = number::round_step((high.max(x) - low.min(x)) / 10.0).max(if numeric.whole {
            1.0
        } else {
            1e-6
        });
        let beyond = |steps: f64| {
            number::tidy(((x / step).round() + steps) * step).clamp(numeric.min, numeric.max)
        };
        self.x.span = Span::Range(low.min(beyond(-1.0)), high.max(beyond(1.0)));
    }

    /// The parameters that would make a difference along the x axis.
    pub fn sweepable(&self) -> Vec<&'static Param> {
        let matters = |param: &&'static Param| {
            Sweep::usual(param).is_some_and(|x| Self { x, ..self.clone() }.applies(param))
        };
        self.model().params.iter().filter(matters).collect()
    }

    /// A few values of the parameter around its current one, to start a series from.
    pub fn suggested_series(&self, param: &'static Param) -> Series {
        let values: Vec<_> = match &param.kind {
            Kind::Choice(options) => options
                .iter()
                .map(|option| Value::Choice(option.0))
                .collect(),
            Kind::Number(numeric) => {
                let (low, high) = numeric.usual;
                let centre = self
                    .values
                    .optional(param.name)
                    .filter(|&x| x > 0.0)
                    .unwrap_or(low.midpoint(high));
                let factors = if numeric.more_is_better && !numeric.whole && !numeric.logarithmic {
                    [0.8, 0.9, 1.0]
                } else {
                    [0.5, 1.0, 2.0]
                };
                let neat = |x: f64| {
                    if numeric.whole {
                        x.round()
                    } else {
                        number::round(x, 3)
                    }
                };
                let mut values = factors
                    .map(|factor| {
                        Value::Number(neat(centre * factor).clamp(numeric.min, numeric.max))
                    })
                    .to_vec();
                values.dedup();
                values
            }
            _ => vec![self.values.get(param.name).clone()],
        };
        Series {
            params: vec![param],
            rows: values.into_iter().map(|value| vec![value]).collect(),
        }
    }

    fn release(&mut self, name: &str) {
        let before = self.series.len();
        self.series
            .retain(|series| series.params.iter().all(|param| param.name != name));
        if self.series.len() != before {
            self.display.hidden.clear();
        }
    }

    /// Stops varying what no longer makes a difference, which would only give flat or equal curves.
    pub fn drop_idle_sweeps(&mut self) {
        let idle: Vec<_> = self
            .series
            .iter()
            .filter(|series| !series.params.iter().any(|param| self.applies(param)))
            .map(|series| series.params[0].name)
            .collect();
        idle.into_iter().for_each(|name| self.release(name));
        if self
            .x2
            .as_ref()
            .is_some_and(|sweep| !self.applies(sweep.param))
        {
            self.x2 = None;
        }
        if !self.applies(self.x.param) {
            let preference = |param: &&Param| (param.role != Role::Probe, self.varies(param.name));
            if let Some(sweep) = self
                .sweepable()
                .into_iter()
                .min_by_key(preference)
                .and_then(Sweep::usual)
            {
                self.x2 = self.x2.take().filter(|x2| x2.param != sweep.param);
                self.set_x(sweep);
            }
        }
    }
}

impl Goal {
    /// A first target for the user to change: a customary one, unless none of `values` comes near it.
    pub fn suggested(measure: Measure, values: &[f64]) -> Self {
        let (at_least, value) = match measure.metric.quantity.nature {
            Nature::Rare => (false, 1e-9),
            Nature::Cost => (false, 20.0),
            Nature::Yield => (true, 0.99),
        };
        let customary = Self {
            measure,
            at_least,
            value,
        };
        let meeting = values
            .iter()
            .filter(|&&value| customary.is_met_by(value))
            .count();
        if values.is_empty() || (1..values.len()).contains(&meeting) {
            return customary;
        }
        let (low, high) = values
            .iter()
            .fold((f64::INFINITY, 0.0), |(low, high): (f64, f64), &value| {
                (low.min(value), high.max(value))
            });
        let value = match measure.metric.quantity.nature {
            Nature::Rare if low > 0.0 => number::tidy(10f64.powf(low.log10().ceil())),
            _ => number::round(low.midpoint(high), 2),
        };
        Self { value, ..customary }
    }
}
