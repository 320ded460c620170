//! The app's logic, tested natively through links.

mod answers;
mod catalog;
mod compare;
mod export;
mod import;
mod lessons;
mod links;
mod manual;
mod reference;
mod watch;

use switchlab_app::engine::Engine;
use switchlab_app::link::Route;
use switchlab_app::results::Results;
use switchlab_app::study::Study;

/// The study of a link that must have no fault.
fn open(fragment: &str) -> Study {
    let (route, notices) = Route::parse(fragment);
    assert_eq!(notices, [] as [&str; 0], "{fragment}");
    route.study(0).expect("the page has a study").clone()
}

fn solve(study: &Study) -> Results {
    Results::solve(&mut Engine::default(), study).unwrap()
}

fn results(fragment: &str) -> Results {
    solve(&open(fragment))
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, relative: f64) {
    assert!(
        (actual - expected).abs() <= relative * expected.abs(),
        "{actual} is not within {relative} of {expected}"
    );
}
