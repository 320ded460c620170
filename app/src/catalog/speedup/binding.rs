use switchlab_solver::Error;
use switchlab_solver::speedup::{Fabric, Metric, Settings, Traffic};

use crate::catalog::{Binding, Measure, Solve};
use crate::engine::{self, Asked, Prediction, UNKNOWN_METRIC};
use crate::study::Values;

pub static BINDING: Binding = Binding { ask, predict };

fn ask(values: &Values, measure: Measure) -> Asked {
    let metric = metric(values, measure)?;
    // What a metric ignores keeps the solver's default: no speedup, no memory and no bursts.
    let reads = |name: &str| !measure.metric.ignores.contains(&name);
    let mut settings = Settings::default();
    settings.ports = values.optional("ports").map(|ports| ports as u32);
    settings.link_utilisation = values.number("link_utilisation");
    if reads("speedup_numerator") {
        settings.speedup_numerator = values.whole("speedup_numerator");
        settings.speedup_denominator = values.whole("speedup_denominator");
        settings.aligned_transfers = values.choice("aligned_transfers") == "true";
    }
    if reads("fabric_memory") {
        settings.fabric_memory = values.whole("fabric_memory");
    }
    if reads("parallelism") {
        settings.parallelism = values.whole("parallelism");
    }
    if reads("mean_burst_length") {
        settings.mean_burst_length = values.number("mean_burst_length");
    }
    settings.traffic = match values.choice("traffic") {
        _ if !reads("link_utilisation") => Traffic::Saturated,
        _ if !reads("traffic") => Traffic::OnOff,
        "saturated" => Traffic::Saturated,
        "modified_bernoulli" if settings.mean_burst_length == 1.0 => Traffic::ModifiedBernoulli,
        _ => Traffic::OnOff,
    };
    if measure.metric.name == "mean_total_wait_output_queued" {
        settings.fabric = Fabric::OutputQueued;
    }
    engine::ask(settings, metric)
}

fn metric(values: &Values, measure: Measure) -> Result<Metric, Error> {
    let (packets, ticks) = (
        values.whole("queue_threshold"),
        values.whole("delay_threshold"),
    );
    Ok(match measure.metric.name {
        "mean_total_wait" | "mean_total_wait_input_queued" | "mean_total_wait_output_queued" => {
            Metric::MeanTotalWait
        }
        "saturation_throughput" => Metric::SaturationThroughput,
        "max_link_utilisation" => Metric::MaxLinkUtilisation,
        "carried_utilisation" => Metric::CarriedUtilisation,
        "least_speedup" => Metric::LeastSpeedup,
        "mean_input_queue" => Metric::MeanInputQueue,
        "mean_output_queue" => Metric::MeanOutputQueue,
        "mean_output_queue_on_off" => Metric::MeanOutputQueueOnOff,
        "mean_contention_queue" => Metric::MeanContentionQueue,
        "mean_input_delay" => Metric::MeanInputDelay,
        "mean_hol_time" => Metric::MeanHolTime,
        "mean_output_wait" => Metric::MeanOutputWait,
        "hol_time_second_moment" => Metric::HolTimeSecondMoment,
        "input_queue_pmf" => Metric::InputQueuePmf(packets),
        "prob_input_queue_exceeds" => Metric::ProbInputQueueExceeds(packets),
        "input_delay_pmf" => Metric::InputDelayPmf(ticks),
        "prob_input_delay_exceeds" => Metric::ProbInputDelayExceeds(ticks),
        "loss_probability" => Metric::LossProbability,
        "prob_input_empty" => Metric::ProbInputEmpty,
        "prob_contention_empty" => Metric::ProbContentionEmpty,
        "prob_no_hol_wait" => Metric::ProbNoHolWait,
        "arrival_probability" => Metric::ArrivalProbability,
        "input_stable" => Metric::InputStable,
        _ => return Err(UNKNOWN_METRIC),
    })
}

/// Buffers are unlimited, so nothing is lost and the switch carries what it can of the load.
fn predict(values: &Values, solve: Solve) -> Prediction {
    let offered = if values.choice("traffic") == "saturated" {
        1.0
    } else {
        values.number("link_utilisation")
    };
    Prediction {
        throughput: solve("max_link_utilisation")
            .map(|most| most.min(offered))
            .or_else(|| surely_carried(values, offered)),
        loss: Some(0.0),
    }
}

/// FIFO inputs carry at least half of what the fabric could, whatever the size, memory or bursts.
fn surely_carried(values: &Values, offered: f64) -> Option<f64> {
    let speedup = values.number("speedup_numerator") / values.number("speedup_denominator");
    (offered <= speedup / 2.0).then_some(offered)
}
