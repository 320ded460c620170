//! Erases the type of a solver model, so that the jobs work for any.

use std::any::Any;

use switchlab_solver::simulation::{Event, RunLength};
use switchlab_solver::{Error, Model, Params, Simulation, Solver};

use super::{Cause, Interval, Reason, Tally};
use crate::catalog::{self, Measure};
use crate::number;
use crate::study::{Study, Values};

pub type Asked = Result<Box<dyn Question>, Error>;

/// For a metric that an entry lists but its binding does not know. A test rules that out.
pub const UNKNOWN_METRIC: Error = Error::Unavailable("the model has no such metric");

/// One metric at one setting of one solver model.
pub trait Question: Any {
    fn analyse(&self, solvers: &mut Solvers) -> Result<f64, Error>;
    /// Whether one run can answer both.
    fn shares_run_with(&self, other: &dyn Question) -> bool;
    /// Starts the run that answers `questions`, which all share it with this one.
    fn start(
        &self,
        questions: &[Box<dyn Question>],
        length: RunLength,
        seed: u64,
    ) -> Result<Box<dyn Run>, Error>;
}

pub trait Run {
    fn advance(&mut self, work: u64);
    fn observe(&mut self) -> Vec<Event>;
    /// From 0 to 1, or `None` once finished.
    fn progress(&self) -> Option<f64>;
    fn memory(&self) -> usize;
    fn tally(&self) -> Tally;
    /// The answer so far to one of the questions that it started with.
    fn estimate(&self, index: usize) -> Result<Option<Interval>, Error>;
}

pub fn ask<M: Model>(settings: M, metric: M::Metric) -> Asked {
    ask_above(settings, metric, 0.0)
}

/// Asks how far a metric lies above its least possible value.
pub fn ask_above<M: Model>(settings: M, metric: M::Metric, floor: f64) -> Asked {
    Ok(Box::new(Typed {
        params: Params::new(settings)?,
        reading: Reading { metric, floor },
    }))
}

struct Typed<M: Model> {
    params: Params<M>,
    reading: Reading<M::Metric>,
}

#[derive(Clone, Copy)]
struct Reading<T> {
    metric: T,
    floor: f64,
}

impl<T> Reading<T> {
    fn above_floor(&self, value: f64) -> f64 {
        (value - self.floor).max(0.0)
    }
}

impl<M: Model> Typed<M> {
    fn of(question: &dyn Question) -> Option<&Self> {
        (question as &dyn Any).downcast_ref()
    }
}

impl<M: Model> Question for Typed<M> {
    fn analyse(&self, solvers: &mut Solvers) -> Result<f64, Error> {
        Ok(self
            .reading
            .above_floor(solvers.of::<M>().value(&self.params, self.reading.metric)?))
    }

    fn shares_run_with(&self, other: &dyn Question) -> bool {
        Self::of(other).is_some_and(|other| other.params == self.params)
    }

    fn start(
        &self,
        questions: &[Box<dyn Question>],
        length: RunLength,
        seed: u64,
    ) -> Result<Box<dyn Run>, Error> {
        let readings: Vec<_> = questions
            .iter()
            .filter_map(|question| Some(Self::of(question.as_ref())?.reading))
            .collect();
        let metrics: Vec<_> = readings.iter().map(|reading| reading.metric).collect();
        Ok(Box::new(TypedRun {
            simulation: Simulation::new(&self.params, &metrics, length, seed)?,
            readings,
        }))
    }
}

struct TypedRun<M: Model> {
    simulation: Simulation<M>,
    readings: Vec<Reading<M::Metric>>,
}

impl<M: Model> Run for TypedRun<M> {
    fn advance(&mut self, work: u64) {
        self.simulation.advance(work);
    }

    fn observe(&mut self) -> Vec<Event> {
        let mut events = Vec::new();
        self.simulation.observe(|event| events.push(event));
        events
    }

    fn progress(&self) -> Option<f64> {
        (!self.simulation.is_finished()).then(|| self.simulation.progress())
    }

    fn memory(&self) -> usize {
        self.simulation.memory()
    }

    fn tally(&self) -> Tally {
        let accounts = self.simulation.accounts();
        Tally {
            slots: self.simulation.measured_slots(),
            offered: accounts.offered,
            delivered: accounts.delivered,
            lost: accounts.lost,
            queued: accounts.queued,
        }
    }

    fn estimate(&self, index: usize) -> Result<Option<Interval>, Error> {
        let reading = self.readings[index];
        Ok(self
            .simulation
            .estimate(reading.metric)?
            .map(|estimate| Interval {
                value: estimate.value.map(|value| reading.above_floor(value)),
                low: reading.above_floor(estimate.low),
                high: reading.above_floor(estimate.high),
            }))
    }
}

/// One long-lived solver per model, so that tables outlive a request.
#[derive(Default)]
pub struct Solvers(Vec<Box<dyn Any>>);

impl Solvers {
    fn of<M: Model>(&mut self) -> &mut Solver<M> {
        if !self.0.iter().any(|solver| solver.is::<Solver<M>>()) {
            self.0.push(Box::new(Solver::<M>::new()));
        }
        self.0
            .iter_mut()
            .find_map(|solver| solver.downcast_mut())
            .expect("it was just added")
    }

    /// The analysis of one point of a curve.
    pub fn value(
        &mut self,
        study: &Study,
        values: &Values,
        measure: Measure,
        x: f64,
    ) -> Result<f64, Reason> {
        question_at(study, values, measure, x)?
            .analyse(self)
            .map_err(|error| Reason::from_error(error, study.model()))
    }
}

pub fn question_at(
    study: &Study,
    values: &Values,
    measure: Measure,
    x: f64,
) -> Result<Box<dyn Question>, Reason> {
    let point = study.point(values, x).map_err(Reason::invalid)?;
    (study.model().binding().ask)(&point, measure)
        .map_err(|error| Reason::from_error(error, study.model()))
}

impl Reason {
    pub fn invalid(text: impl Into<String>) -> Self {
        Self {
            cause: Cause::Invalid,
            text: text.into(),
        }
    }

    /// Words an error of the solver with the page's names for the parameters.
    pub fn from_error(error: Error, model: &catalog::Model) -> Self {
        let cause = match error {
            Error::Unstable { .. } => Cause::Unstable,
            Error::NotConverged => Cause::NotConverged,
            Error::BeyondLimit(_) => Cause::BeyondLimit,
            Error::Unavailable(_) => Cause::Unavailable,
            _ => Cause::Invalid,
        };
        let text = match error {
            Error::Unstable {
                parameter,
                limit: Some(limit),
                ..
            } => format!(
                "unstable, as {parameter} must stay below {}",
                number::significant(limit, 4)
            ),
            _ => error.to_string(),
        };
        let plain = |word: &str| {
            let name = word.trim_end_matches([',', ':', ';']);
            let label = model
                .param(name)
                .filter(|_| name.contains('_'))
                .map(|param| param.label.to_ascii_lowercase());
            label.map_or(word.to_owned(), |label| word.replacen(name, &label, 1))
        };
        Self {
            cause,
            text: text.split(' ').map(plain).collect::<Vec<_>>().join(" "),
        }
    }
}
