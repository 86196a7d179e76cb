//! When it is safe to sleep.

use crate::sample::Quantize;
use crate::{Accel, Number, SampleRate};

/// No more than wakes a chip, so that a walk too gentle for that is not slept through.
const STILL_MG: i32 = 63;
/// Longer than a detector takes to credit the end of a walk.
const STILL_FOR_MS: u32 = 6000;

/// Watches the samples, and says when the firmware can [sleep](super::blocking::Sleep) without
/// losing a step.
///
/// Sleep is safe after 6 s in which no step was confirmed and no axis moved by more than 63 mg. Do
/// not rely on a pedometer's being idle instead, because its detector may be holding back the first
/// steps of a walk.
///
/// ```
/// use pedometry::hal::Stillness;
/// use pedometry::{Accel, I16F16, SampleRate};
///
/// let mut stillness = Stillness::new(SampleRate::from_hz(25));
/// stillness.observe(&[Accel::<I16F16>::from_mg([0, 0, 1000]); 200], 0);
/// assert!(stillness.is_safe_to_sleep());
///
/// stillness.observe(&[Accel::<I16F16>::from_mg([0, 100, 1000])], 0);
/// assert!(!stillness.is_safe_to_sleep());
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Stillness {
    /// The sample that ended the last movement.
    posture: [i32; 3],
    still_samples: u32,
    samples_needed: u32,
}

impl Stillness {
    /// For samples that come at `rate`.
    pub const fn new(rate: SampleRate) -> Self {
        let samples_needed = (rate.millihertz() / 100).saturating_mul(STILL_FOR_MS / 1000) / 10;
        Self { posture: [0; 3], still_samples: 0, samples_needed }
    }

    /// Takes a batch's samples, and the number of steps that they confirmed.
    // Apart, its locals are not on the stack while a detector runs.
    #[inline(never)]
    pub fn observe<N: Number>(&mut self, samples: &[Accel<N>], steps: u32) {
        if steps > 0 {
            self.still_samples = 0;
            return;
        }
        let limit = STILL_MG * Accel::<N>::ONE / 1000;
        let has_moved = |now: i32, then: i32| (now - then + limit) as u32 > 2 * limit as u32;
        let [mut a, mut b, mut c] = self.posture;
        let mut still_samples = self.still_samples;
        for [x, y, z] in samples.iter().filter_map(|sample| sample.units()) {
            still_samples = still_samples.wrapping_add(1);
            if has_moved(x, a) || has_moved(y, b) || has_moved(z, c) {
                (a, b, c, still_samples) = (x, y, z, 0);
            }
        }
        self.posture = [a, b, c];
        self.still_samples = still_samples.min(self.samples_needed + 1);
    }

    /// Whether the wearer has been still for long enough.
    pub const fn is_safe_to_sleep(&self) -> bool {
        self.still_samples > self.samples_needed
    }
}
