//! Whole regions of flash as commit 3967866 left them, and the figures that it read from them.
//! Users have such bytes: never edit them.

use crate::support::{Small, boot, open, steps_in, walk, walked};
use pedometry::history::{Calendar, History, Tally};
use pedometry::pedometer::{StepLength, Wearer};
use pedometry_sim::flash::SimFlash;

/// Eleven boots that each saved, the fifth into a power cut. Every page has been reused.
const PEDOMETER: &[u8; 768] = include_bytes!("released/pedometer.bin");
/// Thirteen saves. The last runs over the end of the region.
const HISTORY: &[u8; 1280] = include_bytes!("released/history.bin");

#[test]
fn a_pedometer_opens_whole_and_goes_on() {
    let mut flash = Small::new();
    flash.plant(0, PEDOMETER);
    let (mut storage, mut pedometer) = boot(&mut flash);
    let sessions = [pedometer.current(), pedometer.previous()].map(|totals| {
        let times = [totals.active_ms(), totals.elapsed_ms()];
        (totals.walk_steps(), totals.run_steps(), totals.distance_mm(), times, totals.energy_cal())
    });
    assert_eq!(sessions[0], (450, 0, 310_500, [447_750, 450_000], 22_547));
    assert_eq!(sessions[1], (160, 0, 110_400, [157_750, 160_000], 8040));
    let lengths = StepLength::ByGaitMm { walk: 690, run: 1040 };
    assert_eq!(Wearer::new(163, 58).unwrap().with_step_length(lengths), Ok(pedometer.wearer()));

    walk(&mut pedometer, 1);
    storage.save(&pedometer).unwrap();
    assert_eq!(steps_in(flash), 451);
}

#[test]
fn a_history_opens_whole_and_goes_on() {
    let mut flash = SimFlash::<5, 256>::new();
    flash.plant(0, HISTORY);
    let mut storage = open(&mut flash);
    // The second time, from a save that follows the released ones.
    for _ in 0..2 {
        let mut history = History::<_, 6, 3>::new(walked(0), Calendar::new(60, 0).unwrap());
        assert_eq!(storage.load(&mut history), Ok(true));
        let figures = |tally: Tally| [tally.steps(), tally.distance_m(), tally.active_s()];

        let days = history.days().map(|day| (figures(day.tally()), day.peak_cadence_spm()));
        assert!(days.eq([([22, 12, 22], 22), ([41, 23, 41], 21), ([54, 30, 54], 19)]));
        let intervals = history.intervals().map(|it| {
            (it.start_utc_s(), it.utc_offset_minutes(), figures(it.tally()), it.peak_cadence_spm())
        });
        let walks = (0..).zip([10, 10, 10, 11, 12, 12]).map(|(index, metres)| {
            let steps = 17 + index;
            (Some(1_767_495_600 + 9 * 3600 * index), 60, [steps, metres, steps], steps)
        });
        assert!(intervals.eq(walks));
        let spans = [history.lifetime(), history.trip(), history.unsynced(), history.aged_out()];
        let expected = [[208, 112, 207], [133, 73, 133], [100, 55, 100], [91, 47, 90]];
        assert_eq!((spans.map(figures), history.pedometer().steps()), (expected, 208));
        storage.save(&history).unwrap();
    }
}

#[test]
fn a_region_that_just_held_version_1_takes_a_full_history() {
    // Version 1 took at most 313 + 9 × 13 + 3 × 19 bytes, which is one page with its header.
    let new = || History::<_, 9, 3>::new(walked(0), Calendar::HOURLY);
    let (mut flash, mut history) = (SimFlash::<2, 512>::new(), new());
    let mut storage = open(&mut flash);
    let mut versions = Vec::new();
    for quarter_day in 0..40 {
        let now = 1_767_225_600 + quarter_day * 6 * 3600;
        history.set_time(now, 0).unwrap();
        walk(&mut history, 5 + quarter_day);
        // Old days fill every day's record, and the spare one.
        history.write_back(2, Tally::new(900, 0, 0)).unwrap();
        versions.push(history.snapshot(&mut [0; 487]).unwrap()[2]);
        storage.save(&history).unwrap();

        let mut loaded = new();
        assert_eq!(storage.load(&mut loaded), Ok(true));
        loaded.set_time(history.utc_s().unwrap(), 0).unwrap();
        assert_eq!((loaded.lifetime(), loaded.counted()), (history.lifetime(), history.counted()));
        assert!(loaded.days().eq(history.days()) && loaded.intervals().eq(history.intervals()));
    }
    assert_eq!((versions[0], versions[39]), (2, 1));
}
