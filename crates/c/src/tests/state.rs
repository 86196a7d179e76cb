//! Only state that was set up is opened, and only as what it is.

use super::support::*;
use crate::status::*;
use crate::{clock::*, feed::*, figures::*, history::*, queries::*, setup::*, state::*};
use core::mem::MaybeUninit;
use core::ptr::null_mut;

/// The statuses of a call that changes a pedometer, one that reads it, and one that moves it.
unsafe fn as_pedometer<T>(state: *mut T) -> [pedometry_status_t; 3] {
    unsafe {
        [
            pedometry_flush(state.cast()),
            pedometry_steps(state.cast(), &mut 0),
            pedometry_history_init(state.cast(), 60, 0),
        ]
    }
}

unsafe fn as_history<T>(state: *mut T) -> [pedometry_status_t; 2] {
    let mut day = MaybeUninit::uninit();
    unsafe {
        [
            pedometry_history_reset_trip(state.cast()),
            pedometry_history_day(state.cast(), 0, day.as_mut_ptr()),
        ]
    }
}

unsafe fn as_clock<T>(state: *mut T) -> [pedometry_status_t; 2] {
    unsafe {
        [
            pedometry_update_at(wrist_pedometer().0, state.cast(), 0, 0, 0, 1000),
            pedometry_clock_rate(state.cast(), &mut 0),
        ]
    }
}

#[test]
fn null_misaligned_and_zeroed_state_is_refused() {
    let (zeroed, history) = (Memory::<pedometry_history_t>::zeroed(), wrist_history());
    for (state, error) in [
        (null_mut(), PEDOMETRY_ERROR_NULL),
        (history.0.wrapping_byte_add(1), PEDOMETRY_ERROR_ALIGNMENT),
        (zeroed.0, PEDOMETRY_ERROR_NOT_SET_UP),
    ] {
        assert_eq!(unsafe { as_pedometer(state) }, [error; 3]);
        assert_eq!(unsafe { as_history(state) }, [error; 2]);
        assert_eq!(unsafe { as_clock(state) }, [error; 2]);
    }
}

#[test]
fn one_kind_of_state_is_not_taken_for_another() {
    let (pedometer, history, clock) = (wrist_pedometer(), wrist_history(), Memory::zeroed());
    unsafe {
        ok(pedometry_clock_init(clock.0, 1000, 32));
        assert_eq!(as_pedometer(clock.0), [PEDOMETRY_ERROR_NOT_SET_UP; 3]);
        for statuses in [
            as_history(clock.0),
            as_history(pedometer.0),
            as_clock(pedometer.0),
            as_clock(history.0),
        ] {
            assert_eq!(statuses, [PEDOMETRY_ERROR_NOT_SET_UP; 2]);
        }
    }
}

#[test]
fn a_pedometer_may_be_copied_or_moved_in_mid_walk() {
    let (original, walk) = (wrist_pedometer(), wrist_walk());
    let (first, rest) = walk.split_at(walk.len() / 2);
    unsafe {
        feed(original.0, first);
        let (copy, halfway) = (Memory::copy_of(original.0), snapshot(original.0));
        feed(original.0, rest);
        let finished = snapshot(original.0);
        original.0.write_bytes(0xAA, 1);

        assert_eq!(snapshot(copy.0), halfway);
        feed(copy.0, rest);
        assert_eq!(snapshot(copy.0), finished);
        assert_ne!(finished, halfway);
    }
}

#[test]
fn a_history_works_only_whole_and_where_it_was_set_up() {
    let history = wrist_history();
    unsafe {
        let (copy, cut) =
            (Memory::copy_of(history.0), Memory::<pedometry_t>::copy_of(history.0.cast()));
        assert_eq!(as_history(copy.0), [PEDOMETRY_ERROR_NOT_SET_UP; 2]);
        assert_eq!(as_pedometer(copy.0), [PEDOMETRY_ERROR_NOT_SET_UP; 3]);
        assert_eq!(as_pedometer(cut.0), [PEDOMETRY_ERROR_NOT_SET_UP; 3]);
        assert_eq!(as_pedometer(history.0), [PEDOMETRY_OK; 3]);
        assert_eq!(as_history(history.0), [PEDOMETRY_OK; 2]);

        ok(pedometry_init_body(history.0.cast(), MILLIHERTZ));
        assert_eq!(as_history(history.0), [PEDOMETRY_ERROR_NOT_SET_UP; 2]);
    }
}

#[test]
fn samples_of_the_wrong_sensor_are_refused() {
    let (history, clock, xyz) = (wrist_history(), Memory::zeroed(), [0, 0, 1000]);
    let (pedometer, xyz) = (history.0.cast(), xyz.as_ptr());
    let statuses = unsafe {
        let in_history = pedometry_feed_gyro(pedometer, xyz, 1);
        ok(pedometry_clock_init(clock.0, 1000, 32));
        ok(pedometry_init_gyro(pedometer, MILLIHERTZ));
        [
            in_history,
            pedometry_feed_gyro(wrist_pedometer().0, xyz, 1),
            pedometry_update(pedometer, 0, 0, 1000),
            pedometry_feed(pedometer, xyz, 1),
            pedometry_update_at(pedometer, clock.0, 0, 0, 0, 1000),
            pedometry_feed_at(pedometer, clock.0, 0, xyz, 1),
            pedometry_history_init(history.0, 60, 0),
        ]
    };
    assert_eq!(statuses, [PEDOMETRY_ERROR_SENSOR; 7]);
}
