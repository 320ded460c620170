//! The worker's entry point.

use gloo_worker::Registrable;

fn main() {
    switchlab_app::engine::Worker::registrar().register();
}
