use crate::lesson::{Challenge, Lesson, Prediction, Step, Task};
use crate::number::nearest;

pub static LESSON: Lesson = Lesson {
    title: "A little fast memory goes a long way",
    steps: &[
        Step {
            title: "One queue",
            text: "An output link sends one [cell] per [slot]. Cells for it arrive at random, \
                   sometimes several at once, so a queue builds up even at a [load] of 0.9. With \
                   a buffer of 40 cells, the chance of [overflow] is {0}.",
            fields: "x=external_buffer:10..100&y=overflow_ideal",
            sliders: &["arrival_rate"],
            facts: &[
                ("overflow_ideal", "external_buffer=40"),
                ("overflow_ideal", "external_buffer=80"),
            ],
            task: Task::Predict(Prediction {
                question: "What does doubling the buffer to 80 cells do to the overflow?",
                options: &[
                    "It halves",
                    "It falls some 50-fold",
                    "It falls thousands of times",
                ],
                answer: |facts| nearest(facts[0] / facts[1], &[2.0, 50.0, 3000.0]),
                reveal: "It falls from {0} to {1}. Every extra cell multiplies the chance by the \
                         same factor, which is why the curve is straight on a log axis.",
            }),
        },
        Step {
            title: "Two queues",
            text: "That ideal buffer must take a cell from every input in the same slot, and \
                   memory that fast is small and dear. So split it: a fast buffer on the chip \
                   takes the arrivals and passes two cells per slot, a [speedup] of 2, to a slow \
                   buffer of 80 cells.",
            fields: "x=internal_buffer:5..25&y=overflow_system,overflow_ideal",
            sliders: &["arrival_rate", "transfer_rate"],
            facts: &[("min_internal_buffer_beating_ideal", "")],
            task: Task::Predict(Prediction {
                question: "How large must the fast buffer be to do as well as the ideal one?",
                options: &["About 15 cells", "About 40 cells", "All 80 cells"],
                answer: |facts| nearest(facts[0], &[15.0, 40.0, 80.0]),
                reveal: "{0} cells are enough. The fast buffer drains at twice the link's rate, \
                         so it is only half as loaded and its queue stays short.",
            }),
        },
        Step {
            title: "The weaker link",
            text: "The port overflows when either buffer does. With 15 fast cells, the chance of \
                   that is {0}.",
            fields: "x=internal_buffer:5..25&y=overflow_system,overflow_internal,overflow_external",
            sliders: &["external_buffer"],
            facts: &[
                ("overflow_system", "internal_buffer=15"),
                ("overflow_system", "internal_buffer=25"),
            ],
            task: Task::Predict(Prediction {
                question: "What do ten more fast cells buy?",
                options: &[
                    "Next to nothing",
                    "Ten times less overflow",
                    "A million times less",
                ],
                answer: |facts| nearest(facts[0] / facts[1], &[1.0, 10.0, 1e6]),
                reveal: "Overflow only moves from {0} to {1}. Past the knee the slow buffer is \
                         the one that overflows. Drag its size and watch the knee move.",
            }),
        },
        Step {
            title: "Overflow is not loss",
            text: "Overflow counts the slots in which an unlimited queue is too long. A real \
                   buffer drops the excess, which also shortens the queue. The share of cells it \
                   drops is the [loss].",
            fields: "x=internal_buffer:5..25&y=overflow_system,loss_system",
            sliders: &["arrival_rate"],
            facts: &[
                ("overflow_system", "internal_buffer=20"),
                ("loss_system", "internal_buffer=20"),
            ],
            task: Task::Predict(Prediction {
                question: "With 20 fast cells the overflow is {0}. What is the loss?",
                options: &["About ten times more", "The same", "About ten times less"],
                answer: |facts| nearest(facts[1] / facts[0], &[10.0, 1.0, 0.1]),
                reveal: "It is {1}. An unlimited queue that passes the mark stays above it for \
                         many slots, while a real one sheds a cell or two and recovers.",
            }),
        },
        Step {
            title: "Your design",
            text: "The load is now 0.78. Memory spent on the stronger buffer is wasted, so a good \
                   design has both near their limit together.",
            fields: "arrival_rate=0.78&internal_buffer=8&external_buffer=30&x=internal_buffer:1..\
                     40&y=loss_system&goal=loss_system:at_most:1e-9",
            sliders: &["internal_buffer", "external_buffer"],
            facts: &[],
            task: Task::Challenge(Challenge {
                prompt: "Bring the loss under 10⁻⁹ with at most 60 cells in all.",
                rule: "The two buffers must add up to at most 60 cells.",
                allows: |values| {
                    values.number("internal_buffer") + values.number("external_buffer") <= 60.0
                },
                hint: "Raise the external buffer until the flat part of the curve is below the \
                       target. Then move the internal buffer to the knee.",
                solution: "internal_buffer=15&external_buffer=45",
                moral: "Only a quarter or so of the memory had to be fast.",
            }),
        },
    ],
};
