use switchlab_solver::limits::ecl as limits;

use super::rules::RULES;
use crate::catalog::quantities::{BUFFER, DELAY, LOSS, TAIL, THROUGHPUT};
use crate::catalog::{Kind, Metric, Model, Param, TableUse, Unit};
use crate::study::Study;

pub static MODEL: Model = Model {
    id: "ecl",
    params: PARAMS,
    metrics: METRICS,
    opening: "buffer_budget=70&deadline=45&x=input_buffer:5..65&series=speedup:2,3,8&\
              series=variant:corrected,published&y=path_eclp",
    rules: RULES,
};

/// Whether a budget sets one of the two buffers.
pub fn splits_budget(study: &Study) -> bool {
    study.has("buffer_budget") && budget_is_free(study)
}

fn budget_is_free(study: &Study) -> bool {
    let is_listed =
        has_groups(study) && (study.has("input_buffers") || study.has("output_buffers"));
    !(is_listed || study.varies("input_buffer") && study.varies("output_buffer"))
}

/// Whether the input buffer is the one that takes the rest of the budget.
pub fn input_takes_rest(study: &Study) -> bool {
    splits_budget(study) && study.varies("output_buffer")
}

fn is_bigroup(study: &Study) -> bool {
    study.may_be("traffic", &["bigroup"])
}

fn is_general(study: &Study) -> bool {
    study.may_be("traffic", &["general"])
}

fn has_groups(study: &Study) -> bool {
    is_bigroup(study) || is_general(study)
}

const fn group_size(name: &'static str, label: &'static str, symbol: &'static str) -> Param {
    Param::whole_in(limits::GROUP_SIZE, "50")
        .named(name)
        .called(label, symbol, Unit::Other("ports"))
        .usual(1.0, 100.0)
        .when(is_bigroup)
        .help("Only the proportions of the four groups matter.")
}

const fn routing(name: &'static str, label: &'static str, symbol: &'static str) -> Param {
    Param::real_in(limits::ROUTING, "0.5")
        .named(name)
        .called(label, symbol, Unit::None)
        .when(is_bigroup)
        .help("The rest of its cells go to output group 2.")
}

const MATRIX: TableUse = TableUse::Matrix {
    row_labels: "input_labels",
    column_labels: "output_labels",
    load: "matrix_load",
};
const SAMPLE_MATRIX: &str =
    "0.35,0.2,0.15,0.1;0.15,0.15,0.15,0.15;0.05,0.05,0.1,0.3;0.25,0.05,0.25,0.05";

static PARAMS: &[Param] = &[
    Param::real_in(limits::LOAD, "0.8")
        .called("Load", "λ", Unit::CELLS_PER_SLOT)
        .usual(0.1, 0.95)
        .more_is_better()
        .when(|study| study.may_be("traffic", &["uniform", "bigroup"]))
        .help("The chance of an arrival in a slot, as a mean over the inputs."),
    Param::whole_in(limits::SPEEDUP, "2")
        .called("Speedup", "m", Unit::None)
        .usual(1.0, 8.0)
        .help("The cells that one output can take from the inputs in a slot."),
    Param::whole_in(limits::BUFFER_BUDGET, "none")
        .called("Buffer budget", "K + L", Unit::Cells)
        .usual(16.0, 120.0)
        .optional("none")
        .when(budget_is_free)
        .help("Per port. With a budget, one buffer takes what the other leaves."),
    Param::whole_in(limits::INPUT_BUFFER, "30")
        .called("Input buffer", "K", Unit::Cells)
        .usual(1.0, 80.0)
        .when(|study| !input_takes_rest(study) && !study.has("input_buffers"))
        .help("Per input, counting the cell at the head."),
    Param::whole_in(limits::OUTPUT_BUFFER, "30")
        .called("Output buffer", "L", Unit::Cells)
        .usual(1.0, 80.0)
        .when(|study| {
            (!splits_budget(study) || input_takes_rest(study)) && !study.has("output_buffers")
        })
        .help("Per output, counting the cell to be sent next."),
    Param::whole_in(limits::DEADLINE, "none")
        .called("Deadline", "T", Unit::Slots)
        .usual(10.0, 100.0)
        .optional("none")
        .help("A cell whose total delay is longer counts as lost."),
    Param::choice(
        "variant",
        &[("corrected", "Corrected"), ("published", "As published")],
    )
    .called("Equations", "", Unit::None)
    .theory()
    .help(
        "The thesis treats the batches that reach an output as independent, so it puts output \
         loss far too low.",
    ),
    Param::choice(
        "traffic",
        &[
            ("uniform", "Uniform"),
            ("bigroup", "Two groups"),
            ("general", "Your matrix"),
        ],
    )
    .called("Traffic", "", Unit::None)
    .help("Who sends how much to whom."),
    group_size("input_group_1", "Input group 1", "N₁"),
    group_size("input_group_2", "Input group 2", "N₂"),
    group_size("output_group_1", "Output group 1", "M₁"),
    group_size("output_group_2", "Output group 2", "M₂"),
    routing("routing_1", "Share from group 1 to group 1", "t₁₁"),
    routing("routing_2", "Share from group 2 to group 1", "t₂₁"),
    Param::real_in(limits::INPUT_LOAD_RATIO, "1")
        .called("Input load ratio", "λ₁/λ₂", Unit::None)
        .usual(0.1, 30.0)
        .logarithmic()
        .when(is_bigroup)
        .help("The rate of an input of group 1 over that of an input of group 2."),
    Param::new("traffic_matrix", Kind::Table(MATRIX), SAMPLE_MATRIX)
        .called("Traffic matrix", "λᵢtᵢⱼ", Unit::CELLS_PER_SLOT)
        .when(is_general)
        .help("Rows are inputs, and columns are outputs."),
    Param::real_in(limits::LOAD, "none")
        .named("matrix_load")
        .called("Scaled load", "λ", Unit::CELLS_PER_SLOT)
        .usual(0.1, 0.95)
        .optional("as given")
        .more_is_better()
        .when(is_general)
        .help("Scales the matrix to this mean load per input."),
    Param::new("input_labels", Kind::Labels, "none")
        .called("Input names", "", Unit::None)
        .when(is_general)
        .help("From the matrix's first column."),
    Param::new("output_labels", Kind::Labels, "none")
        .called("Output names", "", Unit::None)
        .when(is_general)
        .help("From the matrix's header."),
    Param::whole("path_input", 1.0, limits::MATRIX_SIZE.max(), "1")
        .called("Path input", "i", Unit::None)
        .usual(1.0, 4.0)
        .labelled_by("input_labels")
        .when(has_groups)
        .help("The input, or input group, that path metrics follow."),
    Param::whole("path_output", 1.0, limits::MATRIX_SIZE.max(), "1")
        .called("Path output", "j", Unit::None)
        .usual(1.0, 4.0)
        .labelled_by("output_labels")
        .when(has_groups)
        .help("The output, or output group, that path metrics follow."),
    Param::new("input_buffers", Kind::Table(TableUse::Sizes), "none")
        .called("Input buffer of each port", "Kᵢ", Unit::Cells)
        .advanced()
        .when(has_groups)
        .help("A size for each input or group, such as 8,6,4,6. Leave it empty for one size."),
    Param::new("output_buffers", Kind::Table(TableUse::Sizes), "none")
        .called("Output buffer of each port", "Lⱼ", Unit::Cells)
        .advanced()
        .when(has_groups)
        .help("A size for each output or group. Leave it empty for one size."),
    Param::real_in(limits::SHARING_ALPHA, "none")
        .called("Output buffer sharing", "α", Unit::None)
        .usual(0.0, 0.5)
        .optional("off")
        .advanced()
        .help("Divides (1 + α) times the output memory among the outputs by their loads."),
    Param::whole_in(limits::SWITCH_DELAY, "1")
        .called("Switch delay", "", Unit::Slots)
        .usual(0.0, 10.0)
        .advanced()
        .help("A fixed time that is added to every cell's total delay."),
    Param::whole_in(limits::PORTS, "100")
        .called("Simulated ports", "N", Unit::None)
        .usual(2.0, 1024.0)
        .logarithmic()
        .when(|study| study.simulate && study.may_be("traffic", &["uniform", "bigroup"]))
        .help("The analysis takes infinitely many ports. Small switches lose less."),
    Param::whole("ports_per_row", 1.0, 64.0, "1")
        .called("Simulated ports per row", "", Unit::None)
        .when(|study| study.simulate && is_general(study))
        .help("1 simulates the matrix as it is. More copies of each port approach the analysis."),
    Param::whole_in(limits::PROBE_DELAY, "10")
        .called("Delay", "d", Unit::Slots)
        .usual(1.0, 40.0)
        .probe()
        .help("The delay at which to read the distribution."),
];

const NO_DEADLINE: &[&str] = &["deadline", "switch_delay"];
const SPLIT: &[&str] = &[
    "input_buffer",
    "output_buffer",
    "input_buffers",
    "output_buffers",
];
const TRAFFIC_ONLY: &[&str] = &[
    "load",
    "matrix_load",
    "variant",
    "buffer_budget",
    "input_buffer",
    "output_buffer",
    "input_buffers",
    "output_buffers",
    "deadline",
    "switch_delay",
    "sharing_alpha",
    "path_input",
    "path_output",
];

const fn distribution(
    name: &'static str,
    label: &'static str,
    symbol: &'static str,
    help: &'static str,
) -> Metric {
    Metric::new(name, label, symbol, &TAIL)
        .ignores(&["deadline"])
        .probes(&["probe_delay"])
        .help(help)
}

static METRICS: &[Metric] = &[
    Metric::new("path_eclp", "Effective loss on the path", "ECLPᵢⱼ", &LOSS)
        .help("The share of the path's cells that are dropped or late."),
    Metric::new("path_overflow_loss", "Overflow loss on the path", "", &LOSS)
        .ignores(NO_DEADLINE)
        .help("The share of the path's cells that a full buffer drops."),
    Metric::new("path_delay_loss", "Delay loss on the path", "Dᵢⱼ", &LOSS)
        .help("The share of the path's cells that are delivered late."),
    Metric::new("eclp", "Effective loss overall", "ECLP", &LOSS)
        .help("The share of all cells that are dropped or late."),
    Metric::new("overflow_loss", "Overflow loss overall", "", &LOSS)
        .ignores(NO_DEADLINE)
        .help("The share of all cells that a full buffer drops."),
    Metric::new("delay_loss", "Delay loss overall", "D", &LOSS)
        .help("The share of all cells that are delivered late."),
    Metric::new("input_loss", "Input loss", "εᵢ", &LOSS)
        .ignores(NO_DEADLINE)
        .by_group()
        .help("Per cell offered to the path's input."),
    Metric::new("output_loss", "Output loss", "ηⱼ", &LOSS)
        .ignores(NO_DEADLINE)
        .by_group()
        .help("Per cell that reaches the path's output."),
    Metric::new("best_loss", "Effective loss at the best split", "", &LOSS)
        .ignores(SPLIT)
        .help("The least effective loss on the path over all splits of the budget."),
    distribution(
        "input_delay_pmf",
        "Input delay distribution",
        "P(delay = d)",
        "From the arrival slot to the transfer slot, both counted.",
    ),
    distribution(
        "output_delay_pmf",
        "Output delay distribution",
        "P(delay = d)",
        "The place that a cell takes in the output queue.",
    ),
    distribution(
        "total_delay_pmf",
        "Total delay distribution",
        "P(delay = d)",
        "Input delay, output delay and switch delay together.",
    ),
    distribution(
        "input_delay_tail",
        "Input delay tail",
        "P(delay > d)",
        "Over the path's admitted cells.",
    ),
    distribution(
        "output_delay_tail",
        "Output delay tail",
        "P(delay > d)",
        "Over the path's delivered cells.",
    ),
    distribution(
        "total_delay_tail",
        "Total delay tail",
        "P(delay > d)",
        "Over the path's delivered cells.",
    ),
    Metric::new("mean_total_delay", "Mean total delay", "", &DELAY)
        .ignores(&["deadline"])
        .help("Of the path's delivered cells: at least 2 slots plus the switch delay."),
    Metric::new("mean_contention_time", "Mean time at the head", "", &DELAY)
        .ignores(NO_DEADLINE)
        .by_group()
        .help("Slots that a head cell needs to win the path's output."),
    Metric::new("throughput", "Throughput", "", &THROUGHPUT)
        .ignores(NO_DEADLINE)
        .help("Cells sent per slot, as a mean over the outputs."),
    Metric::new("output_load", "Output load", "ρⱼ", &THROUGHPUT)
        .ignores(NO_DEADLINE)
        .by_group()
        .help("Cells per slot that reach the path's output."),
    Metric::new("saturation_load", "Saturation load", "", &THROUGHPUT)
        .ignores(TRAFFIC_ONLY)
        .help("The mean load at which the first input can no longer keep up."),
    Metric::new("best_input_buffer", "Best input buffer", "K", &BUFFER)
        .ignores(SPLIT)
        .help("The input's part of the best split of the budget."),
    Metric::new("best_output_buffer", "Best output buffer", "L", &BUFFER)
        .ignores(SPLIT)
        .help("The output's part of the best split of the budget."),
    Metric::new(
        "shared_output_buffer",
        "Output buffer after sharing",
        "Lⱼ",
        &BUFFER,
    )
    .ignores(NO_DEADLINE)
    .by_group()
    .help("What the path's output gets of the shared memory."),
];
