//! One simulated walk, to be written out as loggers would, and what a pedometer must make of it.

use crate::{Arrival, Dial, Format, Log, Reading, STAMP_HZ, Sensor};
use clap::Parser;
use pedometry::detect::Retimer;
use pedometry::{Accel, Gap, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
use pedometry_sim::walk::Walk;
use std::io::Cursor;
use std::sync::LazyLock;

const STEPS: u32 = 80;
const SOURCE_HZ: f64 = 400.0;
const STANDARD_GRAVITY: f64 = 9.80665;

static WALK: LazyLock<Vec<[i16; 3]>> = LazyLock::new(|| {
    let walk = Walk::new(Placement::Wrist, SampleRate::from_hz(SOURCE_HZ as u16), STEPS);
    walk.readings().map(|reading| reading.accel_mg).collect()
});

pub type Writer = fn(Row) -> String;

#[derive(Clone, Copy)]
pub struct Row {
    pub index: usize,
    /// In seconds.
    pub time: f64,
    pub g: [f64; 3],
}

impl Row {
    pub fn ms(self) -> u64 {
        (self.time * 1000.0).round() as u64
    }

    /// The time of day, from noon on.
    pub fn clock(self) -> String {
        clock(43_200_000 + self.ms())
    }

    pub fn in_g(self, separator: &str) -> String {
        joined(self.g, separator)
    }

    pub fn in_ms2(self, separator: &str) -> String {
        joined(self.g.map(|g| g * STANDARD_GRAVITY), separator)
    }

    pub fn in_counts(self, per_g: f64, separator: &str) -> String {
        self.g.map(|g| (g * per_g).round().to_string()).join(separator)
    }

    /// What a phone would take for gravity: the mean of the second around the row.
    pub fn gravity(self) -> Self {
        let near = || (-10..=10).map(|step| at(self.time + f64::from(step) * 0.054));
        Self { g: [0, 1, 2].map(|axis| near().map(|g| g[axis]).sum::<f64>() / 21.0), ..self }
    }

    pub fn linear(self) -> Self {
        let gravity = self.gravity().g;
        Self { g: [0, 1, 2].map(|axis| self.g[axis] - gravity[axis]), ..self }
    }

    /// A gyroscope's reading in radians a second.
    pub fn turning(self, separator: &str) -> String {
        joined([5.8, 11.6, 3.0].map(|speed: f64| (speed * self.time).sin()), separator)
    }
}

fn joined(values: [f64; 3], separator: &str) -> String {
    values.map(|value| format!("{value:.3}")).join(separator)
}

pub fn clock(ms: u64) -> String {
    let (hours, minutes, seconds) = (ms / 3_600_000 % 24, ms / 60_000 % 60, ms / 1000 % 60);
    format!("{hours:02}:{minutes:02}:{seconds:02}.{:03}", ms % 1000)
}

/// The same scatter from 0 to 1 on every run.
pub fn scatter(index: usize) -> f64 {
    let mixed = (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 40) as f64 / f64::from(1 << 24)
}

fn at(time: f64) -> [f64; 3] {
    WALK[((time * SOURCE_HZ).round() as usize).min(WALK.len() - 1)].map(|mg| f64::from(mg) / 1000.0)
}

fn seconds() -> f64 {
    WALK.len() as f64 / SOURCE_HZ
}

/// The walk, sampled with `interval` seconds after each row.
pub fn spaced(interval: impl Fn(Row) -> f64) -> Vec<Row> {
    let row = |index, time| Row { index, time, g: at(time) };
    let next = |&last: &Row| Some(row(last.index + 1, last.time + interval(last)));
    std::iter::successors(Some(row(0, 0.0)), next).take_while(|row| row.time < seconds()).collect()
}

pub fn lines(header: &str, rows: Vec<Row>, line: impl Fn(Row) -> String) -> String {
    let header = (!header.is_empty()).then(|| header.to_owned());
    header.into_iter().chain(rows.into_iter().map(line)).map(|line| line + "\n").collect()
}

pub fn log_at(hz: f64, header: &str, line: impl Fn(Row) -> String) -> String {
    lines(header, spaced(|_| 1.0 / hz), line)
}

/// The walk at 25 Hz.
pub fn log(header: &str, line: impl Fn(Row) -> String) -> String {
    log_at(25.0, header, line)
}

#[derive(Parser)]
#[command(no_binary_name = true)]
struct Flags {
    #[arg(long)]
    rate: Option<f64>,
    #[command(flatten)]
    format: Format,
}

/// The readings and the notes, or the refusal. `flags` are those of `replay`.
pub fn readings(
    sensor: Sensor,
    log: impl AsRef<[u8]>,
    flags: &str,
) -> Result<(Vec<Reading>, String), String> {
    let Flags { rate: hz, format } = Flags::try_parse_from(flags.split_whitespace()).unwrap();
    Log::new(Cursor::new(log.as_ref().to_vec()), Arrival::Stored)
        .and_then(|log| log.readings(sensor, hz, &format))
        .and_then(|mut all| {
            Ok((all.by_ref().collect::<Result<_, _>>()?, all.into_notes().join("\n")))
        })
        .map_err(|problem| problem.describe("f".as_ref()))
}

/// What the log's own clock shows at its first sample.
pub fn first_clock(log: impl AsRef<[u8]>, flags: &str) -> (Dial, f64) {
    let (readings, _) = readings(Sensor::Accel, log, flags).unwrap();
    let shown = readings.into_iter().find_map(|reading| match reading {
        Reading::Clock(shown) => Some((shown.dial, (shown.seconds * 1000.0).round() / 1000.0)),
        _ => None,
    });
    shown.expect("the log should have a clock")
}

/// What a pedometer makes of a log.
#[derive(Debug)]
pub struct Count {
    pub steps: u32,
    pub seconds: f64,
    pub rate: SampleRate,
    pub has_gap: bool,
    pub notes: String,
}

pub fn read(log: impl AsRef<[u8]>, flags: &str) -> Result<Count, String> {
    let (mut readings, notes) = readings(Sensor::Accel, log, flags)?;
    readings.retain(|reading| !matches!(reading, Reading::Clock(_)));
    let Reading::Rate(rate) = readings[0] else { panic!("no rate comes first") };
    let mut pedometer = Pedometer::new(Rhythm::<f32>::new(Placement::Wrist, rate).unwrap());
    let accel = |[x, y, z]: [f64; 3]| Accel::new(x as f32, y as f32, z as f32);
    for run in readings.chunk_by(|_, next| matches!(next, Reading::Stamped(..))) {
        let mut retimer = Retimer::new(STAMP_HZ, 32).unwrap();
        for &reading in run {
            match reading {
                Reading::Rate(rate) => pedometer.set_rate(rate).unwrap(),
                Reading::Sample(axes) => _ = pedometer.update(accel(axes)),
                Reading::Stamped(at, axes) => _ = retimer.feed(&mut pedometer, at, accel(axes)),
                Reading::Lost(samples) => _ = pedometer.gap(Gap::samples(samples)),
                Reading::TrueSteps(_) | Reading::Clock(_) | Reading::Idle => {}
            }
        }
    }
    pedometer.flush();
    let seconds = pedometer.current().elapsed_ms() as f64 / 1000.0;
    Ok(Count { steps: pedometer.steps(), seconds, rate, has_gap: pedometer.health().gap, notes })
}

fn start(log: &[u8]) -> String {
    String::from_utf8_lossy(&log[..log.len().min(300)]).into_owned()
}

/// Asserts the walk's count and length, and that the notes say `note` once, if there is one.
#[track_caller]
pub fn assert_counts(log: impl AsRef<[u8]>, flags: &str, note: &str) {
    let count = read(&log, flags);
    let is_right = count.as_ref().is_ok_and(|count| {
        count.steps.abs_diff(STEPS) <= 2
            && (count.seconds / seconds() - 1.0).abs() < 0.03
            && (note.is_empty() || count.notes.matches(note).count() == 1)
    });
    assert!(is_right, "{}\n{count:?}", start(log.as_ref()));
}

/// Asserts a refusal that gives a line and `cause`, and returns it.
#[track_caller]
pub fn assert_refuses(log: impl AsRef<[u8]>, flags: &str, cause: &str) -> String {
    let refusal = read(&log, flags).expect_err(&start(log.as_ref()));
    let has_line = refusal.split(':').nth(1).is_some_and(|line| line.parse::<u64>().is_ok());
    assert!(has_line && refusal.contains(cause), "{}\n{refusal}", start(log.as_ref()));
    refusal
}
