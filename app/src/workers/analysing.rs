//! What the two analysis workers have in common.

use switchlab_app::engine::{AnalysisTask, Task, Worker};

pub fn serve() {
    Worker::serve(crate::engine());
}

/// Lets `cargo xtask bench` time the very code that is shipped, on a task in the workers' encoding.
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn time_analysis(task: &[u8]) -> f64 {
    match bincode::deserialize::<AnalysisTask>(task) {
        Ok(task) => crate::engine().time(&Task::Analyse(task)),
        Err(_) => f64::NAN,
    }
}
