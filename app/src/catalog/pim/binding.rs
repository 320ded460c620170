use switchlab_solver::Error;
use switchlab_solver::pim::{MatchOrder, Metric, Outcome, Scheduler, Settings, Traffic};

use crate::catalog::{Binding, Measure};
use crate::engine::{self, Asked, Prediction, UNKNOWN_METRIC};
use crate::study::Values;

pub static BINDING: Binding = Binding {
    ask,
    predict: |_, solve| Prediction {
        throughput: solve("throughput"),
        loss: solve("loss_probability"),
    },
};

fn ask(values: &Values, measure: Measure) -> Asked {
    let matching = |outcome| {
        Metric::Matching(
            outcome,
            values.whole("row_others"),
            values.whole("column_others"),
            values.number("background_empty_probability"),
        )
    };
    let metric = match measure.metric.name {
        "saturation_throughput" => Metric::SaturationThroughput,
        "saturation_throughput_limit" => Metric::SaturationThroughputLimit,
        "throughput" => Metric::Throughput,
        "mean_delay" => Metric::MeanDelay,
        "loss_probability" => Metric::LossProbability,
        "mean_queue_length" => Metric::MeanQueueLength,
        "empty_probability" => Metric::EmptyProbability,
        "p_success" => matching(Outcome::Success),
        "p_neither" => matching(Outcome::Neither),
        "p_row" => matching(Outcome::Row),
        "p_column" => matching(Outcome::Column),
        "p_both" => matching(Outcome::Both),
        "first_ports_below_target" => {
            Metric::FirstPortsBelowTarget(values.number("target_throughput"))
        }
        _ => return Err(UNKNOWN_METRIC),
    };
    let mut settings = Settings::default();
    settings.ports = values.whole("ports");
    settings.iterations = values.whole("iterations");
    settings.buffer = values.whole("buffer");
    settings.load = values.number("load");
    settings.scheduler = match values.choice("scheduler") {
        _ if measure.metric.ignores.contains(&"scheduler") => Scheduler::Pim,
        "islip" => Scheduler::Islip,
        "max_weight" => Scheduler::MaxWeight,
        _ => Scheduler::Pim,
    };
    settings.match_order = if values.choice("match_order") == "output_first" {
        MatchOrder::OutputFirst
    } else {
        MatchOrder::InputFirst
    };
    settings.traffic = match values.choice("traffic") {
        "uniform" if metric == Metric::SaturationThroughput => Traffic::Saturated,
        _ if metric == Metric::SaturationThroughput => {
            return Err(Error::Unavailable(
                "saturation assumes uniform traffic; plot the throughput at load 1",
            ));
        }
        _ if measure.metric.ignores.contains(&"traffic") => Traffic::Uniform,
        "bursty" => Traffic::Bursty(values.number("mean_burst_length")),
        "hot_spot" => Traffic::HotSpot(values.number("hot_spot_share")),
        "diagonal" => Traffic::Diagonal,
        _ => Traffic::Uniform,
    };
    engine::ask(settings, metric)
}
