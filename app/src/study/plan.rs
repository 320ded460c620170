//! Expands a study into curves and points.

use super::legend::{self, Position};
use super::{Simulate, Span, Study, Sweep};
use crate::limits;
use crate::schema::{BestMethod, Context, Measure, Param, Role, Scope, Value, Values};

/// Points that the page picks for a range, at most.
const LINE_POINTS: usize = 101;
const HEAT_MAP_POINTS: usize = 41;
const SIMULATED_POINTS: usize = 13;
/// One run measures a whole distribution, so it can have more points.
const SIMULATED_PROBES: usize = 31;

#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    pub measure: Measure,
    pub values: Values,
    /// The legend's text.
    pub label: String,
    /// The part of the label that tells its settings from those of other curves. May be empty.
    pub settings_label: String,
    /// The label without its part about pins, which a curve shares with its pinned copies.
    pub unpinned_label: String,
    pub xs: Vec<f64>,
    /// The indices into `xs` to simulate.
    pub simulated: Vec<usize>,
    /// Whether the analysis is exact all along it.
    pub is_exact: bool,
    /// Whether its traffic is a trace, which its analysis replaces with Poisson arrivals.
    pub is_replayed: bool,
    /// The number of its pin, or 0 if it has the current values.
    pub pin: usize,
    /// `None` for a baseline that all of a series shares.
    pub colour: Option<usize>,
    pub dash: usize,
}

impl Curve {
    pub fn simulated_xs(&self) -> impl Iterator<Item = f64> {
        self.simulated.iter().map(|&index| self.xs[index])
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub study: Study,
    pub scope: Scope,
    /// In a heat map, one per row from the bottom up.
    pub curves: Vec<Curve>,
}

impl Plan {
    /// The error says which limit the study passes.
    pub fn new(study: Study) -> Result<Self, String> {
        let (scope, curves) = (study.scope(), Vec::new());
        let mut plan = Self {
            study,
            scope,
            curves,
        };
        plan.curves = match &plan.study.x2 {
            Some(x2) => plan.heat_map_rows(x2),
            None => plan.lines()?,
        };
        for trace in plan
            .curves
            .iter_mut()
            .flat_map(|curve| curve.values.traces_mut())
        {
            trace.cut_into(plan.study.appearance.cell_size as u32);
        }
        plan.choose_methods();
        if plan.study.x2.is_some() && plan.curves.iter().any(|curve| curve.is_replayed) {
            return Err(
                "A heat map cannot replay a trace. Choose “No heat map” under Axes and curves."
                    .into(),
            );
        }
        let total = |count: fn(&Curve) -> usize| plan.curves.iter().map(count).sum::<usize>();
        for (count, most, what) in [
            (total(|curve| curve.xs.len()), limits::POINTS, "points"),
            (
                total(|curve| curve.simulated.len()),
                limits::SIMULATED_POINTS,
                "simulated points",
            ),
        ] {
            if count > most {
                return Err(format!(
                    "This plot needs {count} {what}, and the limit is {most}. Use shorter lists or fewer curves."
                ));
            }
        }
        Ok(plan)
    }

    pub fn is_simulated(&self) -> bool {
        self.curves.iter().any(|curve| !curve.simulated.is_empty())
    }

    /// Whether a curve's answer to the goal comes from simulation. A plain one cannot reach most
    /// targets, so it takes over only where the analysis has no answer.
    pub fn simulates_goal(&self, curve: usize, has_analytic_answer: bool) -> bool {
        let (own, is_hidden) = (
            &self.curves[curve],
            self.study.appearance.hidden.contains(&curve),
        );
        let is_wanted = !own.is_exact && !own.simulated.is_empty() && !is_hidden;
        is_wanted && (own.is_replayed || !(self.study.is_plain && has_analytic_answer))
    }

    fn choose_methods(&mut self) {
        let (study, share) = (
            &self.study,
            limits::SIMULATED_POINTS / self.curves.len().max(1),
        );
        for curve in &mut self.curves {
            let context = Context {
                scope: self.scope,
                values: &curve.values,
            };
            let mut indices = match study.x2 {
                Some(_) => vec![0, curve.xs.len() - 1],
                None => simulated_points(study, &curve.xs),
            };
            indices.retain(|&at| {
                let best = study.model.best_method(
                    context,
                    curve.measure.id(),
                    study.x.param.id,
                    curve.xs[at],
                );
                curve.is_exact &= best.is_none_or(|own| own == BestMethod::ExactAnalysis);
                curve.is_replayed |= best == Some(BestMethod::Replay);
                match study.simulate {
                    _ if study.x2.is_some() => false,
                    _ if best == Some(BestMethod::Replay) => true,
                    Simulate::Auto => best == Some(BestMethod::Simulation),
                    Simulate::On => true,
                    Simulate::Off => false,
                }
            });
            // Runs that nobody asked for must not cost the plot a refusal.
            if study.simulate == Simulate::Auto {
                let stride = indices.len().div_ceil(share).max(1);
                indices = indices.into_iter().step_by(stride).collect();
            }
            curve.simulated = indices;
        }
    }

    pub fn context<'a>(&self, values: &'a Values) -> Context<'a> {
        Context {
            scope: self.scope,
            values,
        }
    }

    /// `values` with the x parameter at `x`, and all that follows from that, if that makes a design.
    pub fn point(&self, values: &Values, x: f64) -> Option<Values> {
        let Study { model, x: axis, .. } = &self.study;
        model.point(self.context(values), axis.param.id, x).ok()
    }

    fn designs(&self, values: &Values, param: &Param) -> Option<Vec<f64>> {
        (self.study.model.rules.designs)(self.context(values), param)
    }

    fn heat_map_rows(&self, x2: &Sweep) -> Vec<Curve> {
        let study = &self.study;
        let points =
            |sweep: &Sweep| sweep.points(HEAT_MAP_POINTS, self.designs(&study.values, sweep.param));
        let xs = points(&study.x);
        let row = |y: f64| {
            let mut values = study.values.clone();
            values[x2.param.id] = Value::Number(y);
            let label = x2.param.describe(&values);
            Curve {
                measure: study.measures[0],
                values,
                settings_label: label.clone(),
                unpinned_label: label.clone(),
                label,
                xs: xs.clone(),
                simulated: Vec::new(),
                is_exact: true,
                is_replayed: false,
                pin: 0,
                colour: None,
                dash: 0,
            }
        };
        points(x2).into_iter().map(row).collect()
    }

    fn lines(&self) -> Result<Vec<Curve>, String> {
        let study = &self.study;
        let [firsts, seconds] = legend::series_lengths(study);
        let mut curves: Vec<Curve> = Vec::new();
        for pin in 0..=study.pins.len() {
            for rows in
                (0..firsts).flat_map(|first| (0..seconds).map(move |second| [first, second]))
            {
                for measure in 0..study.measures.len() {
                    curves.extend(self.line(Position { rows, measure, pin }));
                }
                if curves.len() > limits::CURVES {
                    return Err(format!(
                        "A plot holds at most {} curves. Use fewer values, metrics or pins.",
                        limits::CURVES
                    ));
                }
            }
        }
        // Baselines come after the main curves, and pinned ones after both.
        let mut groups: [Vec<Curve>; 4] = Default::default();
        for curve in curves {
            groups[2 * usize::from(curve.pin > 0) + usize::from(curve.colour.is_none())]
                .push(curve);
        }
        Ok(groups.into_iter().flatten().collect())
    }

    /// The curve at a position, unless it only repeats another.
    fn line(&self, position: Position) -> Option<Curve> {
        let study = &self.study;
        let (measure, base) = (
            study.measures[position.measure],
            study.values_of(position.pin),
        );
        let pinned_params = study.model.differences(base, &study.values);
        let mut values = base.clone();
        for (series, row) in study.series.iter().zip(position.rows) {
            if row > 0 && legend::is_shared(study, &measure, series)
                || series.rows[..row].contains(&series.rows[row])
            {
                return None;
            }
            series.apply(row, &mut values);
            // A slider moves the first curve of a series, so a pin must keep that curve's value.
            for param in pinned_params.iter().filter(|_| row == 0) {
                if series.varies(param.id) {
                    values[param.id] = base[param.id].clone();
                }
            }
        }
        let is_overruled = |param: &&Param| {
            let series = study.series.iter().position(|own| own.varies(param.id));
            series.is_some_and(|at| position.rows[at] > 0 || !measure.metric.depends_on(param))
        };
        if !pinned_params.is_empty() && pinned_params.iter().all(is_overruled) {
            return None;
        }

        // Designs are few enough to try them all, so that a marked optimum is the true one.
        let xs = match self.designs(&values, study.x.param) {
            // A frontier is searched for, and one point is enough to tell which method it takes.
            _ if study.pair.is_some() => vec![
                values[study.x.param.id]
                    .number()
                    .unwrap_or(study.x.ends().1),
            ],
            None => study.x.points(LINE_POINTS, None),
            designs => study.x.points(limits::AXIS_LIST, designs),
        };
        let (label, settings_label) = legend::labels(study, position, &values);
        let unpinned_label = legend::unpinned_label(study, position, &values);
        let (colour, dash) = legend::style(study, position);
        Some(Curve {
            measure,
            values,
            label,
            settings_label,
            unpinned_label,
            simulated: Vec::new(),
            is_exact: true,
            xs,
            is_replayed: false,
            pin: position.pin,
            colour,
            dash,
        })
    }
}

/// Indices into `xs`: all of a list or a short range, or else those nearest to round values.
fn simulated_points(study: &Study, xs: &[f64]) -> Vec<usize> {
    let most = match study.x.param.role {
        Role::Probe => SIMULATED_PROBES,
        Role::Common | Role::Advanced => SIMULATED_POINTS,
    };
    if xs.len() <= most || matches!(study.x.span, Span::List(_)) {
        return (0..xs.len()).collect();
    }
    let nearest = |round: f64| xs.partition_point(|&x| x < round).min(xs.len() - 1);
    let round_values = study.x.points(most, None);
    let mut indices: Vec<_> = round_values.into_iter().map(nearest).collect();
    indices.dedup();
    indices
}
