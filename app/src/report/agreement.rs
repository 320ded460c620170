//! How far the analysis is from the simulation, and where the simulated cells went.

use super::Report;
use crate::engine::{Interval, Tally};
use crate::number::{self, grouped, significant};
use crate::results::SolvedCurve;

/// A gap counts as real beyond so many 95% margins. Of many points, some miss one margin by chance.
const MARGINS: f64 = 1.7;

/// The analysis and the simulation at one point.
#[derive(Clone, Copy)]
struct Pair<'a> {
    curve: SolvedCurve<'a>,
    x: f64,
    analysis: f64,
    interval: Interval,
}

impl Pair<'_> {
    fn ratio(&self) -> f64 {
        self.analysis / self.interval.value.unwrap_or(self.interval.high)
    }

    fn is_apart(&self) -> bool {
        let Interval {
            value, low, high, ..
        } = self.interval;
        let Some(value) = value.filter(|&own| own > 0.0) else {
            return self.analysis > high;
        };
        let widened = |end: f64| value * (end / value).powf(MARGINS);
        // Round-off must not count as a gap where the interval has no width.
        self.analysis < widened(low) * (1.0 - 1e-9) || self.analysis > widened(high) * (1.0 + 1e-9)
    }

    fn describe(&self, report: &Report) -> String {
        let gap = match self.ratio() {
            ratio @ 2.0.. => format!("{} times too high", significant(ratio, 2)),
            ratio @ 1.0.. => format!("{}% too high", significant(100.0 * (ratio - 1.0), 2)),
            ratio @ 0.5.. => format!("{}% too low", significant(100.0 * (1.0 - ratio), 2)),
            ratio => format!("{} times too low", significant(1.0 / ratio, 2)),
        };
        let extent = self.interval.value.map_or("at least", |_| "up to");
        let (analysis, at) = (
            number::brief(self.analysis),
            report.study().x.param.at(self.x),
        );
        format!(
            "{extent} {gap} ({}, at {at}: {analysis} against {} in simulation)",
            self.curve.label, self.interval
        )
    }
}

impl Report {
    /// How far off the analysis is, and in which direction.
    pub fn agreement(&self) -> Option<String> {
        let mut pairs = Vec::new();
        for curve in self.visible().filter(|own| !own.is_replayed) {
            for (x, interval) in curve.intervals() {
                pairs.extend(curve.at(x).map(|analysis| Pair {
                    curve,
                    x,
                    analysis,
                    interval,
                }));
            }
        }
        if pairs.is_empty() {
            let alone = match self.visible().any(|own| own.is_replayed) {
                true => {
                    "A replay runs the trace once, from empty queues, so its values have no interval."
                }
                false => "These points come from simulation alone.",
            };
            return self
                .visible()
                .any(|own| own.has_simulation())
                .then(|| alone.into());
        }
        let has_values = pairs.iter().any(|pair| pair.interval.value.is_some());
        pairs.retain(Pair::is_apart);
        let has_gap = !pairs.is_empty();
        pairs.retain(|pair| pair.ratio().is_normal());
        let Some((lowest, highest)) = number::extremes(pairs, Pair::ratio) else {
            return match (has_gap, has_values) {
                (true, _) => {
                    Some("The analysis and the simulation differ where one of them is zero.".into())
                }
                (false, true) => {
                    Some("The analysis agrees with the simulation, within its noise.".into())
                }
                (false, false) => None,
            };
        };
        let gaps = match (highest.ratio() > 1.0, lowest.ratio() < 1.0) {
            (true, true) => format!("{}, and {}", highest.describe(self), lowest.describe(self)),
            (true, false) => highest.describe(self),
            (false, _) => lowest.describe(self),
        };
        Some(format!("The analysis is {gaps}."))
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
