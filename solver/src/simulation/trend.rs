//! What the backlog, sampled at the ends of batches, says about warm-up and stability.
//! Each function takes the samples from the empty switch onwards.

/// Standard errors by which the backlog must climb to count as still filling.
const FILLING_SCORE: f64 = 4.0;
/// A climb of less than this share of the backlog is too small to matter.
const FILLING_SHARE: f64 = 0.1;
/// Standard errors by which it must climb to count as unstable.
const RUNAWAY_SCORE: f64 = 6.0;
/// Growth per doubling of time: 2 for an overloaded queue, at most √2 for a stable one.
const RUNAWAY_GROWTH: f64 = 1.8;

/// The first sample that reaches the median of the later half.
pub(super) fn first_typical(backlog: &[f64]) -> usize {
    let later = &backlog[backlog.len() / 2..];
    let is_typical =
        |sample: &f64| 2 * later.iter().filter(|&other| other <= sample).count() >= later.len();
    backlog.iter().position(is_typical).unwrap_or(backlog.len())
}

/// Whether the backlog climbed markedly after the first `warm_up` batches.
pub(super) fn is_filling(backlog: &[f64], warm_up: usize) -> bool {
    let last = backlog[backlog.len() - 1];
    last - backlog[warm_up] > FILLING_SHARE * last && climbs(&backlog[warm_up..], FILLING_SCORE)
}

/// Whether the backlog has grown in proportion to time, over both of the last two doublings.
pub(super) fn is_runaway(backlog: &[f64]) -> bool {
    let end = backlog.len() - 1;
    let doubles = |time: usize| {
        let half = f64::midpoint(backlog[time / 2], backlog[time.div_ceil(2)]);
        backlog[time] >= RUNAWAY_GROWTH * half
    };
    doubles(end) && doubles(end / 2) && climbs(&backlog[end / 2..], RUNAWAY_SCORE)
}

/// Whether the mean step exceeds `score` standard errors. The null case is a random walk without
/// drift, which wanders further than any stable queue.
fn climbs(samples: &[f64], score: f64) -> bool {
    let steps = samples.len() as f64 - 1.0;
    let mean = (samples[samples.len() - 1] - samples[0]) / steps;
    let deviations = samples.windows(2).map(|pair| pair[1] - pair[0] - mean);
    let variance = deviations.map(|d| d * d).sum::<f64>() / (steps - 1.0);
    mean > score * libm::sqrt(variance / steps)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn samples(shape: impl Fn(f64) -> f64) -> [f64; 89] {
        core::array::from_fn(|time| shape(time as f64) + (time % 3) as f64)
    }

    #[test]
    fn a_line_runs_away_a_root_only_fills_and_a_plateau_settles() {
        let line = samples(|time| 50.0 * time);
        assert!(is_runaway(&line) && is_filling(&line, 8));
        let root = samples(|time| 50.0 * libm::sqrt(time));
        assert!(!is_runaway(&root) && is_filling(&root, 8));
        let plateau = samples(|time| 50.0 * time.min(19.0));
        assert_eq!(first_typical(&plateau), 19);
        assert!(!is_runaway(&plateau) && !is_filling(&plateau, 19));
    }
}
