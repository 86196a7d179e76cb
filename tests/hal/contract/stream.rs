//! The stream of samples, on a bus that works.

use super::audit::{Audit, numbered};
use super::rig::{AnyDriver, Part, Setup, wait_samples};
use crate::board::{Chip, Fault};
use crate::walk::Walk;
use pedometry::hal::Stillness;
use pedometry::{Accel, I16F16, Number, Pedometer, Placement, Rhythm, Scale, StepDetector};

pub fn set_up_gives_the_stated_rate_and_range(setup: &Setup) {
    let near_limit_mg = 1000 * setup.part.range_g as i16 - 125;
    let board = setup.part.board(move |_| [near_limit_mg, -near_limit_mg, 1000]);
    let mut driver = setup.driver(&board);
    driver.start(&board).unwrap();
    assert_eq!(driver.rate_and_range(), (setup.part.rate(), setup.part.range_g));
    assert_eq!(board.chip().period_ns(), Some(1_000_000_000 / u64::from(setup.part.hz)));

    wait_samples(&board, 1);
    let mut buffer = [Accel::default()];
    let sample = driver.drain_f32(&mut buffer).unwrap().samples()[0];
    let axes = [sample.x, sample.y, sample.z];
    let near_limit = f32::from(near_limit_mg) / 1000.0;
    approx::assert_abs_diff_eq!(axes[..], [near_limit, -near_limit, 1.0][..], epsilon = 1e-5);
}

/// The nearest sample that `part` can give.
fn quantised<N: Number>(part: &Part, mg: [i16; 3]) -> Accel<N> {
    let counts = mg.map(|mg| (f64::from(mg) * f64::from(part.counts_per_g) / 1e3).round() as i16);
    Accel::from_counts(counts, Scale::new(part.counts_per_g, 1).unwrap())
}

pub fn a_walk_counts_as_its_quantised_samples_do(setup: &Setup) {
    let part = &setup.part;
    let walk = Walk::new(Placement::Wrist, part.rate(), 60);
    let board = part.board(move |index| walk.reading(index).accel_mg);
    let mut driver = setup.driver(&board);
    driver.start(&board).unwrap();

    let mut through = Rhythm::<I16F16>::new(Placement::Wrist, driver.rate_and_range().0).unwrap();
    let mut direct = through.clone();
    let (mut steps, mut delivered) = (0, Vec::new());
    let mut buffer = [Accel::default(); 32];
    while board.samples_taken() < walk.sample_count() {
        if board.chip().pins()[0] {
            let batch = driver.drain(&mut buffer).unwrap();
            assert_eq!(batch.gap(), None);
            steps += batch.feed(&mut through);
            delivered.extend_from_slice(batch.samples());
        }
        wait_samples(&board, 1);
    }
    let batch = driver.drain(&mut buffer).unwrap();
    steps += batch.feed(&mut through);
    delivered.extend_from_slice(batch.samples());

    let first = board.samples_taken() - delivered.len() as u32;
    assert!(first < 8, "only samples taken during set-up may be missing, not {first}");
    let sensed = (first..board.samples_taken()).map(|index| walk.reading(index).accel_mg);
    let expected: Vec<_> = sensed.map(|mg| quantised(part, mg)).collect();
    for (index, (delivered, expected)) in delivered.iter().zip(&expected).enumerate() {
        assert_eq!(delivered, expected, "sample {index}");
    }
    assert_eq!(steps, direct.update_batch(&expected));
    assert!(steps.abs_diff(walk.steps) <= 2, "{steps} steps");
}

pub fn any_buffer_size_loses_and_reorders_nothing(setup: &Setup) {
    let capacity = setup.part.capacity;
    for buffer_len in (1..=35).chain([64, 169, 170, 171, 256, 600]) {
        let board = setup.part.board(numbered);
        let mut audit = Audit::start(setup, &board);
        for waiting in [1, setup.part.watermark(), capacity - 1, 0, capacity / 2] {
            audit.wait(waiting);
            audit.drain_all(buffer_len).unwrap();
            assert_eq!(audit.outstanding(), 0, "buffer of {buffer_len}");
        }
        // New samples join those that a short buffer left behind.
        for _ in 0..40 {
            audit.wait((capacity - 1).max(1) - audit.outstanding());
            assert!(audit.drain(buffer_len).unwrap());
        }
        assert_eq!(audit.finish(), [0; 0], "buffer of {buffer_len}");
    }
}

pub fn an_empty_buffer_takes_nothing(setup: &Setup) {
    let board = setup.part.board(numbered);
    let mut audit = Audit::start(setup, &board);
    audit.wait(setup.part.watermark());
    assert_eq!(audit.drain(0), Ok(false));
    audit.drain_all(32).unwrap();
    assert_eq!((audit.outstanding(), audit.losses.len()), (0, 0));

    // Nor does it swallow the news of an overrun.
    audit.wait(setup.part.capacity + 5);
    audit.drain(0).unwrap();
    assert_eq!(audit.finish().len(), 1);
}

pub fn an_overrun_is_one_gap_where_the_loss_was(setup: &Setup) {
    let capacity = setup.part.capacity;
    for buffer_len in [1, 5, 32, 200] {
        // Around the brim a chip may not know whether it lost one, but must never hide a loss.
        for excess in [0, 1, 2, 3, 40, 700] {
            let board = setup.part.board(numbered);
            let mut audit = Audit::start(setup, &board);
            for _ in 0..2 {
                audit.wait(capacity + excess);
                audit.drain_all(buffer_len).unwrap();
            }
            let losses = audit.finish();
            let case = format!("buffer of {buffer_len}, {excess} too many: {losses:?}");
            assert!(losses.iter().all(|&lost| lost <= excess), "{case}");
            if excess >= 2 {
                assert!(losses.len() == 2 && !losses.contains(&0), "{case}");
            }
        }
    }
}

pub fn int1_is_high_from_the_watermark_until_drained(setup: &Setup) {
    let board = setup.part.board(numbered);
    let mut audit = Audit::start(setup, &board);
    let int1 = || board.chip().pins()[0];
    for stall in [0, 1, setup.part.capacity + 5, 0] {
        for waiting in 0..setup.part.watermark() {
            assert!(!int1(), "high with {waiting} waiting");
            audit.wait(1);
        }
        assert!(int1(), "low at the watermark");
        audit.wait(stall);
        assert!(int1(), "low {stall} samples past the watermark");
        audit.drain_all(5).unwrap();
    }
    assert!(!int1());
}

pub fn int1_keeps_the_latency_and_leaves_room_to_be_late(setup: &Setup) {
    let period_ms = 1000 / u32::from(setup.part.hz);
    let (longest, room) = match setup.part.capacity {
        1 => (1, 0),
        32 => (28, 3),
        170 => (149, 21),
        other => panic!("give the figures for a FIFO of {other}"),
    };
    for asked_ms in [0, 39, 40, 200, 239, 500, 1000, 5000, 60_000, u32::MAX] {
        let board = setup.part.board(numbered);
        let mut driver = setup.driver(&board);
        let samples = (asked_ms / period_ms).clamp(1, longest);
        assert_eq!(driver.start_with_latency(asked_ms, &board), Ok(samples * period_ms));
        assert_eq!(driver.rate_and_range(), (setup.part.rate(), setup.part.range_g));

        let mut audit = Audit::of_started(driver, &board);
        for late in [0, room, 0] {
            for waiting in 0..samples {
                assert!(!board.chip().pins()[0], "high with {waiting} of {samples} waiting");
                audit.wait(1);
            }
            assert!(board.chip().pins()[0], "low after {asked_ms} ms");
            audit.wait(late);
            audit.drain_all(16).unwrap();
        }
        assert_eq!(audit.gaps, []);
    }
}

pub fn drain_into_takes_all_and_does_not_ask_a_drained_chip_again(setup: &Setup) {
    let board = setup.part.board(numbered);
    let mut driver = Audit::start(setup, &board).into_driver();
    let rate = setup.part.rate();
    let mut pedometer = Pedometer::new(Rhythm::new(Placement::Wrist, rate).unwrap());
    let mut stillness = Stillness::new(rate);
    let mut samples = 0;
    for waiting in 0..=setup.part.capacity {
        wait_samples(&board, waiting);
        driver.drain_into(&mut pedometer, &mut stillness).unwrap();
        samples += u64::from(waiting);
        assert_eq!(pedometer.current().elapsed_ms(), samples * 1000 / u64::from(setup.part.hz));
    }

    let mut transfers = |act: &mut dyn FnMut(&mut AnyDriver<'_>)| {
        wait_samples(&board, 1);
        let before = board.transfers();
        act(&mut driver);
        board.transfers() - before
    };
    assert_eq!(
        transfers(&mut |driver| _ = driver.drain_into(&mut pedometer, &mut stillness)),
        transfers(&mut |driver| _ = driver.drain(&mut [Accel::default(); 16])),
    );
}

pub fn a_second_set_up_leaves_no_old_samples(setup: &Setup) {
    for same_driver in [true, false] {
        let board = setup.part.board(numbered);
        let audit = Audit::start(setup, &board);
        audit.wait(setup.part.capacity + 5);
        // A processor that restarts finds its chip still running.
        let mut driver = if same_driver { audit.into_driver() } else { setup.driver(&board) };
        driver.start(&board).unwrap();
        assert_eq!(Audit::of_started(driver, &board).finish(), [0; 0]);
    }
}

pub fn no_read_is_longer_than_the_limit(setup: &Setup) {
    let capacity = setup.part.capacity;
    for bytes in [7, 12, 13, 32] {
        let board = setup.part.board(numbered);
        let mut driver = (setup.limited_driver)(&board, bytes).unwrap();
        // A reset that seems to fail is checked by reading every register.
        board.fail_after(1, Fault::After);
        driver.start(&board).or_else(|_| driver.start(&board)).unwrap();
        let mut audit = Audit::of_started(driver, &board);
        audit.wait((capacity - 1).max(1));
        audit.drain(200).unwrap();
        assert_eq!(audit.outstanding(), 0, "one drain takes all that fits");
        audit.wait(capacity + 5);
        assert_eq!(audit.finish().len(), 1);
        assert!(board.longest_read() <= bytes, "{} bytes of {bytes}", board.longest_read());
    }
    let board = setup.part.board(numbered);
    assert_eq!((setup.limited_driver)(&board, 6).err().map(|error| error.field()), Some("bytes"));
}
