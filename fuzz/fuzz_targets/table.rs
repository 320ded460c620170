//! Any bytes give a message or a table, and a table survives the link.
#![no_main]

use switchlab_app::import;
use switchlab_app::models::ENTRIES;
use switchlab_app::route::{Route, View};
use switchlab_app::schema::Kind;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for entry in ENTRIES {
        for param in entry.model().params {
            if let Kind::Table(purpose) = param.kind
                && let Ok(imported) = import::read(bytes, purpose.into())
            {
                let mut study = entry.opening();
                imported.adopt(&mut study, param, purpose, None);
                let (route, _) = Route::parse(&Route::link(entry, &study, View::Full));
                assert_eq!(route.study(0), Some(&study));
            }
        }
    }
});
