//! Numerics that the analyses share. Probabilities are added and multiplied, never subtracted,
//! so that small ones keep their relative accuracy.

pub(crate) mod anderson;
pub(crate) mod cache;
pub(crate) mod distributions;
pub(crate) mod every_cap;
pub(crate) mod gth;
pub(crate) mod on_off;
pub(crate) mod queue;
pub(crate) mod roots;
pub(crate) mod sparse;
pub(crate) mod vector;
pub(crate) mod work;

/// Probabilities below this count as zero. The product of two that are kept is then never
/// subnormal, which would be a hundred times slower.
pub(crate) const NEGLIGIBLE: f64 = 1e-150;

/// A recursion whose weights can grow without bound rescales them at this size.
pub(crate) const LARGEST_WEIGHT: f64 = 1e20;

/// `value`, or zero if it is negligible.
pub(crate) fn flushed(value: f64) -> f64 {
    if value < NEGLIGIBLE { 0.0 } else { value }
}

/// Takes the round-off out of a computed probability. NaN stays NaN.
pub(crate) fn probability(value: f64) -> f64 {
    flushed(value).clamp(0.0, 1.0)
}
