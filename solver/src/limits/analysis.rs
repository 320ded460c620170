//! How much work and memory one analysis may take.
