//! Firmware that sleeps until motion, against the same firmware kept awake, on each simulated chip.

use crate::limits::{Limits, mean};
use crate::recordings::{Recording, noise, suite};
use crate::sensors::{each_axis, resampled, rotated};
use pedometry::hal::blocking::{Adxl345, Adxl367, Mma845x, Sleep};
use pedometry::hal::{Stillness, adxl345, adxl367, mma845x};
use pedometry::{Accel, I16F16, Pedometer, Rhythm};
use pedometry_sim::board::{Board, Chip};
use pedometry_sim::{adxl345::SimAdxl345, adxl367::SimAdxl367, mma845x::SimMma845x};
use std::fmt::Debug;

const SLEEP: Limits<4> = Limits {
    unit: "%",
    columns: ["ADXL345", "ADXL367", "MMA8451Q", "MMA8452Q"],
    rows: &[
        ("daily: steps lost", [0.1, 0.2, 0.1, 0.1]),
        ("daily: time awake", [99.8, 99.8, 99.8, 99.8]),
        ("daily: elapsed time out", [0.01; 4]),
        ("short: steps lost", [0.1, 0.1, 0.1, 0.8]),
        ("short: time awake", [90.2, 89.8, 92.3, 92.3]),
        ("short: elapsed time out", [0.02; 4]),
        ("impaired-body: steps lost", [0.1, 0.1, 0.1, 0.4]),
        ("impaired-body: time awake", [98.6, 98.6, 99.2, 99.2]),
        ("impaired-body: elapsed time out", [0.01; 4]),
        ("still-wrist: time awake", [58.7, 59.5, 64.5, 63.6]),
        ("still-wrist: elapsed time out", [0.01; 4]),
        ("still-body: time awake", [20.3, 21.0, 31.2, 30.5]),
        ("still-body: elapsed time out", [0.01; 4]),
    ],
};

const RANGE: Limits<1> = Limits {
    unit: "% by which clipping at 4 g changes a count",
    columns: ["mean"],
    rows: &[("wrist", [0.05]), ("body", [0.05]), ("leg", [0.2])],
};

/// Rest before and after each recording, so that it begins and ends with the processor asleep.
const REST_S: f64 = 20.0;

/// Each short recording is run this often, turned another way and a sample later. A short walk's count
/// depends by a step on where the detector's ticks fall, which would swamp what sleep costs.
const DRAWS: usize = 8;

type Bench<C> = Board<C, Box<dyn FnMut(u32) -> [i16; 3]>>;

struct Outcome {
    steps: f64,
    /// Within the recording itself.
    awake_s: f64,
    time_error_s: f64,
}

fn board<C: Chip>(chip: C, file: &Recording, hz: f64, draw: usize) -> Bench<C> {
    let (samples, mut random) = (resampled(file, hz).accel_mg, noise(draw as u64));
    let motion = move |index: u32| {
        let at = (index as usize).saturating_sub((REST_S * hz) as usize + draw);
        samples[at.min(samples.len() - 1)].map(|mg| (mg + 4.0 * random()).round() as i16)
    };
    Board::new(chip, Box::new(motion))
}

/// The manual's loop.
fn run<C: Chip>(
    mut sensor: impl Sleep<BusError: Debug>,
    mut board: &Bench<C>,
    file: &Recording,
    may_sleep: bool,
) -> Outcome {
    sensor.start_step_counting(&mut board).unwrap();
    let detector = Rhythm::<I16F16>::new(file.placement(), sensor.rate()).unwrap();
    let (mut pedometer, mut stillness) = (Pedometer::new(detector), Stillness::new(sensor.rate()));
    let mut buffer = [Accel::default(); 16];
    // The sample that set-up waited for is from before the clock starts.
    let _ = sensor.drain(&mut buffer).unwrap();
    let (started_ms, period_ms) = (board.now_ms(), sensor.rate().period_us() / 1000);
    let now_s = move || f64::from(board.now_ms()) / 1000.0;
    let (recorded, end_s) = (REST_S..REST_S + file.seconds(), 2.0 * REST_S + file.seconds());
    let (mut is_asleep, mut awake_s) = (false, 0.0);
    while now_s() < end_s {
        board.wait_ms(period_ms);
        if !is_asleep && recorded.contains(&now_s()) {
            awake_s += f64::from(period_ms) / 1000.0;
        }
        if !board.chip().pins()[usize::from(is_asleep)] && now_s() < end_s {
            continue;
        }
        if is_asleep {
            sensor.wake(board.now_ms()).unwrap();
        }
        loop {
            let batch = sensor.drain(&mut buffer).unwrap();
            if batch.is_empty() {
                break;
            }
            stillness.observe(batch.samples(), batch.feed(&mut pedometer));
        }
        is_asleep = may_sleep && stillness.is_safe_to_sleep() && now_s() < end_s;
        if is_asleep {
            sensor.sleep(board.now_ms(), &mut board).unwrap();
        }
    }
    let error_ms = pedometer.current().elapsed_ms().abs_diff((board.now_ms() - started_ms).into());
    Outcome { steps: pedometer.steps().into(), awake_s, time_error_s: error_ms as f64 / 1000.0 }
}

fn on_chip(column: usize, file: &Recording, draw: usize, may_sleep: bool) -> Outcome {
    match SLEEP.columns[column] {
        "ADXL345" => {
            let board = &board(SimAdxl345::new(), file, 25.0, draw);
            run(Adxl345::i2c(board, adxl345::Address::Low), board, file, may_sleep)
        }
        "ADXL367" => {
            let board = &board(SimAdxl367::new(), file, 25.0, draw);
            run(Adxl367::i2c(board, adxl367::Address::Low), board, file, may_sleep)
        }
        part => {
            let id = if part == "MMA8451Q" { 0x1A } else { 0x2A };
            let board = &board(SimMma845x::new(id), file, 50.0, draw);
            run(Mma845x::i2c(board, mma845x::Address::Low), board, file, may_sleep)
        }
    }
}

/// For each chip, in percent: the steps lost, the time awake and the error in elapsed time.
fn figures(name: &str, draws: usize) -> [[f64; 3]; 4] {
    [0, 1, 2, 3].map(|column| {
        let [mut steps, mut lost, mut seconds, mut awake_s, mut error_s] = [0.0; 5];
        let mut random = noise(2);
        for (file, draw) in suite(name).flat_map(|file| (0..draws).map(move |draw| (file, draw))) {
            let file = &rotated(file, &mut random);
            let [awake, sleeping] = [false, true].map(|sleeps| on_chip(column, file, draw, sleeps));
            steps += awake.steps;
            lost += awake.steps - sleeping.steps;
            seconds += file.seconds();
            awake_s += sleeping.awake_s;
            error_s += sleeping.time_error_s;
        }
        [lost / steps, awake_s / seconds, error_s / seconds].map(|share| 100.0 * share)
    })
}

#[test]
#[ignore = "needs the corpus"]
fn sleeping_loses_few_steps_and_no_time() {
    let mut rows = Vec::new();
    let suites = [
        ("daily", 1),
        ("short", DRAWS),
        ("impaired-body", 4),
        ("still-wrist", 1),
        ("still-body", 1),
    ];
    for (name, draws) in suites {
        let figures = figures(name, draws);
        for (index, what) in ["steps lost", "time awake", "elapsed time out"].iter().enumerate() {
            // Any steps in these are false ones.
            if index > 0 || !name.starts_with("still") {
                rows.push((format!("{name}: {what}"), figures.map(|chip| chip[index])));
            }
        }
    }
    SLEEP.assert(&rows.iter().map(|(name, row)| (name.as_str(), *row)).collect::<Vec<_>>());
}

/// That is the range in which an ADXL367 counts steps.
#[test]
#[ignore = "needs the corpus"]
fn a_range_of_4_g_is_enough() {
    RANGE.assert(&["wrist", "body", "leg"].map(|name| {
        let changes = suite(name).map(|file| {
            let clipped = each_axis(file, |_, mg| mg.clamp(-4096.0, 4095.0));
            100.0 * (clipped.count() - file.count()).abs() / file.true_steps()
        });
        (name, [mean(changes)])
    }));
}
