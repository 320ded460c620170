//! One file per kind of page.

mod comparison;
mod exercise;
mod explorer;
mod focused;
mod lesson;
mod library;
mod overview;

pub use explorer::Explorer;
pub use focused::{Embedded, Presentation};
pub use lesson::LessonStep;
pub use library::{Glossary, LessonList};
pub use overview::Overview;
