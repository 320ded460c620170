use crate::lesson::{Challenge, Lesson, Prediction, Step, Task};
use crate::number::nearest;

pub static LESSON: Lesson = Lesson {
    title: "Matching by drawing lots",
    steps: &[
        Step {
            title: "One round",
            text: "Give every input a [virtual output queue] for each output, and fill them all. \
                   In a [slot] each input may send one [cell] and each output may take one. [PIM] \
                   decides by lot: every input picks an output at random, and every output picks \
                   one of those that picked it.",
            fields: "iterations=1&load=1&x=ports:2..1024&y=saturation_throughput",
            sliders: &["iterations"],
            facts: &[
                ("saturation_throughput", "ports=16"),
                ("saturation_throughput_limit", ""),
            ],
            task: Task::Predict(Prediction {
                question: "With 16 ports, what share of the outputs gets a cell?",
                options: &["About a third", "About two thirds", "Nearly all"],
                answer: |facts| nearest(facts[0], &[0.33, 0.67, 0.95]),
                reveal: "{0%}. An output stays idle if all 16 inputs miss it, which has the \
                         chance (15/16)¹⁶. For a large switch that tends to 1/e, which leaves \
                         {1%}.",
            }),
        },
        Step {
            title: "Try again",
            text: "The inputs and outputs that are still free can repeat the draw within the same \
                   slot. Each further round, or iteration, adds pairs to the [matching].",
            fields: "x=iterations:1..6&y=saturation_throughput",
            sliders: &["ports"],
            facts: &[("saturation_throughput", "iterations=3")],
            task: Task::Predict(Prediction {
                question: "What [throughput] do three rounds give with 16 ports?",
                options: &["About 75%", "About 85%", "About 97%"],
                answer: |facts| nearest(facts[0], &[0.75, 0.85, 0.97]),
                reveal: "{0%}. Every round matches about two thirds of what is left, so the idle \
                         share shrinks geometrically.",
            }),
        },
        Step {
            title: "A rule of thumb",
            text: "With 16 ports, four rounds carry {0%}. The paper concludes that four rounds \
                   pass 99% at any size.",
            fields: "x=ports:2..1024&series=iterations:4,5&y=saturation_throughput",
            sliders: &[],
            facts: &[
                ("saturation_throughput", "iterations=4"),
                ("saturation_throughput", "iterations=4&ports=1024"),
                ("first_ports_below_target", "iterations=4"),
            ],
            task: Task::Predict(Prediction {
                question: "Does that hold for 1024 ports?",
                options: &["Yes", "No"],
                answer: |facts| usize::from(facts[1] < 0.99),
                reveal: "It carries {1%}. Four rounds fall short from {2} ports on. Five are \
                         enough at any size.",
            }),
        },
        Step {
            title: "Real queues",
            text: "Queues are not always full. Take 8 ports, 10 cells per queue and a [load] of \
                   0.8. With two rounds, a cell waits {1} slots on average.",
            fields: "ports=8&x=load:0.05..1&series=iterations:1,2,3&y=mean_delay&scale=log",
            sliders: &["buffer"],
            facts: &[
                ("mean_delay", "iterations=1"),
                ("mean_delay", "iterations=2"),
                ("saturation_throughput", "iterations=1"),
            ],
            task: Task::Predict(Prediction {
                question: "How long does it wait with only one round?",
                options: &[
                    "About the same",
                    "About twice as long",
                    "Some twenty times as long",
                ],
                answer: |facts| nearest(facts[0] / facts[1], &[1.0, 2.0, 20.0]),
                reveal: "{0} slots. One round reaches [saturation] at {2%}, below the load, so \
                         the queues fill up and only their size limits the wait.",
            }),
        },
        Step {
            title: "Your design",
            text: "Rounds cost time within the slot, and with 8 ports every cell of buffer is \
                   paid for 64 times over. The load is 0.8.",
            fields: "ports=8&iterations=1&buffer=4&x=buffer:1..20&y=loss_probability&\
                     goal=loss_probability:at_most:1e-6",
            sliders: &["iterations", "buffer"],
            facts: &[],
            task: Task::Challenge(Challenge {
                prompt: "Bring the [loss] under 10⁻⁶ with at most 2 rounds and 12 cells per queue.",
                rule: "There must be at most 2 rounds and 12 cells.",
                allows: |values| {
                    values.number("iterations") <= 2.0 && values.number("buffer") <= 12.0
                },
                hint: "No buffer is large enough while the load is above saturation. Fix that \
                       first.",
                solution: "iterations=2&buffer=12",
                moral: "This model puts rare loss several times too low, so a real design would \
                        add a cell or two and check by simulation.",
            }),
        },
    ],
};
