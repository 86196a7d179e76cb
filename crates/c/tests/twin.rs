//! Another Rust static library, which uses pedometry's own API. `twin.h` declares it to C.
#![no_std]

mod runtime;

use pedometry::detect::{
    FootImpact, FootImpactConfig, Midpoint, MidpointConfig, NeuralGate, PeakWindow,
    PeakWindowConfig, Retimer, WalkRun, WalkRunConfig, ZeroCrossing, ZeroCrossingConfig,
};
use pedometry::history::{Calendar, History};
use pedometry::pedometer::{SNAPSHOT_LEN, StepLength, Wearer};
use pedometry::{Accel, Gyro, I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
use pedometry_sim::walk::Walk;

const RATE: SampleRate = SampleRate::from_hz(25);
const STEPS: u32 = 100;

type Snapshot = [u8; SNAPSHOT_LEN];
type Week = History<Rhythm<I16F16>, 48, 7>;

fn placement_of(placement: u32) -> Placement {
    [Placement::Wrist, Placement::Body, Placement::Leg][placement as usize - 1]
}

fn wrist() -> (Pedometer<Rhythm<I16F16>>, Walk) {
    let detector = Rhythm::new(Placement::Wrist, RATE).unwrap();
    (Pedometer::new(detector), Walk::new(Placement::Wrist, RATE, STEPS))
}

fn count<S>(detector: &mut dyn StepDetector<Sample = S>, samples: impl Iterator<Item = S>)
where
    S: pedometry::Sample,
{
    samples.for_each(|sample| _ = detector.update(sample));
    detector.flush();
}

fn counted<S: pedometry::Sample>(
    detector: &mut dyn StepDetector<Sample = S>,
    samples: impl Iterator<Item = S>,
) -> Snapshot {
    let mut pedometer = Pedometer::new(detector);
    count(&mut pedometer, samples);
    pedometer.snapshot()
}

#[unsafe(no_mangle)]
extern "C" fn twin_sample(placement: u32, index: u32, is_gyro: bool, xyz: &mut [i16; 3]) -> bool {
    let walk = Walk::new(placement_of(placement), RATE, STEPS);
    let reading = walk.reading(index);
    *xyz = if is_gyro { reading.gyro_tenths } else { reading.accel_mg };
    index < walk.sample_count()
}

#[unsafe(no_mangle)]
extern "C" fn twin_count(detector: u32, placement: u32, snapshot: &mut Snapshot) {
    let worn = placement_of(placement);
    let walk = Walk::new(worn, RATE, STEPS);
    let accel = |it: &mut dyn StepDetector<Sample = Accel<I16F16>>| counted(it, walk.accel());
    let gyro = |it: &mut dyn StepDetector<Sample = Gyro<I16F16>>| counted(it, walk.gyro());
    let crossing = ZeroCrossingConfig::recommended(RATE);
    *snapshot = match detector {
        0 => accel(&mut Rhythm::new(worn, RATE).unwrap()),
        1 => accel(&mut Midpoint::new(MidpointConfig::recommended(worn, RATE)).unwrap()),
        2 => accel(&mut PeakWindow::new(PeakWindowConfig::recommended(worn, RATE)).unwrap()),
        3 => accel(&mut WalkRun::new(WalkRunConfig::recommended(worn, RATE)).unwrap()),
        4 => accel(&mut FootImpact::new(FootImpactConfig::recommended(RATE)).unwrap()),
        5 => gyro(&mut ZeroCrossing::new(crossing).unwrap()),
        _ => gyro(&mut ZeroCrossing::with_gate(crossing, NeuralGate::new()).unwrap()),
    };
}

#[unsafe(no_mangle)]
extern "C" fn twin_count_stamped(period_ms: u32, snapshot: &mut Snapshot) {
    let (mut pedometer, walk) = wrist();
    let mut retimer = Retimer::new(1000, 16).unwrap();
    for (index, sample) in (0..).zip(walk.accel()) {
        retimer.feed(&mut pedometer, (index * period_ms) & 0xFFFF, sample);
    }
    *snapshot = pedometer.snapshot();
}

#[unsafe(no_mangle)]
extern "C" fn twin_walk_on(snapshot: &mut Snapshot, figures: &mut [u64; 7]) -> bool {
    let (mut pedometer, walk) = wrist();
    let is_open = pedometer.restore(snapshot).is_ok();
    let totals = pedometer.current();
    *figures = [
        totals.walk_steps().into(),
        totals.run_steps().into(),
        totals.distance_mm(),
        totals.active_ms(),
        totals.elapsed_ms(),
        totals.energy_cal(),
        pedometer.wearer().height_cm().into(),
    ];
    let typed = StepLength::ByGaitMm { walk: 600, run: 900 };
    pedometer.set_wearer(Wearer::new(150, 45).unwrap().with_step_length(typed).unwrap());
    count(&mut pedometer, walk.accel());
    *snapshot = pedometer.snapshot();
    is_open
}

#[unsafe(no_mangle)]
extern "C" fn twin_walk_next_day(snapshot: &mut [u8; Week::SNAPSHOT_LEN], utc_s: u32) -> u32 {
    let (pedometer, walk) = wrist();
    let mut history = Week::new(pedometer, Calendar::HOURLY);
    history.restore(snapshot).unwrap();
    history.set_time(utc_s, 60).unwrap();
    count(&mut history, walk.accel());
    history.snapshot(snapshot).unwrap();
    history.day(1).unwrap().tally().steps()
}
