use switchlab_solver::limits::delta as limits;

use crate::catalog::quantities::{CHANCE, LOSS};
use crate::catalog::{Metric, Model, Nature, Param, Quantity, Rules, Unit};
use crate::link::Fields;
use crate::number;
use crate::study::{Study, Values};

pub static MODEL: Model = Model {
    id: "delta",
    params: PARAMS,
    metrics: METRICS,
    opening: "slots_per_input=2&x=stages:1..12&series=scheme:shared_ack,shared_grant,bypass,fifo,\
              ss_global,ss_local,unbuffered&y=max_throughput",
    rules: Rules {
        translate,
        derive,
        designs,
        ..Rules::NONE
    },
};

const SCHEMES: &[(&str, &str)] = &[
    ("shared_grant", "Shared, grants"),
    ("shared_ack", "Shared, acks"),
    ("bypass", "Bypass"),
    ("fifo", "FIFO"),
    ("ss_local", "FIFO, local (S&S)"),
    ("ss_global", "FIFO, global (S&S)"),
    ("unbuffered", "Unbuffered"),
];

const PACKETS_PER_CYCLE: Unit = Unit::Other("packets per cycle");
const MOST_PORTS: f64 = 16_777_216.0;

fn is_buffered(study: &Study) -> bool {
    study.may_be(
        "scheme",
        &[
            "shared_grant",
            "shared_ack",
            "bypass",
            "fifo",
            "ss_local",
            "ss_global",
        ],
    )
}

fn sized_by_ports(study: &Study) -> bool {
    study.has("network_ports") && !study.varies("stages")
}

fn sized_per_input(study: &Study) -> bool {
    study.has("slots_per_input") && !study.varies("switch_buffer_slots")
}

static PARAMS: &[Param] = &[
    Param::choice("scheme", SCHEMES)
        .called("Buffering", "", Unit::None)
        .help(
            "S&S is Szymanski and Shaikh's simpler analysis. Its local form describes the same \
             hardware as FIFO.",
        ),
    Param::whole_in(limits::SWITCH_PORTS, "2")
        .called("Switch size", "d", Unit::Other("ports"))
        .usual(2.0, 8.0)
        .help("The inputs, and outputs, of each switch in the network."),
    Param::whole_in(limits::STAGES, "8")
        .called("Stages", "k", Unit::None)
        .when(|study| !sized_by_ports(study))
        .more_is_better()
        .help("The network has dᵏ ports."),
    Param::whole("network_ports", 2.0, MOST_PORTS, "none")
        .called("Network size", "n", Unit::Other("ports"))
        .usual(2.0, 4096.0)
        .logarithmic()
        .optional("by stages")
        .advanced()
        .when(|study| !study.varies("stages"))
        .more_is_better()
        .help("A power of the switch size. It sets the stages."),
    Param::real("slots_per_input", 0.25, 1024.0, "none")
        .called("Buffer per input", "β", Unit::Packets)
        .usual(1.0, 8.0)
        .step(1.0)
        .optional("per switch")
        .when(|study| is_buffered(study) && !study.varies("switch_buffer_slots"))
        .help(
            "Of each switch, counting a packet about to leave. Whole, unless the buffer is shared.",
        ),
    Param::whole_in(limits::SWITCH_BUFFER_SLOTS, "4")
        .called("Buffer per switch", "B", Unit::Packets)
        .usual(2.0, 32.0)
        .when(|study| is_buffered(study) && !sized_per_input(study))
        .help("Counting packets about to leave. A multiple of d, unless the buffer is shared."),
    Param::real_in(limits::OFFERED_LOAD, "0.5")
        .called("Offered load", "ρ", PACKETS_PER_CYCLE)
        .usual(0.02, 1.0)
        .more_is_better()
        .help("The chance of an arrival at an input of the network in a cycle."),
    Param::whole_in(limits::INPUT_BUFFER_SLOTS, "32")
        .called("Network input buffer", "β′", Unit::Packets)
        .usual(1.0, 128.0)
        .when(is_buffered)
        .help("Before each input of the network. It is the only place where packets are lost."),
    Param::whole("stage", 0.0, limits::STAGES.max(), "1")
        .called("Stage", "i", Unit::None)
        .usual(1.0, 8.0)
        .probe()
        .help("The stage whose occupancy is read. Stage 0 is the network's input buffer."),
];

static THROUGHPUT: Quantity = Quantity::new("Throughput", PACKETS_PER_CYCLE, Nature::Yield);
static DELAY: Quantity = Quantity::new("Mean delay", Unit::Cycles, Nature::Cost);
static OCCUPANCY: Quantity = Quantity::new("Mean occupancy", Unit::Packets, Nature::Cost);

static METRICS: &[Metric] = &[
    Metric::new("max_throughput", "Maximum throughput", "", &THROUGHPUT)
        .ignores(&["offered_load", "input_buffer_slots"])
        .help("Per output, when the inputs always have a packet."),
    Metric::new("carried_load", "Carried load", "t", &THROUGHPUT)
        .help("Per output, at the offered load."),
    Metric::new("network_delay", "Network delay", "", &DELAY)
        .help("From entering the first stage to leaving the last: at least k cycles."),
    Metric::new("total_delay", "Total delay", "", &DELAY)
        .help("From joining the input buffer to leaving the last stage: at least k + 1 cycles."),
    Metric::new("loss_probability", "Loss probability", "", &LOSS)
        .help("The share of offered packets that are dropped."),
    Metric::new("stage_occupancy", "Occupancy of a stage", "", &OCCUPANCY)
        .probes(&["stage"])
        .help("Mean packets per port in one stage, at the start of a cycle."),
    Metric::new(
        "first_stage_accept_probability",
        "First stage accepts",
        "b₀",
        &CHANCE,
    )
    .help("The chance that the first stage takes a packet on offer."),
];

/// A size per switch overrules the opening study's size per input.
fn translate(fields: &mut Fields) {
    if fields.get("switch_buffer_slots").is_some() {
        fields.imply("slots_per_input", "none");
    }
}

fn derive(values: &mut Values, study: &Study) -> Result<(), String> {
    let radix = values.number("switch_ports");
    if let Some(ports) = values
        .optional("network_ports")
        .filter(|_| sized_by_ports(study))
    {
        let stages = ports.log(radix).round();
        if radix.powi(stages as i32) != ports {
            return Err("the network size must be a power of the switch size".into());
        }
        values.set_number("stages", stages);
    }
    if let Some(per_input) = values
        .optional("slots_per_input")
        .filter(|_| sized_per_input(study))
    {
        let per_switch = number::tidy(per_input * radix);
        if per_switch.fract() != 0.0 {
            return Err(
                "the buffer per input, times the switch size, must be a whole number".into(),
            );
        }
        values.set_number("switch_buffer_slots", per_switch);
    }
    Ok(())
}

pub fn is_shared(values: &Values) -> bool {
    values.choice("scheme").starts_with("shared")
}

fn designs(values: &Values, param: &Param, study: &Study) -> Option<Vec<f64>> {
    let radix = values.number("switch_ports");
    let powers = |base: f64| (1..=limits::STAGES.max() as i32).map(move |stages| base.powi(stages));
    let up_to = |step: f64, most: f64| Some(number::multiples(step, step, most));
    let most_slots = limits::SWITCH_BUFFER_SLOTS.max();
    match param.name {
        "network_ports" => Some(powers(radix).filter(|&ports| ports <= MOST_PORTS).collect()),
        "switch_ports" if sized_by_ports(study) => Some(
            up_to(1.0, limits::SWITCH_PORTS.max())?
                .into_iter()
                .filter(|&base| powers(base).any(|ports| ports == values.number("network_ports")))
                .collect(),
        ),
        "switch_buffer_slots" if !is_shared(values) => up_to(radix, most_slots),
        "slots_per_input" => up_to(
            if is_shared(values) && radix % 2.0 == 0.0 {
                0.5
            } else {
                1.0
            },
            most_slots / radix,
        ),
        _ => None,
    }
}
