//! What is documented is all there is: a user's wrapper changes no count and no flag.

use super::glitches::{on_a_table, spoiled};
use crate::support::*;
use crate::walk::Walk;
use pedometry::detect::Retimer;
use pedometry::history::{Calendar, History};
use pedometry::smooth::Hanning;
use pedometry::{Accel, I16F16, Pedometer, Placement, Rhythm, Sample, StepDetector};
use pedometry_invariants::audit::Audit;

fn wrap<S: Sample>(inner: &mut dyn StepDetector<Sample = S>) -> Audit<'_, S> {
    Audit::new(inner, false)
}

fn rhythm() -> Rhythm<I16F16> {
    Rhythm::new(Placement::Wrist, hz(25)).unwrap()
}

/// A bad read of a size that only a pedometer knows for one.
const BAD: [f64; 3] = [0.6, 4.0, 0.8];

#[test]
fn around_a_detector_it_keeps_bad_reads_out_and_sees_every_sample() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let samples = spoiled(subject.walk(hz(25)), BAD);
        let (mut first, mut second) =
            ((subject.recommended)(hz(25)), (subject.recommended)(hz(25)));
        let mut plain = Pedometer::new(&mut *first);
        let mut wrapped = Pedometer::new(wrap(&mut *second));
        assert_eq!(responses(&mut wrapped, &samples), responses(&mut plain, &samples));
        assert_eq!((wrapped.snapshot(), wrapped.health()), (plain.snapshot(), plain.health()));
        let (seen, all) = (wrapped.detector(), samples.len() as u64);
        assert_eq!((seen.samples, seen.elapsed_us), (all, 40_000 * all));
    }
    for_each_detector!(check, I16F16);

    let table = spoiled(on_a_table(Walk::new(Placement::Wrist, hz(25), 0)), BAD);
    let is_stirred = |detector: &mut dyn StepDetector<Sample = Accel<I16F16>>| {
        table.iter().any(|&sample| {
            detector.update(sample);
            detector.trace().signal.abs() > 0.05
        })
    };
    assert!(is_stirred(&mut rhythm()), "premise: a bare detector takes them in");
    assert!(!is_stirred(&mut Pedometer::new(wrap(&mut rhythm()))));
    let mut inner = rhythm();
    assert!(!is_stirred(&mut Pedometer::new(wrap(&mut wrap(&mut inner).smoothed(Hanning::new())))));
}

#[test]
fn at_every_stage_it_passes_on_late_gaps_and_clock_faults() {
    let samples = spoiled(Walk::new(Placement::Wrist, hz(25), 200), BAD);
    let calendar = Calendar::new(15, 0).unwrap();
    // Each gives a sample's stamp, and then whether `gap`, `wrong_rate` and `stopped_clock` rise.
    type Stamp = fn(u32) -> u32;
    let clocks: [(Stamp, _); 3] = [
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
        let (mut plain, mut inner) = (Pedometer::new(rhythm()), rhythm());
        let mut history = History::<_, 4, 1>::new(Pedometer::new(wrap(&mut inner)), calendar);
        assert_eq!(feed(&mut wrap(&mut history)), feed(&mut plain));

        let (wrapped, health) = (history.pedometer(), plain.health());
        assert_eq!((wrapped.snapshot(), wrapped.health()), (plain.snapshot(), health));
        assert_eq!([health.gap, health.wrong_rate, health.stopped_clock], flags);
    }
}
