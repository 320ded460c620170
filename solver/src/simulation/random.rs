//! Random draws, in integers or through `libm`, so that every platform gets the same ones.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

/// A stream of random words.
#[derive(Clone, Debug)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// A stream of its own, seeded from this one.
    pub(crate) fn fork(&mut self) -> Self {
        Self::new(self.word())
    }

    #[inline]
    pub(crate) fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Uniform on `0..count`, or 0 if that is empty.
    #[inline]
    pub(crate) fn below(&mut self, count: u32) -> u32 {
        scale(self.word(), count)
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.below(last as u32 + 1) as usize);
        }
    }
}

/// Maps the low half of `word` to `0..count`, leaving the high half for a [`Chance`].
/// Each value's probability is within 2⁻³² of uniform.
#[inline]
pub(crate) fn scale(word: u64, count: u32) -> u32 {
    ((u64::from(word as u32) * u64::from(count)) >> 32) as u32
}

/// A probability, as a threshold on random words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chance(u64);

impl Chance {
    pub(crate) fn new(probability: f64) -> Self {
        // 63 bits, so that certainty fits.
        Self((probability * (1u64 << 63) as f64) as u64)
    }

    #[inline]
    pub(crate) fn holds(self, word: u64) -> bool {
        word >> 1 < self.0
    }
}

/// The number of failures before a success.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Geometric {
    pub(super) success: Chance,
    log_failure: f64,
}

impl Geometric {
    /// Longer than any run, yet safe to multiply by the ticks of a slot and to add to a time.
    const NEVER: u64 = 1 << 50;

    pub(crate) fn new(success: f64) -> Self {
        Self {
            success: Chance::new(success),
            log_failure: libm::log1p(-success),
        }
    }

    #[inline]
    pub(crate) fn sample(self, random: &mut Random) -> u64 {
        let word = random.word();
        if self.success.holds(word) {
            return 0;
        }
        let above = ((!word >> 11) + 1) as f64 / (1u64 << 53) as f64;
        // `min` also turns the 0/0 of a success that cannot happen into `NEVER`.
        (libm::log(above) / self.log_failure)
            .abs()
            .min(Self::NEVER as f64) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn geometric_has_its_mean_and_its_ends() {
        let mut random = Random::new(1);
        let law = Geometric::new(0.2);
        let total: u64 = (0..400_000).map(|_| law.sample(&mut random)).sum();
        assert!((total as f64 / 400_000.0 - 4.0).abs() < 0.03);
        assert_eq!(Geometric::new(1.0).sample(&mut random), 0);
        assert_eq!(Geometric::new(0.0).sample(&mut random), Geometric::NEVER);
    }
}
