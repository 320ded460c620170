//! Input and output buffers under a deadline.

mod binding;
mod lesson;
mod model;
mod presets;
mod rules;
mod story;

pub use binding::BINDING;
pub use model::MODEL;
pub use story::STORY;
