use super::model::Scheme::*;
use super::model::*;
use crate::entry::Preset;
use crate::study::Study;

pub fn against_stages(most: f64) -> Study {
    Study::over(&MODEL, &[MAX_THROUGHPUT], STAGES, 1.0, most).with(SLOTS_PER_INPUT, Some(2.0))
}

pub fn opening() -> Study {
    against_stages(12.0).each(SCHEME, &[SharedAck, Bypass, Fifo, Unbuffered])
}

pub fn first_opening() -> Study {
    let schemes = [
        SharedAck,
        SharedGrant,
        Bypass,
        Fifo,
        SsGlobal,
        SsLocal,
        Unbuffered,
    ];
    against_stages(12.0).each(SCHEME, &schemes)
}

const SWITCH_SIZES: &[u32] = &[2, 4, 16];
const FOUR_SCHEMES: &[Scheme] = &[SharedAck, SharedGrant, Bypass, Fifo];

fn against_ports() -> Study {
    Study::over(&MODEL, &[MAX_THROUGHPUT], NETWORK_PORTS, 2.0, 4096.0)
}

fn against_buffer() -> Study {
    Study::over(&MODEL, &[MAX_THROUGHPUT], SLOTS_PER_INPUT, 1.0, 8.0).with(NETWORK_PORTS, Some(256))
}

fn by_network_size(scheme: Scheme) -> Study {
    against_ports()
        .with(SCHEME, scheme)
        .each(SWITCH_PORTS, SWITCH_SIZES)
        .each(SLOTS_PER_INPUT, &[1.0, 2.0, 4.0].map(Some))
}

fn by_buffer_size(schemes: &[Scheme]) -> Study {
    against_buffer()
        .each(SWITCH_PORTS, SWITCH_SIZES)
        .each(SCHEME, schemes)
}

fn carried_load(scheme: Scheme) -> Study {
    Study::over(&MODEL, &[CARRIED_LOAD], OFFERED_LOAD, 0.1, 1.0)
        .with(SCHEME, scheme)
        .with(SWITCH_PORTS, 4)
        .with(NETWORK_PORTS, Some(256))
        .each(SLOTS_PER_INPUT, &[1.0, 1.5, 2.0, 3.0, 4.0].map(Some))
        .simulated(Some(2000))
}

fn delay(scheme: Scheme) -> Study {
    Study::over(
        &MODEL,
        &[NETWORK_DELAY, TOTAL_DELAY],
        OFFERED_LOAD,
        0.02,
        1.0,
    )
    .with(SCHEME, scheme)
    .with(NETWORK_PORTS, Some(256))
    .with(SLOTS_PER_INPUT, Some(2.0))
    .each(SWITCH_PORTS, SWITCH_SIZES)
}

pub static PRESETS: &[Preset] = &[
    Preset::new("", "Four schemes against the number of stages", opening),
    Preset::new(
        "",
        "All schemes against the number of stages",
        first_opening,
    ),
    Preset::new(
        "Turner, Figure 3",
        "Local flow control, by network size",
        || by_network_size(SsLocal),
    ),
    Preset::new(
        "Turner, Figure 3",
        "Global flow control, by network size",
        || by_network_size(SsGlobal),
    ),
    Preset::new("Turner, Figure 3", "Flow control, by buffer size", || {
        by_buffer_size(&[SsLocal, SsGlobal])
    }),
    Preset::new(
        "Turner, Figure 5",
        "Carried load with grants, beside simulation",
        || carried_load(SharedGrant),
    ),
    Preset::new(
        "Turner, Figure 5",
        "Carried load with acks, beside simulation",
        || carried_load(SharedAck),
    ),
    Preset::new("Turner, Figure 6", "Delay with grants", || {
        delay(SharedGrant)
    }),
    Preset::new("Turner, Figure 6", "Delay with acks", || delay(SharedAck)),
    Preset::new(
        "Turner, Figure 7",
        "Shared buffers with grants, by network size",
        || by_network_size(SharedGrant),
    ),
    Preset::new(
        "Turner, Figure 7",
        "Shared buffers with acks, by network size",
        || by_network_size(SharedAck),
    ),
    Preset::new("Turner, Figure 7", "Shared buffers, by buffer size", || {
        by_buffer_size(&[SharedGrant, SharedAck])
    }),
    Preset::new("Turner, Figure 8", "FIFO buffers, by network size", || {
        by_network_size(Fifo)
    }),
    Preset::new(
        "Turner, Figure 8",
        "Bypass buffers, by network size",
        || by_network_size(Bypass),
    ),
    Preset::new("Turner, Figure 8", "Input buffers, by buffer size", || {
        by_buffer_size(&[Fifo, Bypass])
    }),
    Preset::new("Turner, Figure 10", "Four schemes, by network size", || {
        against_ports()
            .with(SWITCH_PORTS, 4)
            .with(SLOTS_PER_INPUT, Some(2.0))
            .each(SCHEME, FOUR_SCHEMES)
    }),
    Preset::new("Turner, Figure 10", "Four schemes, by buffer size", || {
        against_buffer()
            .with(SWITCH_PORTS, 4)
            .each(SCHEME, FOUR_SCHEMES)
    }),
    Preset::new("", "Occupancy stage by stage", || {
        Study::over(&MODEL, &[STAGE_OCCUPANCY], STAGE, 1.0, 8.0)
            .each(OFFERED_LOAD, &[0.3, 0.45, 0.6])
            .simulated(Some(5000))
    }),
];
