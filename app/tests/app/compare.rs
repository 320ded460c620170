use crate::{assert_near, entry_of, results};

/// At light load a cell meets at most one other, so every crossbar waits as output queueing does.
#[test]
fn all_architectures_count_the_same_wait() {
    let results = results(
        "#/compare?v=1&x=load:0.02&series=architecture:fifo,fifo_speedup,voq_pim,voq_islip,output_queued,delta&y=mean_wait&sim=on&slots=1000000",
    );
    let queue_of = |ports: f64| (1.0 - 1.0 / ports) * 0.02 / (2.0 * 0.98);
    let param = results.study().model.param_named("architecture").unwrap();
    for curve in results.curves() {
        let architecture = param.write(&curve.values[param.id]);
        println!("{architecture}");
        // The network is four two-port queues in a row.
        let expected = if architecture == "delta" {
            4.0 * queue_of(2.0)
        } else {
            queue_of(16.0)
        };
        assert_near(
            curve.intervals().next().unwrap().1.value.unwrap(),
            expected,
            0.08,
        );
        assert_eq!(curve.at(0.02).is_some(), architecture != "voq_islip");
        // Some analyses are for many ports, which adds a sixteenth.
        if let Some(wait) = curve.at(0.02) {
            assert_near(wait, expected, 0.15);
        }
    }
}

#[test]
fn output_queueing_has_the_textbook_wait() {
    let results =
        results("#/compare?v=1&architecture=output_queued&buffer=200&x=load:0.8&y=mean_wait");
    assert_near(results.single_value().unwrap(), 0.8 / (2.0 * 0.2), 1e-6);
}

#[test]
fn with_few_ports_it_waits_less_except_in_version_1() {
    let wait = |version: u32| {
        let fields = "architecture=output_queued&ports=4&buffer=200&x=load:0.8&y=mean_wait";
        results(&format!("#/compare?v={version}&{fields}"))
            .single_value()
            .unwrap()
    };
    assert_near(wait(2), (1.0 - 1.0 / 4.0) * wait(1), 1e-6);
}

#[test]
fn costs_count_cells_speed_and_crosspoints() {
    let results = results(
        "#/compare?v=1&ports=8&buffer=10&x=load:0.1&series=architecture:fifo_speedup,voq_pim,output_queued,delta",
    );
    let costs = entry_of(results.study())
        .comparison
        .as_ref()
        .unwrap()
        .costs
        .of;
    let rows: Vec<_> = results
        .curves()
        .map(|curve| costs(&curve.values).join(" "))
        .collect();
    assert_eq!(
        rows,
        [
            "160 2× 64 none",
            "640 1× 64 3",
            "80 8× 64 none",
            "176 1× 48 none"
        ]
    );
}
