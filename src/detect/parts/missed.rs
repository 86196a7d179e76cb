//! Steps that fell in a gap, for detectors that would otherwise lose one to nearly every gap.

use super::resampler::Loss;

/// At a quicker pace, rounding could credit more than five steps a second.
const FASTEST_INFERRED_MS: u16 = 270;

/// How many steps the gaps since the last step have room for. They count only if the walk goes on,
/// and only as far as the next step is late.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Missed(u8);

impl Missed {
    pub(crate) const NONE: Self = Self(0);

    /// Books a loss in a walk at `step_ms`, and adds its time to `elapsed_ms`, since the last step.
    pub(crate) fn allow(&mut self, loss: Loss, step_ms: u16, elapsed_ms: &mut u16) {
        // A gap of under a quarter of a step seldom hides one, and a walk that had paused has none.
        let hides_steps = loss.total_ms >= step_ms / 4 && loss.is_short();
        let had_paused = *elapsed_ms > 2 * step_ms + loss.total_ms;
        if !hides_steps || had_paused || step_ms < FASTEST_INFERRED_MS {
            return;
        }
        *elapsed_ms += loss.closed_ms;
        self.0 = self.0.max(1);
        while u32::from(self.0) * u32::from(step_ms) < u32::from(loss.total_ms + step_ms / 2) {
            self.0 += 1;
        }
    }

    /// At a step, returns how many were missed before it, and takes their time off `elapsed_ms`.
    pub(crate) fn take(&mut self, step_ms: u16, elapsed_ms: &mut u16) -> u8 {
        let (room, mut missed) = (core::mem::take(&mut self.0), 0);
        while missed < room && *elapsed_ms > step_ms + step_ms / 2 {
            (*elapsed_ms, missed) = (*elapsed_ms - step_ms, missed + 1);
        }
        missed
    }
}
