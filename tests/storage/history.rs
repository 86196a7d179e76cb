//! Saving a history.

use crate::cuts::every_cut;
use crate::format::version_1;
use crate::support::{EverySample, Small, open, walk, walked};
use pedometry::history::{Calendar, History, Tally};
use pedometry::storage::Error;
use pedometry_sim::flash::SimFlash;

const NOON: u32 = 1_767_268_800;

type Flash = SimFlash<7, 256>;

fn empty<const INTERVALS: usize>() -> History<EverySample, INTERVALS, 3> {
    History::new(walked(0), Calendar::new(60, 0).unwrap())
}

/// Ten steps every five hours, so that each save is longer than the last until it is full.
fn lived<const INTERVALS: usize>(walks: u32) -> History<EverySample, INTERVALS, 3> {
    let mut history = empty();
    for index in 0..walks {
        history.set_time(NOON + 5 * 3600 * index, 0).unwrap();
        walk(&mut history, 10);
    }
    history
}

fn loaded<const INTERVALS: usize>(flash: &mut Flash) -> History<EverySample, INTERVALS, 3> {
    let mut history = empty();
    open(flash).load(&mut history).unwrap();
    history
}

fn assert_same<const A: usize, const B: usize>(
    a: &History<EverySample, A, 3>,
    b: &History<EverySample, B, 3>,
) {
    assert!(a.days().map(|day| day.tally()).eq(b.days().map(|day| day.tally())));
    assert_eq!((a.lifetime(), a.pedometer().steps()), (b.lifetime(), b.pedometer().steps()));
}

#[test]
fn any_cut_leaves_that_history_or_the_one_before_as_it_grows() {
    let mut flash = Flash::new();
    for walks in 1..=8 {
        let (before, after) = (lived::<6>(walks - 1), lived::<6>(walks));
        let save = |flash: &mut Flash| open(flash).overwrite(&after);
        for mut cut in every_cut(&flash, save) {
            let history = loaded::<6>(&mut cut);
            let is_new = history.lifetime() == after.lifetime();
            assert_same(&history, if is_new { &after } else { &before });
        }
        save(&mut flash).unwrap();
        assert!(loaded::<6>(&mut flash).intervals().eq(after.intervals()));
    }
}

#[test]
fn no_cut_parts_the_settings_from_the_history() {
    let new = || History::<_, 2, 3, 4>::new(walked(0), Calendar::HOURLY);
    let (mut flash, mut history) = (Flash::new(), new());
    for walks in 1..=3_u32 {
        walk(&mut history, 10);
        history.set_settings(&walks.to_le_bytes()).unwrap();
        let save = |flash: &mut Flash| open(flash).overwrite(&history);
        for cut in every_cut(&flash, save) {
            let mut loaded = new();
            open(cut).load(&mut loaded).unwrap();
            let saved = loaded.settings().try_into().map_or(0, u32::from_le_bytes);
            assert!(walks - saved <= 1 && loaded.lifetime().steps() == 10 * saved);
        }
        save(&mut flash).unwrap();
    }
}

#[test]
fn firmware_may_change_the_size_of_its_history() {
    let (mut flash, saved) = (Flash::new(), lived::<6>(12));
    open(&mut flash).save(&saved).unwrap();
    assert_same(&loaded::<20>(&mut flash), &saved);

    let (mut storage, mut smaller) = (open(flash), empty::<2>());
    let needed = saved.snapshot(&mut [0; 512]).unwrap().len();
    assert_eq!(storage.load(&mut smaller), Err(Error::BufferTooSmall { needed }));
    assert_eq!(storage.save(&smaller), Err(Error::NotLoaded));
    smaller.restore(storage.load_bytes(&mut [0; 512]).unwrap().unwrap()).unwrap();
    storage.save(&smaller).unwrap();
    assert_same(&loaded::<2>(&mut storage.release()), &saved);
}

#[test]
fn a_region_that_a_full_history_would_outgrow_is_refused_at_once() {
    assert_eq!(open(Small::new()).save(&empty::<96>()), Err(Error::RegionTooSmall));
}

#[test]
fn firmware_that_moves_from_a_pedometer_to_a_history_keeps_its_count_through_any_cut() {
    let (mut bare, mut recorded) = (Flash::new(), Flash::new());
    bare.plant(260, &version_1());
    open(&mut recorded).save_bytes(&version_1()).unwrap();
    let upgrade = |flash: &mut Flash| {
        let (mut storage, mut history) = (open(flash), empty::<6>());
        assert_eq!(storage.load(&mut history), Ok(true));
        history.set_time(NOON, 0).unwrap();
        let sessions = [history.pedometer().current(), history.pedometer().previous()];
        for (days_ago, totals) in sessions.into_iter().enumerate() {
            history.write_back(days_ago, Tally::new(totals.steps(), 0, 0)).unwrap();
        }
        storage.save(&history)
    };
    for flash in [bare, recorded] {
        for mut cut in every_cut(&flash, upgrade) {
            upgrade(&mut cut).unwrap();
            let history = loaded::<6>(&mut cut);
            assert!(history.days().map(|day| day.tally().steps()).eq([2, 4, 0]));
            assert_eq!(history.pedometer().wearer().height_cm(), 180);
        }
    }
}
