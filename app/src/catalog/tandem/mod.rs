//! An output port with speedup: a small fast buffer before a large slow one.

mod binding;
mod lesson;
mod model;
mod presets;
mod story;

pub use binding::BINDING;
pub use model::MODEL;
pub use story::STORY;
