use crate::error::require;
use crate::limits::delta as limits;
use crate::model::Validate;
use crate::{Error, Source};

/// How a switch buffers packets, and which analysis describes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Scheme {
    /// FIFO inputs with local flow control, by Szymanski and Shaikh's analysis.
    SsLocal,
    /// FIFO inputs with global flow control, by the same analysis.
    SsGlobal,
    /// One shared buffer; free slots are granted in advance.
    SharedGrant,
    /// One shared buffer; packets that fit are acknowledged.
    SharedAck,
    /// Input buffers in which any packet may leave.
    Bypass,
    /// The hardware of `SsLocal`, by Turner's whole-switch chain.
    Fifo,
    /// No buffers at all: a packet that loses a contention is lost (Patel).
    Unbuffered,
}

/// The network and its traffic, which is Bernoulli with uniform addresses unless there is a source.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(default)
)]
#[non_exhaustive]
pub struct Settings {
    /// The buffering scheme.
    pub scheme: Scheme,
    /// d.
    pub switch_ports: u32,
    /// k.
    pub stages: u32,
    /// B, packets per switch. A multiple of d, unless the buffer is shared.
    pub switch_buffer_slots: u32,
    /// ρ, packets per cycle on each input.
    pub offered_load: f64,
    /// β′, packets in the buffer before each input of the network.
    pub input_buffer_slots: u32,
    /// If given, it takes the place of the offered load. The network must be buffered, and is
    /// simulated whole.
    pub source: Option<Source>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            scheme: Scheme::SharedGrant,
            switch_ports: 2,
            stages: 8,
            switch_buffer_slots: 4,
            offered_load: 0.5,
            input_buffer_slots: 32,
            source: None,
        }
    }
}

impl Validate for Settings {
    fn validate(&self) -> Result<(), Error> {
        limits::SWITCH_PORTS.check(self.switch_ports)?;
        limits::STAGES.check(self.stages)?;
        limits::SWITCH_BUFFER_SLOTS.check(self.switch_buffer_slots)?;
        limits::OFFERED_LOAD.check(self.offered_load)?;
        limits::INPUT_BUFFER_SLOTS.check(self.input_buffer_slots)?;
        if let Some(source) = &self.source {
            source.validate(self.switch_ports.saturating_pow(self.stages))?;
            let is_buffered = self.scheme != Scheme::Unbuffered;
            require(is_buffered, "an unbuffered network takes no source")?;
        }
        let any_size = matches!(
            self.scheme,
            Scheme::SharedGrant | Scheme::SharedAck | Scheme::Unbuffered
        );
        require(
            any_size || self.switch_buffer_slots.is_multiple_of(self.switch_ports),
            "switch_buffer_slots must be a multiple of switch_ports, unless the buffer is shared",
        )
    }
}
