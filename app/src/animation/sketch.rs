//! The parts of the small pictures on the overview.

use switchlab_solver::simulation::Place;

use super::{Chip, Diagram, Queue};

impl Diagram {
    /// The heights of a sketch's three links.
    pub const ROWS: [f64; 3] = [44.0, 70.0, 96.0];

    /// An empty picture under some headings, each with the x of its middle.
    pub fn sketch(description: &str, headings: &[(f64, &str)]) -> Self {
        let mut diagram = Self::new(116.0, description.into());
        for &(x, heading) in headings {
            diagram.note((x, 11.0), heading.into());
        }
        diagram
    }

    /// A box as high as the picture.
    pub fn block(&mut self, left: f64, right: f64) {
        self.chips.push(Chip((left, 27.0), (right, 113.0)));
    }

    /// A queue that holds some cells, with an arrow into it from a point.
    pub fn still_queue(&mut self, from: (f64, f64), head: (f64, f64), places: u32, cells: usize) {
        let queue = Queue::new(Place::Output(0), head, places, places);
        self.arrow(from, queue.tail());
        self.still_cells
            .extend((0..cells).map(|position| queue.centre(position)));
        self.queues.push(queue);
    }

    /// Queues before and behind a crossbar, with so many cells in each.
    pub fn crossbar_sketch(description: &str, headings: [&str; 3], cells: [[usize; 3]; 2]) -> Self {
        let mut diagram = Self::sketch(
            description,
            &[
                (125.0, headings[0]),
                (300.0, headings[1]),
                (475.0, headings[2]),
            ],
        );
        diagram.block(250.0, 350.0);
        for (port, y) in Self::ROWS.into_iter().enumerate() {
            diagram.still_queue((8.0, y), (190.0, y), 6, cells[0][port]);
            diagram.wire((190.0, y), (250.0, y));
            for other in Self::ROWS {
                diagram.wire((250.0, y), (350.0, other));
            }
            diagram.still_queue((350.0, y), (530.0, y), 6, cells[1][port]);
            diagram.exit((530.0, y));
        }
        diagram
    }
}
