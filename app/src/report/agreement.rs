//! How the simulation compares with the analysis, and where its cells went.

use super::Report;
use crate::engine::Tally;
use crate::number::{self, grouped};

impl Report {
    /// The measured gap between analysis and simulation.
    pub fn agreement(&self) -> Option<String> {
        let (mut inside, mut outside) = (Vec::new(), Vec::new());
        for curve in self.visible() {
            for (x, interval) in curve.intervals() {
                let Some(analysis) = curve.at(x) else {
                    continue;
                };
                // Round-off must not count as a miss where the interval has no width.
                let holds = interval.low * (1.0 - 1e-9)..=interval.high * (1.0 + 1e-9);
                let pairs = if holds.contains(&analysis) {
                    &mut inside
                } else {
                    &mut outside
                };
                pairs.push((curve, x, analysis, interval));
            }
        }
        let all = inside.len() + outside.len();
        if all == 0 {
            let alone =
                "These points are simulated only: there is no analysis to compare them with.";
            return self
                .visible()
                .any(|curve| curve.has_simulation())
                .then(|| alone.into());
        }
        let count = format!(
            "The analysis lies inside {} of {all} simulated intervals",
            inside.len()
        );
        let candidates = if outside.is_empty() { inside } else { outside };
        let ratios = candidates.into_iter().filter_map(|pair| {
            let simulated = pair.3.value.filter(|&value| value > 0.0 && pair.2 > 0.0)?;
            Some((pair, pair.2 / simulated))
        });
        let Some((_, ((curve, x, analysis, interval), ratio))) =
            number::extremes(ratios, |own| own.1.ln().abs())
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
            "{count}. At its worst it is {gap}: {} against a simulated {interval} ({}, at {}).",
            number::brief(analysis),
            curve.label,
            self.study().x.param.at(x),
        ))
    }

    /// The balance of cells over all runs.
    pub fn accounts(&self) -> Option<String> {
        let total = |count: fn(&Tally) -> u64| self.tallies().map(count).sum::<u64>();
        let (offered, delivered) = (total(|run| run.offered), total(|run| run.delivered));
        let (lost, queued) = (total(|run| run.lost), total(|run| run.queued));
        let runs = self.tallies().count();
        (runs > 0).then(|| {
            format!(
                "{} offered {} {} delivered + {} lost + {} queued, over {runs} run{} with {} measured slots.",
                grouped(offered),
                if offered == delivered + lost + queued { "=" } else { "≠" },
                grouped(delivered),
                grouped(lost),
                grouped(queued),
                if runs == 1 { "" } else { "s" },
                grouped(total(|run| run.slots)),
            )
        })
    }
}
