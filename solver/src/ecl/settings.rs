use alloc::vec;
use alloc::vec::Vec;

use crate::error::require;
use crate::limits::ecl as limits;
use crate::model::Validate;
use crate::{Error, Source};

/// Which equations the analysis uses. The simulator is the same for both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Variant {
    /// The exact limit of the switch for many ports.
    Corrected,
    /// The thesis's equations, which put output loss far too low.
    Published,
    /// Exact for the given ports, where the speedup is at least their number and traffic is uniform.
    OutputQueued,
}

/// Two groups of inputs and two of outputs, uniform within each.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(default)
)]
#[non_exhaustive]
pub struct TwoGroups {
    /// Cells per slot, as a mean over the inputs.
    pub load: f64,
    /// Ports in each input group.
    pub input_group_sizes: [u32; 2],
    /// Ports in each output group. Only the proportions of the four sizes matter.
    pub output_group_sizes: [u32; 2],
    /// `[i][j]` is the share of input group i's cells that go to output group j.
    pub routing: [[f64; 2]; 2],
    /// The rate of an input of group 1 over that of an input of group 2.
    pub input_load_ratio: f64,
}

impl Default for TwoGroups {
    fn default() -> Self {
        Self {
            load: 0.4,
            input_group_sizes: [50, 50],
            output_group_sizes: [50, 50],
            routing: [[0.5; 2]; 2],
            input_load_ratio: 1.0,
        }
    }
}

impl TwoGroups {
    /// Cells per slot at one input of each group.
    pub(super) fn input_rates(&self) -> [f64; 2] {
        let [first, second] = self.input_group_sizes.map(f64::from);
        let rate = self.load * (first + second) / (first * self.input_load_ratio + second);
        [rate * self.input_load_ratio, rate]
    }

    fn validate(&self) -> Result<(), Error> {
        limits::LOAD.check(self.load)?;
        limits::INPUT_LOAD_RATIO.check(self.input_load_ratio)?;
        let sizes = [self.input_group_sizes, self.output_group_sizes];
        sizes
            .as_flattened()
            .iter()
            .try_for_each(|&size| limits::GROUP_SIZE.check(size))?;
        for row in self.routing {
            row.iter()
                .try_for_each(|&share| limits::ROUTING.check(share))?;
            require(
                (row[0] + row[1] - 1.0).abs() <= 1e-9,
                "each row of routing must sum to 1",
            )?;
        }
        self.input_rates()
            .into_iter()
            .try_for_each(check_input_rate)
    }
}

/// Forgives the round-off of a rate that was summed or scaled to the very limit.
fn check_input_rate(rate: f64) -> Result<(), Error> {
    limits::INPUT_RATE.check(rate * (1.0 - 1e-12))
}

/// Who sends how much to whom. Arrivals are Bernoulli.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Traffic {
    /// This load on every input, spread evenly: one group on each side.
    Uniform(f64),
    /// Two groups on each side.
    TwoGroups(TwoGroups),
    /// `[i][j]` is cells per slot from input i to output j. Each port is a group.
    Matrix(Vec<Vec<f64>>),
}

impl Traffic {
    /// The number of (input, output) groups.
    pub(super) fn groups(&self) -> (usize, usize) {
        match self {
            Self::Uniform(_) => (1, 1),
            Self::TwoGroups(_) => (2, 2),
            Self::Matrix(rows) => (rows.len(), rows.first().map_or(0, Vec::len)),
        }
    }

    fn validate(&self) -> Result<(), Error> {
        match self {
            Self::Uniform(load) => limits::LOAD.check(*load),
            Self::TwoGroups(groups) => groups.validate(),
            Self::Matrix(rows) => {
                let (inputs, outputs) = self.groups();
                limits::MATRIX_SIZE.check(inputs as f64)?;
                limits::MATRIX_SIZE.check(outputs as f64)?;
                require(
                    rows.iter().all(|row| row.len() == outputs),
                    "the rows of the traffic matrix must be equally long",
                )?;
                require(
                    rows.iter().flatten().all(|&rate| rate >= 0.0),
                    "the entries of the traffic matrix must be 0 or more",
                )?;
                rows.iter()
                    .try_for_each(|row| check_input_rate(row.iter().sum()))
            }
        }
    }
}

/// The switch and its traffic. Groups and ports count from 1.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(default)
)]
#[non_exhaustive]
pub struct Settings {
    /// The equations to use.
    pub variant: Variant,
    /// The traffic pattern.
    pub traffic: Traffic,
    /// m, the cells that one output takes in a slot.
    pub speedup: u32,
    /// K, cells per input, the head included: one size for all, or one per group.
    pub input_buffer: Vec<u32>,
    /// L, cells per output: one size for all, or one per group.
    pub output_buffer: Vec<u32>,
    /// T: a cell whose total delay exceeds it is late.
    pub deadline: Option<u32>,
    /// Slots added to every cell's total delay.
    pub switch_delay: u32,
    /// The input group of the path that path metrics follow.
    pub path_input: u32,
    /// The output group of that path.
    pub path_output: u32,
    /// α: divide (1 + α) times the output memory among the outputs by their loads.
    pub sharing_alpha: Option<f64>,
    /// Simulated inputs; the analysis takes infinitely many. Each port of a matrix is
    /// simulated as `ports / rows` ports, and at least one.
    pub ports: u32,
    /// If given, it takes the place of the traffic pattern, which must be the uniform one.
    pub source: Option<Source>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            variant: Variant::Corrected,
            traffic: Traffic::Uniform(0.8),
            speedup: 2,
            input_buffer: vec![30],
            output_buffer: vec![30],
            deadline: None,
            switch_delay: 1,
            path_input: 1,
            path_output: 1,
            sharing_alpha: None,
            ports: 100,
            source: None,
        }
    }
}

impl Validate for Settings {
    fn validate(&self) -> Result<(), Error> {
        self.traffic.validate()?;
        limits::SPEEDUP.check(self.speedup)?;
        limits::SWITCH_DELAY.check(self.switch_delay)?;
        limits::PORTS.check(self.ports)?;
        if let Some(source) = &self.source {
            source.validate(self.ports)?;
            let is_uniform = matches!(self.traffic, Traffic::Uniform(_));
            require(is_uniform, "traffic in groups takes no source")?;
        }
        self.deadline
            .map_or(Ok(()), |slots| limits::DEADLINE.check(slots))?;
        self.sharing_alpha
            .map_or(Ok(()), |alpha| limits::SHARING_ALPHA.check(alpha))?;
        self.input_buffer
            .iter()
            .try_for_each(|&cells| limits::INPUT_BUFFER.check(cells))?;
        self.output_buffer
            .iter()
            .try_for_each(|&cells| limits::OUTPUT_BUFFER.check(cells))?;
        let (inputs, outputs) = self.traffic.groups();
        require(
            [1, inputs].contains(&self.input_buffer.len()),
            "input_buffer needs one size, or one for each input",
        )?;
        require(
            [1, outputs].contains(&self.output_buffer.len()),
            "output_buffer needs one size, or one for each output",
        )?;
        crate::limits::Range::new("path_input", 1.0, inputs as f64).check(self.path_input)?;
        crate::limits::Range::new("path_output", 1.0, outputs as f64).check(self.path_output)
    }
}
