//! Turns verdicts into steps: holds them back, credits them, and dates them.

use super::network::{ONE, Verdict};
use super::{Gait, Steps};
use crate::detect::parts::Loss;
use crate::math::quotient;

/// A beat whose excess is within this is exactly one step, so a clean walk gathers no error.
const DEAD_ZONE: i32 = ONE / 4;
const MOST_HELD: i32 = 20 * ONE;
/// The evidence of walking above which beats that keep the pace need no verdict.
const SURE: i32 = 2 * ONE;
/// How many beats in a row may go without one.
const COASTING_BEATS: u8 = 47;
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Belief {
    /// Steps are held back, and dropped if the bout ends.
    Doubtful,
    /// Steps are held back, and credited if the bout ends.
    Likely,
    /// Steps count as they come.
    Counting,
}

/// Steps are in units of [`ONE`].
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Ledger {
    belief: Belief,
    runs: bool,
    coasting: u8,
    /// How many more verdicts have a gap in their window.
    blurred: u8,
    /// Steps that await the evidence.
    held: u16,
    /// From the oldest of them to the newest.
    held_ms: u16,
    /// The part of a step left over from the last credit, and any steps since that fell in a gap.
    fraction: u16,
    step_ms: u16,
    /// Time that has passed, less the least that the credited steps can have taken.
    spare_ms: u16,
}

impl Ledger {
    pub(super) const fn new() -> Self {
        Self {
            belief: Belief::Doubtful,
            runs: false,
            coasting: 0,
            blurred: 0,
            held: 0,
            held_ms: 0,
            fraction: ONE as u16 / 2,
            step_ms: 500,
            spare_ms: 0,
        }
    }

    pub(super) fn step_ms(&self) -> i32 {
        self.step_ms.into()
    }

    /// Uses up one of the beats that may go without a verdict.
    #[inline(always)]
    pub(super) fn coast(&mut self) -> bool {
        let may = self.coasting > 0;
        self.coasting -= u8::from(may);
        may
    }

    /// Books a verdict. Returns the steps that the beat stands for.
    #[inline(always)]
    pub(super) fn weigh(&mut self, verdict: Verdict, stickiness: i32) -> i32 {
        let Verdict { walking, excess, keep, running, ending } = verdict;
        let margin = if self.blurred > 0 { BLUR_MARGIN } else { 0 };
        self.blurred = self.blurred.saturating_sub(1);
        let evidence = walking + if self.belief == Belief::Counting { stickiness } else { -margin };
        let steps = (ONE + excess - excess.clamp(-DEAD_ZONE, DEAD_ZONE)).clamp(0, 2 * ONE);
        let keep = keep.clamp(0, ONE);
        self.held = times(self.held.into(), keep) as u16;
        self.held_ms = times(self.held_ms.into(), keep) as u16;
        self.runs = running > 0;
        self.belief = match (evidence > 0, ending > margin) {
            (true, _) => Belief::Counting,
            (false, true) => Belief::Likely,
            (false, false) => Belief::Doubtful,
        };
        let settled = evidence > SURE && steps == ONE && running.abs() > 2 * ONE;
        self.coasting = if settled { COASTING_BEATS } else { 0 };
        steps
    }

    /// Books `steps` that came `interval_ms` after the last beat, and credits what it can.
    #[inline(never)]
    pub(super) fn enter(&mut self, steps: i32, interval_ms: i32, age_ms: i32) -> Option<Steps> {
        let (earlier, step_ms) = (i32::from(self.held), self.step_ms());
        let held = (earlier + steps).min(MOST_HELD);
        // Either way, this is time over steps.
        let step_ms = if earlier >= ONE {
            let held_ms = i32::from(self.held_ms) + interval_ms;
            let step_ms = quotient(held_ms * ONE, (earlier + steps - ONE).max(ONE), 12);
            self.held_ms = times(step_ms, held - ONE).min(u16::MAX.into()) as u16;
            step_ms
        } else {
            self.held_ms = 0;
            step_ms + ((interval_ms - times(step_ms, steps)) >> 2)
        };
        self.step_ms = step_ms.clamp(FASTEST_STEP_MS, SLOWEST_STEP_MS) as u16;
        let most_spare_ms = times(FASTEST_STEP_MS, MOST_HELD + ONE);
        self.spare_ms = (i32::from(self.spare_ms) + interval_ms).min(most_spare_ms) as u16;
        self.held = held as u16;
        if self.belief == Belief::Counting { self.credit(age_ms) } else { None }
    }

    /// Books a gap that began `elapsed_ms` after the last beat. A walk is taken to keep its pace
    /// through the part that was closed up, but those steps count only if another follows.
    pub(super) fn bridge(&mut self, loss: Loss, elapsed_ms: i32) {
        self.blurred = BLURRED_VERDICTS;
        let is_walking = self.belief == Belief::Counting && 2 * elapsed_ms < 5 * self.step_ms();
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
        if self.belief == Belief::Doubtful {
            return None;
        }
        self.belief = Belief::Counting;
        self.fraction = self.fraction.min(ONE as u16 - 1);
        if cresting && 2 * elapsed_ms <= 3 * self.step_ms() {
            self.enter(ONE, elapsed_ms, 0)
        } else {
            self.credit(elapsed_ms)
        }
    }

    #[inline(never)]
    fn credit(&mut self, age_ms: i32) -> Option<Steps> {
        let due = i32::from(self.fraction) + i32::from(core::mem::take(&mut self.held));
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
