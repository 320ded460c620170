//! Controls. They are derived from the schema, and only ever edit the study.

mod axes;
mod goal;
mod import;
mod inputs;
mod options;
mod param;
mod table;

pub use axes::AxesPanel;
pub use goal::GoalPanel;
pub use inputs::Select;
pub use options::{PlotOptions, RunPanel, UnitsPanel};
pub use param::{ParamControl, ParamsPanel, Sliders};
