//! The terms that lessons and pages refer to.

#[derive(Debug, PartialEq)]
pub struct Term {
    pub name: &'static str,
    pub meaning: &'static str,
}

const fn term(name: &'static str, meaning: &'static str) -> Term {
    Term { name, meaning }
}

pub static GLOSSARY: &[Term] = &[
    term(
        "Ack",
        "Short for acknowledgement. Every switch sends, and the next one says which packets it had room for.",
    ),
    term(
        "Back-pressure",
        "A full buffer stops the stage before it from sending, so nothing is dropped inside the \
         network.",
    ),
    term(
        "Burst",
        "Cells that one sender sends in a row to the same output.",
    ),
    term(
        "Bypass buffer",
        "A buffer at an input that any packet may leave, not only the oldest.",
    ),
    term(
        "Cell",
        "A packet of fixed size. A link carries one cell per slot.",
    ),
    term(
        "Confidence interval",
        "The bar on a simulated point. In about 95 of 100 runs it holds the true value.",
    ),
    term(
        "Contention",
        "Several cells want the same output in the same slot, and not all can have it.",
    ),
    term(
        "Crossbar",
        "A grid of switching points that can join any input to any output. N ports need N² of \
         them.",
    ),
    term(
        "Cycle",
        "The time in which a packet moves one stage in a network. It is one slot.",
    ),
    term(
        "Deadline",
        "The longest delay, in slots, at which a cell is still of use.",
    ),
    term(
        "Delta network",
        "Stages of small switches, wired so that there is exactly one path from each input to \
         each output.",
    ),
    term(
        "Dynamic threshold",
        "A rule for a shared memory. A queue may grow only while it is shorter than a set \
         multiple of the memory that is still free.",
    ),
    term(
        "ECLP",
        "Effective cell loss probability: the share of cells that are dropped or arrive after \
         their deadline.",
    ),
    term(
        "Fabric",
        "The part of a switch that carries cells from the inputs to the outputs, such as a \
         crossbar.",
    ),
    term(
        "FIFO",
        "First in, first out. Only the oldest cell of the queue, its head, may leave.",
    ),
    term(
        "Grant",
        "Permission to send. With grants, a switch offers its free places in advance; with acks, \
         all send and it acknowledges what fits.",
    ),
    term(
        "Head-of-line blocking",
        "The head cell waits for a busy output and holds up the cells behind it, even if their \
         outputs are idle.",
    ),
    term(
        "Hot output",
        "An output that gets more than its share of the cells.",
    ),
    term(
        "iSLIP",
        "A matching algorithm like PIM that takes turns, round robin, where PIM draws lots.",
    ),
    term(
        "Link-slot",
        "The time that a link takes to carry one packet, in the model with speedup. It is one \
         slot.",
    ),
    term(
        "Load",
        "The share of slots in which a link brings a cell, from 0 to 1.",
    ),
    term(
        "Loss",
        "The share of cells that find a buffer full and are dropped.",
    ),
    term(
        "Matching",
        "A set of input and output pairs in which no input and no output appears twice.",
    ),
    term(
        "Output queueing",
        "Every cell reaches its output at once and waits only there. It gives the least delay, \
         but needs a fabric N times as fast as a link.",
    ),
    term(
        "Overflow",
        "The share of slots in which an unlimited queue is longer than the real buffer. It stands \
         in for loss, but is not the same. “Overflow loss” is another thing: the cells that full \
         buffers really drop.",
    ),
    term(
        "PIM",
        "Parallel iterative matching. In each round, free inputs and outputs pick one another at \
         random.",
    ),
    term(
        "Saturation",
        "The state in which every input always has a cell waiting. The throughput then is the \
         most that the switch carries.",
    ),
    term("Slot", "The time that a link takes to carry one cell."),
    term(
        "Speedup",
        "How many times faster than a link the fabric can deliver cells to an output.",
    ),
    term(
        "Throughput",
        "The cells that leave each output per slot. At most 1, which is 100%.",
    ),
    term(
        "Tick",
        "A fraction of a slot. With a speedup of 1.5, a link takes three ticks for a packet, and \
         the fabric two.",
    ),
    term(
        "Virtual output queue",
        "Each input keeps one queue per output (VOQ), so no cell waits behind a cell for another \
         output.",
    ),
];
