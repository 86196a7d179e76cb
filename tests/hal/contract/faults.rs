//! The wrong chip, no chip, and a bus that fails.

use super::audit::{Audit, numbered};
use super::rig::{AnyBoard, AnyChip, Setup};
use crate::board::{Board, Chip, Fault};
use embedded_hal::{i2c, spi};
use pedometry::hal::Error;
use proptest::prelude::*;
use proptest::test_runner::{Config, TestRunner};

const FAULTS: [Fault; 2] = [Fault::Before, Fault::After];

/// Answers every read with one byte, and panics if it is written to.
struct Stranger(u8);

impl Stranger {
    fn board(id: u8) -> AnyBoard {
        Board::new(AnyChip(Box::new(Self(id))), Box::new(numbered))
    }
}

impl Chip for Stranger {
    fn period_ns(&self) -> Option<u64> {
        None
    }

    fn sense(&mut self, _: [i16; 3]) {}

    fn elapse(&mut self, _: u64) {}

    fn pins(&self) -> [bool; 2] {
        [false; 2]
    }

    fn i2c(&mut self, _: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), i2c::ErrorKind> {
        match operations {
            [i2c::Operation::Write([_]), i2c::Operation::Read(reply)] => reply.fill(self.0),
            _ => panic!("wrote to an unknown chip: {operations:?}"),
        }
        Ok(())
    }

    fn spi(&mut self, operations: &mut [spi::Operation<'_, u8>]) {
        use spi::Operation::{Read, Transfer, TransferInPlace};
        let reply = operations.iter_mut().find_map(|operation| match operation {
            Read(reply) | Transfer(reply, _) | TransferInPlace(reply) => Some(reply),
            _ => None,
        });
        reply.expect("wrote to an unknown chip").fill(self.0);
    }
}

pub fn a_wrong_chip_is_named_and_not_written_to(setup: &Setup) {
    // An SPI bus with nothing on it reads 00 or FF. E6 is the ADXL346, and 4A the MMA8652.
    for id in [0x00, 0xff, 0xe6, 0x4a] {
        let board = Stranger::board(id);
        assert_eq!(setup.driver(&board).start(&board), Err(Error::WrongChip { id }));
    }
}

pub fn a_missing_chip_is_a_bus_fault(setup: &Setup) {
    let board = Stranger::board(0);
    board.fail_after(0, Fault::Before);
    assert_eq!(setup.driver(&board).start(&board), Err(Error::Bus(())));
}

pub fn set_up_can_be_repeated_after_any_fault(setup: &Setup) {
    for running in [false, true] {
        // Returns how many transfers the set-up made.
        let attempt = |fault: Option<(u32, Fault)>| {
            let board = setup.part.board(numbered);
            let mut driver = setup.driver(&board);
            if running {
                driver.start(&board).unwrap();
                board.wait_ms(500);
            }
            let before = board.transfers();
            if let Some((skipped, fault)) = fault {
                board.fail_after(skipped, fault);
            }
            // A chip may be deaf while it resets, so a driver may ride out a fault there.
            if let Err(error) = driver.start(&board) {
                assert_eq!(error, Error::Bus(()), "{fault:?}");
                assert_eq!(driver.start(&board), Ok(()), "{fault:?}");
            }
            let transfers = board.transfers() - before;
            assert_eq!(
                driver.rate_and_range(),
                (setup.part.rate(), setup.part.range_g),
                "{fault:?}"
            );
            assert_eq!(Audit::of_started(driver, &board).finish(), [0; 0], "{fault:?}");
            transfers
        };
        for skipped in 0..attempt(None) {
            for fault in FAULTS {
                attempt(Some((skipped, fault)));
            }
        }
    }
}

pub fn a_fault_in_a_drain_loses_nothing_without_a_gap(setup: &Setup) {
    let part = &setup.part;
    for waiting in [1, part.watermark(), part.capacity + 5] {
        for (buffer_len, pause) in [(1, 0), (7, 1), (200, 0), (200, 1)] {
            // Returns how many transfers the drains made.
            let attempt = |fault: Option<(u32, Fault)>| {
                println!("{waiting} waiting, buffer of {buffer_len}, pause {pause}, {fault:?}");
                let board = part.board(numbered);
                let mut audit = Audit::start(setup, &board);
                audit.wait(waiting);
                let before = board.transfers();
                if let Some((skipped, fault)) = fault {
                    board.fail_after(skipped, fault);
                }
                if let Err(error) = audit.drain_all(buffer_len) {
                    assert_eq!(error, Error::Bus(()));
                    audit.wait(pause);
                    audit.drain_all(buffer_len).unwrap();
                }
                let transfers = board.transfers() - before;
                audit.finish();
                transfers
            };
            for skipped in 0..attempt(None) {
                for fault in FAULTS {
                    attempt(Some((skipped, fault)));
                }
            }
        }
    }
}

pub fn any_mix_of_stalls_buffers_and_faults_is_accounted_for(setup: &Setup) {
    let capacity = setup.part.capacity;
    let stall = prop_oneof![3 => 0..3_u32, 1 => 0..capacity + 8, 1 => capacity - 1..capacity + 3];
    let buffer_len = prop_oneof![0..4_usize, 0..40_usize, Just(200)];
    let fault = prop::option::weighted(0.3, (0..5_u32, prop::sample::select(&FAULTS[..])));
    let turns = prop::collection::vec((stall, buffer_len, fault), 1..30);

    let mut runner = TestRunner::new(Config { failure_persistence: None, ..Config::default() });
    let longest_read = prop_oneof![Just(usize::MAX), 7..40_usize];
    let outcome = runner.run(&(turns, longest_read), |(turns, longest_read)| {
        let board = setup.part.board(numbered);
        let mut driver = (setup.limited_driver)(&board, longest_read).unwrap();
        driver.start(&board).unwrap();
        let mut audit = Audit::of_started(driver, &board);
        for (stall, buffer_len, fault) in turns {
            audit.wait(stall);
            if let Some((skipped, fault)) = fault {
                board.fail_after(skipped, fault);
            }
            prop_assert!(matches!(audit.drain(buffer_len), Ok(_) | Err(Error::Bus(()))));
        }
        // Puts off a fault that is still to come.
        board.fail_after(1_000_000, Fault::Before);
        audit.finish();
        Ok(())
    });
    outcome.unwrap();
}

pub fn a_failed_read_is_counted_where_the_level_shows_it(setup: &Setup) {
    let mut counted = 0;
    for skipped in 0..12 {
        let board = setup.part.board(numbered);
        let mut audit = Audit::start(setup, &board);
        audit.wait(setup.part.watermark());
        board.fail_after(skipped, Fault::After);
        let has_failed = audit.drain(32).is_err();
        board.fail_after(1_000_000, Fault::Before);
        audit.drain_all(32).unwrap();
        let gaps = audit.gaps.clone();
        // The audit checks each count. Only a lone sample that may not have left is in doubt.
        let losses = audit.finish();
        assert!(has_failed || gaps.is_empty());
        for (gap, lost) in gaps.iter().zip(losses) {
            assert!(gap.lost_samples().is_some() || lost == 0, "transfer {skipped} lost {lost}");
            counted += lost;
        }
    }
    assert!(counted > 0);
}
