//! The edits that controls make. Each leaves the study whole, with no parameter varied twice.

use super::{Bound, Goal, Pair, Plan, Series, Simulate, Span, Study, Sweep};
use crate::schema::{Context, Measure, Nature, Numeric, Param, Role, Value};
use crate::{limits, number};

impl Study {
    /// If a series varies this number, its first curve takes the value too.
    pub fn set_value(&mut self, param: &Param, value: Value) {
        for series in &mut self.series {
            let column = series.params.iter().position(|own| *own == param);
            if let Some(column) = column.filter(|_| param.numeric().is_some()) {
                series.rows[0][column] = value.clone();
            }
        }
        self.values[param.id] = value;
        let rules = &self.model.rules;
        (rules.follow)(&mut self.values, param);
        if rules
            .axis
            .as_ref()
            .is_some_and(|rule| rule.follows == param.id)
        {
            self.fit_axis();
        }
    }

    /// Gives the x axis the range that the model's rule has for the current values, if any.
    pub fn fit_axis(&mut self) {
        if let (Some(rule), Span::Range(..)) = (&self.model.rules.axis, &self.x.span)
            && let Some((low, high)) = (rule.range)(self.context(), self.x.param)
        {
            self.x.span = Span::Range(low, high);
        }
    }

    pub fn set_x(&mut self, sweep: Sweep) {
        self.pair = None;
        if self.x2.as_ref().is_some_and(|x2| x2.param == sweep.param) {
            self.x2 = Some(self.x.clone());
        }
        self.drop_series(|series| series.varies(sweep.param.id));
        (self.model.rules.follow)(&mut self.values, sweep.param);
        self.x = sweep;
    }

    pub fn set_x2(&mut self, sweep: Option<Sweep>) {
        self.x2 = sweep.filter(|sweep| sweep.param != self.x.param);
        if self.x2.is_some() {
            self.series.clear();
            self.measures = vec![self.goal.map_or(self.measures[0], |goal| goal.measure)];
            (self.pair, self.appearance.y_range) = (None, None);
        }
        self.appearance.hidden.clear();
    }

    /// Sets or removes the first or second series.
    pub fn set_series(&mut self, index: usize, series: Option<Series>) {
        if index < self.series.len() {
            self.series.remove(index);
        }
        if let Some(series) = series {
            self.drop_series(|other| series.params.iter().any(|param| other.varies(param.id)));
            self.series.insert(index.min(self.series.len()), series);
        }
        self.appearance.hidden.clear();
    }

    /// Adds a measure of the plotted quantity, switches to one of another, or removes a plotted one.
    pub fn toggle_measure(&mut self, measure: Measure) {
        if self.measures.contains(&measure) {
            if self.measures.len() > 1 {
                self.measures.retain(|other| *other != measure);
            }
        } else if self.measures[0].metric.quantity == measure.metric.quantity {
            if self.x2.is_some() || self.pair.is_some() {
                self.measures.clear();
                self.goal = self.goal.map(|goal| Goal { measure, ..goal });
            }
            self.measures.push(measure);
        } else {
            self.measures = vec![measure];
            (self.appearance.logarithmic, self.appearance.y_range) = (None, None);
        }
        self.appearance.hidden.clear();
        self.goal = self
            .goal
            .filter(|goal| self.measures.contains(&goal.measure));
        self.pair = self.pair.filter(|_| self.goal.is_some());
        self.drop_idle_sweeps();
    }

    pub fn remove_goal(&mut self) {
        (self.goal, self.pair) = (None, None);
    }

    /// The model's two buffers, if both bear on the goal.
    pub fn offered_pair(&self) -> Option<Pair> {
        let params = self.model.rules.pair?.map(|id| self.model.param(id));
        let mut paired = self.clone();
        paired.set_pair(Pair { params, price: 1.0 });
        let applies = |param: &&Param| paired.context().applies(param);
        paired.pair.filter(|pair| pair.params.iter().all(applies))
    }

    pub fn solve_for_both(&mut self) {
        if let Some(pair) = self.offered_pair() {
            self.set_pair(pair);
        }
    }

    /// Has no effect without a goal.
    pub fn set_pair(&mut self, pair: Pair) {
        let (Some(goal), Some(usual)) = (self.goal, Sweep::usual(pair.params[0])) else {
            return;
        };
        if self.x.param != usual.param {
            self.x = usual;
        }
        self.drop_series(|series| pair.params.iter().any(|param| series.varies(param.id)));
        if self.measures.len() > 1 || self.x2.is_some() {
            self.appearance.hidden.clear();
        }
        (self.x2, self.measures, self.pair) = (None, vec![goal.measure], Some(pair));
    }

    /// Takes on the sizes of a pair, and goes back to plotting the metric around them.
    pub fn adopt_pair(&mut self, sizes: [f64; 2]) {
        let Some(pair) = self.pair.take() else { return };
        for (param, size) in pair.params.into_iter().zip(sizes) {
            self.values[param.id] = Value::Number(size);
        }
        self.reveal(sizes[0]);
    }

    /// Sets a target and makes sure that its measure is plotted.
    pub fn set_goal(&mut self, goal: Goal) {
        if !self.measures.contains(&goal.measure) {
            self.choose_measure(goal.measure);
        }
        self.goal = Some(goal);
    }

    /// Goes back to the automatic choice where that does what is asked.
    pub fn switch_simulation(&mut self, on: bool) {
        self.simulate = Simulate::Auto;
        if Plan::new(self.clone()).is_ok_and(|plan| plan.is_simulated()) != on {
            self.simulate = if on { Simulate::On } else { Simulate::Off };
        }
    }

    /// Hides the curves, unless they are all hidden already.
    pub fn toggle_curves(&mut self, curves: &[usize]) {
        let was_shown = curves
            .iter()
            .any(|own| !self.appearance.hidden.contains(own));
        for &index in curves {
            if self.appearance.hidden.contains(&index) != was_shown {
                self.toggle_curve(index);
            }
        }
    }

    fn toggle_curve(&mut self, index: usize) {
        let hidden = &mut self.appearance.hidden;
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
            for series in &self.series {
                series.apply(0, &mut self.values);
            }
            self.pins.push(self.values.clone());
        }
    }

    pub fn unpin(&mut self, index: usize) {
        if index < self.pins.len() {
            self.pins.remove(index);
            self.appearance.hidden.clear();
        }
    }

    /// Widens the x axis to show `x`.
    pub fn reveal(&mut self, x: f64) {
        let Some(numeric) = self.x.param.numeric() else {
            return;
        };
        let (low, high) = self.x.ends();
        let least_step = if numeric.whole { 1.0 } else { 1e-6 };
        let step = number::round_step((high.max(x) - low.min(x)) / 10.0).max(least_step);
        let beyond = |steps: f64| {
            number::tidy(((x / step).round() + steps) * step).clamp(numeric.min, numeric.max)
        };
        self.x.span = Span::Range(low.min(beyond(-1.0)), high.max(beyond(1.0)));
    }

    /// The parameters that would make a difference along the x axis.
    pub fn sweepable(&self) -> Vec<&'static Param> {
        let matters = |param: &&Param| {
            let (scope, values) = (self.scope_of(param, &self.measures), &self.values);
            param.numeric().is_some() && Context { scope, values }.applies(param)
        };
        self.model.params.iter().filter(matters).collect()
    }

    /// Every metric of the model, and those of single groups that the study plots.
    pub fn offered_measures(&self) -> Vec<Measure> {
        let by_group = self.measures.iter().filter(|own| own.group.is_some());
        let whole = self.model.metrics.iter().map(Measure::from);
        whole.chain(by_group.copied()).collect()
    }

    /// A few values of the parameter around its current one, to start a series from.
    pub fn suggested_series(&self, param: &'static Param) -> Series {
        let values = match param.numeric() {
            Some(numeric) => around(self.values[param.id].number(), numeric),
            None => (0..param.options().len() as u8)
                .map(Value::Choice)
                .collect(),
        };
        Series {
            params: vec![param],
            rows: values.into_iter().map(|value| vec![value]).collect(),
        }
    }

    fn drop_series(&mut self, is_dropped: impl Fn(&Series) -> bool) {
        if self.series.iter().any(&is_dropped) {
            self.series.retain(|series| !is_dropped(series));
            self.appearance.hidden.clear();
        }
    }

    /// Stops varying what no longer makes a difference, which would only give flat or equal curves.
    pub fn drop_idle_sweeps(&mut self) {
        let (scope, values) = (self.scope(), &self.values.clone());
        let applies = |param: &&Param| Context { scope, values }.applies(param);
        self.drop_series(|series| !series.params.iter().any(applies));
        if self
            .x2
            .as_ref()
            .is_some_and(|x2| !self.context().applies(x2.param))
        {
            self.x2 = None;
        }
        let is_idle = |pair: &Pair| !pair.params.iter().all(|own| self.context().applies(own));
        if self.pair.as_ref().is_some_and(is_idle) {
            self.pair = None;
        }
        let context = self.context();
        if context.applies(self.x.param) {
            return;
        }
        let preference = |param: &&Param| (param.role != Role::Probe, context.varies(param.id));
        let best = self.sweepable().into_iter().min_by_key(preference);
        if let Some(sweep) = best.and_then(Sweep::usual) {
            self.x2.take_if(|x2| x2.param == sweep.param);
            self.set_x(sweep);
        }
    }
}

fn around(value: Option<f64>, numeric: &Numeric) -> Vec<Value> {
    let (low, high) = numeric.usual;
    if value == Some(0.0) {
        return [0.0, 0.1, 0.2]
            .map(|share| Value::Number(numeric.neat(share * high)))
            .into();
    }
    let centre = value.unwrap_or(low.midpoint(high));
    let is_load = numeric.more_is_better && !numeric.whole && !numeric.logarithmic;
    let factors = if is_load {
        [0.8, 0.9, 1.0]
    } else {
        [0.5, 1.0, 2.0]
    };
    let near = |factor: f64| {
        numeric
            .neat(centre * factor)
            .clamp(numeric.min, numeric.max)
    };
    let mut values = factors.map(near).map(Value::Number).to_vec();
    values.dedup();
    values
}

impl Goal {
    /// A first target for the user to change: a customary one, unless none of `values` comes near it.
    pub fn suggested(measure: Measure, values: &[f64]) -> Self {
        let nature = measure.metric.quantity.nature;
        let mut bound = match nature {
            Nature::Rare => Bound::at_most(1e-9),
            Nature::Cost => Bound::at_most(20.0),
            Nature::Yield => Bound::at_least(0.99),
        };
        let meeting = values.iter().filter(|&&y| bound.is_met_by(y)).count();
        if let Some((low, high)) = number::extremes(values.iter().copied(), |&y| y)
            && !(1..values.len()).contains(&meeting)
        {
            bound.value = match nature {
                Nature::Rare if low > 0.0 => number::tidy(10f64.powf(low.log10().ceil())).min(0.01),
                _ => number::round(low.midpoint(high), 2),
            };
        }
        Self { measure, bound }
    }
}
