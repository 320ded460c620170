//! The worker that solves all models but the first.

mod analysing;

use switchlab_app::engine::Engine;
use switchlab_app::models;

fn engine() -> Engine {
    Engine::new(models::later_bindings(), Vec::new())
}

fn main() {
    analysing::serve();
}
