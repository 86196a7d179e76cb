//! A bus error at each transfer of each call.

use super::support::*;

type Operation = fn(&mut Sensor<'_>, &Bench) -> Result<(), Error<ErrorKind>>;

/// After each fault the driver must tell the truth, and a retry must end as a clean run does.
fn fail_everywhere(operation: Operation, keeps_measuring: bool) {
    for (id, config) in [(0x1A, Config::STEP_COUNTING), (0x2A, Config::STEP_COUNTING_WITHOUT_FIFO)]
    {
        let clean = still(id);
        let mut sensor = started(&clean, config);
        let before = clean.transfers();
        operation(&mut sensor, &clean).unwrap();
        for (skipped, fault) in every_fault(clean.transfers() - before) {
            let case = format!("{id:#x}, {fault:?} transfer {skipped}");
            let board = still(id);
            let mut sensor = started(&board, config);
            board.fail_after(skipped, fault);
            assert_eq!(operation(&mut sensor, &board), Err(Error::Bus(ErrorKind::Bus)), "{case}");

            run(sensor.is_data_ready()).unwrap();
            assert_eq!(sensor.range_g(), 2 << board.chip().register(0x0E), "{case}");
            let period_ns = board.chip().period_ns();
            assert!(period_ns.is_some() || !keeps_measuring, "{case}");
            let cached_ns = u64::from(sensor.rate().period_us()) * 1000;
            assert!(period_ns.is_none_or(|ns| ns == cached_ns), "{case}");
            board.wait_ms(100);
            let samples = drained(&mut sensor).1;
            assert_eq!(samples.is_empty(), period_ns.is_none(), "{case}");
            assert!(samples.iter().all(|sample| sample.z == 1.0), "{case}");

            operation(&mut sensor, &board).unwrap();
            assert_eq!(settings(&board), settings(&clean), "{case}");
        }
    }
}

#[test]
fn in_reset() {
    // The command, the poll, and 26 reads to see whether an unacknowledged command worked.
    for (skipped, fault) in every_fault(28) {
        let mut board = &still(0x1A);
        let mut sensor = started(board, Config::STEP_COUNTING);
        board.fail_after(skipped, fault);
        let has_worked = (skipped, fault) == (0, Fault::After);
        let expected = if has_worked { Ok(()) } else { Err(Error::Bus(ErrorKind::Bus)) };
        assert_eq!(run(sensor.reset(&mut board)), expected, "{fault:?} transfer {skipped}");
        run(sensor.is_data_ready()).unwrap();
        assert_eq!(sensor.range_g(), 2 << board.chip().register(0x0E));
        run(sensor.reset(&mut board)).unwrap();
        assert_eq!(settings(board), settings(&still(0x1A)));
    }
}

#[test]
fn in_start() {
    const CONFIG: Config = Config::new(Rate::Hz100, Range::G2);
    fail_everywhere(|sensor, mut board| run(sensor.start(CONFIG, &mut board)), false);
}

#[test]
fn in_standby_and_a_raw_write() {
    let change_range: Operation = |sensor, _| {
        run(sensor.standby())?;
        run(sensor.write_register(Register::XyzDataCfg, 0))
    };
    fail_everywhere(change_range, false);
}

#[test]
fn in_set_offsets() {
    fail_everywhere(|sensor, _| run(sensor.set_offsets_mg([10, -10, 0])), true);
}

#[test]
fn in_self_test() {
    fail_everywhere(|sensor, mut board| run(sensor.self_test(&mut board)).map(drop), true);
}

#[test]
fn in_wake_on_motion() {
    fail_everywhere(|sensor, _| run(sensor.wake_on_motion(Some(WAKE))), true);
    fail_everywhere(|sensor, _| run(sensor.wake_on_motion(None)), true);
}

#[test]
fn in_reads() {
    fail_everywhere(|sensor, _| run(sensor.identify()).map(drop), true);
    fail_everywhere(|sensor, _| run(sensor.is_data_ready()).map(drop), true);
}

#[test]
fn interrupt_status_does_not_lose_motion() {
    for (skipped, fault) in every_fault(3) {
        let board = shaken();
        let mut sensor = started(&board, PLAIN);
        run(sensor.wake_on_motion(Some(WAKE))).unwrap();
        board.wait_ms(2200);
        board.fail_after(skipped, fault);
        assert!(run(sensor.interrupt_status()).is_err());
        assert!(run(sensor.interrupt_status()).unwrap().motion);
        assert_eq!(board.chip().pins(), [false; 2]);
    }
}

#[test]
fn a_failed_read_sample_is_a_gap() {
    for fault in [Fault::Before, Fault::After] {
        let board = still(0x1A);
        let mut sensor = started(&board, Config::STEP_COUNTING);
        board.fail_after(0, fault);
        assert!(run(sensor.read_sample::<f32>()).is_err());
        assert_eq!(drained(&mut sensor).0, Some(Gap::UNKNOWN));
    }
}

#[test]
fn a_lone_lost_sample_is_counted() {
    let board = still(0x2A);
    let mut sensor = started(&board, PLAIN);
    board.fail_after(1, Fault::After);
    assert!(run(sensor.drain(&mut [Accel::<f32>::default()])).is_err());
    assert_eq!(drained(&mut sensor), (Some(Gap::samples(1)), vec![]));
}
