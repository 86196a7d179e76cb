//! The default detector. From sample to credit:
//!
//! 1. `front` takes each tick, keeps the `waveform`, and has `peaks` find candidate steps: `beats`.
//! 2. `tracker` gives each beat as little work as it needs. One that keeps a sure walk's pace is a
//!    step at once. The rest get their quick `features`, and a glance from the `network`'s screen.
//! 3. Only a beat that could be gait gets its deep features, from the `window` before it and the
//!    `stride` that it repeats, and a verdict from the network's judge.
//! 4. `ledger` holds the steps back until the verdicts call them gait, then credits and dates them.
//!
//! `units` says what each number means.

mod beats;
mod features;
mod front;
mod layer;
mod ledger;
mod network;
mod peaks;
mod stride;
mod tracker;
#[cfg(pedometry_training)]
pub mod training;
mod units;
mod waveform;
#[rustfmt::skip]
mod weights;
mod window;

use super::parts::{Engine, Resampler, step_detector};
use super::{Placement, StepDetector};
use crate::error::attempt;
use crate::{Accel, ConfigError, Number, SampleRate};
use core::marker::PhantomData;
use network::Model;
use tracker::Tracker;
use units::TICK_MS;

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
        Ok(Self { engine: Engine::new(resampler, Tracker::new(model)), number: PhantomData })
    }
}

impl<N: Number> StepDetector for Rhythm<N> {
    step_detector!(Accel<N>);
}
