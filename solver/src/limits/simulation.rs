//! How much work and memory one simulation may take.
//!
//! Work is counted in port-slots, weighted so that one takes about 10 ns in WebAssembly.
//! Changing a budget or a precision changes the numbers that a seed gives.

/// Bytes that one run may hold.
pub(crate) const MEMORY_BYTES: u64 = 60_000_000;
/// Ports of a switch with virtual output queues.
pub(crate) const PIM_PORTS: u32 = 256;
/// Ports of a delta network.
pub(crate) const DELTA_PORTS: u64 = 4096;
/// Outputs of an `ecl` switch, which follow from its inputs and the traffic pattern.
pub(crate) const ECL_OUTPUTS: usize = 16_384;

/// Work after which an automatic run stops, whatever its precision: about a second.
pub(crate) const AUTOMATIC_WORK: u64 = 100_000_000;
/// Work before which it does not stop, since short runs underrate their own error.
pub(crate) const AUTOMATIC_LEAST_WORK: u64 = 1_000_000;
/// How many budgets it may spend on getting past warm-up. A power of two, so that the end of the
/// first budget is a checkpoint.
pub(crate) const AUTOMATIC_EXTENSION: u64 = 8;

/// Relative half-width at which a mean is precise enough.
pub(crate) const MEAN_PRECISION: f64 = 0.01;
/// Relative half-width at which a throughput is precise enough.
pub(crate) const RATE_PRECISION: f64 = 0.002;
/// Relative half-width at which a small probability is precise enough.
pub(crate) const PROBABILITY_PRECISION: f64 = 0.1;
/// Absolute half-width that a large probability must reach as well.
pub(crate) const PROBABILITY_RESOLUTION: f64 = 0.005;
