//! FIFO inputs behind a speeded-up fabric.

mod binding;
mod lesson;
mod model;
mod presets;
mod story;

pub use binding::BINDING;
pub use model::MODEL;
pub use story::STORY;
