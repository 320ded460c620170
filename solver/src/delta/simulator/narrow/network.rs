//! A narrow network: few switches in each stage, with the real shuffle between them.
//!
//! Each stage reads its own digit of an address, so a packet may draw its output when it first
//! contends in a switch, and keep it until it leaves. Packets then need no identity and the wiring
//! need not lead anywhere. At the full width this is the real network; a smaller one only closes
//! some long loops early.

use alloc::vec;
use alloc::vec::Vec;

use crate::delta::{Scheme, Settings};
use crate::simulation::{Chance, Counts, Random, bytes_of};

/// Switches in a stage, at least. With fewer, the throughput comes out too high.
const WIDTH: u32 = 32;

/// A linear congruential generator. Its top half is random enough here, and it is the fastest.
#[derive(Clone, Copy)]
struct Dice(u64);

impl Dice {
    #[inline]
    fn word(&mut self) -> u64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        self.0
    }

    #[inline]
    fn below(&mut self, count: usize) -> usize {
        (((self.word() >> 32) * count as u64) >> 32) as usize
    }
}

/// A list that is filled without a branch: an entry is written first, and then counted or not.
struct List {
    entries: Vec<u16>,
    length: usize,
}

impl List {
    fn new(most: usize) -> Self {
        Self {
            entries: vec![0; most + 1],
            length: 0,
        }
    }

    /// Replaces the entries with those that `fill` hands to its argument with `true`.
    #[inline]
    fn refill(&mut self, fill: impl FnOnce(&mut Filler)) {
        let mut filler = Filler {
            entries: &mut self.entries,
            length: 0,
        };
        fill(&mut filler);
        self.length = filler.length;
    }

    #[inline]
    fn iter(&self) -> impl Iterator<Item = usize> {
        self.entries[..self.length]
            .iter()
            .map(|&entry| entry.into())
    }
}

struct Filler<'a> {
    entries: &'a mut [u16],
    length: usize,
}

impl Filler<'_> {
    #[inline]
    fn push_if(&mut self, condition: bool, entry: usize) {
        self.entries[self.length] = entry as u16;
        self.length += usize::from(condition);
    }
}

/// The sizes of a narrow network. Its inputs, and its outputs, are numbered switch · d + port.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) switch_ports: usize,
    pub(super) stages: usize,
    pub(super) ports: usize,
    /// Whether it has every switch of the real network.
    pub(super) is_whole: bool,
    /// The most inputs that an output has to remember as its contenders.
    rivals: usize,
}

impl Shape {
    pub(super) fn new(settings: &Settings) -> Self {
        let (radix, stages) = (settings.switch_ports, settings.stages);
        let (whole, enough) = (
            radix.saturating_pow(stages - 1),
            WIDTH.next_multiple_of(radix),
        );
        Self {
            switch_ports: radix as usize,
            stages: stages as usize,
            ports: (whole.min(enough) * radix) as usize,
            is_whole: whole <= enough,
            rivals: match settings.scheme {
                Scheme::Bypass => settings.switch_buffer_slots,
                Scheme::Fifo | Scheme::SsLocal | Scheme::SsGlobal => radix,
                Scheme::SharedGrant | Scheme::SharedAck | Scheme::Unbuffered => 0,
            } as usize,
        }
    }

    pub(super) fn state_bytes(self) -> u64 {
        let lines = self.ports * (self.stages + 1);
        bytes_of::<State>(1) + bytes_of::<u16>(2 * lines) + lines as u64 * self.rivals as u64
    }
}

/// Each list goes stage by stage.
#[derive(Clone)]
pub(super) struct State {
    /// The lengths of the input buffers, and then the packets that contend for each output.
    waiting: Vec<u16>,
    /// The packets of each input, or at a switch's first input those of its shared buffer.
    held: Vec<u16>,
    /// For each output, the port within the switch of each of its contenders.
    rivals: Vec<u8>,
}

impl State {
    pub(super) fn empty(shape: Shape) -> Self {
        let lines = shape.ports * shape.stages;
        Self {
            waiting: vec![0; shape.ports + lines],
            held: vec![0; lines],
            rivals: vec![0; lines * shape.rivals],
        }
    }
}

/// One stage's part of the state, and the contenders for the outputs that feed it.
struct Stage<'a> {
    before: &'a [u16],
    waiting: &'a mut [u16],
    held: &'a mut [u16],
    rivals: &'a mut [u8],
}

pub(super) struct Network {
    pub(super) shape: Shape,
    scheme: Scheme,
    /// Of a shared buffer, or else of one input.
    room: u16,
    input_room: u16,
    load: Chance,
    /// For each input, the output of the stage before that feeds it.
    feeder: Vec<u16>,
    /// For each input or output, the first of its switch.
    first: Vec<u16>,
    /// Outputs that send, inputs that take a packet, and those whose packet has yet to draw an output.
    leaving: List,
    admitted: List,
    uncovered: List,
    dice: Dice,
    /// The packets that left the input buffers, and each stage, in the last cycle.
    pub(super) moved: Vec<u64>,
}

impl Network {
    pub(super) fn new(settings: &Settings, random: &mut Random) -> Self {
        let shape = Shape::new(settings);
        let (radix, ports) = (shape.switch_ports, shape.ports);
        let sharers = if shape.rivals == 0 {
            1
        } else {
            settings.switch_ports
        };
        let table =
            |entry: &dyn Fn(usize) -> usize| (0..ports).map(|line| entry(line) as u16).collect();
        Self {
            shape,
            scheme: settings.scheme,
            room: (settings.switch_buffer_slots / sharers) as u16,
            input_room: settings.input_buffer_slots as u16,
            load: Chance::new(settings.offered_load),
            feeder: table(&|input| input % radix * (ports / radix) + input / radix),
            first: table(&|line| line - line % radix),
            leaving: List::new(ports),
            admitted: List::new(ports),
            uncovered: List::new(2 * ports),
            dice: Dice(random.word()),
            moved: vec![0; shape.stages + 1],
        }
    }

    pub(super) fn input_buffers<'a>(&self, state: &'a State) -> &'a [u16] {
        &state.waiting[..self.shape.ports]
    }

    /// The most packets in the input buffers that feed one switch.
    pub(super) fn most_for_one_switch(&self, state: &State) -> u32 {
        let queued = |&line: &u16| u32::from(state.waiting[usize::from(line)]);
        let switches = self.feeder.chunks(self.shape.switch_ports);
        switches
            .map(|lines| lines.iter().map(queued).sum())
            .max()
            .unwrap_or(0)
    }

    /// One cycle, from the last stage back to the input buffers.
    pub(super) fn cycle(&mut self, state: &mut State) -> Counts {
        let Shape {
            ports,
            stages,
            rivals,
            ..
        } = self.shape;
        let last = &state.waiting[stages * ports..];
        self.leaving.refill(|list| {
            for (output, &waiting) in last.iter().enumerate() {
                list.push_if(waiting > 0, output);
            }
        });
        for index in (0..stages).rev() {
            self.moved[index + 1] = self.leaving.length as u64;
            let (before, waiting) = state.waiting[index * ports..][..2 * ports].split_at_mut(ports);
            let stage = &mut Stage {
                before,
                waiting,
                held: &mut state.held[index * ports..][..ports],
                rivals: &mut state.rivals[index * ports * rivals..][..ports * rivals],
            };
            match (rivals, self.shape.switch_ports) {
                // The commonest size is worth its own unrolled copy.
                (0, 2) => self.shared_stage(stage, 2),
                (0, radix) => self.shared_stage(stage, radix),
                _ => self.input_buffered_stage(stage),
            }
            self.leaving.refill(|list| {
                for input in self.admitted.iter() {
                    list.push_if(true, self.feeder[input].into());
                }
            });
        }
        self.moved[0] = self.leaving.length as u64;
        self.serve_inputs(&mut state.waiting[..ports])
    }

    #[inline(always)]
    fn shared_stage(&mut self, stage: &mut Stage, radix: usize) {
        let (mut dice, grants) = (self.dice, self.scheme == Scheme::SharedGrant);
        self.admitted.refill(|list| {
            for (switch, feeders) in self.feeder.chunks_exact(radix).enumerate() {
                let is_busy = |&line: &u16| stage.before[usize::from(line)] > 0;
                let is_candidate = |line: &&u16| grants | is_busy(line);
                let mut candidates = feeders.iter().filter(is_candidate).count();
                let mut room = usize::from(self.room - stage.held[switch * radix]);
                for (port, line) in feeders.iter().enumerate() {
                    let is_chosen = is_candidate(&line) & (dice.below(candidates) < room);
                    candidates -= usize::from(is_candidate(&line));
                    room -= usize::from(is_chosen);
                    list.push_if(is_chosen & is_busy(line), switch * radix + port);
                }
            }
        });
        for output in self.leaving.iter() {
            stage.waiting[output] -= 1;
            stage.held[usize::from(self.first[output])] -= 1;
        }
        for input in self.admitted.iter() {
            let first = usize::from(self.first[input]);
            stage.held[first] += 1;
            stage.waiting[first + dice.below(radix)] += 1;
        }
        self.dice = dice;
    }

    fn input_buffered_stage(&mut self, stage: &mut Stage) {
        let (
            mut dice,
            Shape {
                switch_ports,
                rivals,
                ..
            },
        ) = (self.dice, self.shape);
        let (heads_only, is_global) = (
            self.scheme != Scheme::Bypass,
            self.scheme == Scheme::SsGlobal,
        );
        let admit = |admitted: &mut List, stage: &Stage| {
            admitted.refill(|list| {
                for (input, (&line, &held)) in self.feeder.iter().zip(&*stage.held).enumerate() {
                    list.push_if(
                        (stage.before[usize::from(line)] > 0) & (held < self.room),
                        input,
                    );
                }
            });
        };
        if !is_global {
            admit(&mut self.admitted, stage);
        }
        self.uncovered.refill(|list| {
            for output in self.leaving.iter() {
                let count = usize::from(stage.waiting[output]);
                let (winner, last) = (
                    output * rivals + dice.below(count),
                    output * rivals + count - 1,
                );
                let input = usize::from(self.first[output]) + usize::from(stage.rivals[winner]);
                stage.rivals[winner] = stage.rivals[last];
                stage.waiting[output] -= 1;
                stage.held[input] -= 1;
                list.push_if(heads_only & (stage.held[input] > 0), input);
            }
            // Global flow control counts the places that have just been freed.
            if is_global {
                admit(&mut self.admitted, stage);
            }
            for input in self.admitted.iter() {
                list.push_if(!heads_only | (stage.held[input] == 0), input);
                stage.held[input] += 1;
            }
        });
        // Only after all departures, or a new head could leave in the cycle in which it appears.
        for input in self.uncovered.iter() {
            let first = usize::from(self.first[input]);
            let output = first + dice.below(switch_ports);
            stage.rivals[output * rivals + usize::from(stage.waiting[output])] =
                (input - first) as u8;
            stage.waiting[output] += 1;
        }
        self.dice = dice;
    }

    fn serve_inputs(&mut self, buffers: &mut [u16]) -> Counts {
        for line in self.leaving.iter() {
            buffers[line] -= 1;
        }
        let (mut dice, mut counts) = (self.dice, Counts::default());
        for length in buffers {
            let (arrives, fits) = (self.load.holds(dice.word()), *length < self.input_room);
            *length += u16::from(arrives & fits);
            counts.offered += u32::from(arrives);
            counts.lost += u32::from(arrives & !fits);
        }
        self.dice = dice;
        counts
    }
}
