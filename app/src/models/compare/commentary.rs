use super::model::Architecture::*;
use super::model::*;
use crate::number::{brief, exact, extremes, grouped};
use crate::report::{Commentary, Costs, Report};
use crate::schema::{BestMethod, MetricId, Values};
use crate::wording::inline;

pub const COMMENTARY: Commentary = Commentary {
    source: "Ahn, 1998; Nong, Muppala and Hamdi, 1999; Turner, 1993",
    headline,
    caveat,
    highlights: None,
    printed: &[],
    memory: |values| Some((cost(values)?.cells.into(), "for the whole switch")),
    cell_times: |_, _| 1.0,
};

pub const COSTS: Costs = Costs {
    columns: &[
        "Buffer cells",
        "Fabric speed",
        "Crosspoints",
        "Matching rounds",
    ],
    of: costs,
};

/// The spread of the architectures at one load, each by its best method.
fn headline(report: &Report) -> Option<String> {
    let (study, first) = (report.study(), report.visible().next()?);
    if !study.x.param.is(LOAD) || !study.context().varies(ARCHITECTURE) {
        return None;
    }
    let measure = first.measure;
    let wanted = match measure.metric.id {
        THROUGHPUT => 1.0,
        _ => study.values.get(LOAD),
    };
    let simulated = report
        .visible()
        .find(|curve| curve.basis() == BestMethod::Simulation);
    let loads = simulated.map_or(first.xs.clone(), |curve| curve.simulated_xs().collect());
    let (load, _) = extremes(loads, |load| (load - wanted).abs())?;
    let mut at_load = Vec::new();
    for curve in report.of(measure.metric.id) {
        // A design that has only a bound may be the best of all.
        if !curve.is_exact
            && curve
                .intervals()
                .any(|own| own.0 == load && own.1.value.is_none())
        {
            return None;
        }
        at_load.extend(
            curve
                .best_at(load)
                .map(|value| (value, &curve.planned.settings_label)),
        );
    }
    let ((least, best), (most, worst)) =
        extremes(at_load, |own| own.0).filter(|ends| ends.0.1 != ends.1.1)?;
    Some(format!(
        "At load {}, the {} runs from {} ({best}) to {} ({worst}).",
        exact(load),
        inline(&measure.label()),
        brief(least),
        measure.unit().of(&brief(most)),
    ))
}

fn caveat(values: &Values, _: MetricId) -> Option<&'static str> {
    match values.get(ARCHITECTURE) {
        Delta => {
            Some("The delta network's analysis is optimistic: the real network saturates earlier.")
        }
        Pim => Some("PIM's analysis puts the wait, and rare loss, somewhat too low."),
        OutputQueued if values.get(OUTPUT_QUEUE_ANALYSIS) == OutputQueueAnalysis::Exact => None,
        Fifo | FifoSpeedup | Islip | OutputQueued => Some(
            "The analysis of a crossbar is for unlimited ports. A small switch has shorter queues.",
        ),
    }
}

struct Cost {
    cells: u32,
    /// The cells that one output can take in a slot.
    speed: u32,
    crosspoints: u32,
}

fn cost(values: &Values) -> Option<Cost> {
    let (ports, buffer) = (values.get(PORTS), values.get(BUFFER));
    let crossbar = |queues: u32, speed: u32| Cost {
        cells: queues * ports * buffer,
        speed,
        crosspoints: ports * ports,
    };
    Some(match values.get(ARCHITECTURE) {
        Fifo => crossbar(1, 1),
        FifoSpeedup => crossbar(2, values.get(SPEEDUP).min(ports)),
        Pim | Islip => crossbar(ports, 1),
        OutputQueued => crossbar(1, ports),
        Delta if !ports.is_power_of_two() => return None,
        Delta => Cost {
            cells: ports * (buffer + ports.ilog2() * values.get(SLOTS_PER_INPUT)),
            speed: 1,
            crosspoints: 2 * ports * ports.ilog2(),
        },
    })
}

fn costs(values: &Values) -> Vec<String> {
    let Some(cost) = cost(values) else {
        return vec!["–".into(); 4];
    };
    let rounds = match values.get(ARCHITECTURE) {
        Pim | Islip => values.get(ITERATIONS).to_string(),
        Fifo | FifoSpeedup | OutputQueued | Delta => "none".into(),
    };
    let [cells, crosspoints] = [cost.cells, cost.crosspoints].map(|count| grouped(count.into()));
    vec![cells, format!("{}×", cost.speed), crosspoints, rounds]
}
