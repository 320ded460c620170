use switchlab_solver::limits::tandem as limits;

use crate::catalog::quantities::{BUFFER, CHANCE, QUEUE, TAIL};
use crate::catalog::{Kind, Metric, Model, Nature, Param, Quantity, Rules, TableUse, Unit};
use crate::link::Fields;
use crate::study::Study;

pub static MODEL: Model = Model {
    id: "tandem",
    params: PARAMS,
    metrics: METRICS,
    opening: "x=internal_buffer:5..25&y=overflow_system,overflow_internal,overflow_external,\
              overflow_ideal",
    rules: Rules {
        translate,
        follow,
        ..Rules::NONE
    },
};

const ARRIVALS: &[(&str, &str)] = &[
    ("poisson", "Poisson"),
    ("binomial", "Binomial"),
    ("batch", "Batches"),
    ("on_off_table1", "On/off sources"),
    ("table", "Your histogram"),
];

fn has_rate(study: &Study) -> bool {
    study.may_be(
        "arrivals",
        &["poisson", "binomial", "batch", "on_off_table1"],
    )
}

static PARAMS: &[Param] = &[
    Param::real_in(limits::ARRIVAL_RATE, "0.9")
        .called("Arrival rate", "r₁", Unit::CELLS_PER_SLOT)
        .usual(0.1, 0.98)
        .more_is_better()
        .when(has_rate)
        .help("Into the internal buffer. With an output rate of 1 this is the load."),
    Param::whole_in(limits::TRANSFER_RATE, "2")
        .called("Transfer rate", "c₁", Unit::CELLS_PER_SLOT)
        .usual(2.0, 8.0)
        .help("From the internal buffer to the external one. The speedup is c₁/c₂."),
    Param::whole_in(limits::INTERNAL_BUFFER, "15")
        .called("Internal buffer", "N₁", Unit::Cells)
        .usual(1.0, 40.0)
        .help("The fast buffer on the chip. It counts the cells about to be passed on."),
    Param::whole_in(limits::EXTERNAL_BUFFER, "80")
        .called("External buffer", "N₂", Unit::Cells)
        .usual(10.0, 200.0)
        .help("The large buffer off the chip. It counts the cells about to be sent."),
    Param::choice("arrivals", ARRIVALS)
        .called("Arrivals", "", Unit::None)
        .help("The law of the number of cells that arrive in a slot."),
    Param::whole_in(limits::SOURCES, "16")
        .called("Sources", "n", Unit::None)
        .usual(1.0, 64.0)
        .when(|study| study.may_be("arrivals", &["binomial"]))
        .more_is_better()
        .help("Input ports, each of which sends at most one cell per slot to this port."),
    Param::whole_in(limits::BATCH_SIZE, "3")
        .called("Batch size", "b", Unit::Cells)
        .usual(1.0, 8.0)
        .when(|study| study.may_be("arrivals", &["batch"]))
        .more_is_better()
        .help("Batches arrive as a Poisson stream, each with exactly this many cells."),
    Param::new(
        "joint_pmf",
        Kind::Table(TableUse::Histogram),
        "0.5;0.25;0.15;0.07;0.03",
    )
    .called("Arrival histogram", "a(i, j)", Unit::None)
    .when(|study| study.may_be("arrivals", &["table"]))
    .help(
        "The chance of i arrivals in a slot, from 0 up. Further columns add j cells straight into \
         the external buffer.",
    ),
    Param::whole_in(limits::OUTPUT_RATE, "1")
        .called("Output rate", "c₂", Unit::CELLS_PER_SLOT)
        .usual(1.0, 7.0)
        .advanced()
        .help("Out of the external buffer. It must be less than the transfer rate."),
    Param::real_in(limits::NODE2_POISSON_RATE, "0")
        .called("Direct arrival rate", "r₂", Unit::CELLS_PER_SLOT)
        .usual(0.0, 0.5)
        .more_is_better()
        .advanced()
        .when(has_rate)
        .help("Poisson arrivals that skip the internal buffer."),
    Param::real_in(limits::TARGET, "1e-7")
        .called("Overflow target", "ε", Unit::None)
        .usual(1e-15, 1e-3)
        .logarithmic()
        .probe()
        .help("The system overflow to stay under."),
    Param::whole("probe_internal", 0.0, limits::INTERNAL_BUFFER.max(), "0")
        .called("Internal queue", "Q₁", Unit::Cells)
        .usual(0.0, 15.0)
        .probe()
        .help("The state of the internal queue to read the joint law at."),
    Param::whole("probe_external", 0.0, limits::EXTERNAL_BUFFER.max(), "0")
        .called("External queue", "Q₂", Unit::Cells)
        .usual(0.0, 40.0)
        .probe()
        .help("The state of the external queue to read the joint law at."),
];

const BUFFERS: &[&str] = &["internal_buffer", "external_buffer"];
const INTERNAL_BUFFER: &[&str] = &["internal_buffer"];
const FIRST_NODE: &[&str] = &["transfer_rate"];

static EXCESS: Quantity = Quantity::new("Overflow or loss probability", Unit::None, Nature::Rare);

static METRICS: &[Metric] = &[
    Metric::new("overflow_system", "System overflow", "", &EXCESS)
        .help("The share of slots in which either unlimited queue is longer than its buffer."),
    Metric::new(
        "overflow_internal",
        "Internal overflow",
        "P(Q₁ > N₁)",
        &EXCESS,
    )
    .help("The share of slots in which the internal queue is too long."),
    Metric::new(
        "overflow_external",
        "External overflow",
        "P(E > N₂)",
        &EXCESS,
    )
    .help("The share of slots in which a new cell would meet too long an external queue."),
    Metric::new("overflow_ideal", "Ideal overflow", "P(X > N₂)", &EXCESS)
        .ignores(FIRST_NODE)
        .help("Of one queue with N₂ cells that takes all arrivals at once."),
    Metric::new("loss_system", "System loss", "", &EXCESS)
        .help("The share of cells that the two finite buffers drop, exactly."),
    Metric::new("loss_internal", "Internal loss", "", &EXCESS)
        .help("The share of cells that the internal buffer drops."),
    Metric::new("loss_external", "External loss", "", &EXCESS)
        .help("The share of cells that the external buffer drops."),
    Metric::new("loss_ideal", "Ideal loss", "", &EXCESS)
        .ignores(FIRST_NODE)
        .help("The share of cells that the single ideal queue drops."),
    Metric::new("joint_probability", "Joint probability", "p(Q₁, Q₂)", &TAIL)
        .ignores(BUFFERS)
        .probes(&["probe_internal", "probe_external"])
        .help("That the two unlimited queues have exactly the given lengths."),
    Metric::new("empty_probability", "Both queues empty", "p(0, 0)", &CHANCE)
        .ignores(BUFFERS)
        .help("The share of slots that end with no cell in the port."),
    Metric::new("mean_internal", "Mean internal queue", "L₁", &QUEUE)
        .ignores(BUFFERS)
        .help("At the end of a slot, with unlimited buffers."),
    Metric::new("mean_external", "Mean external queue", "L₂", &QUEUE)
        .ignores(BUFFERS)
        .help("At the end of a slot, with unlimited buffers."),
    Metric::new(
        "min_internal_buffer_beating_ideal",
        "Least internal buffer to match the ideal",
        "N₁",
        &BUFFER,
    )
    .ignores(INTERNAL_BUFFER)
    .help("The least N₁ with less system overflow than the ideal queue."),
    Metric::new(
        "min_internal_buffer_for_target",
        "Least internal buffer for the overflow target",
        "N₁",
        &BUFFER,
    )
    .ignores(INTERNAL_BUFFER)
    .probes(&["target"])
    .help("The least N₁ with less system overflow than the target."),
];

fn translate(fields: &mut Fields) {
    if fields.get("joint_pmf").is_some() {
        fields.imply("arrivals", "table");
    }
}

/// The transfer rate must exceed the output rate, so each pushes the other along.
fn follow(study: &mut Study, changed: &str) {
    let values = &mut study.values;
    let (transfer, output) = (values.number("transfer_rate"), values.number("output_rate"));
    match changed {
        "output_rate" => values.set_number("transfer_rate", transfer.max(output + 1.0)),
        "transfer_rate" => values.cap("output_rate", transfer - 1.0),
        _ => {}
    }
}
