//! Plays the simulator's events on the schematic.

use gloo::timers::callback::Interval;
use leptos::html::Div;
use leptos::prelude::*;
use switchlab_app::catalog::Animation;
use switchlab_app::engine::{self, Prediction, Task};
use switchlab_app::watch::{self, CELL, Cell, Diagram, Hold, Pairing, Stage};
use switchlab_app::{link, number};

use super::drawing::Drawing;
use crate::browser::{self, observe};
use crate::controls::{Select, Sliders};
use crate::state::Editor;
use crate::workers::{self, Ticket};

/// (name, milliseconds between moves, whole steps per move or 0 for a single phase).
const SPEEDS: [(&str, u32, u32); 4] = [
    ("Slow", 1400, 0),
    ("Normal", 650, 0),
    ("Fast", 160, 0),
    ("Fast-forward", 50, 50),
];
const BATCH: u32 = 1000;
/// Unlimited queues that hold this many cells are taken to grow without bound.
const RUNAWAY: usize = 2000;

/// A run, and its supply of events from the worker.
#[derive(Clone, Copy)]
struct Reel {
    link: Memo<String>,
    stage: RwSignal<Stage>,
    prediction: RwSignal<Prediction>,
    failure: RwSignal<Option<String>>,
    /// The order that is under way, with a count that tells its answer from a stale one.
    order: StoredValue<(u32, Option<Ticket>), LocalStorage>,
}

impl Reel {
    fn rewind(self) {
        self.order
            .update_value(|order| *order = (order.0 + 1, None));
        self.stage.set(Stage::default());
        self.failure.set(None);
        self.refill();
    }

    fn refill(self) {
        let (played, ahead) = self
            .stage
            .with_untracked(|stage| (stage.steps, stage.steps_ahead()));
        let mut order = self.order.write_value();
        if order.1.is_some() || ahead >= BATCH as usize / 2 {
            return;
        }
        let number = order.0;
        let task = Task::Watch {
            link: self.link.get_untracked(),
            skip: played + ahead as u64,
            steps: BATCH,
        };
        order.1 = Some(workers::run(task, move |slice| {
            let Some(mut order) = self
                .order
                .try_write_value()
                .filter(|order| order.0 == number && slice.done)
            else {
                return;
            };
            order.1 = None;
            for update in slice.updates {
                match update {
                    engine::Update::Steps(steps) => self.stage.write().supply(steps),
                    engine::Update::Predicted(prediction) => self.prediction.set(prediction),
                    engine::Update::Failed(reason) => self
                        .failure
                        .set(Some(format!("This cannot be run: {}.", reason.text))),
                    _ => {}
                }
            }
        }));
    }

    fn advance(self, steps: u32) {
        if self.failure.read_untracked().is_some() {
            return;
        }
        self.stage.update(|stage| {
            if steps == 0 {
                _ = stage.next_phase()
            } else {
                (0..steps).for_each(|_| stage.next_step())
            }
        });
        if self.stage.read_untracked().queued() > RUNAWAY {
            self.failure.set(Some(
                "The queues grow without bound at this load. Lower it to go on.".into(),
            ));
        }
        self.refill();
    }
}

#[component]
pub fn Player(editor: Editor, animation: &'static Animation) -> impl IntoView {
    let miniature = editor.watch(|study| watch::miniature(study, animation));
    let diagram = Memo::new(move |_| {
        miniature
            .read()
            .as_ref()
            .map(|study| watch::labelled(study, animation))
            .unwrap_or_default()
    });
    let reel = Reel {
        link: Memo::new(move |_| {
            miniature
                .read()
                .as_ref()
                .map(link::to_fragment)
                .unwrap_or_default()
        }),
        stage: RwSignal::default(),
        prediction: RwSignal::default(),
        failure: RwSignal::new(None),
        order: StoredValue::new_local((0, None)),
    };
    Effect::watch(
        move || reel.link.track(),
        move |(), _, _| reel.rewind(),
        true,
    );

    let holder = NodeRef::<Div>::new();
    let is_visible = observe::visibility(holder);
    let is_playing =
        RwSignal::new(!observe::media_query("(prefers-reduced-motion: reduce)").get_untracked());
    let speed = RwSignal::new(SPEEDS[1]);
    Effect::new(move || {
        let (_, interval_ms, steps) = speed.get();
        browser::keep(
            (is_playing.get() && is_visible.get())
                .then(|| Interval::new(interval_ms, move || reel.advance(steps))),
        );
    });
    let step = move |_| {
        is_playing.set(false);
        reel.advance(0);
    };
    let speeds = SPEEDS
        .map(|(name, ..)| (name.to_owned(), name.to_owned()))
        .to_vec();
    let pick_speed = move |name: String| {
        SPEEDS
            .into_iter()
            .filter(|speed| speed.0 == name)
            .for_each(|chosen| speed.set(chosen))
    };
    let narration = move || {
        let (stage, clock) = (
            reel.stage.read(),
            if diagram.read().steps_per_slot > 1 {
                "Tick"
            } else {
                "Slot"
            },
        );
        if stage.steps == 0 {
            "The switch is empty.".into()
        } else {
            format!(
                "{clock} {}: {}.",
                number::grouped(stage.steps),
                stage.narration()
            )
        }
    };
    let glide = move || {
        speed.with(|&(_, interval_ms, steps)| {
            format!("{}ms", if steps == 0 { interval_ms * 3 / 4 } else { 0 })
        })
    };
    view! {
        <div class="player">
            <div class="scene" node_ref=holder style:--glide=glide>
                <Drawing diagram><Traffic stage=reel.stage diagram /></Drawing>
                <p class="narration" aria-live=move || if is_playing.get() { "off" } else { "polite" }>{move || reel.failure.get().unwrap_or_else(narration)}</p>
                <div class="transport">
                    <button type="button" class="primary" on:click=move |_| is_playing.update(|playing| *playing = !*playing)>{move || if is_playing.get() { "Pause" } else { "Play" }}</button>
                    <button type="button" on:click=step>"Step"</button>
                    <button type="button" on:click=move |_| reel.rewind()>"Restart"</button>
                    <Select label="Speed" options=speeds value=Signal::derive(move || speed.read().0.to_owned()) pick=pick_speed />
                </div>
            </div>
            <div class="side">
                <Counters reel diagram />
                <Sliders editor names=animation.sliders />
                <p class="help">
                    "A small version of the switch, run by the same simulator as the plot. Each cell shows its destination. A ringed cell is blocked, and the pale cells behind it cannot pass. "
                    "Where the prediction is for many ports, or approximate, the throughput will be a little off, and the loss may be far off."
                </p>
            </div>
        </div>
    }
}

#[component]
fn Counters(reel: Reel, diagram: Memo<Diagram>) -> impl IntoView {
    let show = |value: Option<f64>| {
        value
            .filter(|value| value.is_finite())
            .map_or("–".into(), |value| number::significant(value, 3))
    };
    let throughput = move || {
        diagram.with(|diagram| {
            reel.stage.with(|stage| {
                stage.delivered as f64 * f64::from(diagram.steps_per_slot)
                    / stage.steps as f64
                    / diagram.exits.len() as f64
            })
        })
    };
    let loss = move || {
        reel.stage
            .with(|stage| stage.lost as f64 / stage.offered as f64)
    };
    let balance = move || {
        reel.stage.with(|stage| {
            format!(
                "{} offered = {} delivered + {} lost + {} queued",
                stage.offered,
                stage.delivered,
                stage.lost,
                stage.queued()
            )
        })
    };
    view! {
        <table class="counters">
            <thead>
                <tr>
                    <td></td>
                    <th scope="col">"So far"</th>
                    <th scope="col">"Predicted"</th>
                </tr>
            </thead>
            <tbody>
                <tr>
                    <th scope="row">"Throughput"</th>
                    <td>{move || show(Some(throughput()))}</td>
                    <td>{move || show(reel.prediction.read().throughput)}</td>
                </tr>
                <tr>
                    <th scope="row">"Loss"</th>
                    <td>{move || show(Some(loss()))}</td>
                    <td>{move || show(reel.prediction.read().loss)}</td>
                </tr>
            </tbody>
        </table>
        <p class="help balance">{balance}</p>
    }
}

/// The cells, and the lines of a matching.
#[component]
fn Traffic(stage: RwSignal<Stage>, diagram: Memo<Diagram>) -> impl IntoView {
    let cells = Memo::new(move |_| stage.read().cells(&diagram.read()));
    let cell = move |first: Cell| {
        let now = Memo::new(move |_| {
            cells
                .read()
                .iter()
                .find(|cell| cell.id == first.id)
                .copied()
                .unwrap_or(first)
        });
        let class = move || {
            let hold = match now.read().hold {
                Hold::Free => "",
                Hold::Outbid => "outbid",
                Hold::HeldBack => "held-back",
                Hold::Behind => "behind",
                Hold::Dropped => "dropped",
                Hold::Departed => "departed",
            };
            format!("cell to-{} {hold}", first.destination % 4)
        };
        let side = CELL - 3.0;
        view! {
            <g
                class=class
                style:transform=move || {
                    now.with(|cell| format!("translate({}px, {}px)", cell.centre.0, cell.centre.1))
                }
            >
                <rect x=-side / 2.0 y=-side / 2.0 width=side height=side rx="3" />
                <text>
                    {move || {
                        if now.read().hold == Hold::Dropped {
                            "×".into()
                        } else {
                            (first.destination + 1).to_string()
                        }
                    }}
                </text>
            </g>
        }
    };
    let lines = move |wanted: Pairing| {
        move || {
            let (stage, [inputs, outputs]) = (stage.read(), &diagram.read().terminals);
            let line = |&(input, output): &(u32, u32)| {
                inputs
                    .get(input as usize)
                    .zip(outputs.get(output as usize))
                    .map(|(from, to)| format!("M{} {}L{} {}", from.0, from.1, to.0, to.1))
            };
            stage
                .pairings
                .iter()
                .filter(|(_, pairing)| **pairing == wanted)
                .filter_map(|(pair, _)| line(pair))
                .collect::<String>()
        }
    };
    let surplus = move || {
        stage
            .read()
            .surplus(&diagram.read())
            .into_iter()
            .map(|((x, y), count)| {
                view! {
                    <text class="surplus" x=x - 20.0 y=y - 10.0>
                        "+"
                        {count}
                    </text>
                }
            })
            .collect_view()
    };
    view! {
        <path class="requested" d=lines(Pairing::Requested) />
        <path class="granted" d=lines(Pairing::Granted) />
        <path class="accepted" d=lines(Pairing::Accepted) />
        <g>{surplus}</g>
        <g>
            <For each=move || cells.get() key=|cell| (cell.id, cell.destination) children=cell />
        </g>
    }
}
