//! Everything about the dashboard that needs no browser.
//!
//! Data flows one way: [`link`] → [`study`] → [`engine`] → [`results`] → [`plot`]. The
//! [`catalog`] describes the models, and nothing else here names one.
#![forbid(unsafe_code)]

pub mod catalog;
pub mod engine;
pub mod glossary;
pub mod import;
pub mod lesson;
pub mod limits;
pub mod link;
pub mod number;
pub mod plot;
pub mod report;
pub mod results;
pub mod study;
pub mod watch;

/// A hash of the sources. The page and its workers must agree on it.
pub const BUILD: &str = env!("SWITCHLAB_BUILD");
