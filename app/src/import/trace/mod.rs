//! Packet traces, read as a stream: only each packet's time and length are kept.

pub mod capture;
pub mod columns;
pub mod listing;
mod packets;
