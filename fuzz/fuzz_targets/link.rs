//! Any text opens a page. What the page writes of it reads back with no fault, and can be drawn.
#![no_main]

use std::sync::Arc;

use switchlab_app::link::Route;
use switchlab_app::plot::Sheet;
use switchlab_app::results::Results;
use switchlab_app::study::Plan;

libfuzzer_sys::fuzz_target!(|fragment: &str| {
    let (route, _) = Route::parse(fragment);
    let (again, notices) = Route::parse(&route.to_string());
    assert_eq!((&again, notices.len()), (&route, 0));
    if let Some(Ok(plan)) = route.study(0).cloned().map(Plan::new) {
        Sheet::new(&Results::new(Arc::new(plan)), "");
    }
});
