//! From the counts of successive batches to a value with a 95% interval.

use alloc::vec::Vec;

use super::Estimate;
use super::measure::Kind;

/// The 97.5% point of the normal law.
const Z: f64 = 1.959_963_984_540_054;
/// With events in fewer batches than this, their variance is unknown and only a bound is given.
const LEAST_EVENTFUL_BATCHES: usize = 10;
/// Batches are joined into no fewer groups than this.
const LEAST_GROUPS: usize = 5;
/// Groups whose neighbours correlate more than this are too short.
const TOLERATED_CORRELATION: f64 = 0.25;
/// Caps the allowance for correlation, which diverges at 1.
const GREATEST_CORRELATION: f64 = 0.8;

/// What one batch added to a metric's two counters.
#[derive(Clone, Copy, Debug)]
pub(super) struct Batch {
    pub(super) amount: f64,
    pub(super) base: f64,
}

/// The ratio of the totals, or `None` if too few batches measured anything.
/// `most_groups` is how many independent pieces the run can hold at best.
pub(super) fn estimate(kind: Kind, batches: &[Batch], most_groups: u64) -> Option<Estimate> {
    if batches.iter().filter(|batch| batch.base > 0.0).count() < LEAST_GROUPS {
        return None;
    }
    let base: f64 = batches.iter().map(|batch| batch.base).sum();
    let value = batches.iter().map(|batch| batch.amount).sum::<f64>() / base;
    let margin = || margin_of_total(batches, value, most_groups) / base;
    let interval = |value, low, high| Estimate {
        value: Some(value),
        low,
        high,
    };
    Some(match kind {
        Kind::Mean | Kind::Rate { .. } if value == 0.0 => {
            interval(0.0, 0.0, poisson_bound(0) / base)
        }
        // A run that overrates a queue also overrates its variance: the log scale evens that out.
        Kind::Mean => {
            let factor = spread(margin() / value);
            interval(value, value / factor, value * factor)
        }
        Kind::Rate { ceiling } => {
            let margin = margin();
            let clamp = |rate: f64| rate.clamp(0.0, ceiling);
            interval(clamp(value), clamp(value - margin), clamp(value + margin))
        }
        Kind::Probability { cluster } => {
            let value = value.min(1.0);
            let events = batches.iter().map(|batch| batch.amount);
            let others = batches.iter().map(|batch| batch.base - batch.amount);
            if let Some(bound) = bound_if_rare(events, cluster) {
                Estimate {
                    value: None,
                    low: 0.0,
                    high: (bound / base).min(1.0),
                }
            } else if let Some(bound) = bound_if_rare(others, cluster) {
                interval(value, (1.0 - bound / base).clamp(0.0, value), 1.0)
            } else if value == 1.0 {
                interval(value, (1.0 - margin()).max(0.0), 1.0)
            } else {
                // Symmetric in the log odds, which keeps it within [0, 1].
                let factor = spread(margin() / (value * (1.0 - value)));
                let shift = |odds: f64| value / (value + (1.0 - value) * odds);
                interval(
                    value,
                    shift(factor).min(value),
                    shift(1.0 / factor).max(value),
                )
            }
        }
    })
}

/// The factor that a margin on the log scale stands for, kept finite.
fn spread(log_margin: f64) -> f64 {
    libm::exp(log_margin.min(20.0))
}

/// The 95% half-width of the summed residuals `amount − ratio · base`.
///
/// Neighbouring batches are joined until they look independent. What correlation is left widens
/// the interval as it would for a first-order autoregression.
fn margin_of_total(batches: &[Batch], ratio: f64, most_groups: u64) -> f64 {
    let mut groups = batches.len();
    loop {
        let residual = |batch: &Batch| batch.amount - ratio * batch.base;
        let edge = |group: usize| group * batches.len() / groups;
        let residuals: Vec<f64> = (0..groups)
            .map(|group| {
                batches[edge(group)..edge(group + 1)]
                    .iter()
                    .map(residual)
                    .sum()
            })
            .collect();
        let squares: f64 = residuals.iter().map(|residual| residual * residual).sum();
        if squares == 0.0 {
            return 0.0;
        }
        let products: f64 = residuals.windows(2).map(|pair| pair[0] * pair[1]).sum();
        let correlation = (products / squares).clamp(0.0, GREATEST_CORRELATION);
        let too_short = correlation > TOLERATED_CORRELATION || groups as u64 > most_groups;
        if too_short && groups >= 2 * LEAST_GROUPS {
            groups /= 2;
            continue;
        }
        let freedom = groups as f64 - 1.0;
        let variance = squares * (freedom + 1.0) / freedom;
        return student(freedom) * libm::sqrt(variance * (1.0 + correlation) / (1.0 - correlation));
    }
}

/// An upper bound on the expected total of `counts`, if too few of them are positive for more.
///
/// The independent events are clusters, not cells, and each eventful batch is taken as one. Their
/// size blends the model's guess with twice the sizes seen, since cluster sizes have a long tail.
fn bound_if_rare(counts: impl Iterator<Item = f64> + Clone, guessed_cluster: f64) -> Option<f64> {
    let eventful = counts.filter(|&count| count > 0.0);
    let clusters = eventful.clone().count();
    (clusters < LEAST_EVENTFUL_BATCHES).then(|| {
        let seen: f64 = eventful.sum();
        let size = (guessed_cluster + 2.0 * seen) / (clusters as f64 + 1.0);
        seen + size * (poisson_bound(clusters) - clusters as f64)
    })
}

/// The 97.5% upper limit of a Poisson mean, by the Wilson–Hilferty approximation.
fn poisson_bound(seen: usize) -> f64 {
    let next = seen as f64 + 1.0;
    let root = 1.0 - 1.0 / (9.0 * next) + Z / (3.0 * libm::sqrt(next));
    next * root * root * root
}

/// The 97.5% point of Student's law, by its expansion in 1/freedom (Abramowitz–Stegun 26.7.5).
fn student(freedom: f64) -> f64 {
    const TERMS: [f64; 5] = [Z, 2.372_271, 2.822_499, 2.555_850, 1.589_534];
    TERMS
        .iter()
        .rev()
        .fold(0.0, |sum, term| sum / freedom + term)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_match_the_tables() {
        for (freedom, point) in [(4.0, 2.776), (9.0, 2.262), (79.0, 1.990)] {
            assert!((student(freedom) - point).abs() < 1e-3);
        }
        for (seen, limit) in [(0, 3.689), (1, 5.572), (9, 17.085)] {
            assert!((poisson_bound(seen) / limit - 1.0).abs() < 0.01);
        }
    }

    #[test]
    fn correlated_batches_give_a_wider_interval_than_the_same_ones_mixed() {
        let width = |stretch: usize| {
            let batch = |index: usize| Batch {
                amount: 100.0 + (index / stretch % 2) as f64,
                base: 1.0,
            };
            let batches: Vec<Batch> = (0..80).map(batch).collect();
            let found = estimate(Kind::Mean, &batches, u64::MAX).unwrap();
            found.high - found.low
        };
        assert!(width(20) > 3.0 * width(1));
    }
}
