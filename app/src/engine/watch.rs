//! The job that feeds the animation with the simulator's own events.

use switchlab_solver::simulation::RunLength;
use web_time::Instant;

use super::question::{Run, Solvers, question_at};
use super::{Job, Reason, Slice, Update};
use crate::study::Study;

/// Replays the run up to where the page has got, and reports the next steps. At the size of an
/// animation that takes next to no time, and a worker need keep nothing while the page is paused.
pub struct Watch {
    study: Study,
    run: Box<dyn Run>,
    skip: u64,
    steps: u32,
}

impl Watch {
    pub fn new(study: Study, skip: u64, steps: u32) -> Result<Self, Reason> {
        let questions = [question_at(
            &study,
            &study.values,
            study.measures[0],
            study.x.ends().0,
        )?];
        let run = questions[0].start(&questions, RunLength::Automatic, study.seed.into());
        Ok(Self {
            run: run.map_err(|error| Reason::from_error(error, study.model()))?,
            study,
            skip,
            steps,
        })
    }
}

impl Job for Watch {
    fn advance(&mut self, solvers: &mut Solvers, deadline: Instant) -> Slice {
        while self.skip > 0 {
            self.run.observe();
            self.skip -= 1;
            if self.skip.is_multiple_of(1024) && Instant::now() >= deadline {
                return Slice::default();
            }
        }
        let Self {
            study, run, steps, ..
        } = self;
        let mut solve = |name: &str| {
            solvers
                .value(
                    study,
                    &study.values,
                    study.model().measure(name)?,
                    study.x.ends().0,
                )
                .ok()
        };
        let prediction = (study.model().binding().predict)(&study.values, &mut solve);
        let steps = (0..*steps).map(|_| run.observe()).collect();
        Slice {
            updates: vec![Update::Predicted(prediction), Update::Steps(steps)],
            progress: 1.0,
            done: true,
            ..Slice::default()
        }
    }
}
