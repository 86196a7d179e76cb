//! The history, mostly on a scripted detector so that every expected figure is exact.

mod clock;
mod days;
mod energy;
mod lives;
mod lowering;
mod phone;
mod released;
mod snapshot;
mod sync;
mod today;
mod wrong_clock;

use crate::support::hz;
use pedometry::history::{Calendar, History};
use pedometry::{Accel, ConfigError, Gait, Gap, Pedometer, SampleRate, StepDetector, Steps};

pub const MINUTE: u32 = 60;
pub const HOUR: u32 = 3600;
pub const DAY: u32 = 86_400;
/// 1 January 2026, 00:00 UTC.
pub const NEW_YEAR: u32 = 1_767_225_600;
/// Where real-time clocks start again after losing power: 1970, 2000 and 2099.
pub const RESTARTS: [u32; 3] = [0, 946_684_800, 4_070_908_800];

/// Takes a sample a second. X is the steps to report, and Y their age in s. They are half a second
/// apart, or a third if Z is 2.
#[derive(Clone, Debug)]
pub struct Scripted;

impl StepDetector for Scripted {
    type Sample = Accel<f32>;

    fn update(&mut self, sample: Accel<f32>) -> Option<Steps> {
        let (interval_ms, gait) =
            if sample.z == 2.0 { (333, Some(Gait::Run)) } else { (500, None) };
        Steps::new(sample.x as u8, 1000 * sample.y as u16, interval_ms, gait)
    }

    fn flush(&mut self) -> Option<Steps> {
        None
    }

    fn gap(&mut self, _: Gap) -> Option<Steps> {
        None
    }

    fn rate(&self) -> SampleRate {
        hz(1)
    }

    fn set_rate(&mut self, _: SampleRate) -> Result<(), ConfigError> {
        Err(ConfigError::UNSUPPORTED_RATE)
    }
}

pub type Kept<const INTERVALS: usize, const DAYS: usize> = History<Scripted, INTERVALS, DAYS>;
pub type Week = Kept<96, 7>;

pub fn unset<const I: usize, const D: usize>(interval_minutes: u8, day_start: u8) -> Kept<I, D> {
    History::new(Pedometer::new(Scripted), Calendar::new(interval_minutes, day_start).unwrap())
}

/// Quarter hours, in UTC.
pub fn week_at(utc_s: u32) -> Week {
    let mut history = unset(15, 0);
    history.set_time(utc_s, 0).unwrap();
    history
}

/// One second, at whose end `steps` are confirmed.
pub fn confirm(history: &mut impl StepDetector<Sample = Accel<f32>>, steps: u8, age_s: u8) {
    history.update(Accel::new(steps.into(), age_s.into(), 1.0));
}

/// A step in the middle of each second, and one at its end.
pub fn walk(history: &mut impl StepDetector<Sample = Accel<f32>>, seconds: u32) {
    history.update_batch(&vec![Accel::new(2.0, 0.0, 1.0); seconds as usize]);
}

pub fn rest(history: &mut impl StepDetector<Sample = Accel<f32>>, seconds: u32) {
    history.update_batch(&vec![Accel::new(0.0, 0.0, 1.0); seconds as usize]);
}

pub fn steps_by_day<const I: usize, const D: usize>(history: &Kept<I, D>) -> Vec<u32> {
    history.days().map(|day| day.tally().steps()).collect()
}

/// The start of each, in seconds from `NEW_YEAR`, and its steps.
pub fn intervals<const I: usize, const D: usize>(history: &Kept<I, D>) -> Vec<(u32, u32)> {
    let intervals = history.intervals();
    intervals.map(|it| (it.start_utc_s().unwrap() - NEW_YEAR, it.tally().steps())).collect()
}

pub fn steps_by_hour<const I: usize, const D: usize>(history: &Kept<I, D>) -> [u32; 24] {
    history.today_by_hour().map(|hour| hour.steps())
}

pub fn bytes_of<const I: usize, const D: usize>(history: &Kept<I, D>) -> Vec<u8> {
    history.snapshot(&mut vec![0; Kept::<I, D>::SNAPSHOT_LEN]).unwrap().to_vec()
}

/// The same history after a loss of power, with the time unknown.
pub fn rebooted<const I: usize, const D: usize>(history: &Kept<I, D>) -> Kept<I, D> {
    let mut new = History::new(Pedometer::new(Scripted), history.calendar());
    new.restore(&bytes_of(history)).unwrap();
    new
}
