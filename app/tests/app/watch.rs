use switchlab_app::engine::{Engine, Prediction, Task, Update};
use switchlab_app::link;
use switchlab_app::watch::{self, Diagram, Hold, Pairing, Stage};

use crate::{assert_near, open};

fn stage(fragment: &str, skip: u64, steps: u32) -> (Stage, Diagram, Prediction) {
    let study = open(fragment);
    let animation = study.model().story().animation.as_ref().unwrap();
    let small = watch::miniature(&study, animation).unwrap();
    let (mut stage, mut prediction) = (Stage::default(), Prediction::default());
    for update in Engine::default()
        .slices(Task::Watch {
            link: link::to_fragment(&small),
            skip,
            steps,
        })
        .flat_map(|slice| slice.updates)
    {
        match update {
            Update::Steps(steps) => stage.supply(steps),
            Update::Predicted(predicted) => prediction = predicted,
            other => panic!("{fragment}: {other:?}"),
        }
    }
    (stage, watch::labelled(&small, animation), prediction)
}

#[test]
fn every_animation_balances_and_settles_near_its_prediction() {
    let schemes = [
        "shared_grant",
        "shared_ack",
        "bypass",
        "fifo",
        "ss_global",
        "unbuffered",
    ]
    .map(|scheme| format!("#/delta?scheme={scheme}&offered_load=0.4"));
    let others = [
        "#/tandem",
        "#/tandem?arrivals=table",
        "#/ecl",
        "#/pim",
        "#/speedup",
        "#/speedup?speedup_numerator=1",
        "#/speedup?fabric_memory=2",
    ];
    for fragment in schemes.iter().map(String::as_str).chain(others) {
        let (mut stage, diagram, prediction) = stage(fragment, 0, 30_000);
        while stage.next_phase() {
            assert_eq!(
                stage.offered,
                stage.delivered + stage.lost + stage.queued() as u64,
                "{fragment}"
            );
            let drawn = stage
                .cells(&diagram)
                .iter()
                .filter(|cell| !matches!(cell.hold, Hold::Dropped | Hold::Departed))
                .count();
            assert_eq!(
                drawn
                    + stage
                        .surplus(&diagram)
                        .iter()
                        .map(|surplus| surplus.1)
                        .sum::<usize>(),
                stage.queued(),
                "{fragment}: a queue is not in the diagram"
            );
        }
        println!("{fragment}");
        let slots = stage.steps as f64 / f64::from(diagram.steps_per_slot);
        assert_near(
            stage.delivered as f64 / slots / diagram.exits.len() as f64,
            prediction.throughput.unwrap(),
            0.03,
        );
    }
}

#[test]
fn a_blocked_head_visibly_holds_up_its_queue() {
    let (mut stage, diagram, _) = stage("#/ecl?speedup=1&load=0.9", 0, 50);
    let mut holds = Vec::new();
    while stage.next_phase() {
        holds.extend(stage.cells(&diagram).iter().map(|cell| cell.hold));
    }
    assert!(
        [Hold::Outbid, Hold::Behind, Hold::Dropped, Hold::Departed]
            .iter()
            .all(|hold| holds.contains(hold))
    );
}

#[test]
fn matching_steps_through_request_grant_and_accept() {
    for scheduler in ["pim", "islip"] {
        let (mut stage, ..) = stage(&format!("#/pim?load=1&scheduler={scheduler}"), 0, 1);
        let mut seen = Vec::new();
        while stage.next_phase() {
            seen.push((stage.narration(), stage.pairings.values().max().copied()));
        }
        let expected = [
            ("round 1, request", Pairing::Requested),
            ("round 1, grant", Pairing::Granted),
            ("round 1, accept", Pairing::Accepted),
        ];
        assert_eq!(
            seen[1..4],
            expected.map(|(text, pairing)| (text.to_owned(), Some(pairing)))
        );
    }
}
