//! The description of a metric, and the units that metrics and parameters share.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    None,
    Cells,
    Packets,
    Slots,
    Cycles,
    LinkSlots,
    Ticks,
    Other(&'static str),
}

impl Unit {
    pub const CELLS_PER_SLOT: Self = Self::Other("cells per slot");

    pub fn name(self) -> &'static str {
        match self {
            Self::None => "",
            Self::Cells => "cells",
            Self::Packets => "packets",
            Self::Slots => "slots",
            Self::Cycles => "cycles",
            Self::LinkSlots => "link-slots",
            Self::Ticks => "ticks",
            Self::Other(name) => name,
        }
    }

    /// `title (unit)`.
    pub fn after(self, title: &str) -> String {
        if self == Self::None {
            title.into()
        } else {
            format!("{title} ({})", self.name())
        }
    }

    /// `amount unit`.
    pub fn of(self, amount: &str) -> String {
        let name = if amount == "1" {
            self.name().strip_suffix('s').unwrap_or(self.name())
        } else {
            self.name()
        };
        format!("{amount} {name}").trim_end().into()
    }
}

/// What a y axis measures. Metrics of one quantity can share a plot.
#[derive(Debug, PartialEq)]
pub struct Quantity {
    pub title: &'static str,
    pub unit: Unit,
    pub nature: Nature,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nature {
    /// Spans many decades, and less is better.
    Rare,
    /// Can soar near a limit, and less is better.
    Cost,
    /// More is better.
    Yield,
}

impl Quantity {
    pub const fn new(title: &'static str, unit: Unit, nature: Nature) -> Self {
        Self {
            title,
            unit,
            nature,
        }
    }
}

#[derive(Debug)]
pub struct Metric {
    /// The name in links and CSV files.
    pub name: &'static str,
    pub label: &'static str,
    pub symbol: &'static str,
    pub help: &'static str,
    pub quantity: &'static Quantity,
    /// Parameters that make no difference to it.
    pub ignores: &'static [&'static str],
    /// The probe parameters that it reads.
    pub probes: &'static [&'static str],
    /// Whether a link may append `_<group>` to the name.
    pub by_group: bool,
}

impl Metric {
    pub const fn new(
        name: &'static str,
        label: &'static str,
        symbol: &'static str,
        quantity: &'static Quantity,
    ) -> Self {
        Self {
            name,
            label,
            symbol,
            help: "",
            quantity,
            ignores: &[],
            probes: &[],
            by_group: false,
        }
    }

    pub const fn help(mut self, help: &'static str) -> Self {
        self.help = help;
        self
    }

    pub const fn ignores(mut self, params: &'static [&'static str]) -> Self {
        self.ignores = params;
        self
    }

    pub const fn probes(mut self, params: &'static [&'static str]) -> Self {
        self.probes = params;
        self
    }

    pub const fn by_group(mut self) -> Self {
        self.by_group = true;
        self
    }

    pub fn depends_on(&self, param: &super::Param) -> bool {
        match param.role {
            super::Role::Probe => self.probes.contains(&param.name),
            _ => !self.ignores.contains(&param.name),
        }
    }
}

impl PartialEq for Metric {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// A metric as a study plots it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measure {
    pub metric: &'static Metric,
    pub group: Option<u32>,
}

impl Measure {
    pub fn name(&self) -> String {
        self.group.map_or(self.metric.name.into(), |group| {
            format!("{}_{group}", self.metric.name)
        })
    }

    pub fn label(&self) -> String {
        self.group.map_or(self.metric.label.into(), |group| {
            format!("{}, group {group}", self.metric.label)
        })
    }

    pub fn unit(&self) -> Unit {
        self.metric.quantity.unit
    }
}

impl From<&'static Metric> for Measure {
    fn from(metric: &'static Metric) -> Self {
        Self {
            metric,
            group: None,
        }
    }
}
