use core::fmt;

use crate::limits::Range;

/// Why there is no number.
///
/// ```
/// use switchlab_solver::{Params, pim};
///
/// let mut settings = pim::Settings::default();
/// settings.load = 1.5;
/// let error = Params::new(settings).unwrap_err();
/// assert_eq!(error.to_string(), "load must be from 0 to 1");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum Error {
    /// A value lies outside this range, which names it.
    OutOfRange(Range),
    /// Values that are each in range contradict one another. The text names them.
    Inconsistent(&'static str),
    /// A queue grows without bound.
    #[non_exhaustive]
    Unstable {
        /// The parameter to lower.
        parameter: &'static str,
        /// The value it must stay below, where that is known.
        limit: Option<f64>,
    },
    /// An iteration stopped short of its tolerance.
    NotConverged,
    /// The answer needs more time or memory than one call may take. The text says what to lower.
    BeyondLimit(&'static str),
    /// The method has no value for this metric at these settings. The text says why.
    Unavailable(&'static str),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange(range) => {
                write!(
                    f,
                    "{} must be from {} to {}",
                    range.name(),
                    range.min(),
                    range.max()
                )
            }
            Self::Unstable {
                parameter,
                limit: Some(limit),
            } => {
                write!(f, "unstable: {parameter} must stay below {limit:.4}")
            }
            Self::Unstable {
                parameter,
                limit: None,
            } => {
                write!(
                    f,
                    "unstable: a queue grows without bound at this {parameter}"
                )
            }
            Self::NotConverged => f.write_str("the iteration did not converge"),
            Self::Inconsistent(text) | Self::BeyondLimit(text) | Self::Unavailable(text) => {
                f.write_str(text)
            }
        }
    }
}

impl core::error::Error for Error {}

/// Fails with [`Error::Inconsistent`] unless `holds`.
pub(crate) fn require(holds: bool, rule: &'static str) -> Result<(), Error> {
    if holds {
        Ok(())
    } else {
        Err(Error::Inconsistent(rule))
    }
}
