//! The file reader as a gloo worker, so that only those who bring a file download it.

use gloo_worker::{HandlerId, Worker, WorkerScope};
use serde::{Deserialize, Serialize};

use super::{Answers, Reader, Reading, Wanted};

/// A file comes in pieces, so that neither side holds a large one whole.
#[derive(Serialize, Deserialize)]
pub struct Piece {
    /// Given with the first piece.
    pub task: Option<Box<(Wanted, Answers)>>,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    pub is_last: bool,
}

pub struct FileReader(Option<Reader>);

impl FileReader {
    fn take(&mut self, piece: Piece) -> Option<Result<Reading, String>> {
        if let Some((wanted, answers)) = piece.task.map(|task| *task) {
            self.0 = Some(Reader::new(wanted, answers));
        }
        match self.0.as_mut()?.push(&piece.bytes) {
            Err(refusal) => Some(Err(refusal)),
            Ok(()) => Some(self.0.take_if(|_| piece.is_last)?.finish()),
        }
    }
}

impl Worker for FileReader {
    type Message = ();
    type Input = Piece;
    /// `None` asks for the next piece.
    type Output = Option<Result<Reading, String>>;

    fn create(_: &WorkerScope<Self>) -> Self {
        Self(None)
    }

    fn update(&mut self, _: &WorkerScope<Self>, (): ()) {}

    fn received(&mut self, scope: &WorkerScope<Self>, piece: Piece, id: HandlerId) {
        scope.respond(id, self.take(piece));
    }
}
