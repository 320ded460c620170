//! Describes each model once. Controls, links, checks, tables and exports all derive from here.

mod metric;
mod model;
mod param;
mod quantities;

pub use metric::{Measure, Metric, Nature, Quantity, Unit};
pub use model::{
    Accuracy, Animation, Binding, Companion, Comparison, Details, Highlights, Model, Preset,
    Printed, Rules, Shown, Solve, Story,
};
pub use param::{Kind, Numeric, Param, Role, TableUse};

/// Stories and bindings have lookups of their own so that the linker can leave the solver out
/// of the page, and the prose out of the worker.
macro_rules! entries {
    ($($entry:ident),*) => {
        /// In the order of the menu.
        pub static MODELS: &[&Model] = &[$(&$entry::MODEL),*];
        static STORIES: &[&Story] = &[$(&$entry::STORY),*];
        static BINDINGS: &[&Binding] = &[$(&$entry::BINDING),*];
    };
}

/// The manual page `docs/models/<id>.md`, which the build script typesets.
macro_rules! notes {
    ($id:literal) => {
        include_str!(concat!(env!("OUT_DIR"), "/", $id, ".html"))
    };
}

mod compare;
mod delta;
mod ecl;
mod pim;
mod speedup;
mod tandem;

entries!(tandem, ecl, pim, delta, speedup, compare);

pub fn find(id: &str) -> Option<&'static Model> {
    MODELS.iter().copied().find(|model| model.id == id)
}

/// The models that have a card on the overview.
pub fn featured() -> impl Iterator<Item = &'static Model> {
    MODELS
        .iter()
        .copied()
        .filter(|model| model.story().comparison.is_none())
}

impl Model {
    fn position(&self) -> usize {
        MODELS
            .iter()
            .position(|model| *model == self)
            .unwrap_or_default()
    }

    pub fn story(&self) -> &'static Story {
        STORIES[self.position()]
    }

    pub fn binding(&self) -> &'static Binding {
        BINDINGS[self.position()]
    }
}
