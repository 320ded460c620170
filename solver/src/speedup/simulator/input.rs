//! An unlimited FIFO in constant memory.

use crate::simulation::{Arrival, Bursts, Random};

/// A position in the stream of packets that one input receives.
#[derive(Clone)]
struct Cursor {
    packet: Arrival,
    random: Random,
}

impl Cursor {
    #[inline]
    fn advance(&mut self, source: &Bursts) -> Arrival {
        let next = source.after(self.packet, &mut self.random);
        core::mem::replace(&mut self.packet, next)
    }
}

/// Stores no packets: the head replays the random stream that the tail has already played.
pub(super) struct InputQueue {
    head: Cursor,
    tail: Cursor,
    len: u64,
}

impl InputQueue {
    pub(super) fn new(source: &Bursts, mut random: Random) -> Self {
        let packet = source.first(&mut random);
        let tail = Cursor { packet, random };
        Self {
            head: tail.clone(),
            tail,
            len: 0,
        }
    }

    #[inline]
    pub(super) fn len(&self) -> u64 {
        self.len
    }

    /// The oldest packet, if there is any.
    #[inline]
    pub(super) fn head(&self) -> Arrival {
        self.head.packet
    }

    /// When the next packet comes.
    #[inline]
    pub(super) fn next_arrival(&self) -> u64 {
        self.tail.packet.time
    }

    /// Takes the next packet off the link without queueing it. Not to be mixed with `push`.
    #[inline]
    pub(super) fn pass(&mut self, source: &Bursts) -> Arrival {
        self.tail.advance(source)
    }

    #[inline]
    pub(super) fn push(&mut self, source: &Bursts) -> Arrival {
        self.len += 1;
        self.tail.advance(source)
    }

    #[inline]
    pub(super) fn pop(&mut self, source: &Bursts) -> Arrival {
        self.len -= 1;
        if self.len > 0 {
            return self.head.advance(source);
        }
        // The cursors meet, so there is nothing to replay.
        core::mem::replace(&mut self.head, self.tail.clone()).packet
    }
}
