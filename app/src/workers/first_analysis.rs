//! The worker that solves the first model alone, so that the overview's first plot waits for no other.

mod analysing;

use switchlab_app::engine::Engine;
use switchlab_app::models;

fn engine() -> Engine {
    Engine::new(vec![models::first_binding()], Vec::new())
}

fn main() {
    analysing::serve();
}
