//! From what the chip sends to samples, with every loss accounted for.

use crate::hal::Batch;
use crate::hal::nap_state::NapState;
use crate::hal::owed_gap::{OwedGap, Reading};
use crate::{Accel, Number, Scale};
use core::mem::take;

const X: u8 = 0;
const Y: u8 = 1;
const Z: u8 = 2;

/// With more words than this there is no room for another sample, and one may have been lost.
const SAFE_WORDS: usize = 510;
pub const FIFO_SAMPLES: usize = SAFE_WORDS / 3;
pub const FIFO_WORDS: usize = 513;

const SAMPLES_PER_TRANSFER: usize = 16;

/// Single words that it takes to reach a Z, even if the chip drops a word after each.
const PROBES: u8 = 3;

type Word = [u8; 2];

const fn tag([high, _]: Word) -> u8 {
    high >> 6
}

const fn counts(word: Word) -> i16 {
    i16::from_be_bytes(word) << 2 >> 2
}

/// Fills `slots` for as long as the words come as X, Y and Z. Returns how many it filled.
fn decode<N: Number>(mut words: &[Word], slots: &mut [Accel<N>], scale: Scale) -> usize {
    for (filled, slot) in slots.iter_mut().enumerate() {
        match *words {
            [x, y, z, ref later @ ..] if (tag(x), tag(y), tag(z)) == (X, Y, Z) => {
                *slot = Accel::from_counts([counts(x), counts(y), counts(z)], scale);
                words = later;
            }
            _ => return filled,
        }
    }
    slots.len()
}

/// What has left the chip and not yet reached the caller.
///
/// It is true at every await, so a call that fails or is dropped needs no cleaning up.
#[derive(Debug)]
pub struct Stream {
    /// The last transfer. It is kept because a batch must end at a gap, and good samples may follow.
    words: [Word; 3 * SAMPLES_PER_TRANSFER],
    next: usize,
    end: usize,
    /// Samples lost just before `words[next]`.
    pub lost: OwedGap,
    pub nap: NapState,
    /// The tag of the last word, if that was part of a broken sample.
    stray: Option<u8>,
    /// Single-word reads still allowed in search of the end of a sample.
    probes: u8,
    /// Samples lost just before the batch that is being built.
    batch_gap: OwedGap,
    batch_len: usize,
}

impl Stream {
    pub const NEW: Self = Self {
        words: [[0; 2]; 3 * SAMPLES_PER_TRANSFER],
        next: 0,
        end: 0,
        lost: OwedGap::NONE,
        nap: NapState::Awake,
        stray: None,
        probes: 0,
        batch_gap: OwedGap::NONE,
        batch_len: 0,
    };

    /// Forgets everything, and owes the caller a gap for it.
    pub const fn interrupt(&mut self) {
        let nap = self.nap;
        *self = Self::NEW;
        (self.lost, self.nap) = (OwedGap::UNKNOWN, nap);
    }

    /// Notes any loss that the number of waiting words reveals. It comes after the samples that were
    /// read. The overrun flag adds nothing: it may never rise, and it lingers after a read.
    pub const fn observe(&mut self, words: usize) {
        if self.nap.is_new_overrun(words > SAFE_WORDS) {
            self.lost = OwedGap::UNKNOWN;
        }
    }

    /// Starts a batch. One that was never finished is a loss.
    pub fn begin_batch(&mut self) {
        self.lost.add(take(&mut self.batch_gap));
        self.lost.add(OwedGap::samples(take(&mut self.batch_len) as u32));
    }

    /// Counts as lost what has left the chip, so that a gap can come next.
    pub fn abandon_unread(&mut self) {
        self.begin_batch();
        self.lost.add(OwedGap::samples(self.unread().len().div_ceil(3) as u32));
        self.next = self.end;
    }

    /// Moves samples into the batch, and returns how many more it can take.
    pub fn fill<N: Number>(&mut self, buffer: &mut [Accel<N>], scale: Scale) -> usize {
        while let Some(slots @ [_, ..]) = buffer.get_mut(self.batch_len..) {
            let has_sample = self.skip_to_sample();
            if self.lost != OwedGap::NONE && self.batch_len > 0 {
                return 0;
            }
            if !has_sample {
                break;
            }
            let taken = decode(self.unread(), slots, scale);
            self.next += 3 * taken;
            self.stray = None;
            self.extend_batch(taken);
        }
        buffer.len().saturating_sub(self.batch_len)
    }

    /// Notes that the batch's next places have been filled.
    pub fn extend_batch(&mut self, samples: usize) {
        self.batch_gap.add(take(&mut self.lost));
        self.batch_len += samples;
    }

    pub fn finish_batch<'a, N: Number>(&mut self, buffer: &'a [Accel<N>]) -> Batch<'a, N> {
        let samples = buffer.get(..take(&mut self.batch_len)).unwrap_or_default();
        let lost = if samples.is_empty() { &mut self.lost } else { &mut self.batch_gap };
        Batch::new(lost.report(), samples)
    }

    /// How many of the `waiting` words to read for a batch with `room` for more samples.
    pub fn words_to_read(&mut self, waiting: usize, room: usize) -> usize {
        if waiting == 0 {
            // An empty FIFO starts again at an X, so the search can end.
            self.probes = 0;
        }
        if self.is_aligned() {
            3 * (waiting / 3).min(room).min(SAMPLES_PER_TRANSFER)
        } else {
            waiting.min(1)
        }
    }

    /// Whether the FIFO is taken to start at an X.
    pub const fn is_aligned(&self) -> bool {
        self.probes == 0
    }

    /// Assumes the worst of a read that is about to take samples from the chip.
    pub const fn begin_read(&mut self) -> Reading {
        (self.next, self.end) = (0, 0);
        self.nap.clear_overrun();
        self.lost.begin_read()
    }

    /// Where to put `words` words from the FIFO.
    pub fn space(&mut self, words: usize) -> &mut [u8] {
        self.words.get_mut(..words).unwrap_or_default().as_flattened_mut()
    }

    /// Notes that a read succeeded, and put `words` words in [`space`](Self::space).
    pub fn finish_read(&mut self, reading: Reading, words: usize) {
        self.lost.finish_read(reading);
        self.end = words;
        // Reading in threes from a FIFO that has slipped would keep it slipped.
        self.probes = match self.unread() {
            [.., last] if tag(*last) == Z => 0,
            [_, _, ..] => PROBES,
            _ => self.probes.saturating_sub(1),
        };
    }

    /// Notes that a read of `words` failed, between two counts of the words in the FIFO.
    pub fn fail_read(&mut self, reading: Reading, words: usize, before: usize, after: usize) {
        // Anything but whole samples may be a slip, whose cost shows only later.
        if [words, before, after].iter().all(|words| words.is_multiple_of(3)) {
            self.lost.finish_read(reading);
            self.lost.add(OwedGap::of_failed_read(0, words / 3, before / 3, after / 3));
        }
    }

    fn unread(&self) -> &[Word] {
        self.words.get(self.next..self.end).unwrap_or_default()
    }

    /// Discards words up to the next X, Y and Z in a row, and counts the samples that they were of.
    /// Returns whether there is such a row.
    fn skip_to_sample(&mut self) -> bool {
        loop {
            if let [x, y, z, ..] = *self.unread() {
                match u8::from(tag(x) == X) + u8::from(tag(y) == Y) + u8::from(tag(z) == Z) {
                    3 => return true,
                    // A slip would move all three tags, so this is one sample with a damaged word.
                    2 => {
                        self.lost.add(OwedGap::samples(1));
                        self.next += 3;
                        self.stray = None;
                        continue;
                    }
                    _ => {}
                }
            }
            let Some(stray) = self.unread().first().copied().map(tag) else { return false };
            let starts_sample = self.stray.replace(stray).is_none_or(|last| stray <= last);
            self.lost.add(OwedGap::samples(starts_sample.into()));
            self.next += 1;
        }
    }
}
