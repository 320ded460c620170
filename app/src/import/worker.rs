//! The file reader as a gloo worker, so that only those who bring a file download it.

use gloo_worker::{HandlerId, Worker, WorkerScope};

use super::{Imported, Shape};

pub struct FileReader;

impl Worker for FileReader {
    type Message = ();
    type Input = (Vec<u8>, Shape);
    type Output = Result<Imported, String>;

    fn create(_: &WorkerScope<Self>) -> Self {
        Self
    }

    fn update(&mut self, _: &WorkerScope<Self>, (): ()) {}

    fn received(&mut self, scope: &WorkerScope<Self>, (bytes, shape): Self::Input, id: HandlerId) {
        scope.respond(id, super::read(&bytes, shape));
    }
}
