//! Any detector behind a `Pedometer` and a `Retimer`, through any sequence of calls.

use crate::any_detector::{Built, Recipe};
use crate::any_smoother::AnySmoother;
use crate::audit::Audit;
use crate::input::Input;
use crate::motion::stretch;
use crate::snapshot::assert_round_trip;
use crate::values::TestSample;
use pedometry::detect::Retimer;
use pedometry::pedometer::{Activity, RSC_MEASUREMENT_LEN, StepLength, Totals, Wearer};
use pedometry::{Gap, I16F16, Pedometer, Sample, StepDetector};
use std::hint::black_box;

/// Keeps each scenario quick, though gaps and retiming may add to it.
const MOST_SAMPLES: usize = 4000;

/// Totals never fall, the sessions account for every step and millisecond, a snapshot round-trips,
/// and a recommended detector credits at most five steps a second. Returns the steps credited.
pub fn detectors(bytes: &[u8]) -> u32 {
    let input = &mut Input(bytes);
    let recipe = Recipe::read(input);
    match input.byte() % 16 {
        0..6 => check(recipe.accel::<I16F16>(input), recipe, input),
        6..10 => check(recipe.accel::<f32>(input), recipe, input),
        10..12 => check(recipe.gyro::<I16F16>(input), recipe, input),
        12..14 => check(recipe.gyro::<f32>(input), recipe, input),
        14 => check(recipe.pair::<I16F16>(input), recipe, input),
        _ => check(recipe.pair::<f32>(input), recipe, input),
    }
}

fn check<S: TestSample>(built: Built<S>, recipe: Recipe, input: &mut Input) -> u32 {
    let Ok(mut detector) = built else { return 0 };
    let mut smoothed;
    let detector: &mut dyn StepDetector<Sample = S> = if input.byte() % 4 == 3 {
        smoothed = (&mut *detector).smoothed(AnySmoother::chain(input));
        &mut smoothed
    } else {
        &mut *detector
    };
    let mut pedometer = Pedometer::new(Audit::new(detector, recipe.is_recommended));
    let mut clock = Clock::read(input);
    let (mut books, mut fed) = (Books::default(), 0);
    while !input.is_empty() && fed < MOST_SAMPLES {
        let action = input.byte() % 20;
        match action {
            0..8 => {
                let samples = stretch(input, recipe.placement, pedometer.rate());
                fed += samples.len();
                match &mut clock {
                    Some(clock) if action >= 6 => clock.feed(&mut pedometer, &samples, input),
                    _ => {
                        for few in samples.chunks(16) {
                            pedometer.update_batch(few);
                            books.check(&pedometer);
                        }
                    }
                }
            }
            8 => _ = pedometer.update(S::from_axes(input.axes())),
            9 => _ = pedometer.gap(Gap::samples((input.byte() % 32).into())),
            10 => {
                _ = pedometer.gap(if input.flag() {
                    Gap::UNKNOWN
                } else {
                    Gap::samples(input.size())
                })
            }
            11 => _ = pedometer.set_rate(input.rate()),
            12 => _ = pedometer.flush(),
            13 => pedometer.reset(),
            14 => books.roll_over(&mut pedometer),
            15 => pedometer.start_calibration(),
            16 => {
                let before = pedometer.wearer();
                if pedometer.finish_calibration(input.size()).is_err() {
                    assert_eq!(pedometer.wearer(), before, "a refused calibration took effect");
                }
            }
            17 => pedometer.set_wearer(wearer(input).unwrap_or_default()),
            18 => _ = pedometer.set_sensor_range(input.u16()),
            _ => assert_round_trip(&pedometer),
        }
        books.check(&pedometer);
        check_pace(&pedometer);
        black_box(pedometer.trace());
    }
    pedometer.flush();
    books.check(&pedometer);
    assert_round_trip(&pedometer);
    pedometer.detector().steps as u32
}

fn wearer(input: &mut Input) -> Option<Wearer> {
    let fixed = StepLength::FixedMm(input.setting(100..=3000));
    let by_gait =
        StepLength::ByGaitMm { walk: input.setting(100..=3000), run: input.setting(100..=3000) };
    let wearer = Wearer::new(input.setting(50..=250), input.setting(10..=400)).ok()?;
    wearer
        .with_step_length(input.pick(&[StepLength::Cadence, StepLength::Zhao, fixed, by_gait]))
        .ok()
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
        let figures = |totals: Totals| {
            let (walk, run) = (totals.walk_steps().into(), totals.run_steps().into());
            [
                walk,
                run,
                totals.distance_mm(),
                totals.active_ms(),
                totals.elapsed_ms(),
                totals.energy_cal(),
            ]
        };
        for (before, after) in self.sessions.into_iter().zip(sessions) {
            let grew = figures(before).into_iter().zip(figures(after)).all(|(old, new)| old <= new);
            assert!(grew, "a total fell from {before:?} to {after:?}");
        }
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

/// A clock that may run fast or slow, jitter, and jump either way.
struct Clock {
    retimer: Retimer,
    hz: u32,
    bits: u8,
    now: u32,
}

impl Clock {
    fn read(input: &mut Input) -> Option<Self> {
        let (hz, bits) = match input.flag() {
            true => (input.size(), input.setting(8..=32) as u8),
            false => input.pick(&[(1000, 16), (32_768, 24), (1_000_000, 32), (u32::MAX, 32)]),
        };
        Some(Self { retimer: Retimer::new(hz, bits).ok()?, hz, bits, now: 0 })
    }

    /// A sample is never fed more than five times, and every step that is credited is reported.
    fn feed<S: Sample>(
        &mut self,
        pedometer: &mut Pedometer<Audit<S>>,
        samples: &[S],
        input: &mut Input,
    ) {
        let (period_us, hz) = (u64::from(pedometer.rate().period_us()), u64::from(self.hz));
        let half_range = (1 << (self.bits - 1)) - 1;
        let usual = period_us * hz / 1_000_000 * input.pick(&[8, 8, 0, 4, 7, 9, 16]) / 8;
        let jitter = input.pick(&[0, 0, usual / 2, usual]);
        let (batch, is_read_whole) = (input.pick(&[1, 1, 3, 32]), input.flag());
        let jump = input.size();
        self.now = self.now.wrapping_add(if input.flag() { jump.wrapping_neg() } else { jump });

        for (index, samples) in samples.chunks(batch).enumerate() {
            let step = if index % 2 == 0 { usual + jitter } else { usual - jitter };
            self.now = self.now.wrapping_add((step * batch as u64).min(half_range) as u32);
            let (fed, steps) = (pedometer.detector().samples, pedometer.detector().steps);
            let reported = if is_read_whole {
                self.retimer.feed_batch(pedometer, self.now, samples)
            } else {
                let feed = |&sample| self.retimer.feed(pedometer, self.now, sample);
                samples.iter().filter_map(feed).map(|steps| steps.count()).sum()
            };
            assert_eq!(u64::from(reported), pedometer.detector().steps - steps);
            let fed = pedometer.detector().samples - fed;
            assert!(fed <= 5 * samples.len() as u64, "{} samples became {fed}", samples.len());
        }
        black_box(self.retimer.measured_rate());
    }
}
