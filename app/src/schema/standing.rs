//! Which method has the best answer at a point.

use switchlab_solver::Accuracy;

/// What the solver says of one metric at one setting, without solving anything.
#[derive(Clone, Copy)]
pub struct Standing {
    pub accuracy: Accuracy,
    pub can_simulate: bool,
    /// Whether the traffic is a trace, for which the analysis takes random arrivals.
    pub is_replayed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BestMethod {
    ExactAnalysis,
    Simulation,
    Replay,
    /// No run can measure it, so an approximation is all that there is.
    ApproximateAnalysis,
}
