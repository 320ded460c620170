use crate::catalog::{Preset, Printed};

pub static PRESETS: &[Preset] = &[
    Preset::new("", "Wait beside pure input and output queueing", ""),
    Preset::new(
        "Figure 9",
        "The input queue, beside simulation",
        "ports=64&x=link_utilisation:0.05..0.95&series=speedup_numerator/speedup_denominator:3/2,2/1,3/1&y=mean_input_queue&scale=log&sim=on",
    ),
    Preset::new(
        "Figure 10",
        "The output queue, exact and as published",
        "ports=64&x=link_utilisation:0.05..0.95&series=speedup_numerator/speedup_denominator:3/2,2/1,3/1&y=mean_output_queue,mean_output_queue_on_off&sim=on",
    ),
    Preset::new(
        "Figure 11",
        "Wait for four speedups",
        "ports=64&x=link_utilisation:0.05..0.95&series=speedup_numerator/speedup_denominator:1/1,3/2,2/1,3/1&y=mean_total_wait,mean_total_wait_output_queued&sim=on",
    ),
    Preset::new(
        "Figure 12",
        "Input delay and output wait at speedup 2",
        "speedup_numerator=2&ports=64&x=link_utilisation:0.05..0.95&y=mean_input_delay,mean_output_wait&sim=on",
    ),
    Preset::new(
        "Figure 12",
        "Total wait at speedup 2",
        "speedup_numerator=2&ports=64&x=link_utilisation:0.05..0.95&y=mean_total_wait,mean_total_wait_output_queued&sim=on",
    ),
    Preset::new(
        "Figure 13",
        "Bursts of 10 at speedup 2",
        "speedup_numerator=2&ports=64&traffic=on_off&mean_burst_length=10&x=link_utilisation:0.1..0.9&y=mean_total_wait,mean_total_wait_output_queued&sim=on",
    ),
    Preset::new(
        "Figure 14",
        "Bursts of 50 at speedup 2",
        "speedup_numerator=2&ports=64&traffic=on_off&mean_burst_length=50&x=link_utilisation:0.1..0.9&y=mean_total_wait,mean_total_wait_output_queued&sim=on",
    ),
    Preset::new(
        "Figure 15",
        "Fabric memory with a little speedup",
        "ports=16&traffic=on_off&fabric_memory=8&aligned_transfers=true&x=link_utilisation:0.05..0.95&series=speedup_numerator/speedup_denominator:1/1,6/5&y=mean_total_wait,mean_total_wait_output_queued&sim=on",
    ),
    Preset::new(
        "Figure 16",
        "Fabric memory against long bursts",
        "ports=16&traffic=on_off&fabric_memory=8&mean_burst_length=50&x=link_utilisation:0.1..0.9&series=speedup_numerator/speedup_denominator:1/1,2/1&y=mean_total_wait,mean_total_wait_output_queued&sim=on",
    ),
    Preset::new(
        "",
        "Head-of-line saturation by switch size",
        "x=ports:2..24&y=saturation_throughput",
    ),
    Preset::new(
        "",
        "Saturation against burst length",
        "x=mean_burst_length:1..100&y=saturation_throughput",
    ),
    Preset::new(
        "",
        "Saturation against fabric memory",
        "x=fabric_memory:0..32&y=saturation_throughput",
    ),
    Preset::new(
        "",
        "Least speedup against parallelism",
        "x=parallelism:1..6&y=least_speedup",
    ),
    Preset::new(
        "",
        "The input delay distribution",
        "link_utilisation=0.8&x=delay_threshold:1..60&series=speedup_numerator/speedup_denominator:3/2,5/3,2/1&y=prob_input_delay_exceeds",
    ),
    Preset::new(
        "",
        "The input queue distribution",
        "link_utilisation=0.8&x=queue_threshold:0..20&series=speedup_numerator/speedup_denominator:3/2,5/3,2/1&y=input_queue_pmf",
    ),
    Preset::new(
        "",
        "Knockout loss",
        "link_utilisation=0.9&x=parallelism:1..12&series=ports:16,64,none&y=loss_probability",
    ),
];

pub static PRINTED: &[Printed] = &[Printed {
    metrics: &["saturation_throughput"],
    settings: &[],
    values: &[
        ("", 0.586),
        ("mean_burst_length=50", 0.506),
        ("fabric_memory=8", 0.8426),
    ],
}];
