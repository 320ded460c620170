use switchlab_solver::simulation::Place;

use super::model::*;
use crate::animation::{Animation, CELL, Captions, Chip, Diagram, Forecast, Queue};
use crate::schema::Values;

const DRAWN_PORTS: u32 = 3;

pub const ANIMATION: Animation = Animation {
    diagram,
    shrink: |values| {
        if values.get(TRAFFIC) == Traffic::Matrix {
            values.set(TRAFFIC, Traffic::Uniform);
        }
        values.set(PORTS, DRAWN_PORTS);
        values.cap(BUFFER, 4);
        values.cap(ITERATIONS, DRAWN_PORTS);
    },
    sliders: &[LOAD.id, ITERATIONS.id, SCHEDULER.id],
    metrics: &[THROUGHPUT, LOSS_PROBABILITY],
    forecast: |results| Forecast {
        throughput: results.value_of(THROUGHPUT),
        loss: results.value_of(LOSS_PROBABILITY),
    },
};

fn diagram(values: &Values, caption: Captions) -> Diagram {
    let [ports, buffer, mut iterations] = [PORTS.id, BUFFER.id, ITERATIONS.id].map(caption);
    let description = format!(
        "Each input ({ports}) has one queue per output ({buffer}). A scheduler ({iterations}) \
         matches inputs to outputs."
    );
    let (left, right) = (300.0, 480.0);
    let mut diagram = Diagram::new(300.0, description);
    diagram.chips.push(Chip((left, 52.0), (right, 292.0)));
    for port in 0..DRAWN_PORTS {
        let y = 90.0 + 82.0 * f64::from(port);
        diagram.wire((8.0, y), (60.0, y));
        for output in 0..DRAWN_PORTS {
            let row = y + (f64::from(output) - 1.0) * (CELL + 4.0);
            let place = Place::Virtual(port, output);
            diagram.wire((60.0, y), (84.0, row));
            diagram.fed_queue(84.0, Queue::new(place, (250.0, row), values.get(BUFFER), 6));
            diagram.wire((250.0, row), (left, y));
        }
        diagram.terminals[0].push((left, y));
        diagram.terminals[1].push((right, y));
        diagram.exit((right, y));
    }
    if values.get(SCHEDULER) == Scheduler::MaxWeight {
        iterations.clear();
    }
    diagram.caption(46.0, "Load", caption(LOAD.id));
    diagram.caption(190.0, "A queue per output", buffer);
    diagram.caption(390.0, &caption(SCHEDULER.id), iterations);
    diagram.caption(540.0, "Ports", ports);
    diagram
}
