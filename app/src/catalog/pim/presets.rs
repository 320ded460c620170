use crate::catalog::{Preset, Printed};

pub static PRESETS: &[Preset] = &[
    Preset::new("", "Saturation throughput against iterations", ""),
    Preset::new(
        "Figure 2",
        "Saturation throughput against switch size",
        "x=ports:2..1024&series=iterations:1,2,3,4,5&y=saturation_throughput",
    ),
    Preset::new(
        "Figure 7",
        "Throughput against load, 4 ports",
        "ports=4&x=load:0.05..1&series=iterations:1,2,3&y=throughput",
    ),
    Preset::new(
        "Figure 8",
        "Throughput against load, 8 ports",
        "ports=8&x=load:0.05..1&series=iterations:1,2,3&y=throughput",
    ),
    Preset::new(
        "Figure 9",
        "Throughput against load, 16 ports",
        "ports=16&x=load:0.05..1&series=iterations:1,2,3&y=throughput",
    ),
    Preset::new(
        "Figure 10",
        "Delay against load, 4 ports",
        "ports=4&x=load:0.05..1&series=iterations:1,2,3&y=mean_delay&scale=log",
    ),
    Preset::new(
        "Figure 11",
        "Delay against load, 8 ports",
        "ports=8&x=load:0.05..1&series=iterations:1,2,3&y=mean_delay&scale=log",
    ),
    Preset::new(
        "Figure 12",
        "Delay against load, 16 ports",
        "ports=16&x=load:0.05..1&series=iterations:1,2,3&y=mean_delay&scale=log",
    ),
    Preset::new(
        "Figure 13",
        "Loss against load, 16 ports",
        "x=load:0.4..1&series=iterations:1,2,3&y=loss_probability",
    ),
    Preset::new(
        "",
        "Three schedulers under uniform traffic",
        "iterations=1&buffer=30&x=load:0.1..1&series=scheduler:pim,islip,max_weight&y=throughput&sim=on",
    ),
    Preset::new(
        "",
        "Three schedulers under diagonal traffic",
        "traffic=diagonal&iterations=4&buffer=100&x=load:0.5..1&series=scheduler:pim,islip,max_weight&y=throughput&sim=on",
    ),
    Preset::new(
        "",
        "Bursty traffic",
        "traffic=bursty&iterations=4&buffer=200&x=load:0.1..0.9&series=scheduler:pim,islip,max_weight&y=mean_delay&scale=log&sim=on",
    ),
    Preset::new(
        "",
        "Delay past the reach of the analysis",
        "x=ports:2,4,8,16,32,48,64&y=mean_delay&sim=on",
    ),
];

pub static PRINTED: &[Printed] = &[Printed {
    metrics: &["saturation_throughput_limit"],
    settings: &[],
    values: &[("iterations=1", 0.632)],
}];
