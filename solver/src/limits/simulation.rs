//! How much work and memory one simulation may take.
