//! How the simulation compares with the analysis, and where its cells went.

use crate::number::{self, grouped};
use crate::results::Results;

/// The measured gap between analysis and simulation.
pub fn agreement(results: &Results) -> Option<String> {
    let pairs: Vec<_> = results
        .visible()
        .flat_map(|trace| {
            trace
                .simulated()
                .filter_map(move |(x, interval)| Some((trace, x, trace.at(x)?, interval)))
        })
        .collect();
    if pairs.is_empty() {
        let alone = results
            .visible()
            .any(|trace| trace.simulated().next().is_some());
        return alone.then(|| {
            "These points are simulated only: there is no analysis to compare them with.".into()
        });
    }
    // Round-off must not count as a miss where the interval has no width.
    let outside = || {
        pairs.iter().filter(|(_, _, analysis, interval)| {
            *analysis < interval.low * (1.0 - 1e-9) || *analysis > interval.high * (1.0 + 1e-9)
        })
    };
    let count = format!(
        "The analysis lies inside {} of {} simulated intervals",
        pairs.len() - outside().count(),
        pairs.len()
    );
    let ratio = |analysis: f64, simulated: Option<f64>| {
        simulated
            .filter(|&value| value > 0.0 && analysis > 0.0)
            .map(|value| analysis / value)
    };
    let candidates: Vec<_> = if outside().next().is_some() {
        outside().collect()
    } else {
        pairs.iter().collect()
    };
    let ratios = candidates
        .into_iter()
        .filter_map(|pair| Some((pair, ratio(pair.2, pair.3.value)?)));
    let Some(((trace, x, analysis, interval), ratio)) =
        ratios.max_by(|a, b| a.1.ln().abs().total_cmp(&b.1.ln().abs()))
    else {
        return Some(format!("{count}."));
    };
    let gap = match ratio {
        2.0.. => format!("{} times too high", number::significant(ratio, 2)),
        1.0.. => format!("{}% high", number::significant(100.0 * (ratio - 1.0), 2)),
        0.5.. => format!("{}% low", number::significant(100.0 * (1.0 - ratio), 2)),
        _ => format!("{} times too low", number::significant(1.0 / ratio, 2)),
    };
    Some(format!(
        "{count}. At its worst it is {gap}: {} against a simulated {interval} ({}, at {} = {}).",
        number::brief(*analysis),
        trace.curve.label,
        results.study().x.param.short(),
        number::exact(*x),
    ))
}

/// The balance of cells over all runs.
pub fn accounts(results: &Results) -> Option<String> {
    let total =
        |count: fn(&crate::engine::Tally) -> u64| results.tallies.values().map(count).sum::<u64>();
    let [offered, delivered, lost, queued] = [
        total(|t| t.offered),
        total(|t| t.delivered),
        total(|t| t.lost),
        total(|t| t.queued),
    ];
    let runs = results.tallies.len();
    (runs > 0).then(|| {
        format!(
            "{} offered {} {} delivered + {} lost + {} queued, over {runs} run{} with {} measured slots.",
            grouped(offered),
            if offered == delivered + lost + queued { "=" } else { "≠" },
            grouped(delivered),
            grouped(lost),
            grouped(queued),
            if runs == 1 { "" } else { "s" },
            grouped(total(|t| t.slots)),
        )
    })
}
