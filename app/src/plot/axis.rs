//! The range of an axis and its ticks. Every range is finite, ordered and not empty.

use crate::number;

/// A log axis shows at most this many decades, unless more are required.
const DECADES: f64 = 18.0;
const TINY: f64 = 1e-300;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    low: f64,
    high: f64,
    pub logarithmic: bool,
}

#[derive(Debug, PartialEq)]
pub struct Tick {
    pub value: f64,
    pub text: String,
    /// Set raised, after the text.
    pub exponent: Option<String>,
}

impl Axis {
    pub fn new(low: f64, high: f64, logarithmic: bool) -> Self {
        let (mut low, mut high) = if low <= high && (high - low).is_finite() {
            (low, high)
        } else {
            (0.0, 1.0)
        };
        if logarithmic {
            high = if high > TINY { high } else { 1.0 };
            low = if low > 0.0 {
                low.max(TINY)
            } else {
                (high * 10f64.powf(-DECADES)).max(TINY)
            };
        }
        if high - low <= (high.abs() * 1e-9).max(TINY) {
            (low, high) = if high > TINY {
                (low * 0.9, high * 1.1)
            } else {
                (0.0, 1.0)
            };
        }
        Self {
            low,
            high,
            logarithmic,
        }
    }

    /// A range with round ends around `values`, which always takes in `required`.
    pub fn around(values: &[f64], required: &[f64], logarithmic: bool) -> Self {
        let shown = |value: &f64| !logarithmic || *value > TINY;
        let required = required.iter().copied().filter(shown);
        let all = || values.iter().copied().filter(shown).chain(required.clone());
        let (Some(low), Some(high)) = (all().reduce(f64::min), all().reduce(f64::max)) else {
            return if logarithmic {
                Self::new(1e-12, 1.0, true)
            } else {
                Self::new(0.0, 1.0, false)
            };
        };
        if logarithmic {
            let top = (high.log10() - 1e-9).ceil();
            let floor = required
                .clone()
                .map(|value| value.log10().floor() - 1.0)
                .fold(top - DECADES, f64::min);
            let bottom = (low.log10() - 1e-9).floor().clamp(floor, top - 1.0);
            return Self::new(10f64.powf(bottom), 10f64.powf(top), true);
        }
        // Zero belongs on the axis unless the data keep well away from it.
        let low = if low < 0.45 * high || high - low <= high * 1e-6 {
            0.0
        } else {
            low
        };
        let step = number::round_step(((high - low) / 8.0).max(TINY));
        Self::new(
            number::tidy((low / step).floor() * step),
            number::tidy((high / step - 1e-6).ceil() * step),
            false,
        )
    }

    /// Keeps `held` in place of this axis if it covers it and is not far too wide.
    pub fn or_held(self, held: Option<Self>) -> Self {
        let suits = |held: &Self| {
            let (from, to) = (held.share(self.low), held.share(self.high));
            held.logarithmic == self.logarithmic
                && from >= -1e-9
                && to <= 1.0 + 1e-9
                && to - from >= 0.55
        };
        held.filter(suits).unwrap_or(self)
    }

    /// Wider by a share of its length at each end.
    pub fn padded(self, share: f64) -> Self {
        let (ratio, length) = (
            (self.high / self.low).powf(share),
            (self.high - self.low) * share,
        );
        if self.logarithmic {
            Self::new(self.low / ratio, self.high * ratio, true)
        } else {
            Self::new(self.low - length, self.high + length, false)
        }
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self::new(self.low * factor, self.high * factor, self.logarithmic)
    }

    pub fn ends(&self) -> (f64, f64) {
        (self.low, self.high)
    }

    /// Where a value lies: 0 at the low end and 1 at the high end.
    pub fn share(&self, value: f64) -> f64 {
        let scale = |value: f64| {
            if self.logarithmic {
                value.max(TINY).log10()
            } else {
                value
            }
        };
        ((scale(value) - scale(self.low)) / (scale(self.high) - scale(self.low))).clamp(-1e6, 1e6)
    }

    /// At most about `most` round ticks. A logarithmic axis of whole numbers counts in powers of two.
    pub fn ticks(&self, most: usize, whole: bool) -> Vec<Tick> {
        let most = most.max(2) as f64;
        let plain = |value: f64| Tick {
            value,
            text: number::exact(value),
            exponent: None,
        };
        if !self.logarithmic || self.high < 3.0 * self.low {
            let step = number::round_step((self.high - self.low) / most).max(if whole {
                1.0
            } else {
                0.0
            });
            let decimals = (-step.log10().floor()).max(0.0) as usize;
            let tick = |value: f64| {
                if value == 0.0 || decimals > 4 {
                    Tick {
                        text: number::significant(value, 10),
                        ..plain(value)
                    }
                } else {
                    Tick {
                        text: format!("{value:.decimals$}"),
                        ..plain(value)
                    }
                }
            };
            return number::multiples(step, self.low, self.high)
                .into_iter()
                .map(tick)
                .collect();
        }
        let base: f64 = if whole { 2.0 } else { 10.0 };
        let (low, high) = (self.low.log(base), self.high.log(base));
        let moderate = self.low >= 0.99e-2 && self.high <= 1.01e4;
        if !whole && moderate && (high - low) * 3.0 <= most {
            let decade =
                |power: f64| [1.0, 2.0, 5.0].map(|factor| number::tidy(factor * base.powf(power)));
            let values = number::multiples(1.0, low.floor(), high)
                .into_iter()
                .flat_map(decade);
            return values
                .filter(|&value| (-1e-9..=1.0 + 1e-9).contains(&self.share(value)))
                .map(plain)
                .collect();
        }
        let tick = |power: f64| {
            let value = number::tidy(base.powf(power));
            if whole || moderate || power == 0.0 {
                plain(value)
            } else {
                Tick {
                    value,
                    text: "10".into(),
                    exponent: Some(number::exact(power).replace('-', "−")),
                }
            }
        };
        number::multiples(((high - low) / most).ceil().max(1.0), low, high)
            .into_iter()
            .map(tick)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_range_gives_a_usable_axis() {
        let ends = [
            f64::NAN,
            f64::NEG_INFINITY,
            -1e-18,
            0.0,
            1e-320,
            1e-9,
            1.0,
            1.0 + 1e-15,
            1e12,
            f64::INFINITY,
        ];
        for (low, high) in ends.iter().flat_map(|&low| ends.map(|high| (low, high))) {
            for logarithmic in [false, true] {
                let axis = Axis::new(low, high, logarithmic);
                assert!(
                    axis.share(0.5).is_finite() && axis.low < axis.high,
                    "{axis:?}"
                );
                assert!((1..=12).contains(&axis.ticks(6, false).len()), "{axis:?}");
            }
        }
    }

    #[test]
    fn deep_tails_have_ticks() {
        let ticks = Axis::around(&[3e-23, 2e-17], &[], true).ticks(10, false);
        assert_eq!(ticks.len(), 8);
        assert_eq!(ticks[0].exponent.as_deref(), Some("−23"));
    }

    #[test]
    fn an_axis_holds_still_until_it_no_longer_suits() {
        let held = Axis::new(1e-12, 1.0, true);
        assert_eq!(Axis::new(1e-10, 0.1, true).or_held(Some(held)), held);
        assert_ne!(Axis::new(1e-3, 0.1, true).or_held(Some(held)), held);
        assert_ne!(Axis::new(1e-13, 0.1, true).or_held(Some(held)), held);
    }
}
