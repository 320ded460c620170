//! A run of any of the solver's simulators, with the model's type erased.

use std::any::Any;

use switchlab_solver::simulation::{Event, RunLength, Technique};
use switchlab_solver::{Error, Model, Params, Simulation};

use super::replay::{MetricOf, ReplayQuestion};
use super::{Cause, Interval, Playback, Port, Question, Reason, RunOptions, Tally};
use crate::schema;

/// Port-slots in one turn of a run: a few milliseconds.
pub(super) const TURN: u64 = 200_000;

/// A question for a simulator.
pub struct Runnable(pub(super) Box<dyn Startable>);

impl Runnable {
    /// Whether one run can answer both.
    pub(super) fn shares_run_with(&self, other: &Self) -> bool {
        self.0.shares_run_with(other)
    }

    /// Starts the run that answers some questions, which must all share it.
    pub(super) fn start(questions: &[Self], options: RunOptions) -> Result<Box<dyn Run>, Error> {
        questions[0].0.start(questions, options)
    }
}

impl Question for Runnable {
    fn new<M: Model>(params: Params<M>, metric: M::Metric, floor: f64) -> Self {
        Self(Box::new(ModelQuestion {
            params,
            metric,
            floor,
        }))
    }

    fn replayed<P: Port>(
        params: Params<P::Model>,
        metric: MetricOf<P>,
        playback: Playback,
    ) -> Self {
        Self(Box::new(ReplayQuestion::<P> {
            params,
            metric,
            playback,
        }))
    }
}

pub(super) trait Startable: Any {
    fn shares_run_with(&self, other: &Runnable) -> bool;
    fn start(&self, questions: &[Runnable], options: RunOptions) -> Result<Box<dyn Run>, Error>;
}

struct ModelQuestion<M: Model> {
    params: Params<M>,
    metric: M::Metric,
    floor: f64,
}

impl<M: Model> ModelQuestion<M> {
    fn of(question: &Runnable) -> Option<&Self> {
        (question.0.as_ref() as &dyn Any).downcast_ref()
    }
}

impl<M: Model> Startable for ModelQuestion<M> {
    fn shares_run_with(&self, other: &Runnable) -> bool {
        Self::of(other).is_some_and(|other| other.params == self.params)
    }

    fn start(&self, questions: &[Runnable], options: RunOptions) -> Result<Box<dyn Run>, Error> {
        let questions = questions.iter().filter_map(Self::of);
        let (metrics, floors): (Vec<_>, _) = questions.map(|own| (own.metric, own.floor)).unzip();
        let length = options.slots.map_or(RunLength::Automatic, RunLength::Slots);
        let technique = if options.is_plain {
            Technique::Plain
        } else {
            Technique::Automatic
        };
        let simulation = Simulation::with_technique(
            &self.params,
            &metrics,
            length,
            options.seed.into(),
            technique,
        )?;
        Ok(Box::new(ModelRun {
            simulation,
            metrics,
            floors,
        }))
    }
}

pub(super) trait Run {
    fn advance(&mut self, work: u64);
    fn observe(&mut self) -> Vec<Event>;
    /// From 0 to 1, or `None` once finished.
    fn progress(&self) -> Option<f64>;
    fn is_splitting(&self) -> bool;
    fn memory(&self) -> usize;
    fn tally(&self) -> Tally;
    /// The answer so far to one of the questions that it started with.
    fn estimate(&self, index: usize) -> Result<Option<Interval>, Error>;

    /// The same for the page. It is never `None` once the run has finished.
    fn outcome(&self, index: usize, model: &schema::Model) -> Option<Result<Interval, Reason>> {
        match self.estimate(index) {
            Ok(None) if self.progress().is_none() => Some(Err(Reason::new(
                Cause::Unavailable,
                "the run saw too little to measure",
            ))),
            Ok(interval) => interval.map(Ok),
            Err(error) => Some(Err(Reason::from_error(error, model))),
        }
    }
}

struct ModelRun<M: Model> {
    simulation: Simulation<M>,
    metrics: Vec<M::Metric>,
    floors: Vec<f64>,
}

impl<M: Model> Run for ModelRun<M> {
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

    fn is_splitting(&self) -> bool {
        self.simulation.technique() == Technique::Splitting
    }

    fn memory(&self) -> usize {
        self.simulation.memory()
    }

    fn tally(&self) -> Tally {
        Tally::new(self.simulation.measured_slots(), self.simulation.accounts())
    }

    fn estimate(&self, index: usize) -> Result<Option<Interval>, Error> {
        let above_floor = |value: f64| (value - self.floors[index]).max(0.0);
        let estimate = self.simulation.estimate(self.metrics[index])?;
        let cells = self.simulation.accounts();
        Ok(estimate.map(|estimate| Interval {
            dropped: cells.lost as f64 / cells.offered.max(1) as f64,
            value: estimate.value.map(above_floor),
            low: above_floor(estimate.low),
            high: above_floor(estimate.high),
            technique: estimate.technique,
            caveat: estimate.caveat,
            replayed: None,
        }))
    }
}
