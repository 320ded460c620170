//! Each model counts delay from its own start to its own end. Taking away the delay of a cell
//! in an empty switch leaves the same thing in all of them: the slots spent waiting.

use switchlab_solver::{self as solver, Error, delta, ecl, limits, pim};

use crate::engine::{Question, ask_above};
use crate::schema::{quantities as common, *};

pub static MODEL: Model = Model {
    id: "compare",
    params: PARAMS,
    metrics: METRICS,
    standing: ask,
    rules: Rules::NONE,
};

options!(Architecture {
    Fifo "fifo" "FIFO inputs",
    FifoSpeedup "fifo_speedup" "FIFO with speedup",
    Pim "voq_pim" "VOQ with PIM",
    Islip "voq_islip" "VOQ with iSLIP",
    OutputQueued "output_queued" "Output queueing",
    Delta "delta" "Delta network",
});

options!(OutputQueueAnalysis {
    Exact "exact" "Exact for these ports",
    ManyPorts "many_ports" "For unlimited ports",
});

parameters! {
    ARCHITECTURE: Architecture = Spec::choice("architecture")
        .called("Architecture", "", Unit::None)
        .help("Output queueing has an exact analysis. The others are simulated.");
    PORTS: u32 = Spec::whole("ports", 2.0, 64.0, 16)
        .counting("Ports", "N")
        .logarithmic()
        .more_is_better()
        .help("The delta network needs a power of 2. The analysis of PIM stops at 32.");
    LOAD: f64 = Spec::real("load", 0.0, 0.999, 0.8)
        .called("Load", "p", Unit::CELLS_PER_SLOT)
        .usual(0.04, 0.98)
        .more_is_better()
        .help("Bernoulli arrivals with uniform destinations, for every architecture.");
    BUFFER: u32 = Spec::whole("buffer", 1.0, 1000.0, 16)
        .called("Buffer", "b", Unit::Cells)
        .usual(1.0, 64.0)
        .help("For each queue, counting the cell at its head.");
    SPEEDUP: u32 = Spec::whole("speedup", 2.0, 64.0, 2)
        .called("Speedup", "m", Unit::None)
        .usual(2.0, 8.0)
        .when(|plot| plot.may_be(ARCHITECTURE, &[Architecture::FifoSpeedup]))
        .help("FIFO with speedup: the cells that one output can take in a slot.");
    ITERATIONS: u32 = Spec::whole("iterations", 1.0, 64.0, 3)
        .counting("Iterations", "I")
        .usual(1.0, 6.0)
        .when(|plot| plot.may_be(ARCHITECTURE, &[Architecture::Pim, Architecture::Islip]))
        .help("PIM and iSLIP: matching rounds in each slot.");
    SLOTS_PER_INPUT: u32 = Spec::whole("slots_per_input", 1.0, 64.0, 4)
        .called("Stage buffer", "β", Unit::Cells)
        .usual(1.0, 8.0)
        .when(|plot| plot.may_be(ARCHITECTURE, &[Architecture::Delta]))
        .help("Delta network: per input of each 2×2 switch, shared, with grants.");
    OUTPUT_QUEUE_ANALYSIS: OutputQueueAnalysis = Spec::choice("output_queue_analysis")
        .called("Analysis of output queueing", "", Unit::None)
        .role(Role::Advanced)
        .theory()
        .when(|plot| plot.may_be(ARCHITECTURE, &[Architecture::OutputQueued]))
        .help("The formula in most textbooks is that for unlimited ports, which waits longer.");
}

static WAIT: Quantity = Quantity::new("Mean wait", Unit::Slots, Nature::Cost);

/// What all the designs can be asked.
enum Asked {
    Wait,
    Throughput,
    Loss,
}

metrics! {
    fn asked() -> Asked;

    MEAN_WAIT = Metric::new("mean_wait", "Mean wait", "", &WAIT)
        .help("A delivered cell's time in the switch, less the time it would take through an \
            empty one.")
        => Asked::Wait;
    THROUGHPUT = Metric::new("throughput", "Throughput", "", &common::THROUGHPUT)
        .help("Cells sent per slot on each output.")
        => Asked::Throughput;
    LOSS_PROBABILITY = Metric::new("loss_probability", "Loss probability", "", &common::LOSS)
        .help("The share of cells that find a buffer full.")
        => Asked::Loss;
}

pub fn ask<Q: Question>(values: &Values, measure: MeasureId) -> Result<Q, Error> {
    let (asked, buffer) = (asked(measure.metric)?, values.get(BUFFER));
    // An output that takes a cell from every input leaves none waiting there.
    let (speedup, every_input) = (values.get(SPEEDUP), limits::ecl::SPEEDUP.max() as u32);
    match values.get(ARCHITECTURE) {
        Architecture::Fifo => crossbar(values, 1, buffer, 1).ask(asked),
        Architecture::FifoSpeedup => crossbar(values, speedup, buffer, buffer).ask(asked),
        Architecture::OutputQueued => {
            let mut design = crossbar(values, every_input, 1, buffer);
            design.settings.variant = match values.get(OUTPUT_QUEUE_ANALYSIS) {
                OutputQueueAnalysis::Exact => ecl::Variant::OutputQueued,
                OutputQueueAnalysis::ManyPorts => ecl::Variant::Corrected,
            };
            design.ask(asked)
        }
        Architecture::Pim => virtual_queues(values, pim::Scheduler::Pim).ask(asked),
        Architecture::Islip => virtual_queues(values, pim::Scheduler::Islip).ask(asked),
        Architecture::Delta => network(values)?.ask(asked),
    }
}

/// An architecture in the terms of one of the solver's models.
struct Design<M: solver::Model> {
    settings: M,
    delay: M::Metric,
    least_delay: u32,
    throughput: M::Metric,
    loss: M::Metric,
}

impl<M: solver::Model> Design<M> {
    fn ask<Q: Question>(self, asked: Asked) -> Result<Q, Error> {
        match asked {
            Asked::Wait => ask_above(self.settings, self.delay, self.least_delay.into()),
            Asked::Throughput => ask_above(self.settings, self.throughput, 0.0),
            Asked::Loss => ask_above(self.settings, self.loss, 0.0),
        }
    }
}

fn crossbar(values: &Values, speedup: u32, inputs: u32, outputs: u32) -> Design<ecl::Settings> {
    let mut settings = ecl::Settings::default();
    settings.traffic = ecl::Traffic::Uniform(values.get(LOAD));
    (settings.ports, settings.speedup) = (values.get(PORTS), speedup);
    (settings.input_buffer, settings.output_buffer) = (vec![inputs], vec![outputs]);
    settings.switch_delay = 0;
    Design {
        settings,
        delay: ecl::Metric::MeanTotalDelay,
        // One slot at the input and one at the output.
        least_delay: 2,
        throughput: ecl::Metric::Throughput,
        loss: ecl::Metric::OverflowLoss,
    }
}

fn virtual_queues(values: &Values, scheduler: pim::Scheduler) -> Design<pim::Settings> {
    let mut settings = pim::Settings::default();
    (settings.scheduler, settings.iterations) = (scheduler, values.get(ITERATIONS));
    (settings.ports, settings.buffer) = (values.get(PORTS), values.get(BUFFER));
    settings.load = values.get(LOAD);
    Design {
        settings,
        delay: pim::Metric::MeanDelay,
        least_delay: 0,
        throughput: pim::Metric::Throughput,
        loss: pim::Metric::LossProbability,
    }
}

fn network(values: &Values) -> Result<Design<delta::Settings>, Error> {
    let ports = values.get(PORTS);
    if !ports.is_power_of_two() {
        let rule = "the ports of a delta network must be a power of 2";
        return Err(Error::Inconsistent(rule));
    }
    let mut settings = delta::Settings::default();
    settings.scheme = delta::Scheme::SharedGrant;
    (settings.switch_ports, settings.stages) = (2, ports.ilog2());
    settings.switch_buffer_slots = 2 * values.get(SLOTS_PER_INPUT);
    (settings.input_buffer_slots, settings.offered_load) = (values.get(BUFFER), values.get(LOAD));
    Ok(Design {
        delay: delta::Metric::TotalDelay,
        // One cycle in the input buffer and one in each stage.
        least_delay: settings.stages + 1,
        throughput: delta::Metric::CarriedLoad,
        loss: delta::Metric::LossProbability,
        settings,
    })
}
