use crate::catalog::Preset;

pub static PRESETS: &[Preset] = &[
    Preset::new("", "All schemes against the number of stages", ""),
    Preset::new(
        "Figure 3",
        "Local flow control, by network size",
        "scheme=ss_local&x=network_ports:2..4096&series=switch_ports:2,4,16&series=slots_per_input:1,2,4&y=max_throughput",
    ),
    Preset::new(
        "Figure 3",
        "Global flow control, by network size",
        "scheme=ss_global&x=network_ports:2..4096&series=switch_ports:2,4,16&series=slots_per_input:1,2,4&y=max_throughput",
    ),
    Preset::new(
        "Figure 3",
        "Flow control, by buffer size",
        "network_ports=256&x=slots_per_input:1..8&series=switch_ports:2,4,16&series=scheme:ss_local,ss_global&y=max_throughput",
    ),
    Preset::new(
        "Figure 5",
        "Carried load with grants, beside simulation",
        "scheme=shared_grant&switch_ports=4&network_ports=256&x=offered_load:0.1..1&series=slots_per_input:1,1.5,2,3,4&y=carried_load&sim=on&slots=2000",
    ),
    Preset::new(
        "Figure 5",
        "Carried load with acks, beside simulation",
        "scheme=shared_ack&switch_ports=4&network_ports=256&x=offered_load:0.1..1&series=slots_per_input:1,1.5,2,3,4&y=carried_load&sim=on&slots=2000",
    ),
    Preset::new(
        "Figure 6",
        "Delay with grants",
        "scheme=shared_grant&network_ports=256&slots_per_input=2&x=offered_load:0.02..1&series=switch_ports:2,4,16&y=network_delay,total_delay",
    ),
    Preset::new(
        "Figure 6",
        "Delay with acks",
        "scheme=shared_ack&network_ports=256&slots_per_input=2&x=offered_load:0.02..1&series=switch_ports:2,4,16&y=network_delay,total_delay",
    ),
    Preset::new(
        "Figure 7",
        "Shared buffers with grants, by network size",
        "scheme=shared_grant&x=network_ports:2..4096&series=switch_ports:2,4,16&series=slots_per_input:1,2,4&y=max_throughput",
    ),
    Preset::new(
        "Figure 7",
        "Shared buffers with acks, by network size",
        "scheme=shared_ack&x=network_ports:2..4096&series=switch_ports:2,4,16&series=slots_per_input:1,2,4&y=max_throughput",
    ),
    Preset::new(
        "Figure 7",
        "Shared buffers, by buffer size",
        "network_ports=256&x=slots_per_input:1..8&series=switch_ports:2,4,16&series=scheme:shared_grant,shared_ack&y=max_throughput",
    ),
    Preset::new(
        "Figure 8",
        "FIFO buffers, by network size",
        "scheme=fifo&x=network_ports:2..4096&series=switch_ports:2,4,16&series=slots_per_input:1,2,4&y=max_throughput",
    ),
    Preset::new(
        "Figure 8",
        "Bypass buffers, by network size",
        "scheme=bypass&x=network_ports:2..4096&series=switch_ports:2,4,16&series=slots_per_input:1,2,4&y=max_throughput",
    ),
    Preset::new(
        "Figure 8",
        "Input buffers, by buffer size",
        "network_ports=256&x=slots_per_input:1..8&series=switch_ports:2,4,16&series=scheme:fifo,bypass&y=max_throughput",
    ),
    Preset::new(
        "Figure 10",
        "Four schemes, by network size",
        "switch_ports=4&slots_per_input=2&x=network_ports:2..4096&series=scheme:shared_ack,shared_grant,bypass,fifo&y=max_throughput",
    ),
    Preset::new(
        "Figure 10",
        "Four schemes, by buffer size",
        "switch_ports=4&network_ports=256&x=slots_per_input:1..8&series=scheme:shared_ack,shared_grant,bypass,fifo&y=max_throughput",
    ),
    Preset::new(
        "",
        "Occupancy stage by stage",
        "x=stage:1..8&series=offered_load:0.3,0.45,0.6&y=stage_occupancy&sim=on&slots=5000",
    ),
];
