//! The worker's entry point.

use gloo_worker::Registrable;

fn main() {
    switchlab_app::engine::Worker::registrar().register();
}

/// Lets `cargo xtask bench` time the very code that is shipped.
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn time_analysis(link: &str) -> f64 {
    switchlab_app::engine::time_analysis(link)
}
