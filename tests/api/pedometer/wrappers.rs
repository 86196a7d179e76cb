//! What is documented is all there is: a user's wrapper changes no count and no flag.

use crate::support::*;
use crate::walk::Walk;
use pedometry::detect::{ClockFault, Retimer, Trace};
use pedometry::history::{Calendar, History};
use pedometry::smooth::Hanning;
use pedometry::{Accel, ConfigError, Gap, I16F16, Pedometer, Placement, Rhythm};
use pedometry::{SampleRate, StepDetector, Steps};

/// Forwards each documented method, and notes what goes through.
struct Wrapper<D> {
    inner: D,
    samples: usize,
    lost: u32,
}

fn wrap<D>(inner: D) -> Wrapper<D> {
    Wrapper { inner, samples: 0, lost: 0 }
}

impl<D: StepDetector> StepDetector for Wrapper<D> {
    type Sample = D::Sample;

    fn update(&mut self, sample: Self::Sample) -> Option<Steps> {
        self.samples += 1;
        self.inner.update(sample)
    }

    fn flush(&mut self) -> Option<Steps> {
        self.inner.flush()
    }

    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        self.lost += gap.lost_samples().unwrap_or(0);
        self.inner.gap(gap)
    }

    fn rate(&self) -> SampleRate {
        self.inner.rate()
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        self.inner.set_rate(rate)
    }

    fn reset(&mut self) {
        self.inner.reset();
    }

    fn trace(&self) -> Trace {
        self.inner.trace()
    }

    fn report_clock(&mut self, fault: ClockFault) {
        self.inner.report_clock(fault);
    }
}

fn rhythm() -> Rhythm<I16F16> {
    Rhythm::new(Placement::Wrist, hz(25)).unwrap()
}

/// With a bad read every 640 ms, of a size that only a pedometer knows for one.
fn spoiled<S: TestSample>(walk: Walk) -> Vec<S> {
    let mut samples = samples_of(walk);
    samples.iter_mut().step_by(16).skip(1).for_each(|bad| *bad = S::from_axes([0.6, 4.0, 0.8]));
    samples
}

#[test]
fn around_a_detector_it_keeps_bad_reads_out_and_sees_every_sample() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let samples = spoiled(subject.walk(hz(25)));
        let (mut first, mut second) =
            ((subject.recommended)(hz(25)), (subject.recommended)(hz(25)));
        let mut plain = Pedometer::new(&mut *first);
        let mut wrapped = Pedometer::new(wrap(&mut *second));
        assert_eq!(responses(&mut wrapped, &samples), responses(&mut plain, &samples));
        assert_eq!((wrapped.snapshot(), wrapped.health()), (plain.snapshot(), plain.health()));
        assert_eq!((wrapped.detector().samples, wrapped.detector().lost), (samples.len(), 0));
    }
    for_each_detector!(check, I16F16);

    let table = spoiled(Walk { rest_ms: 30_000, ..Walk::new(Placement::Wrist, hz(25), 0) });
    let is_stirred = |detector: &mut dyn StepDetector<Sample = Accel<I16F16>>| {
        table.iter().any(|&sample| {
            detector.update(sample);
            detector.trace().signal.abs() > 0.05
        })
    };
    assert!(is_stirred(&mut rhythm()), "premise: a bare detector takes them in");
    assert!(!is_stirred(&mut Pedometer::new(wrap(rhythm()))));
    assert!(!is_stirred(&mut Pedometer::new(wrap(wrap(rhythm()).smoothed(Hanning::new())))));
}

#[test]
fn at_every_stage_it_passes_on_late_gaps_and_clock_faults() {
    let samples = spoiled(Walk::new(Placement::Wrist, hz(25), 200));
    let calendar = Calendar::new(15, 0).unwrap();
    // Each gives a sample's stamp, and then whether `gap`, `wrong_rate` and `stopped_clock` rise.
    let clocks: [(fn(u32) -> u32, _); 3] = [
        (|index| index / 16 * 640 + index / 640 * 3000, [true, false, false]),
        (|index| index * 20, [false, true, false]),
        (|index| index.min(100) * 40, [false, false, true]),
    ];
    for (stamp, flags) in clocks {
        let feed = |detector: &mut dyn StepDetector<Sample = Accel<I16F16>>| -> Vec<_> {
            let mut retimer = Retimer::new(1000, 32).unwrap();
            let stamped = (0..).map(stamp).zip(&samples);
            stamped.map(|(stamp, &sample)| retimer.feed(detector, stamp, sample)).collect()
        };
        let mut plain = Pedometer::new(rhythm());
        let inner = Pedometer::new(wrap(rhythm()));
        let mut wrapped = wrap(History::<_, 4, 1>::new(inner, calendar));
        assert_eq!(feed(&mut wrapped), feed(&mut plain));

        let (wrapped, health) = (wrapped.inner.pedometer(), plain.health());
        assert_eq!((wrapped.snapshot(), wrapped.health()), (plain.snapshot(), health));
        assert_eq!([health.gap, health.wrong_rate, health.stopped_clock], flags);
    }
}
