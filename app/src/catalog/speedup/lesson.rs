use crate::lesson::{Challenge, Lesson, Prediction, Step, Task};
use crate::number::nearest;

pub static LESSON: Lesson = Lesson {
    title: "Head-of-line blocking, and its cure",
    steps: &[
        Step {
            title: "Stuck behind the head",
            text: "Each input of this switch is a [FIFO] that never runs empty, and each packet \
                   wants a random output. When several head packets want the same output, one \
                   wins. The others wait, and so does everything behind them. With two ports the \
                   [throughput] is {0%}.",
            fields: "link_utilisation=0.85&x=ports:2..24&y=saturation_throughput",
            sliders: &[],
            facts: &[
                ("saturation_throughput", "ports=2"),
                ("saturation_throughput", "ports=16"),
                ("saturation_throughput", "ports=none"),
            ],
            task: Task::Predict(Prediction {
                question: "What happens as the switch grows?",
                options: &[
                    "It falls towards zero",
                    "It levels off near 60%",
                    "It climbs towards 100%",
                ],
                answer: |facts| nearest(facts[1], &[0.1, 0.6, 0.95]),
                reveal: "It levels off at 2 − √2, or {2%}. This is [head-of-line blocking]. The \
                         losers of one [slot] are still there in the next, so they collide more \
                         often than fresh packets would.",
            }),
        },
        Step {
            title: "What that does to the wait",
            text: "The ideal is [output queueing], where a packet waits only for its own output \
                   link. At a [load] of 0.55 that wait is {1} slots on average.",
            fields: "link_utilisation=0.55&x=link_utilisation:0.05..0.95&\
                     y=mean_total_wait_input_queued,mean_total_wait_output_queued",
            sliders: &[],
            facts: &[
                ("mean_total_wait_input_queued", ""),
                ("mean_total_wait_output_queued", ""),
            ],
            task: Task::Predict(Prediction {
                question: "How long is the wait with FIFO inputs, at the same load?",
                options: &[
                    "About the same",
                    "About twice as long",
                    "About ten times as long",
                ],
                answer: |facts| nearest(facts[0] / facts[1], &[1.0, 2.0, 10.0]),
                reveal: "{0} slots. The inputs are close to [saturation], although every link is \
                         idle almost half the time.",
            }),
        },
        Step {
            title: "Run the fabric faster",
            text: "Let a packet take r [ticks|tick] on a link but only s ticks to cross the \
                   [fabric], a [speedup] of r/s. True output queueing needs a speedup equal to \
                   the number of ports.",
            fields: "speedup_numerator=3&speedup_denominator=2&x=link_utilisation:0.05..0.98&\
                     y=mean_total_wait,mean_total_wait_input_queued,mean_total_wait_output_queued",
            sliders: &["speedup_numerator", "speedup_denominator"],
            facts: &[("least_speedup", "")],
            task: Task::Predict(Prediction {
                question: "What speedup lets a very large switch carry fully loaded links?",
                options: &["Less than 2", "About 4", "About 16"],
                answer: |facts| nearest(facts[0], &[1.7, 4.0, 16.0]),
                reveal: "Anything above {0}. Blocking still leaves the fabric only 2 − √2 of its \
                         capacity, but that is now more than the links can bring. Try 2/1.",
            }),
        },
        Step {
            title: "Bursts",
            text: "Real packets come in bursts for one output. Inputs that collide then keep \
                   colliding until a burst ends.",
            fields: "x=mean_burst_length:1..100&y=least_speedup",
            sliders: &[],
            facts: &[("least_speedup", "mean_burst_length=50")],
            task: Task::Predict(Prediction {
                question: "What speedup do bursts of 50 packets need?",
                options: &["About 2", "About 7", "About 50"],
                answer: |facts| nearest(facts[0], &[2.0, 7.0, 50.0]),
                reveal: "{0}. However long the bursts, the throughput stays above one half, so a \
                         speedup of 2 is always enough.",
            }),
        },
        Step {
            title: "Your design",
            text: "A faster fabric costs power and pins. At a load of 0.9, ideal output queueing \
                   has a wait of {0} slots.",
            fields: "link_utilisation=0.9&speedup_numerator=8&speedup_denominator=5&\
                     x=link_utilisation:0.5..0.95&y=mean_total_wait,mean_total_wait_output_queued&\
                     goal=mean_total_wait:at_most:5.5&y_range=0..12",
            sliders: &["speedup_numerator", "speedup_denominator"],
            facts: &[("mean_total_wait_output_queued", "")],
            task: Task::Challenge(Challenge {
                prompt: "Bring the wait at load 0.9 under 5.5 slots with a speedup below 2.",
                rule: "The speedup r/s must be below 2.",
                allows: |values| {
                    values.number("speedup_numerator") < 2.0 * values.number("speedup_denominator")
                },
                hint: "Larger r and s give finer fractions. 5/3 is close; look for one just above \
                       it.",
                solution: "speedup_numerator=7&speedup_denominator=4",
                moral: "That is within a slot of the ideal, whatever the number of ports.",
            }),
        },
    ],
};
