//! Six architectures for the same ports and traffic, built from the other models.

mod binding;
mod model;
mod story;

pub use binding::BINDING;
pub use model::MODEL;
pub use story::STORY;
