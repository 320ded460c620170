//! The plain way to each answer: write down the whole chain and eliminate it, or iterate as the
//! paper does. The tests and the benchmark hold the fast algorithms to these.

pub mod delta;
pub mod ecl;
pub mod pim;
pub mod speedup;
pub mod tandem;

pub mod chain;

use switchlab_solver::{Model, Params, Solver};

/// Metrics with their values.
pub type Answers<M> = Vec<(<M as Model>::Metric, f64)>;

/// The default settings, after `edit`.
pub fn edited<M: Default>(edit: impl FnOnce(&mut M)) -> M {
    let mut settings = M::default();
    edit(&mut settings);
    settings
}

/// Panics unless the solver gives each answer within this relative `tolerance`.
pub fn assert_agrees<M: Model>(
    solver: &mut Solver<M>,
    settings: &M,
    answers: &Answers<M>,
    tolerance: f64,
) {
    assert!(!answers.is_empty());
    let params = Params::new(settings.clone()).unwrap();
    for &(metric, expected) in answers {
        let found = solver.value(&params, metric);
        assert!(
            found.is_ok_and(|found| (found - expected).abs() <= tolerance * expected),
            "{metric:?} should be {expected:e} but is {found:?} for {settings:?}"
        );
    }
}
