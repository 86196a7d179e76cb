//! Any detector behind one type, so that C has one `pedometry_t`.
//!
//! Matching on every detector would link them all, and a stored `&mut dyn` would point into state
//! that C may move. So a slot holds its detector by value, beside a function that lends it out as a
//! `dyn StepDetector`. Only that detector's set-up refers to the function, and so to its methods.
#![forbid(unsafe_code)]

use pedometry::detect::{FootImpact, Midpoint, NeuralGate, PeakWindow, WalkRun, ZeroCrossing};
use pedometry::{ConfigError, Gap, I16F16, Rhythm, Sample, SampleRate, StepDetector, Steps};

pub(crate) struct Slot<S> {
    held: Held,
    /// Never gives `None`: a slot is made with the function for its own variant.
    lend: fn(&mut Held) -> Option<&mut dyn StepDetector<Sample = S>>,
}

macro_rules! held {
    ($($variant:ident($detector:ty),)+) => {
        #[allow(clippy::large_enum_variant, reason = "there is no heap")]
        enum Held {
            $($variant($detector),)+
        }

        impl Held {
            fn rate(&self) -> SampleRate {
                match self {
                    $(Self::$variant(detector) => detector.rate(),)+
                }
            }
        }

        $(impl From<$detector> for Slot<<$detector as StepDetector>::Sample> {
            fn from(detector: $detector) -> Self {
                Self {
                    held: Held::$variant(detector),
                    lend: |held| if let Held::$variant(own) = held { Some(own) } else { None },
                }
            }
        })+
    };
}

held! {
    Rhythm(Rhythm<I16F16>),
    Midpoint(Midpoint<I16F16>),
    PeakWindow(PeakWindow<I16F16>),
    WalkRun(WalkRun<I16F16>),
    FootImpact(FootImpact<I16F16>),
    ZeroCrossing(ZeroCrossing<I16F16>),
    GatedZeroCrossing(ZeroCrossing<I16F16, NeuralGate>),
}

impl<S: Sample> StepDetector for Slot<S> {
    type Sample = S;

    fn update(&mut self, sample: S) -> Option<Steps> {
        (self.lend)(&mut self.held)?.update(sample)
    }

    fn flush(&mut self) -> Option<Steps> {
        (self.lend)(&mut self.held)?.flush()
    }

    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        (self.lend)(&mut self.held)?.gap(gap)
    }

    fn rate(&self) -> SampleRate {
        self.held.rate()
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        (self.lend)(&mut self.held).map_or(Ok(()), |detector| detector.set_rate(rate))
    }
}
