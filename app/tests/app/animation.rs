use switchlab_app::animation::{Diagram, Forecast, Hold, Pairing, Replay};
use switchlab_app::engine::{AnimationTask, Task, Update};

use crate::{assert_near, engine, entry_of, open, solve};

/// A replay that is supplied with so many steps.
fn replay(fragment: &str, steps: usize) -> (Replay, Diagram, Forecast) {
    let study = open(fragment);
    let animation = entry_of(&study).animation.as_ref().unwrap();
    let small = solve(&animation.miniature(&study));
    let mut events = Vec::new();
    for slice in engine().slices(Task::Animate(AnimationTask::new(&small.plan))) {
        match &slice.updates[..] {
            [Update::Steps(earlier, more)] if *earlier == events.len() as u64 => {
                events.extend_from_slice(more)
            }
            other => panic!("{fragment}: {other:?}"),
        }
        if events.len() >= steps {
            break;
        }
    }
    events.truncate(steps);
    let mut replay = Replay::default();
    replay.supply(events);
    (
        replay,
        animation.labelled(small.study()),
        (animation.forecast)(&small),
    )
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
        let (mut replay, diagram, prediction) = replay(fragment, 30_000);
        while replay.next_phase() {
            assert_eq!(
                replay.offered,
                replay.delivered + replay.lost + replay.queued() as u64,
                "{fragment}"
            );
            let drawn = replay
                .cells(&diagram)
                .iter()
                .filter(|cell| !matches!(cell.hold, Hold::Dropped | Hold::Departed))
                .count();
            assert_eq!(
                drawn
                    + replay
                        .surplus(&diagram)
                        .iter()
                        .map(|surplus| surplus.1)
                        .sum::<usize>(),
                replay.queued(),
                "{fragment}: a queue is not in the diagram"
            );
        }
        println!("{fragment}");
        let slots = replay.steps as f64 / f64::from(diagram.steps_per_slot);
        assert_near(
            replay.delivered as f64 / slots / diagram.exits.len() as f64,
            prediction.throughput.unwrap(),
            0.03,
        );
    }
}

#[test]
fn a_blocked_head_visibly_holds_up_its_queue() {
    let (mut replay, diagram, _) = replay("#/ecl?speedup=1&load=0.9", 50);
    let mut holds = Vec::new();
    while replay.next_phase() {
        holds.extend(replay.cells(&diagram).iter().map(|cell| cell.hold));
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
        let (mut replay, ..) = replay(&format!("#/pim?load=1&scheduler={scheduler}"), 1);
        let mut seen = Vec::new();
        while replay.next_phase() {
            seen.push((replay.narration(), replay.pairings.values().max().copied()));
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
