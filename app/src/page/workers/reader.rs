//! Hands a file to a worker of its own.

use gloo::timers::callback::Timeout;
use gloo_worker::{Spawnable, WorkerBridge};
use switchlab_app::import::{FileReader, Imported, Shape};

use super::{LOAD_MS, loader_address};

/// Drop it once the answer is in, or to do without the answer.
pub struct FileInReader {
    _bridge: WorkerBridge<FileReader>,
    _watchdog: Timeout,
}

pub fn read_file(
    bytes: Vec<u8>,
    shape: Shape,
    on_answer: impl Fn(Result<Imported, String>) + Copy + 'static,
) -> FileInReader {
    let bridge = FileReader::spawner()
        .callback(on_answer)
        .with_loader(true)
        .as_module(false)
        .spawn(&loader_address("reader"));
    bridge.send((bytes, shape));
    let failure = "The file reader could not be loaded. Check the connection and try again.";
    FileInReader {
        _bridge: bridge,
        _watchdog: Timeout::new(LOAD_MS, move || on_answer(Err(failure.into()))),
    }
}
