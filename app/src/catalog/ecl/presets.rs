use crate::catalog::{Preset, Printed};

pub static PRESETS: &[Preset] = &[
    Preset::new("Figure 4.1", "Splitting 70 cells, deadline 45", ""),
    Preset::new(
        "Figure 4.1",
        "Splitting 70 cells, deadline 40",
        "buffer_budget=70&deadline=40&x=input_buffer:5..65&series=speedup:2,3,8&series=variant:corrected,published&y=path_eclp",
    ),
    Preset::new(
        "Figure 4.1",
        "Splitting 70 cells, no deadline",
        "buffer_budget=70&x=input_buffer:5..65&series=speedup:2,3,8&series=variant:corrected,published&y=path_eclp",
    ),
    Preset::new(
        "Figure 2.5a, b",
        "Loss against speedup at load 0.4",
        "load=0.4&input_buffer=10&x=speedup:1..8&series=output_buffer:10,18&series=variant:corrected,published&y=overflow_loss",
    ),
    Preset::new(
        "Figure 2.5c",
        "Loss against speedup at load 0.75",
        "load=0.75&input_buffer=25&output_buffer=25&x=speedup:1..8&series=variant:corrected,published&y=overflow_loss",
    ),
    Preset::new(
        "Figure 2.5d",
        "Loss against load",
        "x=load:0.4..0.88&series=input_buffer/output_buffer:10/10,20/20,30/30&series=variant:corrected,published&y=overflow_loss",
    ),
    Preset::new(
        "Figure 2.6a",
        "Loss against the output buffer at load 0.4",
        "load=0.4&x=output_buffer:4..16&series=input_buffer:6,7,8&series=variant:corrected,published&y=overflow_loss",
    ),
    Preset::new(
        "Figure 2.6b",
        "Loss against the output buffer at load 0.75",
        "load=0.75&x=output_buffer:20..45&series=input_buffer:20,21,22,23,24&series=variant:corrected,published&y=overflow_loss",
    ),
    Preset::new(
        "Figure 2.7a",
        "Unequal inputs: loss against speedup",
        "traffic=bigroup&load=0.4&input_buffer=10&output_buffer=10&x=speedup:1..8&series=input_load_ratio:1,3,10,30&series=variant:corrected,published&y=overflow_loss",
    ),
    Preset::new(
        "Figure 2.7b",
        "Unequal inputs: loss against the input buffer",
        "traffic=bigroup&load=0.4&input_buffer=10&output_buffer=10&x=input_buffer:2..30&series=input_load_ratio:1,3,10,30&series=variant:corrected,published&y=overflow_loss",
    ),
    Preset::new(
        "Figure 2.7c",
        "Unequal inputs: loss against the output buffer",
        "traffic=bigroup&load=0.4&input_buffer=10&output_buffer=10&x=output_buffer:2..30&series=input_load_ratio:1,3,10,30&series=variant:corrected,published&y=overflow_loss",
    ),
    Preset::new(
        "Figure 2.8a",
        "Unequal groups: loss against speedup",
        "traffic=bigroup&load=0.4&input_buffer=10&output_buffer=10&x=speedup:1..8&series=input_load_ratio/input_group_1/input_group_2/output_group_1/output_group_2:1/50/50/50/50,3/50/50/50/50,3/30/70/50/50,3/50/50/30/70,3/30/70/30/70&y=overflow_loss",
    ),
    Preset::new(
        "Figure 2.8b",
        "Unequal groups: loss against the input buffer",
        "traffic=bigroup&load=0.4&input_buffer=10&output_buffer=10&x=input_buffer:2..30&series=input_load_ratio/input_group_1/input_group_2/output_group_1/output_group_2:1/50/50/50/50,3/50/50/50/50,3/30/70/50/50,3/50/50/30/70,3/30/70/30/70&y=overflow_loss",
    ),
    Preset::new(
        "Figure 2.8c",
        "Unequal groups: loss against the output buffer",
        "traffic=bigroup&load=0.4&input_buffer=10&output_buffer=10&x=output_buffer:2..30&series=input_load_ratio/input_group_1/input_group_2/output_group_1/output_group_2:1/50/50/50/50,3/50/50/50/50,3/30/70/50/50,3/50/50/30/70,3/30/70/30/70&y=overflow_loss",
    ),
    Preset::new(
        "Figure 2.9",
        "Loss against the routing of group 1",
        "traffic=bigroup&load=0.4&input_buffer=10&output_buffer=10&routing_2=0.4&x=routing_1:0.2..0.8&series=input_load_ratio:1,3,10&series=variant:corrected,published&y=overflow_loss",
    ),
    Preset::new(
        "Figure 2.11",
        "Input and output delay distributions",
        "input_buffer=15&output_buffer=15&x=probe_delay:1..30&series=variant:corrected,published&y=input_delay_pmf,output_delay_pmf",
    ),
    Preset::new(
        "Figure 2.13",
        "The total delay distribution",
        "input_buffer=15&output_buffer=15&x=probe_delay:3..40&series=variant:corrected,published&y=total_delay_pmf",
    ),
    Preset::new(
        "Figure 2.14",
        "Delay distributions towards congested outputs",
        "traffic=bigroup&load=0.47&output_group_1=70&output_group_2=30&routing_1=0.4&routing_2=0.4&path_output=2&input_buffer=50&output_buffer=80&x=probe_delay:3..100&series=variant:corrected,published&y=input_delay_pmf,output_delay_pmf,total_delay_pmf",
    ),
    Preset::new(
        "Figure 3.1",
        "Effective loss against the output buffer",
        "deadline=40&x=output_buffer:25..45&series=variant:corrected,published&y=path_eclp,path_overflow_loss,path_delay_loss",
    ),
    Preset::new(
        "Figure 3.2",
        "Effective loss at congested outputs",
        "traffic=bigroup&load=0.47&output_group_1=70&output_group_2=30&routing_1=0.4&routing_2=0.4&path_output=2&input_buffer=50&deadline=90&x=output_buffer:50..130&series=variant:corrected,published&y=path_eclp,path_overflow_loss,path_delay_loss",
    ),
    Preset::new(
        "Figure 4.2",
        "Splitting 200 cells at a hot spot",
        "traffic=bigroup&load=0.128&output_group_1=10&output_group_2=90&routing_1=0.8&routing_2=0.7&buffer_budget=200&deadline=180&x=input_buffer:5..100&series=variant:corrected,published&y=path_eclp",
    ),
    Preset::new(
        "Figure 4.3",
        "Sharing the output buffers",
        "traffic=bigroup&load=0.4&input_buffer=10&output_buffer=10&input_group_1=75&input_group_2=25&output_group_1=60&output_group_2=40&routing_1=0.4&routing_2=0.3&x=speedup:1..8&series=sharing_alpha:none,0,0.1,0.2&series=variant:corrected,published&y=overflow_loss",
    ),
    Preset::new(
        "",
        "Loss over both buffers, as a heat map",
        "deadline=45&x=input_buffer:5..45&x2=output_buffer:10..50&y=path_eclp",
    ),
    Preset::new(
        "",
        "Both models against simulation",
        "input_buffer=15&x=output_buffer:4..20&series=variant:corrected,published&y=output_loss&sim=on",
    ),
    Preset::new(
        "",
        "The best split of each budget",
        "deadline=45&x=buffer_budget:20..100&y=best_input_buffer,best_output_buffer",
    ),
    Preset::new(
        "",
        "Saturation load against speedup",
        "x=speedup:1..6&y=saturation_load",
    ),
    Preset::new(
        "",
        "Your own traffic matrix",
        "traffic=general&buffer_budget=50&deadline=40&x=input_buffer:4..46&y=eclp",
    ),
];

const PUBLISHED: &str = "variant=published";

pub static PRINTED: &[Printed] = &[
    Printed {
        metrics: &["overflow_loss", "path_overflow_loss"],
        settings: &[PUBLISHED],
        values: &[
            ("", 9.28e-10),
            ("output_buffer=28", 7.3699e-9),
            ("load=0.75&input_buffer=21&output_buffer=27", 2.2e-10),
            ("load=0.75&input_buffer=24&output_buffer=24", 1e-9),
            ("load=0.75&input_buffer=20&output_buffer=28", 3.5e-10),
            ("load=0.4&input_buffer=8&output_buffer=8", 1e-8),
            ("load=0.4&input_buffer=7&output_buffer=9", 0.6e-9),
        ],
    },
    Printed {
        metrics: &["path_eclp", "eclp", "overflow_loss", "path_overflow_loss"],
        settings: &[PUBLISHED, "buffer_budget=70"],
        values: &[
            ("input_buffer=33&output_buffer=37", 3.95e-11),
            ("speedup=3&input_buffer=13&output_buffer=57", 6.82e-13),
        ],
    },
    Printed {
        metrics: &["path_eclp"],
        settings: &[
            PUBLISHED,
            "traffic=bigroup&load=0.128&output_group_1=10&output_group_2=90&routing_1=0.8&routing_2=0.7&buffer_budget=200&deadline=180",
        ],
        values: &[("input_buffer=23&output_buffer=177", 5.3e-11)],
    },
    Printed {
        metrics: &["overflow_loss"],
        settings: &[
            PUBLISHED,
            "traffic=bigroup&load=0.4&input_buffer=10&output_buffer=10&input_group_1=75&input_group_2=25&output_group_1=60&output_group_2=40&routing_1=0.4&routing_2=0.3",
        ],
        values: &[
            ("", 4.44e-7),
            ("sharing_alpha=0", 5.85e-9),
            ("sharing_alpha=0.1", 3.44e-9),
            ("sharing_alpha=0.2", 2.07e-10),
        ],
    },
];
