//! The sources of cells that the simulators draw from.

mod feed;
mod on_off;
mod table1;
mod uniform;

pub(crate) use feed::Feed;
pub(crate) use on_off::{OnOffCount, OneByOne};
pub(crate) use table1::{GROUPS, MEAN_ON_SLOTS, SOURCES_PER_GROUP, Table1Sources, table1_rates};
pub(crate) use uniform::{Arrival, Bernoulli, Bursts};
