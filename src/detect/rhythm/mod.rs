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

/// The recommended step detector. It is the most accurate one in this crate, and has nothing to
/// tune.
///
/// ```
/// use pedometry::{I16F16, Placement, Rhythm, SampleRate, StepDetector};
///
/// let rate = SampleRate::from_hz(25);
/// let mut detector = Rhythm::<I16F16>::new(Placement::Wrist, rate)?;
///
/// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
/// # let samples: Vec<_> = walk.collect();
/// // `samples` is a walk of 100 steps.
/// let mut total = detector.update_batch(&samples);
/// total += detector.flush().map_or(0, |steps| steps.count());
/// assert!(total.abs_diff(100) <= 2);
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
///
/// It works in any orientation, with no calibration, and at any rate from 10 to 400 Hz. Rates above
/// 25 Hz are no more accurate.
///
/// It finds peaks in the magnitude of the acceleration, and two small neural networks decide which
/// peaks are steps. `docs/design.md` explains how. The first few steps of a walk are held back, and
/// are reported together once the networks are sure. That usually takes under 5 s, or about 10 s
/// for a slow or irregular walk.
///
/// If you build it in a `const`, your firmware links no division routine for it, and only the
/// weights for your placement:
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
