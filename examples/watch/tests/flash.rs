//! A flash that fails for a while. Each life is compared with the same one on a sound flash.

use super::bench::{Life, MINUTE, Mishap, NOON, Outcome, live_through};
use crate::Flash;
use pedometry::hal::blocking::Adxl367;
use pedometry::history::Tally;
use pedometry::{Placement, SampleRate, StepDetector};
use pedometry_sim::adxl367::SimAdxl367;
use pedometry_sim::flash::{BadRead, Wear};
use pedometry_sim::walk::Walk;
use watch_firmware::{Diary, empty_diary};

const MIDNIGHT: u32 = NOON + 12 * 3600;
/// The first walk is before midnight and the second after it. The watch then sleeps to the end.
const LIFE: Life<'_> = Life {
    start_utc_s: MIDNIGHT - 120,
    walks: &[(10_000, 100), (150_000, 60)],
    mishaps: &[],
    requests: &[],
    end: 20 * MINUTE,
};

fn live(life: Life<'_>, flash: &mut Flash) -> Outcome {
    live_through!(life, SimAdxl367::new(), Adxl367::spi, flash)
}

/// A flash that holds a walk from earlier in the day.
fn used_flash() -> Flash {
    let mut flash = Flash::new();
    let earlier = Life { start_utc_s: NOON, walks: &[(10_000, 150)], end: 2 * MINUTE, ..LIFE };
    assert!(live(earlier, &mut flash).steps() > 140);
    flash
}

fn days(outcome: &Outcome) -> Vec<u32> {
    outcome.diary.days().map(|day| day.tally().steps()).collect()
}

/// The start and the steps of each interval that a new phone gets. They must be all the steps.
fn sync(diary: &Diary) -> Vec<(Option<u32>, u32)> {
    let mut cursor = diary.begin_sync(Tally::ZERO).unwrap();
    let intervals = std::iter::from_fn(|| diary.next_interval(&mut cursor));
    let sent = intervals.map(|it| (it.start_utc_s(), it.tally().steps())).collect();
    assert_eq!(cursor.sum(), diary.lifetime());
    sent
}

fn assert_nothing_is_lost(mishaps: &[(u32, Mishap)], mut flash: Flash) -> Outcome {
    let sound = live(LIFE, &mut flash.clone());
    let outcome = live(Life { mishaps, ..LIFE }, &mut flash);
    assert!(sound.warnings.is_empty() && days(&sound)[0] > 50 && days(&sound)[1] > 90);
    assert_eq!((days(&outcome), outcome.steps()), (days(&sound), sound.steps()), "{mishaps:?}");
    assert_eq!(outcome.shown, sound.shown);
    assert_eq!(sync(&outcome.diary), sync(&sound.diary));
    outcome
}

#[test]
fn what_is_counted_while_loads_fail_joins_the_save_on_its_own_days() {
    for flash in [used_flash(), Flash::new()] {
        for mended_at in [MINUTE, 8 * MINUTE] {
            let reads =
                [(0, Mishap::Reads(Some(BadRead::Fails))), (mended_at, Mishap::Reads(None))];
            let outcome = assert_nothing_is_lost(&reads, flash.clone());
            assert!(matches!(outcome.warnings[..], [(0, _)] | [(0, _), _]));
        }
    }
}

#[test]
fn a_save_that_the_boot_read_as_erased_is_not_lost() {
    let reads = [(0, Mishap::Reads(Some(BadRead::Gives(0xff)))), (5000, Mishap::Reads(None))];
    assert_nothing_is_lost(&reads, used_flash());
}

#[test]
fn a_failed_save_is_tried_again_with_no_new_step_and_without_wearing_the_flash() {
    for wear in [Wear::Refuses, Wear::Ignores, Wear::FalseAlarms] {
        let writes = [(0, Mishap::Writes(Some(wear))), (8 * MINUTE, Mishap::Writes(None))];
        let outcome = assert_nothing_is_lost(&writes, used_flash());
        assert!(matches!(outcome.warnings.len(), 1 | 2), "{:?}", outcome.warnings);
    }
}

#[test]
fn a_late_load_and_then_a_failed_save_add_the_steps_once() {
    let mishaps = [
        (0, Mishap::Reads(Some(BadRead::Fails))),
        (0, Mishap::Writes(Some(Wear::Refuses))),
        (4 * MINUTE, Mishap::Reads(None)),
        (10 * MINUTE, Mishap::Writes(None)),
    ];
    assert_nothing_is_lost(&mishaps, used_flash());
}

#[test]
fn a_boot_with_no_step_writes_nothing() {
    let mut flash = used_flash();
    let before = flash.clone();
    let outcome = live(Life { walks: &[], ..LIFE }, &mut flash);
    assert!(outcome.diary.lifetime() != Tally::ZERO && flash.bytes() == before.bytes());
}

fn walk_each_hour(diary: &mut Diary, hours: std::ops::Range<u32>) {
    for hour in hours {
        diary.set_time(NOON + hour * 3600, 0).unwrap();
        let walk = Walk::new(Placement::Wrist, SampleRate::from_hz(25), 30);
        Walk { rest_ms: 8000, ..walk }.accel().for_each(|sample| _ = diary.update(sample));
    }
}

#[test]
fn a_join_after_the_ring_has_filled_is_the_same_as_a_load_at_boot() {
    let mut before = empty_diary();
    walk_each_hour(&mut before, 0..3);
    let [mut prompt, mut late] = [(); 2].map(|()| empty_diary());
    let mut buffer = [0; Diary::SNAPSHOT_LEN];
    let saved = before.snapshot(&mut buffer).unwrap();
    prompt.restore(saved).unwrap();
    assert!(late.join(saved).is_err(), "the time is unknown");
    walk_each_hour(&mut prompt, 3..40);
    walk_each_hour(&mut late, 3..40);
    assert!(late.join(&saved[1..]).is_err());
    late.join(saved).unwrap();
    let days = |diary: &Diary| diary.days().map(|day| day.tally().steps()).collect::<Vec<_>>();
    assert_eq!((sync(&late), days(&late)), (sync(&prompt), days(&prompt)));
    assert_eq!(sync(&late).len(), 33);
}

#[test]
fn joining_a_bare_pedometer_adds_no_step_twice() {
    let mut diary = empty_diary();
    walk_each_hour(&mut diary, 0..2);
    let before = sync(&diary);
    diary.join(&diary.pedometer().snapshot()).unwrap();
    assert_eq!((before.len(), sync(&diary)), (2, before));
}
