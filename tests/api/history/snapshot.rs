//! The history's bytes.

use super::*;
use pedometry::history::Tally;
use pedometry::pedometer::{SnapshotError, StepLength, Wearer};
use pedometry_invariants::snapshot::reseal;

fn in_use() -> Kept<2, 3> {
    let mut history = unset(15, 4);
    history.set_wearer(
        Wearer::new(165, 60).unwrap().with_step_length(StepLength::FixedMm(750)).unwrap(),
    );
    for (utc_s, seconds) in [(0, 5), (8 * DAY, 10), (9 * DAY, 20), (9 * DAY + HOUR, 30)] {
        history.set_time(NEW_YEAR + 10 * HOUR + utc_s, 60).unwrap();
        history.mark_synced(history.counted());
        walk(&mut history, seconds);
    }
    history.write_back(2, Tally::new(70_000, 50_000, 40_000)).unwrap();
    let mut history = rebooted(&history);
    history.reset_trip();
    assert!(history.take_goal(100));
    walk(&mut history, 4);
    history
}

/// `in_use`, in hex. These bytes must open for ever.
#[rustfmt::skip]
const VERSION_2: &[&str] = &[
    "504802e7010000", // tag, version, length
    "504401a53c00ee02e803e8038a000000000000004c94010000000000880d0100", // the pedometer
    "00000000880d01000000000050d0540300000000000000000000000000000000",
    "00000000000000000000000000000000000000000000000000000000db5a44a2",
    "5231626904", // time, zone
    "8a0000006700000045000000", // counted
    "460000003400000023000000", // synced
    "080000000600000004000000", // trip
    "000000000000000000000000", // aged out
    "50a1c10100", // the hours' day, and their flag
    "000000000000000000000000000000000000000000000000000000000000000000000000",
    "00000000000028001e001400000000000000000000000000000000000000000000000000", // the second of these is 11:00
    "000000000000000000000000000000000000000000000000000000000000000000000000",
    "000000000000000000000000000000000000000000000000000000000000000000000000",
    "3c00000094a8c101", // the last change of the clock
    "0000000000000000000000000000000000000000", // no loan
    "000000000000000000000000", // nothing removed
    "080000000600000004000000ac0d0000d084", // the last walk: 3.5 s long, to 34 s past the minute
    "04000200", // 4 days, 2 intervals
    "0018171c040a0a000000070000000500000003000000",
    "00e8191c0414140000000f0000000a00000007000000",
    "028e191c04007011010050c30000409c00008d5b0000", // written back
    "04421a1c0428280000001e000000140000000e000000", // its goal was reported
    "02331a1c043c3c002d001e001500",
    "01331a1c04080800060004000200", // undated
    "8d93a24d", // checksum
];

fn version_2() -> Vec<u8> {
    let hex = VERSION_2.concat();
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}

#[test]
fn version_2_is_written() {
    assert_eq!(bytes_of(&in_use()), version_2());
    assert_eq!(Week::SNAPSHOT_LEN, 393 + 14 * 96 + 22 * 7);
}

#[test]
fn version_1_opens() {
    opens_as_in_use(include_bytes!("released/in_use.bin"));
}

#[test]
fn version_2_opens() {
    let mut history = opens_as_in_use(&version_2());
    assert_eq!(history.day_energy(0).unwrap().active_cal(), 64 * (14 + 21 + 2));
    assert_eq!(history.last_walk().unwrap().tally(), Tally::new(8, 6, 4));
    assert!(!history.take_goal(100));
}

fn opens_as_in_use(bytes: &[u8]) -> Kept<2, 3> {
    let mut history: Kept<2, 3> = unset(15, 4);
    history.restore(bytes).unwrap();
    let starts: Vec<_> = history.intervals().map(|it| it.start_utc_s()).collect();
    assert_eq!(starts, [Some(NEW_YEAR + 9 * DAY + 11 * HOUR), None]);
    history.set_time(NEW_YEAR + 9 * DAY + 13 * HOUR, 60).unwrap();

    let days: Vec<_> = history.days().map(|day| (day.tally(), day.peak_cadence_spm())).collect();
    let written_back = Tally::new(70_000, 50_000, 40_000);
    assert_eq!(
        days,
        [(Tally::new(108, 81, 54), 60), (Tally::new(20, 15, 10), 20), (written_back, 0)]
    );
    assert_eq!(steps_by_hour(&history)[11..14], [40, 60, 8]);
    assert_eq!(history.aged_out(), Tally::new(10, 7, 5));
    assert_eq!((history.trip(), history.unsynced().steps()), (Tally::new(8, 6, 4), 68));
    assert_eq!((history.pedometer().steps(), history.pedometer().wearer().height_cm()), (138, 165));
    history
}

#[test]
fn other_sizes_and_calendars_open_it_and_lose_nothing_from_the_total() {
    fn open<const I: usize, const D: usize>(minutes: u8, day_start: u8) -> Kept<I, D> {
        let mut history = unset(minutes, day_start);
        history.restore(&bytes_of(&in_use())).unwrap();
        let days: Tally = history.days().map(|day| day.tally()).sum();
        assert_eq!(days + history.aged_out(), in_use().lifetime());
        history
    }
    assert_eq!(steps_by_day(&open::<1, 1>(60, 4)), [108]);
    assert_eq!(steps_by_day(&open::<200, 4>(1, 0)), [108, 20, 70_000, 0]);
    assert_eq!(steps_by_hour(&open::<1, 2>(5, 7)), steps_by_hour(&in_use()));
}

#[test]
fn the_time_may_be_set_before_restoring() {
    let mut history: Kept<2, 3> = unset(15, 4);
    history.set_time(NEW_YEAR + 10 * DAY + 10 * HOUR, 60).unwrap();
    history.restore(&bytes_of(&in_use())).unwrap();
    assert_eq!(steps_by_day(&history), [8, 100, 20]);
}

#[test]
fn hours_that_await_the_time_do_not_stay_behind_when_it_comes() {
    let mut history: Kept<1, 2> = unset(60, 0);
    history.set_time(NEW_YEAR, 0).unwrap();
    let mut history = rebooted(&history);
    walk(&mut history, 10);
    history.gap(Gap::asleep(HOUR));
    walk(&mut history, 20);
    let mut history = rebooted(&history);
    history.set_time(NEW_YEAR + 3 * HOUR + 30, 0).unwrap();
    assert_eq!((history.today().steps(), &steps_by_hour(&history)[..4]), (60, &[0, 0, 0, 40][..]));
}

#[test]
fn any_damage_is_refused_and_changes_nothing() {
    let good = bytes_of(&in_use());
    let mut history = week_at(NEW_YEAR);
    walk(&mut history, 3);
    let before = format!("{history:?}");
    for at in 0..good.len() {
        assert_eq!(history.restore(&good[..at]), Err(SnapshotError::Truncated));
        for bit in 0..8 {
            let mut bytes = good.clone();
            bytes[at] ^= 1 << bit;
            let error = history.restore(&bytes).unwrap_err();
            assert!(matches!(error, SnapshotError::Corrupt | SnapshotError::Truncated), "{at}");
        }
    }
    let mut newer = good.clone();
    newer[2] = 3;
    reseal(&mut newer);
    assert_eq!(history.restore(&newer), Err(SnapshotError::Newer(3)));
    assert_eq!(history.restore(&[0xff; 512]), Err(SnapshotError::Erased));
    assert_eq!(history.snapshot(&mut [0; 312 + 13 * 96 + 19 * 7]), Err(SnapshotError::Truncated));
    assert_eq!(format!("{history:?}"), before);
    assert_eq!(history.restore(&[&good[..], &[0xff; 99]].concat()), Ok(()));
}

fn with_settings<const SETTINGS: usize>() -> History<Scripted, 2, 3, SETTINGS> {
    History::new(Pedometer::new(Scripted), Calendar::HOURLY)
}

#[test]
fn settings_are_saved_under_the_same_checksum_and_open_in_any_size() {
    let mut history = with_settings::<8>();
    walk(&mut history, 5);
    // Version 1 has no settings, so its buffer is refused before there are any.
    assert_eq!(history.snapshot(&mut [0; 313 + 2 * 13 + 3 * 19]), Err(SnapshotError::Truncated));
    history.set_settings(b"metric").unwrap();
    assert_eq!(history.set_settings(b"imperial!").unwrap_err().field(), "settings");
    let mut buffer = [0; 393 + 2 * 14 + 3 * 22 + 6];
    assert_eq!(history.snapshot(&mut buffer[1..]), Err(SnapshotError::Truncated));
    let mut bytes = history.snapshot(&mut buffer).unwrap().to_vec();

    fn opened<const SETTINGS: usize>(bytes: &[u8]) -> (Vec<u8>, u32) {
        let mut history = with_settings::<SETTINGS>();
        history.set_settings(&[7; SETTINGS]).unwrap();
        history.restore(bytes).unwrap();
        (history.settings().to_vec(), history.today().steps())
    }
    assert_eq!(opened::<20>(&bytes), (b"metric".into(), 10));
    assert_eq!(opened::<2>(&bytes), (b"me".into(), 10));
    assert_eq!(opened::<0>(&bytes), (vec![], 10));
    assert_eq!(opened::<8>(include_bytes!("released/in_use.bin")).0, [0; 0]);

    let last = bytes.len() - 5;
    bytes[last] = b'k';
    assert_eq!(history.restore(&bytes), Err(SnapshotError::Corrupt));
    assert_eq!(history.settings(), b"metric");
}

#[test]
fn a_pedometers_own_snapshot_opens_whole_and_its_count_can_be_written_back() {
    let mut old = Pedometer::new(Scripted);
    old.set_wearer(Wearer::new(150, 50).unwrap());
    walk(&mut old, 500);
    let mut history = week_at(NEW_YEAR);
    history.restore(&old.snapshot()).unwrap();
    assert_eq!(history.pedometer().snapshot(), old.snapshot());
    assert_eq!((history.lifetime(), history.utc_s()), (Tally::ZERO, Some(NEW_YEAR)));

    history.write_back(0, history.pedometer().current().into()).unwrap();
    walk(&mut history, 1);
    assert_eq!(history.today().steps(), 1002);
    let metres = history.pedometer().current().distance_mm() / 1000;
    assert!(metres.abs_diff(history.today().distance_m().into()) <= 1);
}
