//! Turns verdicts into steps: holds them back, credits them, and dates them.

use super::network::{Glance, Verdict};
use super::units::ONE;
use crate::detect::parts::Loss;
use crate::detect::{Gait, Steps};
use crate::math::quotient;

/// A beat whose excess is within this is exactly one step, so a clean walk gathers no error.
pub const DEAD_ZONE: i32 = ONE / 4;
/// The most steps that can wait for a verdict.
pub const MOST_HELD: i32 = 20 * ONE;
/// The evidence of walking above which beats that keep the pace need no verdict.
pub const SURE: i32 = 3 * ONE / 2;
/// How many beats in a row may go without one.
pub const COASTING_BEATS: u8 = 63;
/// Under this, a glance is so far from gait that the next beat goes without one. That beat is
/// held as a step, so a walk that begins with it loses nothing.
pub const HOPELESS: i32 = -ONE;
/// No more than five steps a second are ever credited.
const FASTEST_STEP_MS: i32 = 200;
/// 160 steps a minute. Above it the network has seen few walks, and is not asked.
const FASTEST_WALK_MS: i32 = 375;
const SLOWEST_STEP_MS: i32 = 2400;
/// A gap makes smooth motion look like heel strikes for this many verdicts.
const BLURRED_VERDICTS: u8 = 3;
/// The extra evidence that it then takes to start counting.
const BLUR_MARGIN: i32 = ONE / 5;
/// A beat outlives the loss of this much.
const HARMLESS_MS: u16 = 60;
/// The most steps that gaps can add to one credit.
const MOST_UNSEEN: i32 = 6 * ONE;

/// Steps are in units of [`ONE`].
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Ledger {
    /// Whether steps count as they come.
    is_counting: bool,
    runs: bool,
    /// How many more beats may be taken for a step each, with no look at them.
    coasting: u8,
    /// How many more verdicts have a gap in their window.
    blurred: u8,
    /// The share of the held steps that gets credit if the walk ends here.
    ending: u16,
    /// Steps that await the evidence.
    held: u16,
    /// The part of a step left over from the last credit, and any steps since that fell in a gap.
    fraction: u16,
    step_ms: u16,
    /// Time that has passed, less the least that the credited steps can have taken.
    spare_ms: u16,
}

impl Ledger {
    pub(super) const fn new() -> Self {
        Self {
            is_counting: false,
            ending: 0,
            runs: false,
            coasting: 0,
            blurred: 0,
            held: 0,
            fraction: ONE as u16 / 2,
            step_ms: 500,
            spare_ms: 0,
        }
    }

    fn step_ms(&self) -> i32 {
        self.step_ms.into()
    }

    pub(super) fn is_counting(&self) -> bool {
        self.is_counting
    }

    pub(super) fn may_coast(&self) -> bool {
        self.coasting > 0
    }

    pub(super) fn coast(&mut self) {
        self.coasting -= 1;
    }

    /// Books a beat that is not worth judging. Returns the steps that it may yet stand for.
    pub(super) fn dismiss(&mut self, glance: &Glance) -> i32 {
        self.coasting = u8::from(glance.look < HOPELESS);
        self.revise(glance.excess, glance.keep)
    }

    /// Books a verdict. Returns the steps that the beat stands for.
    pub(super) fn weigh(&mut self, verdict: &Verdict, leniency: i32, stickiness: i32) -> i32 {
        let margin = if self.blurred > 0 { BLUR_MARGIN } else { 0 };
        let evidence = verdict.walking + if self.is_counting { stickiness } else { -margin };
        let steps = self.revise(verdict.excess, verdict.keep);
        (self.is_counting, self.runs) = (evidence > 0, verdict.running > 0);
        // A doubtful walk gets part of its steps, so that no count hangs on one sample.
        let share =
            if self.is_counting { ONE } else { ONE / 2 + verdict.walking + leniency - margin };
        self.ending = share.clamp(0, ONE) as u16;
        let is_sure = evidence > SURE && steps == ONE && verdict.running.abs() > ONE;
        self.coasting = if is_sure { COASTING_BEATS } else { 0 };
        steps
    }

    /// Keeps a share of the held steps, and returns the steps that an excess stands for.
    #[inline(never)]
    fn revise(&mut self, excess: i32, keep: i32) -> i32 {
        self.held = times(self.held.into(), keep.clamp(0, ONE)) as u16;
        self.blurred = self.blurred.saturating_sub(1);
        (ONE + excess - excess.clamp(-DEAD_ZONE, DEAD_ZONE)).clamp(0, 2 * ONE)
    }

    /// Ends a walk whose last beat was `age_ms` ago, and credits what the last verdict allowed.
    pub(super) fn settle(&mut self, age_ms: i32) -> Option<Steps> {
        let share = core::mem::take(&mut self.ending);
        if share == 0 { None } else { self.credit(times(self.held.into(), share.into()), age_ms) }
    }

    /// Books `steps` that came `interval_ms` after the last beat, and credits what it can.
    #[inline(never)]
    pub(super) fn enter(&mut self, steps: i32, interval_ms: i32, age_ms: i32) -> Option<Steps> {
        let (earlier, step_ms) = (i32::from(self.held), self.step_ms());
        let held = (earlier + steps).min(MOST_HELD);
        let step_ms = if earlier > 0 {
            // The mean over the held steps: step = (between × step + interval) / (between + steps).
            // A beat that makes up for a missed start took the time of one step, not two.
            let between = (earlier - ONE).max(ONE / 4);
            quotient(between * step_ms + interval_ms * ONE, between + steps.min(ONE), 12)
        } else {
            // With none held it is a running mean: step += (interval − steps × step) / 4
            step_ms + ((interval_ms - times(step_ms, steps)) >> 2)
        };
        self.step_ms = step_ms.clamp(FASTEST_STEP_MS, SLOWEST_STEP_MS) as u16;
        let most_spare_ms = times(FASTEST_STEP_MS, MOST_HELD + ONE);
        self.spare_ms = (i32::from(self.spare_ms) + interval_ms).min(most_spare_ms) as u16;
        self.held = held as u16;
        if self.is_counting { self.credit(held, age_ms) } else { None }
    }

    /// Books a gap that began `elapsed_ms` after the last beat. A walk is taken to keep its pace
    /// through the part that was closed up, but those steps count only if another follows.
    pub(super) fn bridge(&mut self, loss: Loss, elapsed_ms: i32) {
        self.blurred = BLURRED_VERDICTS;
        let is_walking = self.is_counting && 2 * elapsed_ms < 5 * self.step_ms();
        if is_walking && loss.is_short() {
            let unseen_ms = i32::from(loss.closed_ms.saturating_sub(HARMLESS_MS));
            let unseen = quotient(unseen_ms * ONE, self.step_ms(), 12);
            self.fraction = (i32::from(self.fraction) + unseen).min(MOST_UNSEEN) as u16;
            self.spare_ms = self.spare_ms.saturating_add(loss.closed_ms);
        }
    }

    /// Ends the bout, `elapsed_ms` after its last beat. `cresting` says that another was under way.
    #[inline(always)]
    pub(super) fn close(&mut self, elapsed_ms: i32, cresting: bool) -> Option<Steps> {
        self.fraction = self.fraction.min(ONE as u16 - 1);
        let has_last_step = cresting && 2 * elapsed_ms <= 3 * self.step_ms();
        if has_last_step {
            self.is_counting = false;
            self.enter(ONE, elapsed_ms, 0);
        }
        self.settle(if has_last_step { 0 } else { elapsed_ms })
    }

    #[inline(never)]
    fn credit(&mut self, steps: i32, age_ms: i32) -> Option<Steps> {
        self.held -= steps as u16;
        let due = i32::from(self.fraction) + steps;
        let mut count = due >> ONE.ilog2();
        self.fraction = (due & (ONE - 1)) as u16;
        if count * FASTEST_STEP_MS > i32::from(self.spare_ms) {
            count = quotient(self.spare_ms.into(), FASTEST_STEP_MS, 5);
        }
        self.spare_ms -= (count * FASTEST_STEP_MS) as u16;
        let gait =
            if self.runs || self.step_ms() < FASTEST_WALK_MS { Gait::Run } else { Gait::Walk };
        Steps::new(count as u8, age_ms as u16, self.step_ms, Some(gait))
    }
}

/// `value` times a `share` of [`ONE`].
#[inline(always)]
fn times(value: i32, share: i32) -> i32 {
    (value * share) >> ONE.ilog2()
}

#[cfg(test)]
mod tests;
