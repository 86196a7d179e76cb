//! The default detector. From sample to credit:
//!
//! 1. `front` takes each tick, keeps the `waveform`, and has `peaks` find candidate steps: `beats`.
//! 2. `features` describes a beat, from the `window` before it and the `stride` that it repeats.
//! 3. `network` turns that into a verdict. A beat that keeps a sure walk's pace skips 2 and 3.
//! 4. `ledger` holds the steps back until the verdicts call them gait, then credits and dates them.

mod beats;
mod features;
mod front;
mod ledger;
mod network;
mod peaks;
mod stride;
#[cfg(pedometry_training)]
pub mod training;
mod unit;
mod waveform;
#[rustfmt::skip]
mod weights;
mod window;

use super::parts::{Algorithm, Engine, Loss, Resampler, step_detector};
use super::{Gait, Placement, StepDetector, Steps, Trace};
use crate::error::attempt;
use crate::{Accel, ConfigError, Number, SampleRate};
use beats::{Beat, Beats};
use core::marker::PhantomData;
use features::{FEATURES, describe, is_level};
use front::{Front, Motion};
use ledger::Ledger;
use network::{Model, Network, ONE};
use waveform::Waveform;

/// Every rate is brought to 12.5 Hz, so no rule can depend on the sensor's.
const TICK_MS: u16 = 80;
/// Peaks are timed to an eighth of a tick.
const EIGHTH_MS: i32 = TICK_MS as i32 / 8;

/// The detector to pick: the most accurate here, with nothing to tune.
///
/// It finds peaks in the length of the acceleration. From the shape of the motion around each, and
/// from how that repeats, a small network decides whether they are gait, how many steps each stands
/// for, and whether it is a walk or a run. The first few steps are held back, and credited together
/// once they prove to be a walk: usually within 5 s, or about 10 s for a slow or doubtful one.
///
/// It works in any orientation, with no calibration, and at any rate from 10 to 400 Hz; more than
/// 25 Hz gains nothing.
///
/// Built in a `const`, it links no division, and only its own placement's weights:
///
/// ```
/// use pedometry::{I16F16, Placement, Rhythm, SampleRate};
///
/// const DETECTOR: Rhythm<I16F16> = match Rhythm::new(Placement::Wrist, SampleRate::from_hz(25)) {
///     Ok(detector) => detector,
///     Err(error) => panic!("{}", error.field()),
/// };
/// ```
#[derive(Clone, Debug)]
pub struct Rhythm<N> {
    engine: Engine<Tracker>,
    number: PhantomData<N>,
}

impl<N: Number> Rhythm<N> {
    /// A detector at the start of a stream.
    ///
    /// # Errors
    /// `rate` must be from 10 to 400 Hz.
    #[inline]
    pub const fn new(placement: Placement, rate: SampleRate) -> Result<Self, ConfigError> {
        let model = match placement {
            Placement::Wrist => &weights::WRIST,
            Placement::Body => &weights::BODY,
            Placement::Leg => &weights::LEG,
        };
        Self::with_model(model, rate)
    }

    #[inline]
    const fn with_model(model: &'static Model, rate: SampleRate) -> Result<Self, ConfigError> {
        let resampler = attempt!(Resampler::new(rate, TICK_MS));
        let algorithm = Tracker {
            front: Front::Unstarted,
            ledger: Ledger::new(),
            beats: Beats::EMPTY,
            waveform: Waveform::EMPTY,
            network: Network::EMPTY,
            model,
        };
        Ok(Self { engine: Engine::new(resampler, algorithm), number: PhantomData })
    }
}

impl<N: Number> StepDetector for Rhythm<N> {
    step_detector!(Accel<N>);
}

/// Follows a bout: an unbroken run of beats.
#[derive(Clone, Debug)]
#[repr(C)]
struct Tracker {
    front: Front,
    ledger: Ledger,
    beats: Beats,
    waveform: Waveform,
    network: Network,
    model: &'static Model,
}

impl Tracker {
    #[inline(never)]
    fn beat(&mut self) -> Option<Steps> {
        let Front::Moving(bout) = &mut self.front else { return None };
        let beat = bout.take_beat();
        self.beats.push(&beat);
        let coasts = self.ledger.coast() && self.beats.keep_pace(self.ledger.step_ms());
        let steps = if coasts || !self.beats.span_a_stride() { ONE } else { self.judge(&beat) };
        self.ledger.enter(steps, beat.interval * EIGHTH_MS, beat.peak.age * EIGHTH_MS)
    }

    /// The steps that the beat stands for, in units of [`ONE`].
    #[inline(never)]
    fn judge(&mut self, beat: &Beat) -> i32 {
        let mut features = [0; FEATURES];
        describe(&beat.peak, &mut self.beats, &mut self.waveform, &mut features);
        if is_level(&features) {
            return 0;
        }
        let verdict = self.network.judge(self.model, &mut features);
        self.ledger.weigh(verdict, self.model.stickiness)
    }
}

impl Algorithm for Tracker {
    const FILL_MS: u32 = 200;

    fn tick(&mut self, axes: [i32; 3]) -> Option<Steps> {
        match self.front.tick(axes, &mut self.waveform) {
            Motion::Continues => None,
            Motion::Peaked => self.beat(),
            Motion::Ended => self.finish(),
        }
    }

    #[inline(never)]
    fn finish(&mut self) -> Option<Steps> {
        let last = match &self.front {
            Front::Moving(bout) => {
                self.ledger.close(bout.elapsed() * EIGHTH_MS, bout.picker.is_cresting())
            }
            _ => None,
        };
        (self.front, self.ledger) = (Front::Unstarted, Ledger::new());
        (self.beats, self.network) = (Beats::EMPTY, Network::EMPTY);
        last
    }

    fn bridge(&mut self, loss: Loss) {
        if let Front::Moving(bout) = &self.front {
            self.ledger.bridge(loss, bout.elapsed() * EIGHTH_MS);
        }
    }

    fn is_resting(&self) -> bool {
        matches!(self.front, Front::Resting(_))
    }

    fn trace(&self) -> Trace {
        let Front::Moving(bout) = &self.front else { return Trace::default() };
        Trace::in_g(bout.picker.signal(), bout.picker.threshold())
    }
}
