//! The quantities that several models plot.

use super::{Nature, Quantity, Unit};

pub static LOSS: Quantity = Quantity::new("Loss probability", Unit::None, Nature::Rare);
pub static TAIL: Quantity = Quantity::new("Probability", Unit::None, Nature::Rare);
pub static CHANCE: Quantity = Quantity::new("Probability", Unit::None, Nature::Yield);
pub static THROUGHPUT: Quantity = Quantity::new("Throughput", Unit::CELLS_PER_SLOT, Nature::Yield);
pub static DELAY: Quantity = Quantity::new("Mean delay", Unit::Slots, Nature::Cost);
pub static QUEUE: Quantity = Quantity::new("Mean queue", Unit::Cells, Nature::Cost);
pub static BUFFER: Quantity = Quantity::new("Buffer size", Unit::Cells, Nature::Cost);
