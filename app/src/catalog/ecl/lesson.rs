use crate::lesson::{Challenge, Lesson, Prediction, Step, Task};
use crate::number::nearest;

pub static LESSON: Lesson = Lesson {
    title: "Where should the memory go?",
    steps: &[
        Step {
            title: "Two places to lose a cell",
            text: "Each port of this switch has 70 [cells|cell] of memory, split between a buffer \
                   at the input (K) and one at the output (L). The [load] is 0.8. With a \
                   [speedup] of 2, an output can take two cells in a [slot] but sends only one.",
            fields: "buffer_budget=70&x=input_buffer:5..65&y=input_loss,output_loss",
            sliders: &["load"],
            facts: &[
                ("input_loss", "input_buffer=35"),
                ("output_loss", "input_buffer=35"),
            ],
            task: Task::Predict(Prediction {
                question: "Split the memory evenly. Which side drops more cells?",
                options: &["The input", "About the same", "The output"],
                answer: |facts| nearest(facts[1] / facts[0], &[0.01, 1.0, 100.0]),
                reveal: "The output: {1} against {0}. The total [loss] is least near where the \
                         two curves cross, and that is not in the middle.",
            }),
        },
        Step {
            title: "A faster fabric",
            text: "With a speedup of 2, the best split gives {0} of the 70 cells to the input. \
                   Now let each output take three cells in a slot.",
            fields: "buffer_budget=70&x=input_buffer:5..65&series=speedup:2,3&y=path_overflow_loss",
            sliders: &["load", "buffer_budget"],
            facts: &[
                ("best_input_buffer", "speedup=2"),
                ("best_input_buffer", "speedup=3"),
            ],
            task: Task::Predict(Prediction {
                question: "Where should the memory move?",
                options: &["To the input", "Nowhere", "To the output"],
                answer: |facts| nearest(facts[1] / facts[0], &[1.5, 1.0, 0.67]),
                reveal: "To the output: the input now needs only {1} cells. A faster [fabric] \
                         does not remove the queue. It moves it to the link, which is as slow as \
                         before.",
            }),
        },
        Step {
            title: "Late is lost",
            text: "A voice or video cell that misses its [deadline] is as useless as a dropped \
                   one. The effective loss, [ECLP], counts both. Keep the speedup of 3 and set a \
                   deadline of 45 slots. With 42 cells at the output, the effective loss is {0}.",
            fields: "speedup=3&deadline=45&x=output_buffer:25..60&y=path_eclp,path_overflow_loss,\
                     path_delay_loss",
            sliders: &["deadline"],
            facts: &[
                ("path_eclp", "output_buffer=42"),
                ("path_eclp", "output_buffer=60"),
            ],
            task: Task::Predict(Prediction {
                question: "Add 18 more cells to the output buffer. What happens to the effective \
                           loss?",
                options: &[
                    "It falls a thousandfold",
                    "It falls tenfold",
                    "It gets no better",
                ],
                answer: |facts| nearest(facts[0] / facts[1], &[1000.0, 10.0, 1.0]),
                reveal: "It becomes {1}. A cell that joins a queue longer than the deadline is \
                         late anyway, and it makes the cells behind it late too.",
            }),
        },
        Step {
            title: "Check the model",
            text: "The thesis behind this model assumes that what reaches an output in one slot \
                   says nothing about the next. But cells that lose the [contention] try again, \
                   so full batches come in runs. The plot will add points from a simulation of \
                   the real switch, each with its [confidence interval].",
            fields: "x=output_buffer:4..30&series=variant:corrected,published&y=output_loss&sim=on",
            sliders: &["load"],
            facts: &[
                ("output_loss", "variant=published"),
                ("output_loss", "variant=corrected"),
            ],
            task: Task::Predict(Prediction {
                question: "With 30 cells on each side, the thesis gives an output loss of {0}. \
                           How far off is that?",
                options: &[
                    "Within a few percent",
                    "About 4 times too low",
                    "Hundreds of times too low",
                ],
                answer: |facts| nearest(facts[1] / facts[0], &[1.0, 4.0, 300.0]),
                reveal: "The corrected model gives {1}, and the simulation follows it as far down \
                         as a short run can see. A small error in the slope becomes a huge one in \
                         the tail.",
            }),
        },
        Step {
            title: "Your design",
            text: "The load is now 0.75, the speedup 2, and the deadline 45 slots. You choose the \
                   budget, and the input's part of it. The output gets the rest.",
            fields: "load=0.75&deadline=45&buffer_budget=84&input_buffer=10&x=input_buffer:6..78&\
                     y=path_eclp&goal=path_eclp:at_most:1e-9",
            sliders: &["buffer_budget", "input_buffer"],
            facts: &[],
            task: Task::Challenge(Challenge {
                prompt: "Bring the effective loss under 10⁻⁹ with at most 60 cells.",
                rule: "The budget must be at most 60 cells.",
                allows: |values| values.number("buffer_budget") <= 60.0,
                hint: "Set the budget to 60 first. Then move the input buffer to the bottom of \
                       the valley.",
                solution: "buffer_budget=60&input_buffer=21",
                moral: "An even split of the same memory would have missed the target.",
            }),
        },
    ],
};
