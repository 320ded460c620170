use switchlab_solver::Error;
use switchlab_solver::ecl::{Metric, Settings, Traffic, TwoGroups, Variant};

use crate::catalog::{Binding, Measure};
use crate::engine::{self, Asked, Prediction, UNKNOWN_METRIC};
use crate::study::Values;

pub static BINDING: Binding = Binding {
    ask,
    predict: |_, solve| Prediction {
        throughput: solve("throughput"),
        loss: solve("overflow_loss"),
    },
};

fn ask(values: &Values, measure: Measure) -> Asked {
    let mut settings = Settings::default();
    settings.traffic = traffic(values, measure);
    let has_groups = !matches!(settings.traffic, Traffic::Uniform(_));
    let sizes = |one: &str, each: &str| match values.table(each).filter(|_| has_groups) {
        Some(sizes) => sizes.entries().map(|size| size as u32).collect(),
        None => vec![values.whole(one)],
    };
    settings.variant = if values.choice("variant") == "published" {
        Variant::Published
    } else {
        Variant::Corrected
    };
    settings.speedup = values.whole("speedup");
    settings.input_buffer = sizes("input_buffer", "input_buffers");
    settings.output_buffer = sizes("output_buffer", "output_buffers");
    settings.deadline = values.optional("deadline").map(|slots| slots as u32);
    settings.switch_delay = values.whole("switch_delay");
    settings.sharing_alpha = values.optional("sharing_alpha");
    if has_groups {
        (settings.path_input, settings.path_output) =
            (values.whole("path_input"), values.whole("path_output"));
    }
    settings.ports = match &settings.traffic {
        Traffic::Matrix(rows) => rows.len() as u32 * values.whole("ports_per_row"),
        _ => values.whole("ports"),
    };
    let metric = metric(values, measure, &settings)?;
    engine::ask(settings, metric)
}

fn traffic(values: &Values, measure: Measure) -> Traffic {
    // The saturation load depends on the pattern alone, so no rate should be refused as too high.
    let is_pattern_only = measure.metric.name == "saturation_load";
    match (values.choice("traffic"), values.table("traffic_matrix")) {
        ("bigroup", _) => {
            let mut groups = TwoGroups::default();
            groups.load = if is_pattern_only {
                1e-4
            } else {
                values.number("load")
            };
            groups.input_group_sizes =
                ["input_group_1", "input_group_2"].map(|name| values.whole(name));
            groups.output_group_sizes =
                ["output_group_1", "output_group_2"].map(|name| values.whole(name));
            groups.routing = ["routing_1", "routing_2"]
                .map(|name| [values.number(name), 1.0 - values.number(name)]);
            groups.input_load_ratio = values.number("input_load_ratio");
            Traffic::TwoGroups(groups)
        }
        ("general", Some(matrix)) => {
            let load = if is_pattern_only {
                Some(1e-4)
            } else {
                values.optional("matrix_load")
            };
            let factor = load
                .filter(|_| matrix.sum() > 0.0)
                .map_or(1.0, |load| load * matrix.rows().len() as f64 / matrix.sum());
            Traffic::Matrix(
                matrix
                    .rows()
                    .iter()
                    .map(|row| row.iter().map(|rate| rate * factor).collect())
                    .collect(),
            )
        }
        _ => Traffic::Uniform(values.number("load")),
    }
}

fn metric(values: &Values, measure: Measure, settings: &Settings) -> Result<Metric, Error> {
    let (input, output) = (
        measure.group.unwrap_or(settings.path_input),
        measure.group.unwrap_or(settings.path_output),
    );
    let delay = values.whole("probe_delay");
    let budget = || {
        values
            .optional("buffer_budget")
            .map(|cells| cells as u32)
            .ok_or(Error::Inconsistent("the best split needs a buffer_budget"))
    };
    Ok(match measure.metric.name {
        "path_eclp" => Metric::PathEclp,
        "path_overflow_loss" => Metric::PathOverflowLoss,
        "path_delay_loss" => Metric::PathDelayLoss,
        "eclp" => Metric::Eclp,
        "overflow_loss" => Metric::OverflowLoss,
        "delay_loss" => Metric::DelayLoss,
        "input_loss" => Metric::InputLoss(input),
        "output_loss" => Metric::OutputLoss(output),
        "best_loss" => Metric::BestLoss(budget()?),
        "input_delay_pmf" => Metric::InputDelayPmf(delay),
        "output_delay_pmf" => Metric::OutputDelayPmf(delay),
        "total_delay_pmf" => Metric::TotalDelayPmf(delay),
        "input_delay_tail" => Metric::InputDelayTail(delay),
        "output_delay_tail" => Metric::OutputDelayTail(delay),
        "total_delay_tail" => Metric::TotalDelayTail(delay),
        "mean_total_delay" => Metric::MeanTotalDelay,
        "mean_contention_time" => Metric::MeanContentionTime(output),
        "throughput" => Metric::Throughput,
        "output_load" => Metric::OutputLoad(output),
        "saturation_load" => Metric::SaturationLoad,
        "best_input_buffer" => Metric::BestInputBuffer(budget()?),
        "best_output_buffer" => Metric::BestOutputBuffer(budget()?),
        "shared_output_buffer" => Metric::SharedOutputBuffer(output),
        _ => return Err(UNKNOWN_METRIC),
    })
}
