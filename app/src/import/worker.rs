//! The file reader as a gloo worker, so that only those who bring a file download it.

use gloo_worker::{HandlerId, Worker, WorkerScope};

use super::{Answers, Reading, Wanted};

pub struct FileReader;

impl Worker for FileReader {
    type Message = ();
    type Input = (Vec<u8>, Wanted);
    type Output = Result<Reading, String>;

    fn create(_: &WorkerScope<Self>) -> Self {
        Self
    }

    fn update(&mut self, _: &WorkerScope<Self>, (): ()) {}

    fn received(&mut self, scope: &WorkerScope<Self>, (bytes, wanted): Self::Input, id: HandlerId) {
        scope.respond(id, super::read(&bytes, wanted, Answers::default()));
    }
}
