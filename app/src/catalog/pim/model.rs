use switchlab_solver::limits::pim as limits;

use crate::catalog::quantities::{CHANCE, DELAY, LOSS, QUEUE, THROUGHPUT};
use crate::catalog::{Metric, Model, Nature, Param, Quantity, Rules, Unit};

pub static MODEL: Model = Model {
    id: "pim",
    params: PARAMS,
    metrics: METRICS,
    opening: "x=iterations:1..6&series=ports:16,4,64,1024&y=saturation_throughput,\
              saturation_throughput_limit",
    rules: Rules::NONE,
};

static PARAMS: &[Param] = &[
    Param::whole_in(limits::PORTS, "16")
        .called("Ports", "N", Unit::None)
        .usual(2.0, 1024.0)
        .logarithmic()
        .more_is_better()
        .help("The queue analysis stops at 32 ports. Simulation goes further."),
    Param::whole_in(limits::ITERATIONS, "3")
        .called("Iterations", "I", Unit::None)
        .usual(1.0, 6.0)
        .when(|study| study.may_be("scheduler", &["pim", "islip"]))
        .help("Rounds of request, grant and accept in each slot."),
    Param::real_in(limits::LOAD, "0.8")
        .called("Load", "p", Unit::CELLS_PER_SLOT)
        .usual(0.05, 1.0)
        .more_is_better()
        .help("The chance of an arrival at an input in a slot."),
    Param::whole_in(limits::BUFFER, "10")
        .called("Buffer", "b", Unit::Cells)
        .usual(1.0, 30.0)
        .help("For each of the N² queues, counting a cell that leaves in this slot."),
    Param::choice(
        "scheduler",
        &[
            ("pim", "PIM"),
            ("islip", "iSLIP"),
            ("max_weight", "Maximum weight"),
        ],
    )
    .called("Scheduler", "", Unit::None)
    .help("Only PIM has an analysis. Switch on the simulation for the others."),
    Param::choice(
        "traffic",
        &[
            ("uniform", "Uniform"),
            ("bursty", "Bursty"),
            ("hot_spot", "Hot spot"),
            ("diagonal", "Diagonal"),
        ],
    )
    .called("Traffic", "", Unit::None)
    .help("Only uniform traffic has an analysis. Diagonal sends ⅔ to output i and ⅓ to the next."),
    Param::real_in(limits::MEAN_BURST_LENGTH, "10")
        .called("Mean burst", "", Unit::Cells)
        .usual(1.0, 50.0)
        .when(|study| study.may_be("traffic", &["bursty"]))
        .more_is_better()
        .help("Cells in a row for one output."),
    Param::real_in(limits::HOT_SPOT_SHARE, "0.1")
        .called("Hot-spot share", "", Unit::None)
        .usual(0.0, 0.5)
        .when(|study| study.may_be("traffic", &["hot_spot"]))
        .more_is_better()
        .help("This share goes to one output. The rest is spread over all."),
    Param::choice(
        "match_order",
        &[
            ("input_first", "Inputs first"),
            ("output_first", "Outputs first"),
        ],
    )
    .called("Matching order", "", Unit::None)
    .advanced()
    .when(|study| study.may_be("scheduler", &["pim"]))
    .help("The paper analyses inputs picking first. In the original PIM the outputs do."),
    Param::real_in(limits::TARGET_THROUGHPUT, "0.99")
        .called("Throughput to stay above", "", Unit::CELLS_PER_SLOT)
        .usual(0.9, 0.999)
        .probe()
        .help("The saturation throughput that a switch should reach."),
    Param::whole("row_others", 0.0, 31.0, "2")
        .called("Other busy queues at the input", "x", Unit::None)
        .usual(0.0, 15.0)
        .probe()
        .help("Non-empty queues that share the tagged queue's input."),
    Param::whole("column_others", 0.0, 31.0, "2")
        .called("Other busy queues for the output", "y", Unit::None)
        .usual(0.0, 15.0)
        .probe()
        .help("Non-empty queues that share the tagged queue's output."),
    Param::real_in(limits::BACKGROUND_EMPTY_PROBABILITY, "0.5")
        .called("Background empty probability", "q", Unit::None)
        .probe()
        .help("The chance that any remaining queue is empty."),
];

static PORTS: Quantity = Quantity::new("Ports", Unit::None, Nature::Yield);

const QUEUES: &[&str] = &[
    "load",
    "buffer",
    "traffic",
    "mean_burst_length",
    "hot_spot_share",
];
const QUEUES_AND_SIZE: &[&str] = &[
    "ports",
    "load",
    "buffer",
    "traffic",
    "mean_burst_length",
    "hot_spot_share",
    "scheduler",
    "match_order",
];

const fn outcome(name: &'static str, label: &'static str, help: &'static str) -> Metric {
    Metric::new(name, label, "", &CHANCE)
        .ignores(QUEUES)
        .probes(&[
            "row_others",
            "column_others",
            "background_empty_probability",
        ])
        .help(help)
}

static METRICS: &[Metric] = &[
    Metric::new(
        "saturation_throughput",
        "Saturation throughput",
        "ρ(I, N)",
        &THROUGHPUT,
    )
    .ignores(&["load", "buffer"])
    .help("Per port, when no queue is ever empty."),
    Metric::new(
        "saturation_throughput_limit",
        "Large-switch limit",
        "1 − e⁻ᴵ",
        &THROUGHPUT,
    )
    .ignores(QUEUES_AND_SIZE)
    .help("PIM's saturation throughput as the ports grow without end."),
    Metric::new("throughput", "Throughput", "", &THROUGHPUT).help("Per port, at the given load."),
    Metric::new("mean_delay", "Mean delay", "", &DELAY)
        .help("From arrival to departure. A cell that leaves in its arrival slot counts 0."),
    Metric::new("loss_probability", "Loss probability", "π(b)", &LOSS)
        .help("The share of cells that find their queue full."),
    Metric::new("mean_queue_length", "Mean queue length", "", &QUEUE)
        .help("Of one virtual output queue, after a slot's departures."),
    Metric::new("empty_probability", "Queue empty", "π(0)", &CHANCE)
        .help("The chance that one virtual output queue is empty."),
    outcome(
        "p_success",
        "Tagged cell is matched",
        "One slot's matching lets the tagged queue send.",
    ),
    outcome(
        "p_neither",
        "Neither port is matched",
        "The tagged queue's input and output both stay free.",
    ),
    outcome(
        "p_row",
        "Only its input is matched",
        "The tagged queue's input sends to another output.",
    ),
    outcome(
        "p_column",
        "Only its output is matched",
        "The tagged queue's output takes another input.",
    ),
    outcome(
        "p_both",
        "Both are matched to others",
        "The tagged queue's input and output are both taken.",
    ),
    Metric::new(
        "first_ports_below_target",
        "First size that falls short",
        "N",
        &PORTS,
    )
    .ignores(QUEUES_AND_SIZE)
    .probes(&["target_throughput"])
    .help("The least number of ports whose saturation throughput is below the given one."),
];
