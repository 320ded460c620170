use alloc::vec::Vec;

use crate::Error;
use crate::error::require;
use crate::limits::tandem as limits;
use crate::model::Validate;

/// The law of the cells that arrive in a slot.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Arrivals {
    /// Poisson.
    Poisson,
    /// This many independent sources, each sending at most one cell.
    Binomial(u32),
    /// Poisson batches of exactly this many cells.
    Batch(u32),
    /// `[i][j]` is P(i cells reach node 1 and j reach node 2). The table sets both rates.
    Table(Vec<Vec<f64>>),
    /// The thirty on/off sources of the paper's Table 1. Simulation only.
    OnOffTable1,
    /// (sources, mean burst length). Each source sends a cell in every slot that it is on, and
    /// its on and off periods are geometric.
    OnOff(u32, f64),
}

/// The port and its traffic. The default is the paper's Figure 2 with 15 internal cells.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(default)
)]
#[non_exhaustive]
pub struct Settings {
    /// The arrival law.
    pub arrivals: Arrivals,
    /// r1, cells per slot into node 1.
    pub arrival_rate: f64,
    /// r2, Poisson cells per slot straight into node 2.
    pub node2_poisson_rate: f64,
    /// c1, cells per slot from node 1 to node 2.
    pub transfer_rate: u32,
    /// c2 < c1, cells per slot out of node 2.
    pub output_rate: u32,
    /// N1, cells that node 1 holds at the end of a slot.
    pub internal_buffer: u32,
    /// N2, cells that node 2 holds at the end of a slot.
    pub external_buffer: u32,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            arrivals: Arrivals::Poisson,
            arrival_rate: 0.9,
            node2_poisson_rate: 0.0,
            transfer_rate: 2,
            output_rate: 1,
            internal_buffer: 15,
            external_buffer: 80,
        }
    }
}

impl Validate for Settings {
    fn validate(&self) -> Result<(), Error> {
        limits::ARRIVAL_RATE.check(self.arrival_rate)?;
        limits::NODE2_POISSON_RATE.check(self.node2_poisson_rate)?;
        limits::TRANSFER_RATE.check(self.transfer_rate)?;
        limits::OUTPUT_RATE.check(self.output_rate)?;
        limits::INTERNAL_BUFFER.check(self.internal_buffer)?;
        limits::EXTERNAL_BUFFER.check(self.external_buffer)?;
        require(
            self.transfer_rate > self.output_rate,
            "transfer_rate must exceed output_rate",
        )?;
        match &self.arrivals {
            Arrivals::Poisson | Arrivals::OnOffTable1 => Ok(()),
            Arrivals::Binomial(sources) => {
                limits::SOURCES.check(*sources)?;
                require(
                    self.arrival_rate <= f64::from(*sources),
                    "arrival_rate must not exceed sources",
                )
            }
            Arrivals::OnOff(sources, length) => {
                limits::SOURCES.check(*sources)?;
                limits::MEAN_BURST_LENGTH.check(*length)?;
                require(
                    self.arrival_rate * (1.0 + length) < f64::from(*sources) * length,
                    "the gaps between bursts must average over one slot: lower arrival_rate, or \
                     raise sources or mean_burst_length",
                )
            }
            Arrivals::Batch(size) => limits::BATCH_SIZE.check(*size),
            Arrivals::Table(rows) => validate_table(rows),
        }
    }
}

fn validate_table(rows: &[Vec<f64>]) -> Result<(), Error> {
    limits::TABLE_SIZE.check(rows.len() as f64)?;
    limits::TABLE_SIZE.check(rows[0].len() as f64)?;
    require(
        rows.iter().all(|row| row.len() == rows[0].len()),
        "the rows of joint_pmf must be equally long",
    )?;
    let entries = || rows.iter().flatten();
    require(
        entries().all(|p| (0.0..=1.0).contains(p)),
        "the entries of joint_pmf must be from 0 to 1",
    )?;
    require(
        (entries().sum::<f64>() - 1.0).abs() <= 1e-9,
        "the entries of joint_pmf must sum to 1",
    )
}
