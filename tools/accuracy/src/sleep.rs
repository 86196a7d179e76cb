//! Firmware that sleeps until motion, against the same firmware kept awake, on each simulated chip.

use crate::corpus::Recording;
use crate::counts::each;
use crate::detectors::pedometer;
use crate::table::{Cell, Table};
use pedometry::hal::blocking::{Adxl345, Adxl367, Mma845x, Sleep};
use pedometry::hal::{Stillness, adxl345, adxl367, mma845x};
use pedometry::{Accel, I16F16, Rhythm};
use pedometry_score::Ratio;
use pedometry_sim::board::{Board, Chip};
use pedometry_sim::{adxl345::SimAdxl345, adxl367::SimAdxl367, mma845x::SimMma845x};
use std::fmt::Debug;

/// Rest before and after each recording, so that it begins and ends with the processor asleep.
const REST_S: f64 = 10.0;

type Bench<C> = Board<C, Box<dyn FnMut(u32) -> [i16; 3]>>;

/// Plays a recording to a chip, and runs the firmware with or without sleep.
type Play = fn(&Recording, bool) -> Played;

const CHIPS: [(&str, Play); 4] = [
    ("ADXL345", |recording, may_sleep| {
        let board = &board(SimAdxl345::new(), recording, 25.0);
        run(Adxl345::i2c(board, adxl345::Address::Low), board, recording, may_sleep)
    }),
    ("ADXL367", |recording, may_sleep| {
        let board = &board(SimAdxl367::new(), recording, 25.0);
        run(Adxl367::i2c(board, adxl367::Address::Low), board, recording, may_sleep)
    }),
    ("MMA8451Q", |recording, may_sleep| on_mma845x(0x1A, recording, may_sleep)),
    ("MMA8452Q", |recording, may_sleep| on_mma845x(0x2A, recording, may_sleep)),
];

fn on_mma845x(id: u8, recording: &Recording, may_sleep: bool) -> Played {
    let board = &board(SimMma845x::new(id), recording, 50.0);
    run(Mma845x::i2c(board, mma845x::Address::Low), board, recording, may_sleep)
}

struct Played {
    steps: f64,
    /// Within the recording itself.
    asleep_s: f64,
    time_error_s: f64,
}

fn board<C: Chip>(chip: C, recording: &Recording, hz: f64) -> Bench<C> {
    let (samples, mut random) = (recording.signal.resampled(hz).accel_mg, recording.random());
    let motion = move |index: u32| {
        let at = (index as usize).saturating_sub((REST_S * hz) as usize);
        samples[at.min(samples.len() - 1)].map(|mg| mg as i16 + random.i16(-4..=4))
    };
    Board::new(chip, Box::new(motion))
}

/// The loop of docs/guides/sensors.md.
fn run<C: Chip>(
    mut sensor: impl Sleep<BusError: Debug>,
    mut board: &Bench<C>,
    recording: &Recording,
    may_sleep: bool,
) -> Played {
    sensor.start_step_counting(&mut board).unwrap();
    let detector = Rhythm::<I16F16>::new(recording.placement, sensor.rate());
    let mut pedometer = pedometer(detector, recording);
    let mut stillness = Stillness::new(sensor.rate());
    // The sample that set-up waited for is from before the clock starts.
    _ = sensor.drain(&mut [Accel::<I16F16>::default(); 16]).unwrap();
    let (started_ms, period_ms) = (board.now_ms(), sensor.rate().period_us() / 1000);
    let now_s = move || f64::from(board.now_ms()) / 1000.0;
    let recorded = REST_S..REST_S + recording.signal.seconds();
    let end_s = recorded.end + REST_S;
    let (mut is_asleep, mut asleep_s) = (false, 0.0);
    while now_s() < end_s {
        board.wait_ms(period_ms);
        if is_asleep && recorded.contains(&now_s()) {
            asleep_s += f64::from(period_ms) / 1000.0;
        }
        if !board.chip().pins()[usize::from(is_asleep)] && now_s() < end_s {
            continue;
        }
        if is_asleep {
            sensor.wake(board.now_ms()).unwrap();
        }
        sensor.drain_into(&mut pedometer, &mut stillness).unwrap();
        is_asleep = may_sleep && stillness.is_safe_to_sleep() && now_s() < end_s;
        if is_asleep {
            sensor.sleep(board.now_ms(), &mut board).unwrap();
        }
    }
    let error_ms = pedometer.current().elapsed_ms().abs_diff((board.now_ms() - started_ms).into());
    Played { steps: pedometer.steps().into(), asleep_s, time_error_s: error_ms as f64 / 1000.0 }
}

pub fn sleep(corpus: &[Recording]) -> Table {
    let mut table = Table::new("", CHIPS.map(|(name, _)| name));
    let mut time_errors = [Ratio::default(); CHIPS.len()];
    let cells = |chips: [Ratio; CHIPS.len()]| chips.map(|ratio| Cell::percent(ratio.percent()));
    for (label, suite, has_steps) in [
        ("Errands at the wrist", "errands", true),
        ("Walks of 8 to 24 steps", "short", true),
        ("Impaired and very slow gait", "impaired-body", true),
        ("Wrist: driving, desk work, rest", "still-wrist", false),
        ("Body: sitting, standing, lying", "still-body", false),
    ] {
        let [mut lost, mut asleep] = [[Ratio::default(); CHIPS.len()]; 2];
        for (chip, (_, play)) in CHIPS.iter().enumerate() {
            let both = |r| (play(r, true), has_steps.then(|| play(r, false).steps));
            let runs = each(corpus, |r| r.is("suite", &[suite]).then(|| (r, both(r))));
            for (recording, (sleeping, awake_steps)) in runs {
                if let Some(steps) = awake_steps {
                    lost[chip].add(steps - sleeping.steps, steps);
                }
                asleep[chip].add(sleeping.asleep_s, recording.signal.seconds());
                time_errors[chip].add(sleeping.time_error_s, recording.signal.seconds());
            }
        }
        if has_steps {
            table.push(format!("{label}: steps lost"), cells(lost));
        }
        table.push(format!("{label}: time asleep"), cells(asleep));
    }
    table.push("All recordings above: error in elapsed time", cells(time_errors));
    table
}
