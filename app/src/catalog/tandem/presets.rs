use crate::catalog::{Preset, Printed};

pub static PRESETS: &[Preset] = &[
    Preset::new("Figure 2", "Overflow against the internal buffer", ""),
    Preset::new(
        "Figure 3",
        "Overflow against load",
        "external_buffer=40&x=arrival_rate:0.6..0.95&y=overflow_system,overflow_ideal",
    ),
    Preset::new(
        "Table 1",
        "Bursty sources, simulated beside the printed values",
        "arrivals=on_off_table1&external_buffer=100&x=arrival_rate:0.62,0.66,0.7,0.74,0.78,0.82&series=internal_buffer:8,10,15,20&y=loss_system&sim=on&slots=10000000",
    ),
    Preset::new(
        "Table 1",
        "Bursty sources into the ideal queue",
        "arrivals=on_off_table1&external_buffer=100&x=arrival_rate:0.62,0.66,0.7,0.74,0.78,0.82&y=loss_ideal,overflow_ideal&sim=on&slots=10000000",
    ),
    Preset::new(
        "",
        "Overflow beside the exact loss",
        "x=internal_buffer:5..25&y=overflow_system,loss_system,overflow_ideal,loss_ideal",
    ),
    Preset::new(
        "",
        "The joint distribution of the two queues",
        "x=probe_external:0..40&x2=probe_internal:0..15&y=joint_probability",
    ),
    Preset::new(
        "",
        "The least internal buffer, by load and speedup",
        "x=arrival_rate:0.7..0.96&series=transfer_rate:2,3,4&y=min_internal_buffer_beating_ideal",
    ),
    Preset::new(
        "",
        "Your own arrival histogram",
        "arrivals=table&x=internal_buffer:5..40&y=loss_system,loss_ideal",
    ),
];

const TABLE_1: &str = "arrivals=on_off_table1&external_buffer=100";

const fn column(values: [f64; 6]) -> [(&'static str, f64); 6] {
    [
        ("arrival_rate=0.62", values[0]),
        ("arrival_rate=0.66", values[1]),
        ("arrival_rate=0.7", values[2]),
        ("arrival_rate=0.74", values[3]),
        ("arrival_rate=0.78", values[4]),
        ("arrival_rate=0.82", values[5]),
    ]
}

/// Table 1 calls these overflow probabilities, but they are nearest to the loss.
pub static PRINTED: &[Printed] = &[
    Printed {
        metrics: &["loss_ideal"],
        settings: &[TABLE_1],
        values: &column([2.42e-4, 7.15e-4, 1.68e-3, 3.35e-3, 6.07e-3, 1.04e-2]),
    },
    Printed {
        metrics: &["loss_system"],
        settings: &[TABLE_1, "internal_buffer=8"],
        values: &column([3.05e-4, 8.08e-4, 1.81e-3, 3.56e-3, 6.29e-3, 1.06e-2]),
    },
    Printed {
        metrics: &["loss_system"],
        settings: &[TABLE_1, "internal_buffer=10"],
        values: &column([2.54e-4, 7.31e-4, 1.70e-3, 3.39e-3, 6.09e-3, 1.04e-2]),
    },
    Printed {
        metrics: &["loss_system"],
        settings: &[TABLE_1, "internal_buffer=15"],
        values: &column([2.38e-4, 7.07e-4, 1.66e-3, 3.31e-3, 6.02e-3, 1.03e-2]),
    },
    Printed {
        metrics: &["loss_system"],
        settings: &[TABLE_1, "internal_buffer=20"],
        values: &column([2.38e-4, 7.07e-4, 1.66e-3, 3.31e-3, 5.61e-3, 1.03e-2]),
    },
];
