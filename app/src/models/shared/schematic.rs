use switchlab_solver::simulation::Place;

use super::model::*;
use crate::animation::{Animation, Captions, Chip, Diagram, Forecast, Limit, Pool, Queue};
use crate::schema::Values;

const DRAWN_PORTS: u32 = 4;
const DRAWN_CELLS: u32 = 16;

pub const ANIMATION: Animation = Animation {
    diagram,
    // Output 1 is made hot enough to take the whole memory, unless the rule holds it back.
    shrink: |values| {
        values.set(TRAFFIC, Traffic::Pattern);
        values.set(PORTS, DRAWN_PORTS);
        values.set(SHARED_BUFFER, DRAWN_CELLS);
        values.set(CAP_SHARE, None);
        values.cap(QUEUE_CAP, DRAWN_CELLS / 2);
        values.set(HOT_PORTS, 1);
        values.set(HOT_SPOT_SHARE, values.get(HOT_SPOT_SHARE).max(0.4));
        values.set(MEAN_BURST_LENGTH, values.get(MEAN_BURST_LENGTH).min(2.0));
    },
    sliders: &[LOAD.id, POLICY.id, THRESHOLD_ALPHA.id],
    metrics: &[THROUGHPUT, LOSS_PROBABILITY],
    forecast: |results| Forecast {
        throughput: results.value_of(THROUGHPUT),
        loss: results.value_of(LOSS_PROBABILITY),
    },
};

fn diagram(values: &Values, caption: Captions) -> Diagram {
    let [ports, memory, policy] = [PORTS.id, SHARED_BUFFER.id, POLICY.id].map(caption);
    let description = format!(
        "Every input ({ports}) puts its cells straight into one memory ({memory}), which holds a \
         queue for each output. The rule is: {policy}."
    );
    let (left, right, size) = (120.0, 520.0, values.get(SHARED_BUFFER));
    let mut diagram = Diagram::new(270.0, description);
    diagram.chips.push(Chip((left, 52.0), (right, 262.0)));
    let height = |port: u32| 90.0 + 36.0 * f64::from(port);
    for port in 0..DRAWN_PORTS {
        let (y, head) = (height(port), right - 16.0);
        let queue = Queue::new(Place::Output(port), (head, y), size, DRAWN_CELLS);
        diagram.arrow((8.0, y), (left, y));
        for input in 0..DRAWN_PORTS {
            diagram.wire((left, height(input)), queue.tail());
        }
        diagram.queues.push(queue);
        diagram.exit((head, y));
    }
    diagram.pool = Some(Pool {
        size,
        gauge: (right - 16.0, 242.0),
        limit: match values.get(POLICY) {
            Policy::Partitioned => Some(Limit::Fixed(size / values.get(PORTS))),
            Policy::Static => Some(Limit::Fixed(values.get(QUEUE_CAP))),
            Policy::Dynamic => Some(Limit::TimesFree(values.get(THRESHOLD_ALPHA))),
            Policy::Complete | Policy::Pushout => None,
        },
    });
    diagram.caption(50.0, "Ports", ports);
    diagram.caption(215.0, "One memory", memory);
    diagram.caption(420.0, "Sharing rule", policy);
    diagram
}
