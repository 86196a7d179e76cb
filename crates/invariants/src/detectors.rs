//! Any detector behind a `Pedometer` and a `Retimer`, through any sequence of calls.

use crate::any::{Any, any, one_of, setting, until_end};
use crate::any_detector::{Built, Kind, Recipe};
use crate::any_smoother::Series;
use crate::audit::Audit;
use crate::motion::Motion;
use crate::snapshot::{assert_grew, assert_round_trip};
use crate::values::{TestNumber, TestSample};
use arbitrary::Arbitrary;
use pedometry::detect::{Paused, Retimer};
use pedometry::pedometer::{Activity, RSC_MEASUREMENT_LEN, StepLength, Totals, Wearer};
use pedometry::{Gap, I16F16, Pedometer, Sample, SampleRate, StepDetector};
use std::hint::black_box;

/// Keeps each scenario quick.
const MOST_SAMPLES: u64 = 4000;

#[derive(Arbitrary, Debug)]
pub struct Scenario {
    recipe: Recipe,
    is_fixed_point: bool,
    smoother: Option<Series>,
    clock: Any<Clock>,
    #[arbitrary(with = until_end)]
    rounds: Vec<Round>,
}

/// Some motion, for so many samples, with timestamps or without, and then some calls.
type Round = (Motion, u16, Option<Stamps>, [Option<Call>; 3]);

#[derive(Arbitrary, Clone, Copy, Debug)]
enum Call {
    Update(Any<[f64; 3]>),
    Gap(Any<Gap>),
    SetRate(Any<SampleRate>),
    Flush,
    Reset,
    RollOver,
    StartCalibration,
    FinishCalibration(Any<u32>),
    SetWearer(Any<Wearer>),
    SetSensorRange(u16),
    RoundTrip,
    /// So many paused samples, all the same.
    Pause(Any<[f64; 3]>, u8),
}

any!(Gap, |u| {
    let (few, Any(many)) = (u.int_in_range(0..=31)?, u.arbitrary()?);
    *u.choose(&[Gap::samples(few), Gap::samples(few), Gap::samples(many), Gap::UNKNOWN])?
});

any!(Wearer, |u| {
    let (walk, run) = (setting(u, 100..=3000)?, setting(u, 100..=3000)?);
    let (fixed, by_gait) = (StepLength::FixedMm(walk), StepLength::ByGaitMm { walk, run });
    let length = *u.choose(&[StepLength::Cadence, StepLength::Zhao, fixed, by_gait])?;
    let wearer = Wearer::new(setting(u, 50..=250)?, setting(u, 10..=400)?);
    wearer.and_then(|wearer| wearer.with_step_length(length)).unwrap_or_default()
});

/// Totals never fall, the sessions account for every step and millisecond, a snapshot round-trips,
/// and a recommended detector credits at most five steps a second. Returns the steps credited.
pub fn check(scenario: Scenario) -> u32 {
    if scenario.is_fixed_point { check_in::<I16F16>(&scenario) } else { check_in::<f32>(&scenario) }
}

fn check_in<N: TestNumber>(scenario: &Scenario) -> u32 {
    let recipe = scenario.recipe;
    match recipe.kind {
        Kind::Accel(kind) => play(recipe.accel::<N>(kind), scenario),
        Kind::Pair(config) => play(recipe.pair::<N>(config), scenario),
        Kind::Gyro { config, is_neural } => play(recipe.gyro::<N>(config, is_neural), scenario),
    }
}

fn play<S: TestSample>(built: Built<S>, scenario: &Scenario) -> u32 {
    let Ok(mut detector) = built else { return 0 };
    let detector: &mut dyn StepDetector<Sample = S> = match scenario.smoother {
        Some(series) => &mut (&mut *detector).smoothed(series.build()),
        None => &mut *detector,
    };
    let mut pedometer = Pedometer::new(Audit::new(detector, scenario.recipe.is_recommended));
    let (mut books, mut clock) = (Books::default(), scenario.clock.0);
    let mut retimer = Retimer::new(clock.hz, clock.bits).ok();
    for (motion, len, stamps, calls) in &scenario.rounds {
        let len = u32::from(len % 1024);
        let samples = motion.samples(len, scenario.recipe.placement, pedometer.rate());
        if let (Some(retimer), Some(stamps)) = (&mut retimer, stamps) {
            clock.feed(retimer, &mut pedometer, &samples, stamps);
        } else {
            for few in samples.chunks(16) {
                pedometer.update_batch(few);
                books.check(&pedometer);
            }
        }
        books.check(&pedometer);
        calls.iter().flatten().for_each(|&call| make_call(call, &mut pedometer, &mut books));
        if pedometer.detector().samples > MOST_SAMPLES {
            break;
        }
    }
    make_call(Call::Flush, &mut pedometer, &mut books);
    assert_round_trip(&pedometer);
    pedometer.detector().steps as u32
}

fn make_call<S: TestSample>(call: Call, pedometer: &mut Pedometer<Audit<S>>, books: &mut Books) {
    match call {
        Call::Update(Any(axes)) => _ = pedometer.update(S::from_axes(axes)),
        Call::Gap(Any(gap)) => _ = pedometer.gap(gap),
        Call::SetRate(Any(rate)) => _ = pedometer.set_rate(rate),
        Call::Flush => _ = pedometer.flush(),
        Call::Reset => pedometer.reset(),
        Call::RollOver => books.roll_over(pedometer),
        Call::StartCalibration => pedometer.start_calibration(),
        Call::FinishCalibration(Any(distance_mm)) => {
            let before = pedometer.wearer();
            if pedometer.finish_calibration(distance_mm).is_err() {
                assert_eq!(pedometer.wearer(), before, "a refused calibration took effect");
            }
        }
        Call::SetWearer(Any(wearer)) => pedometer.set_wearer(wearer),
        Call::SetSensorRange(range) => _ = pedometer.set_sensor_range(range),
        Call::RoundTrip => assert_round_trip(pedometer),
        Call::Pause(Any(axes), len) => pause(pedometer, &vec![S::from_axes(axes); len.into()]),
    }
    books.check(pedometer);
    black_box(pedometer.trace());
}

/// The detector sees none of the samples, and no health flag rises.
fn pause<S: Sample>(pedometer: &mut Pedometer<Audit<S>>, samples: &[S]) {
    let before = (pedometer.detector().samples, pedometer.health());
    Paused::when(true, pedometer).update_batch(samples);
    assert_eq!((pedometer.detector().samples, pedometer.health()), before);
}

fn check_pace<D: StepDetector>(pedometer: &Pedometer<D>) {
    let (cadence, speed) = (pedometer.cadence_spm(), pedometer.speed_mm_per_s());
    if pedometer.activity() == Activity::Idle {
        assert_eq!((cadence, speed), (0, 0));
    } else {
        assert!((30..=300).contains(&cadence) && speed > 0, "{cadence} a minute, {speed} mm/s");
    }
    assert!(pedometer.encode_rsc_measurement(&mut [0; RSC_MEASUREMENT_LEN]).is_ok());
}

/// The sessions as they last were, and what the ones before them held.
#[derive(Default)]
struct Books {
    sessions: [Totals; 2],
    closed_steps: u64,
    closed_ms: u64,
}

impl Books {
    fn check<S: Sample>(&mut self, pedometer: &Pedometer<Audit<S>>) {
        let sessions = [pedometer.current(), pedometer.previous()];
        assert_grew(self.sessions, sessions);
        check_pace(pedometer);
        let ([current, previous], audit) = (sessions, pedometer.detector());
        let steps = self.closed_steps + u64::from(current.steps() + previous.steps());
        let elapsed_ms = self.closed_ms + current.elapsed_ms() + previous.elapsed_ms();
        assert_eq!((steps, elapsed_ms), (audit.steps, audit.elapsed_us / 1000));
        self.sessions = sessions;
    }

    fn roll_over<D: StepDetector>(&mut self, pedometer: &mut Pedometer<D>) {
        let [current, previous] = self.sessions;
        self.closed_steps += u64::from(previous.steps());
        self.closed_ms += previous.elapsed_ms();
        self.sessions = [Totals::default(), current];
        pedometer.roll_over();
        assert_eq!([pedometer.current(), pedometer.previous()], self.sessions);
    }
}

#[derive(Clone, Copy, Debug)]
struct Clock {
    hz: u32,
    bits: u8,
    now: u32,
}

any!(Clock, |u| {
    let odd = (Any::<u32>::arbitrary(u)?.0, setting(u, 8..=32)? as u8);
    let (hz, bits) =
        *u.choose(&[(1000, 16), (32_768, 24), (1_000_000, 32), (u32::MAX, 32), odd, odd])?;
    Clock { hz, bits, now: 0 }
});

/// How the clock behaves for a while: it may jump either way, run fast or slow, and jitter.
#[derive(Arbitrary, Debug)]
struct Stamps {
    jump: Any<u32>,
    jumps_back: bool,
    #[arbitrary(with = one_of(&[8, 8, 0, 4, 7, 9, 16]))]
    pace_eighths: u64,
    #[arbitrary(with = one_of(&[0, 0, 1, 2]))]
    jitter_halves: u64,
    #[arbitrary(with = one_of(&[1, 1, 3, 32]))]
    batch: usize,
    is_read_whole: bool,
}

impl Clock {
    /// A sample is never fed more than five times, and every step that is credited is reported.
    fn feed<S: Sample>(
        &mut self,
        retimer: &mut Retimer,
        pedometer: &mut Pedometer<Audit<S>>,
        samples: &[S],
        stamps: &Stamps,
    ) {
        let (period_us, hz) = (u64::from(pedometer.rate().period_us()), u64::from(self.hz));
        let half_range = (1 << (self.bits - 1)) - 1;
        let Stamps { jump: Any(jump), batch, .. } = *stamps;
        let usual = period_us * hz / 1_000_000 * stamps.pace_eighths / 8;
        let jitter = usual * stamps.jitter_halves / 2;
        self.now =
            self.now.wrapping_add(if stamps.jumps_back { jump.wrapping_neg() } else { jump });

        for (index, samples) in samples.chunks(batch).enumerate() {
            let step = if index % 2 == 0 { usual + jitter } else { usual - jitter };
            self.now = self.now.wrapping_add((step * batch as u64).min(half_range) as u32);
            let (fed, steps) = (pedometer.detector().samples, pedometer.detector().steps);
            let reported = if stamps.is_read_whole {
                retimer.feed_batch(pedometer, self.now, samples)
            } else {
                let feed = |&sample| retimer.feed(pedometer, self.now, sample);
                samples.iter().filter_map(feed).map(|steps| steps.count()).sum()
            };
            assert_eq!(u64::from(reported), pedometer.detector().steps - steps);
            let fed = pedometer.detector().samples - fed;
            assert!(fed <= 5 * samples.len() as u64, "{} samples became {fed}", samples.len());
        }
        black_box(retimer.measured_rate());
    }
}
