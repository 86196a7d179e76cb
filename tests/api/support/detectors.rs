//! The list of detectors that every general check runs on.

use super::{TestSample, hz, samples_of};
use crate::walk::Walk;
use pedometry::{Placement, SampleRate, StepDetector};

/// Boxed, so that a check compiles once for each type of sample and not for each detector.
type Boxed<S> = Box<dyn StepDetector<Sample = S>>;

/// A detector under test, and where it is worn.
pub struct Subject<S> {
    pub name: &'static str,
    pub placement: Placement,
    pub recommended: fn(SampleRate) -> Boxed<S>,
    pub published: fn(SampleRate) -> Boxed<S>,
}

impl<S: TestSample> Subject<S> {
    /// Both configurations, at the start of a stream.
    pub fn both(&self, rate: SampleRate) -> [Boxed<S>; 2] {
        [(self.recommended)(rate), (self.published)(rate)]
    }

    /// Sixty steps.
    pub fn walk(&self, rate: SampleRate) -> Walk {
        Walk::new(self.placement, rate, 60)
    }

    /// The recommended detector and the samples of its walk, at 50 Hz.
    pub fn usual(&self) -> (Boxed<S>, Vec<S>) {
        ((self.recommended)(hz(50)), samples_of(self.walk(hz(50))))
    }
}

/// Calls `fn check<S: TestSample>(&Subject<S>)` for every detector, in both number types or in
/// the one given. With one type, it gives the list of what `check` returned.
macro_rules! for_each_detector {
    ($check:ident) => {
        for_each_detector!($check, f32);
        for_each_detector!($check, pedometry::I16F16);
    };
    ($check:ident, $n:ty) => {{
        use pedometry::Placement::{Body, Leg, Wrist};
        use pedometry::detect::*;
        // Detector, configuration, placement, and the arguments of `recommended` before the rate.
        [
            for_each_detector!(@ $check, Rhythm<$n>, Wrist => |rate| Rhythm::new(Wrist, rate)),
            for_each_detector!(@ $check, Rhythm<$n>, Body => |rate| Rhythm::new(Body, rate)),
            for_each_detector!(@ $check, Rhythm<$n>, Leg => |rate| Rhythm::new(Leg, rate)),
            for_each_detector!(@ $check, Midpoint<$n>, MidpointConfig, Wrist, Wrist),
            for_each_detector!(@ $check, Midpoint<$n>, MidpointConfig, Body, Body),
            for_each_detector!(@ $check, PeakWindow<$n>, PeakWindowConfig, Wrist, Wrist),
            for_each_detector!(@ $check, PeakWindow<$n>, PeakWindowConfig, Body, Body),
            for_each_detector!(@ $check, FootImpact<$n>, FootImpactConfig, Leg),
            for_each_detector!(@ $check, FootImpactPair<$n>, FootImpactConfig, Leg),
            for_each_detector!(@ $check, WalkRun<$n>, WalkRunConfig, Body, Body),
            for_each_detector!(@ $check, ZeroCrossing<$n>, ZeroCrossingConfig, Leg),
            #[cfg(feature = "gyro-net")]
            for_each_detector!(@ $check, ZeroCrossing<$n, NeuralGate>, Leg =>
                |rate| ZeroCrossing::with_gate(ZeroCrossingConfig::recommended(rate), NeuralGate::new()),
                |rate| ZeroCrossing::with_gate(ZeroCrossingConfig::published(rate), NeuralGate::new())),
        ]
    }};
    (@ $check:ident, $detector:ty, $placement:ident => $only:expr) => {
        for_each_detector!(@ $check, $detector, $placement => $only, $only)
    };
    (@ $check:ident, $detector:ty, $config:ident, $placement:ident $(, $argument:expr)*) => {
        for_each_detector!(@ $check, $detector, $placement =>
            |rate| <$detector>::new($config::recommended($($argument,)* rate)),
            |rate| <$detector>::new($config::published(rate)))
    };
    (@ $check:ident, $detector:ty, $placement:ident => $recommended:expr, $published:expr) => {{
        let name = concat!(stringify!($detector), " on ", stringify!($placement));
        // Shown only on failure, where the last line names the culprit.
        println!("checking {name}");
        $check(&$crate::support::Subject::<<$detector as StepDetector>::Sample> {
            name,
            placement: $placement,
            recommended: |rate| Box::<$detector>::new($recommended(rate).unwrap()),
            published: |rate| Box::<$detector>::new($published(rate).unwrap()),
        })
    }};
}

pub(crate) use for_each_detector;
