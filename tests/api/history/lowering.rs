//! Lowering a false count.

use super::*;
use pedometry::history::Tally;

/// Walks of 100, 200 and 300 steps at 08:00, 09:00 and 10:00, on each of two days.
fn lived<const I: usize>() -> Kept<I, 7> {
    let mut history = unset(15, 0);
    for (day, hour) in [0, 1].into_iter().flat_map(|day| [8, 9, 10].map(|hour| (day, hour))) {
        history.set_time(NEW_YEAR + day * DAY + hour * HOUR, 0).unwrap();
        walk(&mut history, 50 * (hour - 7));
    }
    history
}

#[test]
fn the_latest_steps_leave_the_day_its_hours_and_the_lifetime_total() {
    fn check<const I: usize>() {
        let mut history = lived::<I>();
        let (before, energy) = (history.today(), history.day_energy(0).unwrap().active_cal());
        for steps in [150, 150, 400] {
            history.lower_day(0, steps).unwrap();
        }
        for history in [rebooted(&history), history] {
            assert_eq!(steps_by_day(&history)[..2], [150, 600]);
            assert_eq!(steps_by_hour(&history)[8..11], [100, 50, 0]);
            assert_eq!((history.lifetime().steps(), history.counted().steps()), (750, 1200));
            assert_eq!(history.today() + history.removed(), before);
            assert!(history.today().distance_m().abs_diff(before.distance_m() / 4) <= 4);
            assert!(history.day_energy(0).unwrap().active_cal().abs_diff(energy / 4) <= 200);
            assert_eq!(history.last_walk(), None);
        }
    }
    check::<96>();
    check::<2>();
    check::<1>();
}

#[test]
fn a_past_day_is_cleared_with_what_was_written_back_and_today_stays() {
    let mut history = lived::<4>();
    history.write_back(1, Tally::new(900, 700, 500)).unwrap();
    history.write_back(2, Tally::new(0, 700, 0)).unwrap();
    let (today, walk) = (history.today(), history.last_walk());
    (1..7).for_each(|days_ago| history.lower_day(days_ago, 0).unwrap());
    assert_eq!((history.lifetime(), history.today(), history.last_walk()), (today, today, walk));
    assert_eq!(history.day(1).unwrap().peak_cadence_spm(), 0);
    assert_eq!(history.day_energy(1).unwrap().active_cal(), 0);
    assert_eq!(history.removed(), Tally::new(900, 1400, 500));
}

#[test]
fn counting_goes_on_in_the_same_interval_and_a_cleared_day_has_its_goal_again() {
    let mut history = lived::<96>();
    assert!(history.take_goal(300));
    history.lower_day(0, 400).unwrap();
    walk(&mut history, 5);
    assert!(!history.take_goal(300));
    assert_eq!(intervals(&history)[5..], [(DAY + 10 * HOUR, 110)]);
    history.lower_day(0, 0).unwrap();
    walk(&mut history, 150);
    assert!(history.take_goal(300) && history.today().steps() == 300);
}

#[test]
fn a_goal_is_not_reported_again_when_only_steps_that_were_written_back_are_left() {
    let mut history = lived::<96>();
    assert!(history.take_goal(300));
    history.write_back(0, Tally::new(1000, 0, 0)).unwrap();
    history.lower_day(0, 350).unwrap();
    assert!(!history.take_goal(300) && !rebooted(&history).take_goal(300));
}

#[test]
fn a_phone_at_any_point_of_a_sync_gets_each_true_step_once_and_no_more_false_ones() {
    let whole = intervals(&lived::<96>());
    for sent in 0..=6 {
        let mut history = lived::<96>();
        let mut cursor = history.begin_sync(Tally::ZERO).unwrap();
        let (mut sum, mut dated) = (Tally::ZERO, Vec::new());
        let mut take = |history: &Week, cursor: &mut _| {
            let interval = history.next_interval(cursor)?;
            sum += interval.tally();
            let steps = interval.tally().steps();
            dated.extend(interval.start_utc_s().map(|start| (start - NEW_YEAR, steps)));
            Some(sum)
        };
        (0..sent).for_each(|_| assert_eq!(take(&history, &mut cursor), Some(cursor.sum())));
        history.mark_synced(cursor.sum());
        history.lower_day(1, 150).unwrap();
        let mut history = rebooted(&history);
        history.set_time(NEW_YEAR + DAY + 11 * HOUR, 0).unwrap();
        let unsynced: u32 = history.unsynced_intervals().map(|it| it.tally().steps()).sum();
        let mut cursor = history.begin_sync(cursor.sum()).unwrap();
        while let Some(sum) = take(&history, &mut cursor) {
            assert_eq!(sum, cursor.sum());
        }

        let last_sent = whole[..sent].last().map(|&(start, _)| start);
        let rest = intervals(&history).into_iter().filter(|&(start, _)| Some(start) > last_sent);
        let rest: Vec<_> = rest.collect();
        assert_eq!(dated, [&whole[..sent], &rest].concat());
        assert_eq!(unsynced, rest.iter().map(|(_, steps)| steps).sum::<u32>());
        assert_eq!(sum - history.removed(), history.lifetime());
    }
}

#[test]
fn a_day_that_is_not_kept_is_refused_and_nothing_changes() {
    let mut history = lived::<2>();
    let before = format!("{history:?}");
    assert_eq!(history.lower_day(7, 0).unwrap_err().field(), "days_ago");
    assert_eq!(format!("{history:?}"), before);
}
