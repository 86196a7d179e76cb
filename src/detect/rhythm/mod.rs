//! The default detector.

mod features;
mod front;
mod ledger;
mod network;
mod peaks;
#[cfg(pedometry_training)]
pub mod training;
#[rustfmt::skip]
mod weights;

use super::parts::{Algorithm, Engine, Resampler, step_detector};
use super::{Gait, Placement, StepDetector, Steps, Trace};
use crate::error::attempt;
use crate::{Accel, ConfigError, Number, SampleRate};
use core::marker::PhantomData;
use features::History;
use front::{Beat, Front, Motion};
use ledger::Ledger;
use network::{Model, Network, ONE};

/// Every rate is brought to 12.5 Hz, so no rule can depend on the sensor's.
const TICK_MS: u16 = 80;
/// Peaks are timed to an eighth of a tick.
const EIGHTH_MS: i32 = TICK_MS as i32 / 8;

/// The detector to pick: the most accurate here, with nothing to tune.
///
/// It finds peaks in the length of the acceleration, and a small network decides whether they are
/// gait, how many steps each stands for, and whether it is a walk or a run. The first few steps
/// are held back, and credited together once they prove to be a walk.
///
/// It works in any orientation and at any rate from 10 to 400 Hz; more than 25 Hz gains nothing.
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
        let algorithm = Tracker { front: Front::new(), bout: Bout::EMPTY, model };
        Ok(Self { engine: Engine::new(resampler, algorithm), number: PhantomData })
    }
}

impl<N: Number> StepDetector for Rhythm<N> {
    step_detector!(Accel<N>);
}

/// What is known of an unbroken run of beats.
#[derive(Clone, Debug)]
#[repr(C)]
struct Bout {
    ledger: Ledger,
    history: History,
    network: Network,
}

impl Bout {
    const EMPTY: Self =
        Self { ledger: Ledger::new(), history: History::EMPTY, network: Network::EMPTY };

    #[inline(never)]
    fn judge(&mut self, beat: &Beat, model: &Model) -> i32 {
        let verdict = self.network.judge(model, &self.history.describe(beat));
        self.ledger.weigh(verdict, model.stickiness)
    }
}

#[derive(Clone, Debug)]
#[repr(C)]
struct Tracker {
    front: Front,
    bout: Bout,
    model: &'static Model,
}

impl Tracker {
    #[inline(never)]
    fn beat(&mut self) -> Option<Steps> {
        let (beat, bout) = (self.front.take_beat(), &mut self.bout);
        let coasts = bout.ledger.coast() && bout.history.repeats(&beat);
        let steps = if coasts { ONE } else { bout.judge(&beat, self.model) };
        let follows_a_beat = bout.history.has_begun();
        bout.history.push(&beat);
        bout.ledger.enter(steps, &beat, follows_a_beat)
    }

    #[inline(never)]
    fn restart(&mut self) {
        // Part by part, which clears memory where one assignment would copy a template.
        self.front = Front::new();
        self.bout.ledger = Ledger::new();
        self.bout.history = History::EMPTY;
        self.bout.network = Network::EMPTY;
    }
}

impl Algorithm for Tracker {
    const FILL_MS: u32 = 400;

    #[inline(always)]
    fn tick(&mut self, axes: [i32; 3], found: &mut Option<Steps>) {
        match self.front.tick(axes) {
            Motion::Continues => {}
            Motion::Peaked => *found = self.beat(),
            Motion::Ended => self.restart(),
        }
    }

    fn finish(&mut self) -> Option<Steps> {
        let (cresting, elapsed) = (self.front.picker.is_cresting(), self.front.elapsed());
        let last = if cresting { self.bout.ledger.enter_last(elapsed * EIGHTH_MS) } else { None };
        self.restart();
        last
    }

    fn trace(&self) -> Trace {
        Trace::in_g(self.front.picker.signal(), self.front.picker.threshold())
    }
}
