//! The model, with the rules of its budget and its traffic patterns.

pub use super::metrics::*;
pub use super::params::*;
use crate::schema::{
    AxisRule, Conflict, Context, MetricId, Model, Param, Rules, SecondSearch, Values,
};

pub static MODEL: Model = Model {
    id: "ecl",
    params: PARAMS,
    metrics: METRICS,
    standing: ask,
    rules: Rules {
        derive,
        designs,
        follow,
        axis: Some(AxisRule {
            follows: BUFFER_BUDGET.id,
            range: useful_splits,
        }),
        second_search: least_budget,
        is_infinite,
        pair: Some([INPUT_BUFFER.id, OUTPUT_BUFFER.id]),
        ..Rules::NONE
    },
};

pub fn is_infinite(values: &Values) -> bool {
    values.get(PORTS).is_none() && values.get(TRAFFIC) != Traffic::Matrix
}

/// Whether the parameter is one of the two buffers that a budget is split into.
pub fn is_split(plot: Context, param: &Param) -> bool {
    (param.is(INPUT_BUFFER) || param.is(OUTPUT_BUFFER)) && splits_budget(plot)
}

fn derive(plot: Context, point: &mut Values) -> Result<(), Conflict> {
    let (given, rest, rule) = match input_takes_rest(plot) {
        true => (
            OUTPUT_BUFFER,
            INPUT_BUFFER,
            "the output buffer must be less than the budget",
        ),
        false => (
            INPUT_BUFFER,
            OUTPUT_BUFFER,
            "the input buffer must be less than the budget",
        ),
    };
    if plot.scope.is_simulated && is_infinite(point) {
        point.set(PORTS, Some(USUAL_PORTS));
    }
    if !splits_budget(plot) && !plot.varies(BUFFER_BUDGET) {
        point.set(BUFFER_BUDGET, None);
    }
    if splits_budget(plot)
        && plot.reads(given)
        && let Some(budget) = point.get(BUFFER_BUDGET)
    {
        Conflict::unless(point.get(given) < budget, given, rule)?;
        point.set(rest, budget - point.get(given));
    }
    let (inputs, outputs) = groups(point);
    let listed = sizes(point, INPUT_BUFFER, INPUT_BUFFERS).len() as u32;
    let rule = "input buffer needs one size, or one for each input";
    Conflict::unless(listed == 1 || listed == inputs, INPUT_BUFFERS, rule)?;
    let listed = sizes(point, OUTPUT_BUFFER, OUTPUT_BUFFERS).len() as u32;
    let rule = "output buffer needs one size, or one for each output";
    Conflict::unless(listed == 1 || listed == outputs, OUTPUT_BUFFERS, rule)
}

fn designs(plot: Context, param: &Param) -> Option<Vec<f64>> {
    let most = match groups(plot.values) {
        _ if is_split(plot, param) => plot.values.get(BUFFER_BUDGET)? - 1,
        (inputs, _) if param.is(PATH_INPUT) => inputs,
        (_, outputs) if param.is(PATH_OUTPUT) => outputs,
        _ => return None,
    };
    Some((1..=most).map(f64::from).collect())
}

fn useful_splits(plot: Context, x: &Param) -> Option<(f64, f64)> {
    let budget = f64::from(plot.values.get(BUFFER_BUDGET)?);
    let margin = (budget / 14.0).round().max(1.0);
    (is_split(plot, x) && budget >= 3.0).then_some((margin, budget - margin))
}

/// Keeps the path and the lists of sizes fit for a new traffic pattern.
fn follow(values: &mut Values, changed: &Param) {
    if !changed.is(TRAFFIC) && !changed.is(TRAFFIC_MATRIX) {
        return;
    }
    let (inputs, outputs) = groups(values);
    for (path, sizes, groups) in [
        (PATH_INPUT, INPUT_BUFFERS, inputs),
        (PATH_OUTPUT, OUTPUT_BUFFERS, outputs),
    ] {
        values.cap(path, groups);
        let fitting = values.get(sizes).filter(|own| own.width() as u32 == groups);
        values.set(sizes, fitting);
    }
    // A matrix often has an empty diagonal, and a path without traffic says nothing about a design.
    let matrix = values.get(TRAFFIC_MATRIX);
    let paths = (0..).zip(matrix.entries());
    if is_path_idle(values)
        && let Some((busiest, _)) = paths.max_by(|a, b| a.1.total_cmp(&b.1))
    {
        values.set(PATH_INPUT, busiest / outputs + 1);
        values.set(PATH_OUTPUT, busiest % outputs + 1);
    }
}

pub fn is_path_idle(values: &Values) -> bool {
    let [input, output] = [PATH_INPUT, PATH_OUTPUT].map(|key| values.get(key) as usize - 1);
    let matrix = values.get(TRAFFIC_MATRIX);
    let rate = matrix.rows().get(input).and_then(|row| row.get(output));
    values.get(TRAFFIC) == Traffic::Matrix && rate == Some(&0.0)
}

/// A target on the loss also asks for the least budget that meets it, with its split.
fn least_budget(metric: MetricId, values: &mut Values) -> Option<SecondSearch> {
    let lists = values.get(INPUT_BUFFERS).or(values.get(OUTPUT_BUFFERS));
    match (metric, is_uniform(values)) {
        (_, false) if lists.is_some() => return None,
        (PATH_ECLP | BEST_LOSS, _) | (ECLP, true) => {}
        (PATH_OVERFLOW_LOSS, _) | (OVERFLOW_LOSS, true) => values.set(DEADLINE, None),
        _ => return None,
    }
    Some(SecondSearch {
        param: BUFFER_BUDGET.id,
        metric: BEST_LOSS,
        details: &[
            (INPUT_BUFFER.id, BEST_INPUT_BUFFER),
            (OUTPUT_BUFFER.id, BEST_OUTPUT_BUFFER),
        ],
    })
}
