//! Traffic files: taking one from anywhere on the page, showing how it was read, and using it.

mod importer;
mod picture;
mod preview;
mod traces;

pub use importer::Importer;
pub use picture::{rate_picture, table_shades};
pub use preview::FilePreview;
