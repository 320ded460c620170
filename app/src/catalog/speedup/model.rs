use switchlab_solver::limits::speedup as limits;

use crate::catalog::quantities::{CHANCE, LOSS, TAIL};
use crate::catalog::{Metric, Model, Nature, Param, Quantity, Rules, Unit};
use crate::link::Fields;
use crate::study::{Study, Values};

pub static MODEL: Model = Model {
    id: "speedup",
    params: PARAMS,
    metrics: METRICS,
    opening: "speedup_numerator=3&speedup_denominator=2&x=link_utilisation:0.05..0.98&\
              y=mean_total_wait,mean_total_wait_input_queued,mean_total_wait_output_queued",
    rules: Rules {
        translate,
        derive,
        follow,
        ..Rules::NONE
    },
};

/// The paper's simulated size.
const SIMULATED_PORTS: f64 = 64.0;

static PARAMS: &[Param] = &[
    Param::whole_in(limits::SPEEDUP_NUMERATOR, "1")
        .called("Link time", "r", Unit::Ticks)
        .usual(1.0, 8.0)
        .help("What a packet takes on a link. The speedup is r/s."),
    Param::whole_in(limits::SPEEDUP_DENOMINATOR, "1")
        .called("Fabric time", "s", Unit::Ticks)
        .usual(1.0, 8.0)
        .more_is_better()
        .help("What it takes to cross the fabric, at most r. 4/2 is not the same model as 2/1."),
    Param::real_in(limits::LINK_UTILISATION, "0.5")
        .called("Link utilisation", "ρ", Unit::None)
        .usual(0.05, 0.98)
        .more_is_better()
        .help("The share of the time in which an input link is busy."),
    Param::whole_in(limits::PORTS, "none")
        .called("Ports", "N", Unit::None)
        .usual(2.0, 128.0)
        .logarithmic()
        .optional("unlimited")
        .more_is_better()
        .help(
            "For saturation, output queueing and simulation (64 if unlimited). The input queues' \
             analysis takes infinitely many.",
        ),
    Param::real_in(limits::MEAN_BURST_LENGTH, "1")
        .called("Mean burst", "b", Unit::Packets)
        .usual(1.0, 100.0)
        .logarithmic()
        .more_is_better()
        .help("Packets in a row for one output. Above 1, arrivals are on/off."),
    Param::whole_in(limits::FABRIC_MEMORY, "0")
        .called("Fabric memory", "m", Unit::Packets)
        .usual(0.0, 32.0)
        .advanced()
        .help("Per output, not counting the packet being forwarded."),
    Param::whole_in(limits::PARALLELISM, "1")
        .called("Parallelism", "L", Unit::None)
        .usual(1.0, 12.0)
        .advanced()
        .help("The packets that one output can take at the same time."),
    Param::choice(
        "traffic",
        &[
            ("modified_bernoulli", "Modified Bernoulli"),
            ("on_off", "On/off"),
            ("saturated", "Saturated"),
        ],
    )
    .called("Arrivals", "", Unit::None)
    .advanced()
    .help(
        "Modified Bernoulli arrivals come on any tick, at least r apart. On/off ones keep to \
         link-slots.",
    ),
    Param::choice(
        "aligned_transfers",
        &[("false", "On any tick"), ("true", "Every s ticks")],
    )
    .called("Transfers start", "", Unit::None)
    .advanced()
    .help("The analysis lets a transfer start on any tick."),
    Param::whole_in(limits::QUEUE_THRESHOLD, "5")
        .called("Queue length", "q", Unit::Packets)
        .usual(0.0, 30.0)
        .probe()
        .help("The length at which to read the distribution."),
    Param::whole_in(limits::DELAY_THRESHOLD, "30")
        .called("Input delay", "w", Unit::Ticks)
        .usual(1.0, 100.0)
        .probe()
        .help("The delay at which to read the distribution."),
];

static WAIT: Quantity = Quantity::new("Mean wait", Unit::LinkSlots, Nature::Cost);
static TICKS: Quantity = Quantity::new("Mean time", Unit::Ticks, Nature::Cost);
static SQUARE_TICKS: Quantity = Quantity::new("Second moment", Unit::Other("ticks²"), Nature::Cost);
static QUEUE: Quantity = Quantity::new("Mean queue", Unit::Packets, Nature::Cost);
static UTILISATION: Quantity = Quantity::new("Throughput", Unit::None, Nature::Yield);
static SPEEDUP: Quantity = Quantity::new("Speedup", Unit::None, Nature::Cost);

const FABRIC: &[&str] = &[
    "speedup_numerator",
    "speedup_denominator",
    "fabric_memory",
    "parallelism",
    "aligned_transfers",
];
const LOAD: &[&str] = &["link_utilisation", "traffic"];
const LOAD_AND_SPEEDUP: &[&str] = &[
    "link_utilisation",
    "traffic",
    "speedup_numerator",
    "speedup_denominator",
    "aligned_transfers",
];
const ALL_BUT_KNOCKOUT: &[&str] = &[
    "speedup_numerator",
    "speedup_denominator",
    "fabric_memory",
    "aligned_transfers",
    "traffic",
    "mean_burst_length",
];

static METRICS: &[Metric] = &[
    Metric::new("mean_total_wait", "Wait with speedup", "", &WAIT)
        .help("All queueing in the switch. Add s/r + 1 link-slots for the whole delay."),
    Metric::new(
        "mean_total_wait_input_queued",
        "Pure input queueing",
        "",
        &WAIT,
    )
    .ignores(FABRIC)
    .help("The wait with FIFO inputs and no speedup."),
    Metric::new(
        "mean_total_wait_output_queued",
        "Pure output queueing",
        "",
        &WAIT,
    )
    .ignores(FABRIC)
    .help("The wait if every packet reached its output at once."),
    Metric::new(
        "saturation_throughput",
        "Saturation throughput",
        "γ",
        &UTILISATION,
    )
    .ignores(LOAD_AND_SPEEDUP)
    .help("Packets per transfer time, from inputs that are never empty."),
    Metric::new(
        "max_link_utilisation",
        "Greatest link utilisation",
        "min(1, γr/s)",
        &UTILISATION,
    )
    .ignores(LOAD)
    .help("The most that the inputs carry with this speedup."),
    Metric::new(
        "carried_utilisation",
        "Carried utilisation",
        "",
        &UTILISATION,
    )
    .help("Packets that leave an input per link-slot."),
    Metric::new("least_speedup", "Least speedup", "1/γ", &SPEEDUP)
        .ignores(LOAD_AND_SPEEDUP)
        .help("The speedup to exceed for a fully loaded link."),
    Metric::new("mean_input_queue", "Input queue", "E[Q]", &QUEUE)
        .help("What a packet leaves behind when it departs from the input."),
    Metric::new("mean_output_queue", "Output queue", "", &QUEUE)
        .help("What a packet leaves behind when it departs from the output, exactly."),
    Metric::new(
        "mean_output_queue_on_off",
        "Output queue, as published",
        "",
        &QUEUE,
    )
    .help("The same, by the paper's on/off approximation."),
    Metric::new("mean_contention_queue", "Contention queue", "", &QUEUE)
        .help("Head packets for one output, counting one in transfer."),
    Metric::new("mean_input_delay", "Input delay", "E[W]", &TICKS)
        .help("From arrival to the end of the transfer."),
    Metric::new("mean_hol_time", "Time at the head", "E[D]", &TICKS)
        .help("From reaching the head of the line to the end of the transfer."),
    Metric::new("mean_output_wait", "Output wait", "E[Y]", &TICKS)
        .help("From joining the output queue to the start of transmission."),
    Metric::new(
        "hol_time_second_moment",
        "Second moment of the time at the head",
        "E[D²]",
        &SQUARE_TICKS,
    )
    .help("Its spread drives the input queue."),
    Metric::new(
        "input_queue_pmf",
        "Input queue distribution",
        "P(Q = q)",
        &TAIL,
    )
    .probes(&["queue_threshold"])
    .help("As a departing packet leaves it."),
    Metric::new(
        "prob_input_queue_exceeds",
        "Input queue tail",
        "P(Q > q)",
        &TAIL,
    )
    .probes(&["queue_threshold"])
    .help("As a departing packet leaves it."),
    Metric::new(
        "input_delay_pmf",
        "Input delay distribution",
        "P(W = w)",
        &TAIL,
    )
    .probes(&["delay_threshold"])
    .help("From arrival to the end of the transfer."),
    Metric::new(
        "prob_input_delay_exceeds",
        "Input delay tail",
        "P(W > w)",
        &TAIL,
    )
    .probes(&["delay_threshold"])
    .help("From arrival to the end of the transfer."),
    Metric::new("loss_probability", "Knockout loss", "", &LOSS)
        .ignores(ALL_BUT_KNOCKOUT)
        .help("With no input queues: the share of packets past the first L for an output."),
    Metric::new(
        "prob_input_empty",
        "Chance of an empty input queue",
        "P(Q = 0)",
        &CHANCE,
    )
    .help("That a departing packet leaves none behind."),
    Metric::new(
        "prob_contention_empty",
        "Chance of no contender",
        "",
        &CHANCE,
    )
    .help("That no head packet wants a given output."),
    Metric::new(
        "prob_no_hol_wait",
        "Chance of no wait at the head",
        "P(D = s)",
        &CHANCE,
    )
    .help("That a head packet is transferred at once."),
    Metric::new("arrival_probability", "Arrival probability", "p", &CHANCE)
        .help("Of an arrival, in a tick that allows one."),
    Metric::new("input_stable", "Input stability", "", &CHANCE)
        .help("1 if the input queues stay finite, and 0 if not."),
];

/// A whole speedup is meant as r/1, whatever the opening study has.
fn translate(fields: &mut Fields) {
    if fields.get("speedup_numerator").is_some() {
        fields.imply("speedup_denominator", 1);
    }
}

fn derive(values: &mut Values, study: &Study) -> Result<(), String> {
    if study.simulate && values.optional("ports").is_none() {
        values.set_number("ports", SIMULATED_PORTS);
    }
    Ok(())
}

/// The fabric is never slower than the link, so each time pushes the other along.
fn follow(study: &mut Study, changed: &str) {
    let values = &mut study.values;
    let (link, fabric) = (
        values.number("speedup_numerator"),
        values.number("speedup_denominator"),
    );
    match changed {
        "speedup_denominator" => values.set_number("speedup_numerator", link.max(fabric)),
        "speedup_numerator" => values.cap("speedup_denominator", link),
        _ => {}
    }
}
