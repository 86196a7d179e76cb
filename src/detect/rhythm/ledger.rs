//! Turns verdicts into steps: holds them back, credits them, and dates them.

use super::front::Beat;
use super::network::{ONE, Verdict};
use super::{EIGHTH_MS, Gait, Steps};

/// A beat whose excess is within this is exactly one step, so a clean walk gathers no error.
const DEAD_ZONE: i32 = ONE / 4;
const MOST_HELD: i32 = 12 * ONE;
/// The evidence of walking above which beats that repeat the stride need no verdict.
const SURE: i32 = 2 * ONE;
/// How many beats in a row may go without one.
const COASTING_BEATS: u8 = 7;
/// No more than five steps a second are ever credited.
const FASTEST_STEP_MS: i32 = 200;
/// 160 steps a minute. Above it the network has seen few walks, and is not asked.
const FASTEST_WALK_MS: i32 = 375;
const SLOWEST_STEP_MS: i32 = 2000;

#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Ledger {
    /// `Some` while steps count as they come.
    gait: Option<Gait>,
    coasting: u8,
    /// Steps that await the evidence, in units of `ONE`.
    held: i32,
    /// The part of a step left over from the last credit, in units of `ONE`.
    fraction: i32,
    step_ms: i32,
    /// Time that has passed, less the least that the credited steps can have taken.
    spare_ms: i32,
}

impl Ledger {
    pub(super) const fn new() -> Self {
        // A bout rounds up a little, since its first and last steps are faint.
        let fraction = 5 * ONE / 8;
        Self { gait: None, coasting: 0, held: 0, fraction, step_ms: 500, spare_ms: 0 }
    }

    /// Uses up one of the beats that may go without a verdict.
    #[inline(always)]
    pub(super) fn coast(&mut self) -> bool {
        let may = self.coasting > 0;
        self.coasting -= u8::from(may);
        may
    }

    /// Books a verdict. Returns the steps that the beat stands for, in units of `ONE`.
    #[inline(always)]
    pub(super) fn weigh(&mut self, verdict: Verdict, stickiness: i32) -> i32 {
        let Verdict { walking, excess, keep, running } = verdict;
        let evidence = walking + if self.gait.is_some() { stickiness } else { 0 };
        let steps = (ONE + excess - excess.clamp(-DEAD_ZONE, DEAD_ZONE)).clamp(0, 5 * ONE / 2);
        self.held = (self.held * keep.clamp(0, ONE)) >> ONE.ilog2();
        let runs = running > 0 || self.step_ms < FASTEST_WALK_MS;
        self.gait = (evidence > 0).then_some(if runs { Gait::Run } else { Gait::Walk });
        let settled = evidence > SURE && steps == ONE && running.abs() > 2 * ONE;
        self.coasting = if settled { COASTING_BEATS } else { 0 };
        steps
    }

    /// Books a beat of `steps`, and credits what it can.
    #[inline(always)]
    pub(super) fn enter(&mut self, steps: i32, beat: &Beat, follows_a_beat: bool) -> Option<Steps> {
        let interval_ms = beat.interval * EIGHTH_MS;
        if follows_a_beat {
            // This settles on time over steps, with no division.
            let error_ms = interval_ms - ((steps * self.step_ms) >> ONE.ilog2());
            self.step_ms = (self.step_ms + (error_ms >> 2)).clamp(FASTEST_STEP_MS, SLOWEST_STEP_MS);
        }
        self.held = (self.held + steps).min(MOST_HELD);
        self.credit(interval_ms, beat.peak.age * EIGHTH_MS)
    }

    /// Credits a step that was under way when the stream ended, `elapsed_ms` after the last.
    pub(super) fn enter_last(&mut self, elapsed_ms: i32) -> Option<Steps> {
        if elapsed_ms > self.step_ms + self.step_ms / 2 {
            return None;
        }
        self.held = ONE;
        self.credit(elapsed_ms, 0)
    }

    #[inline(always)]
    fn credit(&mut self, elapsed_ms: i32, age_ms: i32) -> Option<Steps> {
        self.spare_ms = (self.spare_ms + elapsed_ms).min(2 * SLOWEST_STEP_MS);
        self.gait?;
        self.fraction += core::mem::take(&mut self.held);
        let mut count = self.fraction >> ONE.ilog2();
        self.fraction &= ONE - 1;
        while count * FASTEST_STEP_MS > self.spare_ms {
            count -= 1;
        }
        self.spare_ms -= count * FASTEST_STEP_MS;
        Steps::new(count as u8, age_ms as u16, self.step_ms as u16, self.gait)
    }
}
