//! Candidate steps: peaks of the band-passed magnitude.

use super::units::Eighths;
use crate::math::quotient;

/// A peak must fall by at least this, in 1/1024 g.
const MIN_HYSTERESIS: i32 = 24;

/// A peak, once the fall after it has confirmed it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Peak {
    /// How long ago it was.
    pub(super) age: Eighths,
    pub(super) height: i32,
    /// The rise from the trough before it.
    pub(super) swing: i32,
}

#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct PeakPicker {
    last_change: i32,
    /// The filter's last two outputs, newest first.
    outputs: [i32; 2],
    /// The highest output since the last trough, or the lowest since the last peak.
    extreme: i32,
    hysteresis: i32,
    /// Ticks since the one before the highest output; zero while looking for a trough.
    peak_age: i32,
    trough: i32,
    /// The slopes into and out of the highest output.
    rise: i32,
    fall: i32,
}

impl PeakPicker {
    pub(super) const fn new() -> Self {
        Self {
            last_change: 0,
            outputs: [0; 2],
            extreme: 0,
            hysteresis: 0,
            peak_age: 0,
            trough: 0,
            rise: 0,
            fall: 0,
        }
    }

    /// Takes the magnitude's change since the last tick, and says whether a peak is ready.
    #[inline(always)]
    pub(super) fn update(&mut self, change: i32) -> bool {
        // A resonator at 1.75 Hz with a pole radius of 0.75. It keeps the beat through a weak
        // step, and shifts the peaks of a walk by almost nothing. With r = 0.75, ω = 2π 1.75 / 12.5:
        //
        //   y[n] = (1 − r²) / 2 × (x[n] − x[n−2]) + 2r cos ω × y[n−1] − r² × y[n−2]
        //        =       14/64  × (x[n] − x[n−2]) +   61/64 × y[n−1] − 36/64 × y[n−2]
        let input = change + core::mem::replace(&mut self.last_change, change);
        let last = self.outputs[0];
        let value = (14 * input + 61 * last - 36 * self.outputs[1]) >> 6;
        self.outputs[0] = value;
        self.outputs[1] = last;
        self.hysteresis -= self.hysteresis >> 3;

        let above = value - self.extreme;
        if self.peak_age == 0 {
            if above < 0 {
                self.extreme = value;
            }
            if above <= self.hysteresis + MIN_HYSTERESIS {
                return false;
            }
            self.trough = self.extreme;
        } else if above <= 0 {
            if self.peak_age == 1 {
                self.fall = last - value;
            }
            self.peak_age += 1;
            return -above > self.hysteresis + MIN_HYSTERESIS;
        }
        (self.extreme, self.rise, self.peak_age) = (value, value - last, 1);
        false
    }

    /// Takes the peak that is ready, and begins to look for a trough.
    #[inline(always)]
    pub(super) fn take(&mut self) -> Peak {
        // A parabola through the three outputs around the highest has its top half a tick after
        // that one, less fall / (rise + fall). The highest was peak_age − 1 ticks ago, so
        //
        //   age = peak_age − 1.5 + fall / (rise + fall)
        let eighths = quotient(8 * self.fall, self.rise + self.fall, 3);
        let (height, swing) = (self.extreme, self.extreme - self.trough);
        let peak = Peak { age: Eighths(8 * self.peak_age - 12 + eighths), height, swing };
        (self.extreme, self.peak_age, self.hysteresis) = (self.signal(), 0, swing >> 2);
        peak
    }

    /// Whether a peak is under way, and not yet confirmed.
    pub(super) fn is_cresting(&self) -> bool {
        self.peak_age > 0 && self.extreme > MIN_HYSTERESIS
    }

    pub(super) fn signal(&self) -> i32 {
        self.outputs[0]
    }

    /// The level that the signal must pass to turn the last extreme into a peak or a trough.
    pub(super) fn threshold(&self) -> i32 {
        let margin = self.hysteresis + MIN_HYSTERESIS;
        if self.peak_age == 0 { self.extreme + margin } else { self.extreme - margin }
    }
}

#[cfg(test)]
mod tests {
    use super::{Peak, PeakPicker};
    use core::f64::consts::TAU;
    use heapless::Vec;

    /// Each peak of 200 ticks of a cosine, and the tick at which it is dated.
    fn peaks(hz: f64, amplitude: f64) -> Vec<(f64, Peak), 64> {
        let level = |tick: i32| (amplitude * (TAU * hz * f64::from(tick) / 12.5).cos()) as i32;
        let mut picker = PeakPicker::new();
        let peaks = (1..200).filter_map(|tick| {
            let peak = picker.update(level(tick) - level(tick - 1)).then(|| picker.take())?;
            Some((f64::from(tick) - f64::from(peak.age.0) / 8.0, peak))
        });
        // The filter settles meanwhile.
        peaks.filter(|&(tick, _)| tick > 24.0).collect()
    }

    #[test]
    fn each_cycle_gives_one_peak_dated_to_a_quarter_of_a_tick() {
        for hz in [0.8, 1.3, 1.75, 2.2, 3.0] {
            let peaks = peaks(hz, 300.0);
            assert!((peaks.len() as f64 - 14.0 * hz).abs() <= 1.0, "{hz} Hz");
            for pair in peaks.windows(2) {
                assert!((pair[1].0 - pair[0].0 - 12.5 / hz).abs() <= 0.25, "{hz} Hz: {pair:?}");
            }
        }
    }

    #[test]
    fn a_walks_pace_passes_with_its_size_and_its_timing() {
        for (tick, peak) in peaks(1.75, 300.0) {
            let cycles = tick * 1.75 / 12.5;
            assert!((cycles - cycles.round()).abs() < 0.05, "{tick}");
            assert!((260..=310).contains(&peak.height) && (530..=610).contains(&peak.swing));
        }
    }

    #[test]
    fn a_ripple_has_no_peaks() {
        assert!(peaks(1.75, 11.0).is_empty());
        assert!(!peaks(1.75, 20.0).is_empty());
    }
}
