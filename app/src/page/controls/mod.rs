//! Controls. They are derived from the schema, and only ever edit the study.

mod axes;
mod file;
mod goal;
mod inputs;
mod options;
mod param;
mod presets;
mod ratio;
mod steps;
mod table;
mod trace;

pub use axes::AxesPanel;
pub use file::{FilePanel, choose_file};
pub use goal::GoalPanel;
pub use inputs::{Field, Select, TextInput};
pub use options::{PlotOptions, RunPanel, UnitsPanel};
pub use param::{ControlList, ParamsPanel, Sliders};
pub use presets::Presets;
pub use steps::Steps;
