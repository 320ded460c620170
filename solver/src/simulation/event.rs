//! What an observer sees of a running simulation. Ports count from 0.

/// A queue in the simulated hardware.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Place {
    /// The FIFO of an input port. The tandem's internal queue is `Input(0)`.
    Input(u32),
    /// The virtual output queue of (input, output).
    Virtual(u32, u32),
    /// The memory inside the fabric for an output port.
    Fabric(u32),
    /// The queue of an output port. The tandem's external queue is `Output(0)`.
    Output(u32),
    /// A buffer of a delta network: (stage from 0, switch, input of that switch).
    /// A shared buffer is input 0.
    Stage(u32, u32, u32),
}

/// One thing that happens in a slot, in the order the hardware does it.
///
/// A cell is named by its queue and its destination port: of those that match, the oldest is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Event {
    /// A new cell for a destination joins the tail of a queue.
    Arrived(Place, u32),
    /// The cell that last joined this queue found it full, and is lost.
    Dropped(Place),
    /// A cell goes (from, to, destination).
    Moved(Place, Place, u32),
    /// A cell for a destination leaves the switch from this queue.
    Departed(Place, u32),
    /// A cell for a destination lost the contention for its output, and stays.
    Outbid(Place, u32),
    /// A cell for a destination stays because the next buffer has no room for it.
    HeldBack(Place, u32),
    /// Matching: (round from 0, input, output) is a candidate pair.
    Requested(u32, u32, u32),
    /// Matching: the side that picks first picked (round, input, output).
    Granted(u32, u32, u32),
    /// Matching: the other side agreed, so (round, input, output) is matched.
    Accepted(u32, u32, u32),
}
