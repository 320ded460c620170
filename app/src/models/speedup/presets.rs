use super::model::*;
use crate::entry::Preset;
use crate::report::Printed;
use crate::schema::{Key, MetricId};
use crate::study::Study;

pub fn opening() -> Study {
    first_opening().with(LINK_UTILISATION, 0.8)
}

pub fn first_opening() -> Study {
    let metrics = [
        MEAN_TOTAL_WAIT,
        MEAN_TOTAL_WAIT_INPUT_QUEUED,
        MEAN_TOTAL_WAIT_OUTPUT_QUEUED,
    ];
    Study::over(&MODEL, &metrics, LINK_UTILISATION, 0.05, 0.98)
        .with(SPEEDUP_NUMERATOR, 3)
        .with(SPEEDUP_DENOMINATOR, 2)
}

pub const WAITS: &[MetricId] = &[MEAN_TOTAL_WAIT, MEAN_TOTAL_WAIT_OUTPUT_QUEUED];

fn against_load(metrics: &[MetricId], ports: u32) -> Study {
    Study::over(&MODEL, metrics, LINK_UTILISATION, 0.05, 0.95)
        .with(PORTS, Some(ports))
        .simulated(None)
}

fn bursts(length: f64, ports: u32) -> Study {
    Study::over(&MODEL, WAITS, LINK_UTILISATION, 0.1, 0.9)
        .with(PORTS, Some(ports))
        .with(TRAFFIC, Traffic::OnOff)
        .with(MEAN_BURST_LENGTH, length)
        .simulated(None)
}

/// A curve for each speedup r/s.
fn speedups(study: Study, r: &[u32], s: &[u32]) -> Study {
    let study = study.each(SPEEDUP_NUMERATOR, r);
    study.together_with(SPEEDUP_DENOMINATOR, s)
}

fn distribution(metric: MetricId, probe: Key<u32>, from: f64, to: f64) -> Study {
    let study = Study::over(&MODEL, &[metric], probe, from, to).with(LINK_UTILISATION, 0.8);
    speedups(study, &[3, 5, 2], &[2, 3, 1])
}

pub static PRESETS: &[Preset] = &[
    Preset::new("", "Wait beside pure input and output queueing", opening),
    Preset::new(
        "Diwan, Figure 9",
        "The input queue, beside simulation",
        || {
            speedups(
                against_load(&[MEAN_INPUT_QUEUE], 64),
                &[3, 2, 3],
                &[2, 1, 1],
            )
            .logarithmic()
        },
    ),
    Preset::new(
        "Diwan, Figure 10",
        "The output queue, exact and as published",
        || {
            let study = against_load(&[MEAN_OUTPUT_QUEUE, MEAN_OUTPUT_QUEUE_ON_OFF], 64);
            speedups(study, &[3, 2, 3], &[2, 1, 1])
        },
    ),
    Preset::new("Diwan, Figure 11", "Wait for four speedups", || {
        speedups(against_load(WAITS, 64), &[1, 3, 2, 3], &[1, 2, 1, 1])
    }),
    Preset::new(
        "Diwan, Figure 12",
        "Input delay and output wait at speedup 2",
        || against_load(&[MEAN_INPUT_DELAY, MEAN_OUTPUT_WAIT], 64).with(SPEEDUP_NUMERATOR, 2),
    ),
    Preset::new("Diwan, Figure 12", "Total wait at speedup 2", || {
        against_load(WAITS, 64).with(SPEEDUP_NUMERATOR, 2)
    }),
    Preset::new("Diwan, Figure 13", "Bursts of 10 at speedup 2", || {
        bursts(10.0, 64).with(SPEEDUP_NUMERATOR, 2)
    }),
    Preset::new("Diwan, Figure 14", "Bursts of 50 at speedup 2", || {
        bursts(50.0, 64).with(SPEEDUP_NUMERATOR, 2)
    }),
    Preset::new(
        "Diwan, Figure 15",
        "Fabric memory with a little speedup",
        || {
            speedups(against_load(WAITS, 16), &[1, 6], &[1, 5])
                .with(TRAFFIC, Traffic::OnOff)
                .with(FABRIC_MEMORY, 8)
                .with(ALIGNED_TRANSFERS, TransferStart::Aligned)
        },
    ),
    Preset::new(
        "Diwan, Figure 16",
        "Fabric memory against long bursts",
        || speedups(bursts(50.0, 16), &[1, 2], &[1, 1]).with(FABRIC_MEMORY, 8),
    ),
    Preset::new("", "Head-of-line saturation by switch size", || {
        Study::over(&MODEL, &[SATURATION_THROUGHPUT], PORTS, 2.0, 24.0)
    }),
    Preset::new("", "Saturation against burst length", || {
        Study::over(
            &MODEL,
            &[SATURATION_THROUGHPUT],
            MEAN_BURST_LENGTH,
            1.0,
            100.0,
        )
    }),
    Preset::new("", "Saturation against fabric memory", || {
        Study::over(&MODEL, &[SATURATION_THROUGHPUT], FABRIC_MEMORY, 0.0, 32.0)
    }),
    Preset::new("", "Least speedup against parallelism", || {
        Study::over(&MODEL, &[LEAST_SPEEDUP], PARALLELISM, 1.0, 6.0)
    }),
    Preset::new("", "The input delay distribution", || {
        distribution(PROB_INPUT_DELAY_EXCEEDS, DELAY_THRESHOLD, 1.0, 60.0)
    }),
    Preset::new("", "The input queue distribution", || {
        distribution(INPUT_QUEUE_PMF, QUEUE_THRESHOLD, 0.0, 20.0)
    }),
    Preset::new("", "Knockout loss", || {
        Study::over(&MODEL, &[LOSS_PROBABILITY], PARALLELISM, 1.0, 12.0)
            .with(LINK_UTILISATION, 0.9)
            .each(PORTS, &[Some(16), Some(64), None])
    }),
];

pub static PRINTED: &[Printed] = &[Printed {
    metrics: &[SATURATION_THROUGHPUT],
    whatever: &[],
    values: || {
        vec![
            (MODEL.defaults(), 0.586),
            (MODEL.defaults().with(MEAN_BURST_LENGTH, 50.0), 0.506),
            (MODEL.defaults().with(FABRIC_MEMORY, 8), 0.8426),
        ]
    },
}];
