use switchlab_solver::Error;
use switchlab_solver::tandem::{Arrivals, Metric, Settings};

use crate::catalog::{Binding, Measure, Solve};
use crate::engine::{self, Asked, Prediction, UNKNOWN_METRIC};
use crate::study::Values;

pub static BINDING: Binding = Binding { ask, predict };

fn ask(values: &Values, measure: Measure) -> Asked {
    let mut settings = Settings::default();
    settings.arrivals = match (values.choice("arrivals"), values.table("joint_pmf")) {
        ("binomial", _) => Arrivals::Binomial(values.whole("sources")),
        ("batch", _) => Arrivals::Batch(values.whole("batch_size")),
        ("on_off_table1", _) => Arrivals::OnOffTable1,
        ("table", Some(table)) => Arrivals::Table(table.rows().to_vec()),
        _ => Arrivals::Poisson,
    };
    if !matches!(settings.arrivals, Arrivals::Table(_)) {
        settings.arrival_rate = values.number("arrival_rate");
        settings.node2_poisson_rate = values.number("node2_poisson_rate");
    }
    settings.transfer_rate = values.whole("transfer_rate");
    settings.output_rate = values.whole("output_rate");
    settings.internal_buffer = values.whole("internal_buffer");
    settings.external_buffer = values.whole("external_buffer");
    engine::ask(settings, metric(values, measure)?)
}

fn metric(values: &Values, measure: Measure) -> Result<Metric, Error> {
    Ok(match measure.metric.name {
        "overflow_system" => Metric::OverflowSystem,
        "overflow_internal" => Metric::OverflowInternal,
        "overflow_external" => Metric::OverflowExternal,
        "overflow_ideal" => Metric::OverflowIdeal,
        "loss_system" => Metric::LossSystem,
        "loss_internal" => Metric::LossInternal,
        "loss_external" => Metric::LossExternal,
        "loss_ideal" => Metric::LossIdeal,
        "joint_probability" => Metric::JointProbability(
            values.whole("probe_internal"),
            values.whole("probe_external"),
        ),
        "empty_probability" => Metric::EmptyProbability,
        "mean_internal" => Metric::MeanInternal,
        "mean_external" => Metric::MeanExternal,
        "min_internal_buffer_beating_ideal" => Metric::MinInternalBufferBeatingIdeal,
        "min_internal_buffer_for_target" => {
            Metric::MinInternalBufferForTarget(values.number("target"))
        }
        _ => return Err(UNKNOWN_METRIC),
    })
}

fn predict(values: &Values, solve: Solve) -> Prediction {
    let offered = match values
        .table("joint_pmf")
        .filter(|_| values.choice("arrivals") == "table")
    {
        Some(table) => table
            .rows()
            .iter()
            .enumerate()
            .flat_map(|(i, row)| {
                row.iter()
                    .enumerate()
                    .map(move |(j, chance)| (i + j) as f64 * chance)
            })
            .sum(),
        None => values.number("arrival_rate") + values.number("node2_poisson_rate"),
    };
    let loss = solve("loss_system");
    Prediction {
        throughput: loss.map(|loss| offered * (1.0 - loss)),
        loss,
    }
}
