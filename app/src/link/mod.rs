//! A study as the fields of a link, and back. `docs/links.md` has the format.

mod fields;
mod notices;
mod read;
mod respelling;
pub mod syntax;
mod write;

pub use fields::Fields;
pub use notices::Notices;
pub use respelling::Respelling;

use crate::schema::Model;
use crate::study::Study;

/// The newest link format that this build reads, and the one that it writes.
pub const VERSION: u32 = 1;

/// All that is particular to one model's links.
pub struct Dialect {
    pub model: &'static Model,
    /// The study that a link without `x` starts from. It must never change.
    pub opening: fn() -> Study,
    /// Rewrites other spellings into the parameters' own, and adds the values that a link implies.
    pub respell: fn(&mut Respelling),
}
