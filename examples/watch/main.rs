//! A watch lives through a simulated day, with walks, sleep, a late loop, a reboot and midnight.
//!
//! `lib.rs` is its firmware, and the part to copy. This file is the world around it.

mod simulated;
#[cfg(test)]
mod tests;

use pedometry::hal::{adxl345::Address, blocking::Adxl345};
use pedometry::storage::blocking::Storage;
use pedometry_sim::adxl345::SimAdxl345;
use pedometry_sim::day::{Day, Log, START_HOUR, START_UTC_S, UTC_OFFSET_MINUTES, true_steps};
use pedometry_sim::flash::SimFlash;
use simulated::Simulated;
use std::error::Error;
use watch_firmware::{Diary, app, empty_diary};

type Flash = SimFlash<4>;
const REGION: std::ops::Range<u32> = 0..4 * 4096;
const LATE_HOUR: u32 = 12;
const STEPS_A_BLOCK: u32 = 60;

/// Runs the firmware from each boot of a day, and gives what it left in flash, what it did, and
/// what it told the wearer.
macro_rules! live {
    ($chip:expr, $driver:expr) => {{
        let (mut day, mut flash) = (Day::new($chip), Flash::new());
        let mut notices = Vec::new();
        while let Some((bus, watch)) = day.boot() {
            let mut board = Simulated::new(bus, watch);
            app::run($driver(bus), Storage::new(&mut flash, REGION)?, &mut board)?;
            assert_eq!(board.warnings, [], "nothing should fail on this day");
            notices.extend(board.notices);
        }
        (read_back(flash)?, day.log(), notices)
    }};
}
#[cfg(test)]
use live;

fn main() -> Result<(), Box<dyn Error>> {
    let (diary, log, notices) = live!(SimAdxl345::new(), |bus| Adxl345::i2c(bus, Address::Low));

    println!("A simulated day on a simulated ADXL345, as its flash has it\n\n hour  true counted");
    for (hour, steps) in (0..).zip(by_hour(&diary)) {
        let bar = "#".repeat(steps.div_ceil(STEPS_A_BLOCK) as usize);
        let row = format!("{:02}:00 {:>5} {steps:>7} {bar}", (START_HOUR + hour) % 24, truth(hour));
        println!("{}", row.trim_end());
    }
    println!("total {:>5} {:>7}\n", true_steps(0..24 * 60), diary.lifetime().steps());
    for (ms, notice) in &notices {
        println!("{:02}:{:02} {notice}", (START_HOUR + ms / 3_600_000) % 24, ms / 60_000 % 60);
    }
    println!();
    for (days_ago, (name, day)) in ["After midnight", "Before"].iter().zip(diary.days()).enumerate()
    {
        let kcal = diary.day_energy(days_ago).unwrap_or_default().active_cal() / 1000;
        let (tally, peak) = (day.tally(), day.peak_cadence_spm());
        let (steps, metres, minutes) = (tally.steps(), tally.distance_m(), tally.active_s() / 60);
        println!(
            "{name}: {steps} steps, {metres} m, {minutes} min, {kcal} active kcal, up to {peak} steps a minute"
        );
    }
    let Log { boots, stalls, wake_ups, asleep_ms, .. } = log;
    let asleep_h = asleep_ms / 3_600_000;
    println!("{boots} boots, {stalls} late loops, {wake_ups} wake-ups, {asleep_h} hours asleep");
    check(&diary, log, &notices, 0);
    Ok(())
}

/// What a phone would find in the watch at the end of the day.
fn read_back(flash: Flash) -> Result<Diary, Box<dyn Error>> {
    let mut diary = empty_diary();
    Storage::new(flash, REGION)?.load(&mut diary)?;
    diary.set_time(START_UTC_S + 24 * 3600, UTC_OFFSET_MINUTES)?;
    Ok(diary)
}

fn by_hour(diary: &Diary) -> [u32; 24] {
    let mut hours = [0; 24];
    for interval in diary.intervals() {
        let start_s = interval.start_utc_s().expect("the clock was set") - START_UTC_S;
        hours[start_s as usize / 3600] += interval.tally().steps();
    }
    hours
}

fn truth(hour: u32) -> u32 {
    true_steps(60 * hour..60 * (hour + 1))
}

/// `unseen` steps of the late loop's hour are expected to be lost.
fn check(diary: &Diary, log: Log, notices: &[(u32, String)], unseen: u32) {
    let (counted, expected) = (diary.lifetime().steps(), true_steps(0..24 * 60) - unseen);
    assert!(counted.abs_diff(expected) <= expected / 500, "{counted}, not {expected}");
    for (hour, steps) in (0..).zip(by_hour(diary)) {
        let expected = truth(hour) - if START_HOUR + hour == LATE_HOUR { unseen } else { 0 };
        assert!(steps.abs_diff(expected) <= 5, "hour {hour}: {steps}, not {expected}");
    }
    let since_midnight: u32 = by_hour(diary)[(24 - START_HOUR) as usize..].iter().sum();
    assert_eq!(log.shown, Some(since_midnight), "the screen should have today's steps");
    let count = |word| notices.iter().filter(|(_, notice)| notice.contains(word)).count();
    assert_eq!(["goal", "new day", "workout"].map(count), [1, 1, 3]);
    assert_eq!(log.boots, 2);
}
