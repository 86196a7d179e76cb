//! Syncing, writing back, and the trip.

use super::*;
use pedometry::history::Tally;

fn news<const I: usize, const D: usize>(history: &Kept<I, D>) -> Vec<(u32, u32)> {
    let news = history.unsynced_intervals();
    news.map(|it| (it.start_utc_s().unwrap() - NEW_YEAR, it.tally().steps())).collect()
}

#[test]
fn steps_that_come_during_a_sync_stay_new_and_a_reboot_keeps_the_mark() {
    let mut history = week_at(NEW_YEAR + 14 * MINUTE);
    walk(&mut history, 70);
    assert_eq!(news(&history), [(0, 119), (15 * MINUTE, 21)]);
    let sent = history.counted();
    walk(&mut history, 5);
    history.mark_synced(sent);
    history.mark_synced(sent);
    assert_eq!(news(&history), [(15 * MINUTE, 10)]);

    let mut history = rebooted(&history);
    assert_eq!((history.unsynced().steps(), news(&history)), (10, vec![(15 * MINUTE, 10)]));
    history.mark_synced(Tally::ZERO);
    assert_eq!(news(&history), intervals(&history));
}

#[test]
fn news_that_outlives_its_intervals_is_still_owed() {
    let mut history: Kept<2, 2> = unset(1, 0);
    history.set_time(NEW_YEAR, 0).unwrap();
    walk(&mut history, 200);
    assert_eq!(news(&history), [(2 * MINUTE, 120), (3 * MINUTE, 41)]);
    assert_eq!(history.unsynced().steps(), 400);
}

#[test]
fn a_count_written_back_raises_its_day_once_and_is_not_sent_again() {
    let mut history = week_at(NEW_YEAR + 9 * DAY);
    walk(&mut history, 50);
    let (today, earlier) = (Tally::new(3000, 2100, 1700), Tally::new(8000, 5600, 4400));
    for _ in 0..2 {
        history.write_back(0, today).unwrap();
        history.write_back(6, earlier).unwrap();
        history.write_back(0, Tally::new(5, 5, 5)).unwrap();
    }
    assert_eq!((history.today(), history.lifetime()), (today, today + earlier));
    walk(&mut history, 5);
    assert_eq!(steps_by_day(&history), [3010, 0, 0, 0, 0, 0, 8000]);
    assert_eq!((history.unsynced().steps(), history.trip().steps()), (110, 110));
}

#[test]
fn writing_back_what_today_showed_after_the_clock_went_back_invents_no_steps() {
    // A flight west, and a clock that is set back by hand.
    for (back_s, offset) in [(0, -5 * 60), (5 * HOUR, 0)] {
        let mut history = week_at(NEW_YEAR);
        let mut shown = Vec::new();
        for (day, seconds) in [(1, 50), (3, 20)] {
            history.set_time(NEW_YEAR + day * DAY + HOUR, 0).unwrap();
            walk(&mut history, seconds);
            history.set_time(NEW_YEAR + day * DAY + 2 * HOUR - back_s, offset).unwrap();
            shown.push(history.today());
            history.write_back(0, history.today()).unwrap();
            history = rebooted(&history);
        }
        history.set_time(NEW_YEAR + 3 * DAY + 12 * HOUR, offset).unwrap();
        history.write_back(3, shown[0]).unwrap();
        history.write_back(1, shown[1]).unwrap();
        assert_eq!(steps_by_day(&history), [40, 0, 100, 0, 0, 0, 0]);

        // What the band lacks is still made up, and in full on the days that showed only their own.
        for days_ago in [0, 3, 4] {
            history.write_back(days_ago, Tally::new(500, 0, 0)).unwrap();
        }
        assert_eq!(steps_by_day(&history), [500, 0, 100, 400, 500, 0, 0]);
    }
}

#[test]
fn nor_does_it_after_a_fast_sensor_turned_the_day_early() {
    let mut history = week_at(NEW_YEAR + 22 * HOUR);
    rest(&mut history, 2 * HOUR + 3 * MINUTE);
    walk(&mut history, 10);
    history.set_time(NEW_YEAR + DAY - 2 * MINUTE, 0).unwrap();
    let shown = history.today();
    rest(&mut history, 10 * MINUTE);
    history.write_back(1, shown).unwrap();
    assert_eq!((shown.steps(), history.lifetime().steps()), (20, 20));
}

#[test]
fn a_loan_to_a_day_that_has_aged_out_holds_back_no_write() {
    let mut history = week_at(NEW_YEAR);
    for (day, seconds) in [(1, 50), (9, 20)] {
        history.set_time(NEW_YEAR + day * DAY + HOUR, 0).unwrap();
        walk(&mut history, seconds);
        history.set_time(NEW_YEAR + day * DAY + 2 * HOUR, -5 * 60).unwrap();
    }
    history.write_back(1, Tally::new(500, 0, 0)).unwrap();
    assert_eq!(steps_by_day(&history)[..2], [40, 500]);
}

#[test]
fn old_intervals_do_not_push_out_a_week_that_was_written_back() {
    let mut history: Kept<1, 7> = unset(60, 0);
    history.set_time(NEW_YEAR, 0).unwrap();
    walk(&mut history, 5);
    history.set_time(NEW_YEAR + 20 * DAY, 0).unwrap();
    (0..7).for_each(|days_ago| history.write_back(days_ago, Tally::new(100, 0, 0)).unwrap());
    walk(&mut history, 1);
    history.gap(Gap::asleep(DAY));
    assert_eq!(steps_by_day(&history), [0, 102, 100, 100, 100, 100, 100]);
    walk(&mut history, 2);
    history.gap(Gap::asleep(HOUR));
    walk(&mut history, 3);
    assert_eq!(steps_by_day(&history), [10, 102, 100, 100, 100, 100, 100]);
}

#[test]
fn a_write_back_that_cannot_be_right_is_refused_by_name() {
    let some = Tally::new(10, 7, 5);
    assert_eq!(unset::<4, 7>(60, 0).write_back(0, some).unwrap_err().field(), "days_ago");
    let mut history = week_at(NEW_YEAR);
    assert_eq!(history.write_back(7, some).unwrap_err().field(), "days_ago");
    for absurd in
        [Tally::new(u32::MAX, 0, 0), Tally::new(1, u32::MAX, 0), Tally::new(1, 0, u32::MAX)]
    {
        assert_eq!(history.write_back(0, absurd).unwrap_err().field(), "tally");
    }
    assert_eq!(history.lifetime(), Tally::ZERO);
}

#[test]
fn the_trip_resets_alone_and_nothing_else_resets_it() {
    let mut history = week_at(NEW_YEAR);
    walk(&mut history, 10);
    history.reset_trip();
    history.roll_over();
    rest(&mut history, 1);
    // Six of these were taken by the time of the reset.
    confirm(&mut history, 8, 1);
    assert_eq!((history.trip().steps(), history.today().steps()), (2, 28));

    history.mark_synced(history.counted());
    history.reset();
    let mut history = rebooted(&history);
    history.set_time(NEW_YEAR + 30 * DAY, 0).unwrap();
    walk(&mut history, 5);
    assert_eq!(history.trip().steps(), 12);
}
