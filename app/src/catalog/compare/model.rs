use crate::catalog::quantities::{LOSS, THROUGHPUT};
use crate::catalog::{Metric, Model, Nature, Param, Quantity, Rules, Unit};

pub static MODEL: Model = Model {
    id: "compare",
    params: PARAMS,
    metrics: METRICS,
    opening: "x=load:0.04..0.98&series=architecture:fifo,fifo_speedup,voq_pim,voq_islip,\
              output_queued,delta&y=mean_wait&sim=on&slots=20000&scale=log",
    rules: Rules::NONE,
};

const ARCHITECTURES: &[(&str, &str)] = &[
    ("fifo", "FIFO inputs"),
    ("fifo_speedup", "FIFO with speedup"),
    ("voq_pim", "VOQ with PIM"),
    ("voq_islip", "VOQ with iSLIP"),
    ("output_queued", "Output queueing"),
    ("delta", "Delta network"),
];

static PARAMS: &[Param] = &[
    Param::choice("architecture", ARCHITECTURES)
        .called("Architecture", "", Unit::None)
        .help("iSLIP has no analysis, so it shows only with the simulation on."),
    Param::whole("ports", 2.0, 64.0, "16")
        .called("Ports", "N", Unit::None)
        .logarithmic()
        .more_is_better()
        .help("The delta network needs a power of 2. The analysis of PIM stops at 32."),
    Param::real("load", 0.0, 0.999, "0.8")
        .called("Load", "p", Unit::CELLS_PER_SLOT)
        .usual(0.04, 0.98)
        .more_is_better()
        .help("Bernoulli arrivals with uniform destinations, for every architecture."),
    Param::whole("buffer", 1.0, 1000.0, "16")
        .called("Buffer", "b", Unit::Cells)
        .usual(1.0, 64.0)
        .help("For each queue, counting the cell at its head."),
    Param::whole("speedup", 2.0, 64.0, "2")
        .called("Speedup", "m", Unit::None)
        .usual(2.0, 8.0)
        .when(|study| study.may_be("architecture", &["fifo_speedup"]))
        .help("FIFO with speedup: the cells that one output can take in a slot."),
    Param::whole("iterations", 1.0, 64.0, "3")
        .called("Iterations", "I", Unit::None)
        .usual(1.0, 6.0)
        .when(|study| study.may_be("architecture", &["voq_pim", "voq_islip"]))
        .help("PIM and iSLIP: matching rounds in each slot."),
    Param::whole("slots_per_input", 1.0, 64.0, "4")
        .called("Stage buffer", "β", Unit::Cells)
        .usual(1.0, 8.0)
        .when(|study| study.may_be("architecture", &["delta"]))
        .help("Delta network: per input of each 2×2 switch, shared, with grants."),
];

static WAIT: Quantity = Quantity::new("Mean wait", Unit::Slots, Nature::Cost);

static METRICS: &[Metric] = &[
    Metric::new("mean_wait", "Mean wait", "", &WAIT).help(
        "A delivered cell's time in the switch, less the time it would take through an empty one.",
    ),
    Metric::new("throughput", "Throughput", "", &THROUGHPUT)
        .help("Cells sent per slot on each output."),
    Metric::new("loss_probability", "Loss probability", "", &LOSS)
        .help("The share of cells that find a buffer full."),
];
