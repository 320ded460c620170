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
use crate::study::{Simulate, Study};

/// The link formats that this build reads. It writes the newest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    First = 1,
    Second = 2,
}

impl Version {
    pub const NEWEST: Self = Self::Second;
}

/// All that is particular to one model's links.
pub struct Dialect {
    pub model: &'static Model,
    /// The study that a link without `x` starts from, in each version. Released ones must never change.
    pub openings: [fn() -> Study; 2],
    /// Rewrites other spellings into the parameters' own, and adds the values that a link implies.
    pub respell: fn(&mut Respelling),
}

impl Dialect {
    pub fn opening(&self, version: Version) -> Study {
        with_defaults_of(version, self.openings[version as usize - 1]())
    }
}

/// Version 1 simulates only when asked, and only plainly.
fn with_defaults_of(version: Version, mut study: Study) -> Study {
    if version == Version::First {
        study.is_plain = true;
        if study.simulate == Simulate::Auto {
            study.simulate = Simulate::Off;
        }
    }
    study
}
