//! Each model counts delay from its own start to its own end. Taking away the delay of a cell
//! in an empty switch leaves the same thing in all of them: the slots spent waiting.

use switchlab_solver::{Error, delta, ecl, limits, pim};

use crate::catalog::{Binding, Measure};
use crate::engine::{Asked, Prediction, ask_above};
use crate::study::Values;

pub static BINDING: Binding = Binding {
    ask,
    predict: |_, _| Prediction::default(),
};

fn ask(values: &Values, measure: Measure) -> Asked {
    let buffer = values.whole("buffer");
    match values.choice("architecture") {
        "fifo" => crossbar(values, measure, 1, buffer, 1),
        "fifo_speedup" => crossbar(values, measure, values.whole("speedup"), buffer, buffer),
        // An output that takes a cell from every input leaves none waiting there.
        "output_queued" => crossbar(
            values,
            measure,
            limits::ecl::SPEEDUP.max() as u32,
            1,
            buffer,
        ),
        "voq_pim" => virtual_queues(values, measure, pim::Scheduler::Pim),
        "voq_islip" => virtual_queues(values, measure, pim::Scheduler::Islip),
        _ => network(values, measure),
    }
}

/// The measure's metric and floor, given a model's (delay, its least value), throughput and loss.
fn pick<M>(measure: Measure, delay: (M, f64), throughput: M, loss: M) -> (M, f64) {
    match measure.metric.name {
        "mean_wait" => delay,
        "throughput" => (throughput, 0.0),
        _ => (loss, 0.0),
    }
}

fn crossbar(
    values: &Values,
    measure: Measure,
    speedup: u32,
    input_buffer: u32,
    output_buffer: u32,
) -> Asked {
    let mut settings = ecl::Settings::default();
    settings.traffic = ecl::Traffic::Uniform(values.number("load"));
    settings.ports = values.whole("ports");
    (
        settings.speedup,
        settings.input_buffer,
        settings.output_buffer,
    ) = (speedup, vec![input_buffer], vec![output_buffer]);
    settings.switch_delay = 0;
    // One slot at the input and one at the output.
    let (metric, floor) = pick(
        measure,
        (ecl::Metric::MeanTotalDelay, 2.0),
        ecl::Metric::Throughput,
        ecl::Metric::OverflowLoss,
    );
    ask_above(settings, metric, floor)
}

fn virtual_queues(values: &Values, measure: Measure, scheduler: pim::Scheduler) -> Asked {
    let mut settings = pim::Settings::default();
    settings.scheduler = scheduler;
    settings.ports = values.whole("ports");
    settings.load = values.number("load");
    settings.buffer = values.whole("buffer");
    settings.iterations = values.whole("iterations");
    let (metric, floor) = pick(
        measure,
        (pim::Metric::MeanDelay, 0.0),
        pim::Metric::Throughput,
        pim::Metric::LossProbability,
    );
    ask_above(settings, metric, floor)
}

fn network(values: &Values, measure: Measure) -> Asked {
    let ports = values.whole("ports");
    if !ports.is_power_of_two() {
        return Err(Error::Inconsistent(
            "the ports of a delta network must be a power of 2",
        ));
    }
    let mut settings = delta::Settings::default();
    (settings.scheme, settings.switch_ports, settings.stages) =
        (delta::Scheme::SharedGrant, 2, ports.ilog2());
    settings.switch_buffer_slots = 2 * values.whole("slots_per_input");
    settings.input_buffer_slots = values.whole("buffer");
    settings.offered_load = values.number("load");
    // One cycle in the input buffer and one in each stage.
    let delay = (delta::Metric::TotalDelay, f64::from(settings.stages + 1));
    let (metric, floor) = pick(
        measure,
        delay,
        delta::Metric::CarriedLoad,
        delta::Metric::LossProbability,
    );
    ask_above(settings, metric, floor)
}
