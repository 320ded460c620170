//! The worker that runs the simulators. The page fetches it when a run is first wanted.

use switchlab_app::engine::{Engine, Worker};
use switchlab_app::models;

fn main() {
    Worker::serve(Engine::new(Vec::new(), models::bindings()));
}
