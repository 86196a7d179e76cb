//! Feeding a detector from samples that carry their own time.

use super::{StepDetector, Steps};
use crate::error::require;
use crate::{ConfigError, Gap};

/// How far samples may run ahead of, or behind, the detector's rate before it is corrected.
const SLACK_US: u32 = 120_000;

/// Feeds timestamped, jittery samples to a detector or a [`Pedometer`](crate::Pedometer).
///
/// Jitter and bursts of up to 120 ms pass straight through. Beyond that, samples are dropped or
/// repeated to hold the detector's rate, and a longer silence becomes a [`Gap`]. The clock may
/// wrap. A jump of over half its range, or over 120 ms backwards, is a gap of unknown length.
///
/// ```
/// use pedometry::detect::Retimer;
/// use pedometry::{Accel, Pedometer, Placement, Rhythm, SampleRate};
///
/// let mut pedometer = Pedometer::new(Rhythm::<f32>::new(Placement::Body, SampleRate::from_hz(25))?);
/// let mut retimer = Retimer::new(1000, 16)?; // a 16-bit count of milliseconds
/// for time in [65_470, 65_515, 12, 55] {
///     retimer.feed(&mut pedometer, time, Accel::new(0.0, 0.0, 1.0));
/// }
/// assert!(pedometer.health().is_good());
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Retimer {
    clock_hz: u32,
    unused_bits: u8,
    last: Option<u32>,
    /// Clock time less the time of the samples fed, in millionths of a tick.
    lag: i64,
}

impl Retimer {
    /// For a clock that counts `clock_hz` times a second, and wraps at `clock_bits` bits.
    /// Of a wider clock, pass the low 32 bits.
    ///
    /// # Errors
    /// `clock_hz` must be at least 100, and `clock_bits` from 8 to 32 and enough for a second.
    pub const fn new(clock_hz: u32, clock_bits: u8) -> Result<Self, ConfigError> {
        require!(clock_hz >= 100, "clock_hz", "at least 100");
        require!(
            matches!(clock_bits, 8..=32) && (clock_hz as u64) <= 1 << clock_bits,
            "clock_bits",
            "from 8 to 32, and enough to count a second"
        );
        Ok(Self { clock_hz, unused_bits: 32 - clock_bits, last: None, lag: 0 })
    }

    /// Gives `detector` the sample taken at `timestamp`, and returns any steps that it confirms.
    pub fn feed<D: StepDetector + ?Sized>(
        &mut self,
        detector: &mut D,
        timestamp: u32,
        sample: D::Sample,
    ) -> Option<Steps> {
        let Some(last) = self.last.replace(timestamp) else {
            return detector.update(sample);
        };
        let ticks = (timestamp.wrapping_sub(last) << self.unused_bits) as i32 >> self.unused_bits;
        let passed = i64::from(ticks) * 1_000_000;
        let length = |us: u32| i64::from(us) * i64::from(self.clock_hz);
        let period = length(detector.rate().period_us().clamp(1000, 10_000_000));
        let slack = length(SLACK_US);

        let mut found = None;
        if passed < -slack {
            found = detector.gap(Gap::UNKNOWN);
        } else if passed > period + slack {
            let (missing, period) = ((passed - period) as u64, (period as u64).max(1));
            found = detector.gap(Gap::samples((missing / period).try_into().unwrap_or(u32::MAX)));
            self.lag = (self.lag + (missing % period) as i64).min(slack + period as i64);
        } else if self.lag + passed - period < -slack {
            self.lag = (self.lag + passed).max(-2 * slack);
            return None;
        } else {
            self.lag += passed - period;
        }
        loop {
            found = Steps::join(found, detector.update(sample));
            if self.lag <= slack {
                return found;
            }
            self.lag -= period;
        }
    }
}
