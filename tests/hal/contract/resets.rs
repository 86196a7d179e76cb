//! A chip that resets while the processor runs on.

use super::audit::{Audit, numbered};
use super::rig::{AnyBoard, Driver, Setup, wait_samples};
use super::sleep::{drain_all, started};
use crate::board::Chip;
use crate::support::every_fault;
use pedometry::hal::{Error, Stillness};
use pedometry::{Accel, Pedometer, Placement, Rhythm};

const LOST: Result<(), Error<()>> = Err(Error::LostSettings);
const STILL: [i16; 3] = [0, 0, 1000];

fn drain_into(setup: &Setup, driver: &mut dyn Driver) -> Result<(), Error<()>> {
    let rate = setup.part.rate();
    let mut pedometer = Pedometer::new(Rhythm::new(Placement::Wrist, rate).unwrap());
    driver.drain_into(&mut pedometer, &mut Stillness::new(rate)).map(drop)
}

/// Starts the chip again, and shows that all of it works. `board` must sense numbered samples.
fn assert_restarts(setup: &Setup, mut driver: Box<dyn Driver + '_>, board: &AnyBoard) {
    driver.start(board).unwrap();
    assert_eq!(driver.check_settings(), Ok(()));
    assert_eq!(driver.rate_and_range(), (setup.part.rate(), setup.part.range_g));
    assert_eq!(Audit::of_started(driver, board).finish(), [0; 0]);
}

/// Goes through two sleeps, since the first sets up what the second relies on.
fn sleep_twice(driver: &mut dyn Driver, board: &AnyBoard) -> [Result<(), Error<()>>; 6] {
    core::array::from_fn(|call| {
        board.wait_ms(100);
        match call % 3 {
            0 => driver.sleep(board),
            1 => driver.wake(board),
            _ => driver.drain(&mut [Accel::default(); 16]).map(drop),
        }
    })
}

pub fn a_check_passes_a_sound_chip_and_disturbs_nothing(setup: &Setup) {
    let board = setup.part.board(numbered);
    assert_eq!(setup.driver(&board).check_settings(), Ok(()), "it has been given nothing to lose");
    let mut driver = (setup.limited_driver)(&board, 7).unwrap();
    driver.start(&board).unwrap();
    let mut audit = Audit::of_started(driver, &board);
    audit.wait(setup.part.watermark());
    assert_eq!(audit.driver.check_settings(), Ok(()));
    assert!(board.chip().pins()[0] && board.longest_read() <= 7);
    assert_eq!(audit.finish(), [0; 0]);

    let board = setup.part.board(|index| if index < 900 { STILL } else { [500, 0, 1000] });
    let mut driver = started(setup, &board, false);
    driver.sleep(&board).unwrap();
    for (samples, has_moved) in [(800, false), (200, true)] {
        wait_samples(&board, samples);
        assert_eq!(driver.check_settings(), Ok(()));
        board.wait_ms(1);
        assert_eq!(board.chip().pins()[1], has_moved);
    }
    driver.wake(&board).unwrap();
    assert!(matches!(drain_all(&mut *driver).0[..], [gap] if gap.is_sleep()));
    assert_eq!(driver.check_settings(), Ok(()));
}

pub fn a_reset_is_reported_until_the_chip_is_started_again(setup: &Setup) {
    let board = setup.part.board(numbered);
    let mut driver = started(setup, &board, false);
    board.chip().brown_out();
    assert_eq!([driver.check_settings(), driver.check_settings()], [LOST; 2]);
    assert_eq!(driver.sleep(&board), LOST);
    assert_restarts(setup, driver, &board);
}

pub fn drain_into_reports_a_reset(setup: &Setup) {
    let board = setup.part.board(numbered);
    let mut driver = started(setup, &board, false);
    assert_eq!(drain_into(setup, &mut *driver), Ok(()), "an empty chip is no fault");
    board.chip().brown_out();
    board.wait_ms(1000);
    assert_eq!(drain_into(setup, &mut *driver), LOST);
    assert_restarts(setup, driver, &board);
}

pub fn a_reset_during_a_sleep_is_reported(setup: &Setup) {
    for wakes_first in [false, true] {
        let board = setup.part.board(numbered);
        let mut driver = started(setup, &board, false);
        driver.sleep(&board).unwrap();
        board.wait_ms(10_000);
        board.chip().brown_out();
        board.wait_ms(10_000);
        if wakes_first {
            driver.wake(&board).unwrap();
            assert_eq!(drain_into(setup, &mut *driver), LOST);
        }
        assert_eq!(driver.check_settings(), LOST);
        assert_restarts(setup, driver, &board);
    }
}

pub fn a_reset_before_any_transfer_is_reported_or_harmless(setup: &Setup) {
    // Returns how many transfers there were to come before.
    let attempt = |skipped: u32| {
        let board = setup.part.board(|_| STILL);
        let mut driver = setup.driver(&board);
        board.brown_out_after(skipped);
        if driver.start(&board).is_err() {
            return 0;
        }
        _ = sleep_twice(&mut *driver, &board);
        let transfers = board.transfers();
        board.brown_out_after(1_000_000);
        if driver.check_settings() == LOST {
            driver.start(&board).unwrap();
        }

        drain_all(&mut *driver);
        board.wait_ms(1);
        assert!(!board.chip().pins()[0], "INT1 is stuck after a reset at {skipped}");
        wait_samples(&board, setup.part.watermark());
        assert!(board.chip().pins()[0], "INT1 is dead after a reset at {skipped}");
        assert_eq!(board.chip().period_ns(), Some(1_000_000_000 / u64::from(setup.part.hz)));
        let mut buffer = [Accel::default()];
        let z = driver.drain_f32(&mut buffer).unwrap().samples()[0].z;
        assert!((z - 1.0).abs() < 0.01, "gravity is {z} g after a reset at {skipped}");
        transfers
    };
    (0..attempt(1_000_000)).for_each(|skipped| _ = attempt(skipped));
}

/// A supply that dips fails transfers too, which leaves the driver unsure of what it wrote.
pub fn a_reset_is_not_hidden_by_a_failed_transfer(setup: &Setup) {
    for (skipped, fault) in every_fault(transfers_in_two_sleeps(setup)) {
        let board = setup.part.board(|_| STILL);
        let mut driver = started(setup, &board, false);
        board.fail_after(skipped, fault);
        board.brown_out_after(skipped + 1);
        _ = sleep_twice(&mut *driver, &board);
        // An ADXL367 whose first sleep fails is given all of its settings again.
        if driver.check_settings() != LOST {
            drain_all(&mut *driver);
            wait_samples(&board, setup.part.watermark());
            assert!(board.chip().pins()[0], "{fault:?} at {skipped}");
            assert_eq!(driver.rate_and_range(), (setup.part.rate(), setup.part.range_g));
        }
    }
}

pub fn a_failed_transfer_is_no_reset(setup: &Setup) {
    for (skipped, fault) in every_fault(transfers_in_two_sleeps(setup)) {
        let board = setup.part.board(|_| STILL);
        let mut driver = started(setup, &board, false);
        board.fail_after(skipped, fault);
        assert!(!sleep_twice(&mut *driver, &board).contains(&LOST), "{fault:?} at {skipped}");
        assert_eq!(driver.check_settings(), Ok(()), "{fault:?} at {skipped}");
    }
}

fn transfers_in_two_sleeps(setup: &Setup) -> u32 {
    let board = setup.part.board(|_| STILL);
    let mut driver = started(setup, &board, false);
    let before = board.transfers();
    assert_eq!(sleep_twice(&mut *driver, &board), [Ok(()); 6]);
    board.transfers() - before
}

pub fn a_chip_without_power_fails_the_check(setup: &Setup) {
    let board = setup.part.board(numbered);
    let mut driver = started(setup, &board, false);
    board.switch_supply(false);
    // I2C is not acknowledged, and SPI reads as zeros.
    assert!(matches!(driver.check_settings(), Err(Error::Bus(()) | Error::LostSettings)));
    assert!(driver.start(&board).is_err());
    board.wait_ms(300);
    board.switch_supply(true);
    assert_eq!(driver.check_settings(), LOST);
    assert_restarts(setup, driver, &board);
}
