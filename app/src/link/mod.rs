//! Links: every state of the page as the fragment of its address. `docs/links.md` has the format.

mod fields;
mod read;
mod route;
mod write;

pub use fields::Fields;
pub use read::{excerpt, level, study, y_range};
pub use route::{Route, View};

use crate::catalog;
use crate::study::Study;

/// The newest link format that this build reads, and the one that it writes.
pub const VERSION: u32 = 1;

/// The fragment that opens a study in the explorer.
pub fn to_fragment(study: &Study) -> String {
    Route::explorer(study.clone()).to_string()
}

/// Reads what [`to_fragment`] wrote. Unlike [`Route::parse`] it knows of no lessons, which
/// keeps their prose out of the worker.
pub fn from_fragment(fragment: &str) -> Option<Study> {
    let (id, query) = fragment.strip_prefix("#/")?.split_once('?')?;
    Some(study(catalog::find(id)?, query))
}
