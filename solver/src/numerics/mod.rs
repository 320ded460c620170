//! Numerics that the analyses share.
