//! `Sleep`, sample by sample.

use super::audit::{Audit, numbered};
use super::rig::{AnyBoard, Driver, Setup, wait_samples};
use crate::board::Chip;
use crate::support::every_fault;
use pedometry::hal::Error;
use pedometry::{Accel, Gap};
use std::cell::Cell;
use std::rc::Rc;

/// The gaps in all that is waiting, and how many samples it has.
pub fn drain_all(driver: &mut dyn Driver) -> (Vec<Gap>, u32) {
    let (mut gaps, mut samples, mut buffer) = (Vec::new(), 0, [Accel::default(); 16]);
    loop {
        let batch = driver.drain(&mut buffer).unwrap();
        if batch.is_empty() {
            return (gaps, samples);
        }
        gaps.extend(batch.gap());
        samples += batch.samples().len() as u32;
    }
}

/// A drained driver. The first sleep may pause a chip, so it can have had that one already.
pub fn started<'a>(setup: &Setup, board: &'a AnyBoard, has_slept: bool) -> Box<dyn Driver + 'a> {
    let mut driver = setup.driver(board);
    driver.start(board).unwrap();
    if has_slept {
        driver.sleep(board).unwrap();
        board.wait_ms(200);
        driver.wake(board).unwrap();
    }
    drain_all(&mut *driver);
    driver
}

pub fn a_sleep_keeps_the_last_samples_and_counts_the_rest(setup: &Setup) {
    let capacity = setup.part.capacity;
    let board = setup.part.board(numbered);
    let mut audit = Audit::of_started(started(setup, &board, true), &board);
    for (left_waiting, slept) in [(0, 0), (0, 1), (1, capacity / 2), (0, capacity + 3), (1, 2000)] {
        // Timed from a sample, so that the clock and the chip agree to the sample.
        let taken = board.samples_taken();
        while board.samples_taken() == taken {
            board.wait_ms(1);
        }
        audit.drain_all(16).unwrap();
        audit.wait(left_waiting);
        audit.driver.sleep(&board).unwrap();
        audit.wait(slept);
        audit.driver.wake(&board).unwrap();

        let (taken, earlier_gaps) = (audit.outstanding(), audit.gaps.len());
        audit.drain_all(16).unwrap();
        let gaps = &audit.gaps[earlier_gaps..];
        assert_eq!(gaps.len(), usize::from(taken > capacity), "{taken} taken: {gaps:?}");
        for gap in gaps {
            assert!(gap.is_sleep() && taken - gap.lost_samples().unwrap() >= capacity, "{gap:?}");
        }
    }
    audit.finish();
}

pub fn no_length_of_sleep_looks_like_a_loss(setup: &Setup) {
    let board = setup.part.board(|_| [0, 0, 1000]);
    let mut driver = started(setup, &board, true);
    let capacity = setup.part.capacity;
    for slept in capacity.saturating_sub(2)..capacity + 4 {
        driver.sleep(&board).unwrap();
        wait_samples(&board, slept);
        driver.wake(&board).unwrap();
        let (gaps, _) = drain_all(&mut *driver);
        assert!(gaps.iter().all(|gap| gap.is_sleep()), "{slept} samples: {gaps:?}");
    }
}

pub fn motion_wakes_and_a_new_posture_held_still_does_not(setup: &Setup) {
    let posture = Rc::new(Cell::new([0, 0, 1000]));
    let board = setup.part.board({
        let posture = posture.clone();
        move |index| posture.get().map(|mg| mg + (index % 3 * 8) as i16)
    });
    let mut driver = started(setup, &board, false);
    let int2 = || board.chip().pins()[1];
    for (axis, change) in [(0, 180), (1, -180), (2, 180)] {
        driver.sleep(&board).unwrap();
        board.wait_ms(20_000);
        assert!(!int2(), "woken while still");
        let mut moved = posture.get();
        moved[axis] += change;
        posture.set(moved);
        wait_samples(&board, 1);
        assert!(int2(), "not woken by axis {axis}");
        board.wait_ms(5000);
        assert!(int2(), "the pin is held until the wake");
        driver.wake(&board).unwrap();
        drain_all(&mut *driver);

        posture.set(moved.map(|mg| 300 - mg));
        board.wait_ms(6000);
        assert!(!int2(), "the pin moved while awake");
        drain_all(&mut *driver);
    }
}

pub fn the_clock_may_wrap_during_a_sleep(setup: &Setup) {
    let board = setup.part.board(|_| [0, 0, 1000]);
    board.wait_ms(u32::MAX - 10_000);
    let mut driver = started(setup, &board, true);
    driver.sleep(&board).unwrap();
    board.wait_ms(20_000);
    driver.wake(&board).unwrap();
    let (gaps, kept) = drain_all(&mut *driver);
    let periods = gaps[0].lost_samples().unwrap() + kept;
    assert!(periods.abs_diff(20 * u32::from(setup.part.hz)) <= 2, "{gaps:?}, {kept}");
}

pub fn a_chip_in_standby_is_refused(setup: &Setup) {
    let board = setup.part.board(numbered);
    let outcome = setup.driver(&board).sleep(&board);
    assert!(matches!(outcome, Err(Error::Config(error)) if error.field() == "sensor"));
}

pub fn a_fault_in_sleeping_or_waking_costs_no_time(setup: &Setup) {
    for has_slept in [false, true] {
        // Returns how many transfers it took to sleep, wake and read the first sample.
        let attempt = |fault| {
            let board = setup.part.board(|index| [if index < 900 { 0 } else { 500 }, 0, 1000]);
            let mut driver = started(setup, &board, has_slept);
            let (since_ms, before) = (board.now_ms(), board.transfers());
            if let Some((skipped, fault)) = fault {
                board.fail_after(skipped, fault);
            }
            driver.sleep(&board).or_else(|_| driver.sleep(&board)).unwrap();
            wait_samples(&board, 900 - board.samples_taken());
            assert!(!board.chip().pins()[1], "{fault:?}");
            wait_samples(&board, 1);
            assert!(board.chip().pins()[1], "{fault:?}");
            driver.wake(&board).or_else(|_| driver.wake(&board)).unwrap();

            let mut buffer = [Accel::default()];
            let gap = driver.drain(&mut buffer).unwrap().gap().and_then(Gap::lost_samples);
            let transfers = board.transfers() - before;
            let (gaps, kept) = drain_all(&mut *driver);
            let periods = (board.now_ms() - since_ms) * u32::from(setup.part.hz) / 1000;
            assert!(gaps.is_empty() && kept >= setup.part.capacity, "{fault:?}: {gaps:?}, {kept}");
            assert!((gap.unwrap() + kept).abs_diff(periods) <= 1, "{fault:?}: {gap:?}, {periods}");
            transfers
        };
        every_fault(attempt(None)).for_each(|fault| _ = attempt(Some(fault)));
    }
}

pub fn a_sleep_that_is_given_up_leaves_the_stream_flowing(setup: &Setup) {
    for (skipped, fault) in every_fault(100) {
        let board = setup.part.board(|_| [0, 0, 1000]);
        let mut driver = started(setup, &board, false);
        board.fail_after(skipped, fault);
        if driver.sleep(&board).is_err() {
            board.wait_ms(1000);
            assert!(board.chip().pins()[0], "{fault:?} {skipped}");
            assert!(drain_all(&mut *driver).1 > 0, "{fault:?} {skipped}");
        }
    }
}

pub fn an_overrun_after_a_sleep_is_still_reported(setup: &Setup) {
    for (slept_ms, is_woken) in [(0, true), (20_000, true), (20_000, false)] {
        let board = setup.part.board(|_| [0, 0, 1000]);
        let mut driver = started(setup, &board, false);
        driver.sleep(&board).unwrap();
        board.wait_ms(slept_ms);
        if is_woken {
            driver.wake(&board).unwrap();
        }
        let (gaps, _) = drain_all(&mut *driver);
        assert_eq!(gaps.contains(&Gap::UNKNOWN), !is_woken, "{gaps:?}");

        // A late wake must not count the time a second time.
        driver.wake(&board).unwrap();
        board.wait_ms(20_000);
        assert_eq!(drain_all(&mut *driver).0, [Gap::UNKNOWN]);
    }
}
