use switchlab_solver::delta::{Metric, Scheme, Settings};

use crate::catalog::{Binding, Measure};
use crate::engine::{self, Asked, Prediction, UNKNOWN_METRIC};
use crate::study::Values;

pub static BINDING: Binding = Binding {
    ask,
    predict: |_, solve| Prediction {
        throughput: solve("carried_load"),
        loss: solve("loss_probability"),
    },
};

fn ask(values: &Values, measure: Measure) -> Asked {
    let metric = match measure.metric.name {
        "max_throughput" => Metric::MaxThroughput,
        "carried_load" => Metric::CarriedLoad,
        "network_delay" => Metric::NetworkDelay,
        "total_delay" => Metric::TotalDelay,
        "loss_probability" => Metric::LossProbability,
        "stage_occupancy" => Metric::StageOccupancy(values.whole("stage")),
        "first_stage_accept_probability" => Metric::FirstStageAcceptProbability,
        _ => return Err(UNKNOWN_METRIC),
    };
    let mut settings = Settings::default();
    settings.scheme = match values.choice("scheme") {
        "shared_ack" => Scheme::SharedAck,
        "bypass" => Scheme::Bypass,
        "fifo" => Scheme::Fifo,
        "ss_local" => Scheme::SsLocal,
        "ss_global" => Scheme::SsGlobal,
        "unbuffered" => Scheme::Unbuffered,
        _ => Scheme::SharedGrant,
    };
    settings.switch_ports = values.whole("switch_ports");
    settings.stages = values.whole("stages");
    settings.switch_buffer_slots = values.whole("switch_buffer_slots");
    // At full load the input buffer is never empty, so its size makes no difference.
    (settings.offered_load, settings.input_buffer_slots) = if metric == Metric::MaxThroughput {
        (1.0, 1)
    } else {
        (
            values.number("offered_load"),
            values.whole("input_buffer_slots"),
        )
    };
    engine::ask(settings, metric)
}
