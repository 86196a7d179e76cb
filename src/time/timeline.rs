//! What the stamps say, once bursts and wild values are seen through.
//!
//! A stamp's *lag* is how much later it is than the count of samples predicts. Samples whose stamps
//! barely move are a *burst*, through which the lag sags; a sample with a stamp of its own is a
//! burst of one. A burst may be stamped at its first sample or at its last, and any stamp may be
//! wrong. So time has passed only as far as three witnesses agree: both ends of a burst, and the
//! start of the next. Only a FIFO read, whole or in parts, is known to be stamped at its last.

use super::counter::{Counter, MILLISECOND, SECOND};

/// Jitter up to this is never a gap, and is not corrected.
pub(super) const SLACK: i64 = 120 * MILLISECOND;
/// No FIFO holds this much.
pub(super) const LONGEST_BURST: i64 = 10 * SECOND;
/// A jump whose witnesses differ is believed when it has been seen this often in a row.
const SIGHTINGS: u8 = 4;

/// What a burst showed, when the next one began.
#[derive(Clone, Copy, Debug)]
pub(super) enum Finding {
    /// Its samples took this much longer than predicted.
    Drift(i64),
    /// It was no burst: its samples come at this `period`, and took `drift` longer than predicted.
    Fast { period: i64, drift: i64 },
    /// This much time passed before it. `is_recent` if it is so short that the gap is still here.
    Silence { length: i64, is_recent: bool },
    /// The sleep that was reported before it was longer than that by this much, or shorter.
    Overslept(i64),
    /// The clock was set before it.
    Reset,
}

#[derive(Clone, Copy, Debug)]
struct Burst {
    first_lag: i64,
    last_lag: i64,
    /// How far its stamps have moved.
    advance: i64,
    samples: u32,
    /// Whether its lag may be the error in a reported sleep.
    follows_sleep: bool,
}

impl Burst {
    const fn new(lag: i64, samples: u32) -> Self {
        Self { first_lag: lag, last_lag: lag, advance: 0, samples, follows_sleep: false }
    }

    /// The same new burst, with less lag.
    fn earlier_by(self, time: i64) -> Self {
        Self { first_lag: self.first_lag - time, last_lag: self.last_lag - time, ..self }
    }

    fn sag(&self) -> i64 {
        self.first_lag - self.last_lag
    }

    /// The time that its samples cover and its stamps do not.
    fn length(&self, period: i64) -> i64 {
        (period * i64::from(self.samples.saturating_sub(1).min(1 << 20)) - self.advance).max(0)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Timeline {
    counter: Counter,
    burst: Burst,
    /// The sag of a burst whose two ends are both on time.
    usual_sag: Option<i64>,
    previous_sag: i64,
    /// The length of the longest recent burst, fading.
    spread: i64,
    /// Time since the last stamp that a reported gap accounts for.
    excused: i64,
    /// Whether a sleep has been reported since the last stamp.
    has_slept: bool,
    sightings: u8,
    /// Whether stamps are the times at which a FIFO was read.
    pub(super) has_read_times: bool,
    has_ignored_stamp: bool,
    /// Whether two samples have agreed on the time. Until then a jump is a wild first stamp.
    is_anchored: bool,
}

impl Timeline {
    pub(super) const fn new(counter: Counter) -> Self {
        Self {
            counter,
            burst: Burst::new(0, 0),
            usual_sag: None,
            previous_sag: 0,
            spread: 0,
            excused: 0,
            has_slept: false,
            sightings: 0,
            has_read_times: false,
            has_ignored_stamp: false,
            is_anchored: false,
        }
    }

    /// Takes the stamp of the last of `samples`, which come `period` apart.
    pub(super) fn stamp(&mut self, stamp: u32, samples: u32, period: i64) -> Option<Finding> {
        let before = self.counter.clone();
        let excused = core::mem::take(&mut self.excused);
        let follows_sleep = core::mem::take(&mut self.has_slept);
        let Some(mut passed) = self.counter.advance(stamp) else {
            self.burst.samples = samples;
            return None;
        };
        if excused > 0 || follows_sleep {
            let lag = self.burst.last_lag + passed - excused - period * i64::from(samples);
            let next = Burst { follows_sleep, ..Burst::new(self.counter.nearest(lag), samples) };
            return Some(self.begin_burst(next, period));
        }
        // One wild stamp must not cut a burst in two, so it takes two to end one.
        self.has_ignored_stamp = !self.has_ignored_stamp
            && samples == 1
            && 2 * passed.abs() >= period
            && self.burst.length(period) > SLACK;
        if self.has_ignored_stamp {
            (self.counter, passed) = (before, 0);
        }
        let lag = self.burst.last_lag + passed - period * i64::from(samples);
        if 2 * passed.abs() >= period {
            return Some(self.begin_burst(Burst::new(self.counter.nearest(lag), samples), period));
        }
        // A clock may stay stopped for ever.
        self.burst.last_lag = lag.max(i64::MIN / 8);
        self.burst.advance = (self.burst.advance + passed).max(-SECOND);
        if self.burst.advance < SECOND {
            self.burst.samples = self.burst.samples.saturating_add(samples);
            return None;
        }
        let burst = core::mem::replace(&mut self.burst, Burst::new(0, samples));
        self.usual_sag = None;
        let period = (burst.advance as u64 / u64::from(burst.samples.max(1))) as i64;
        Some(Finding::Fast { period, drift: -burst.sag() })
    }

    /// Expects the next stamp to be later by `length`.
    pub(super) fn excuse(&mut self, length: i64, is_sleep: bool) {
        self.has_slept |= is_sleep;
        self.excused = (self.excused + length).min(i64::MAX / 8);
    }

    /// The time that the burst in progress has covered.
    pub(super) fn burst_length(&self, period: i64) -> i64 {
        self.burst.length(period)
    }

    /// Whether stamps come in bursts, and the newest, unconfirmed, is far later than predicted.
    pub(super) fn suspects_long_silence(&self) -> bool {
        // A sleep has ended the bout already.
        self.spread > SLACK && self.burst.first_lag > LONGEST_BURST && !self.burst.follows_sleep
    }

    /// The length of the longest recent burst.
    pub(super) fn spread(&self) -> i64 {
        self.spread
    }

    fn begin_burst(&mut self, mut next: Burst, period: i64) -> Finding {
        let mut ended = self.burst;
        let sag = ended.sag().max(0);
        if self.has_read_times {
            if self.usual_sag.replace(0).is_none() {
                // Time starts at the end of the first read.
                next = next.earlier_by(ended.last_lag);
                ended.last_lag = 0;
            }
            ended.first_lag = ended.last_lag;
        }
        self.burst = next;
        let length = ended.length(period).min(LONGEST_BURST);
        self.spread = length.max(self.spread - (self.spread >> 4));
        let tolerance = SLACK + (3 * self.spread).min(self.spread + SECOND);

        let usual_sag = *self.usual_sag.get_or_insert(ended.sag());
        let (start, end) = (ended.first_lag, ended.last_lag + usual_sag);
        let previous_sag = core::mem::replace(&mut self.previous_sag, ended.sag());
        let is_even = (ended.sag() - previous_sag).abs() <= SLACK / 2 + period;
        let is_confirmed = (next.first_lag - start).abs() <= tolerance;
        let witness = if self.has_read_times {
            // The next read may have as many parts still to come as this one had.
            start.max(next.first_lag - sag).min(next.first_lag)
        } else if is_confirmed && !is_even && length > SLACK {
            // Where bursts differ in size, the start of the next one tells only that this is not wild.
            start
        } else {
            next.first_lag
        };
        let lag = agreed(agreed(start, end), witness);
        let is_jump = lag > tolerance || lag < -(SECOND + length);
        self.is_anchored |= ended.samples > 1 || (is_confirmed && !is_jump);
        if start.abs() > tolerance && !is_confirmed && self.sightings + 1 < SIGHTINGS {
            self.sightings += 1;
            self.burst.follows_sleep |= ended.follows_sleep;
            return Finding::Drift(0);
        }
        self.sightings = 0;
        let false_lag = if is_even { self.settle_on(&ended, start - lag, end - lag) } else { 0 };
        self.burst = next.earlier_by(lag + false_lag);
        if !is_jump {
            Finding::Drift(lag)
        } else if ended.follows_sleep {
            Finding::Overslept(lag)
        } else if lag > 0 && self.is_anchored {
            Finding::Silence { length: lag, is_recent: length <= SLACK }
        } else {
            Finding::Reset
        }
    }

    /// Adapts to bursts that have changed size. Returns how much of `start`, the lag of the burst's
    /// first sample, is due only to that change.
    ///
    /// Suppose that bursts are stamped at their last sample, and grow from 1 s to 2 s. Their last
    /// samples are still on time, but their first samples now look 1 s late, so this returns 1 s.
    /// Unless the caller subtracts that second, it hides the negative lag of a sensor that runs
    /// fast.
    fn settle_on(&mut self, ended: &Burst, start: i64, end: i64) -> i64 {
        if (start - end).abs() <= SLACK {
            return 0;
        }
        self.usual_sag = Some(ended.sag());
        if start.abs() > end.abs() { start - end } else { 0 }
    }
}

/// As much as both say: the one nearer zero, or zero if their signs differ.
fn agreed(a: i64, b: i64) -> i64 {
    a.min(b).max(0) + a.max(b).min(0)
}
