//! Any bytes give a message or a table, and a table survives the link.
#![no_main]

use switchlab_app::catalog::{self, Kind, TableUse};
use switchlab_app::{import, link};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for model in catalog::MODELS {
        for param in model.params {
            let Kind::Table(purpose @ (TableUse::Matrix { .. } | TableUse::Histogram)) = param.kind
            else {
                continue;
            };
            let Ok(imported) = import::read(bytes, purpose) else {
                continue;
            };
            let mut study = link::study(model, "");
            imported.adopt(&mut study, param, purpose, None);
            assert_eq!(link::from_fragment(&link::to_fragment(&study)), Some(study));
        }
    }
});
