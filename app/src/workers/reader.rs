//! The worker that reads traffic files. The page fetches it when a file is first brought.

use gloo_worker::Registrable;
use switchlab_app::import::FileReader;

fn main() {
    FileReader::registrar().register();
}
