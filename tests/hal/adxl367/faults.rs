//! A bus error at each transfer of each call.

use super::support::*;

type Outcome = Result<(), Error<ErrorKind>>;

const FAILED: Outcome = Err(Error::Bus(ErrorKind::Bus));

fn assert_cache_is_true(sensor: &Sensor, board: &Bench) {
    let filter = board.chip().register(0x2C);
    assert_eq!(sensor.range_g(), 2 << (filter >> 6));
    assert_eq!(sensor.rate().millihertz(), 12_500 << (filter & 7));
}

/// Each fault is reported, leaves the cache true, and is put right by calling again.
fn survives(operation: impl Fn(&mut Sensor, &Bench) -> Outcome) {
    let sound = &still();
    let mut sensor = started(sound, Config::STEP_COUNTING);
    let before = sound.transfers();
    operation(&mut sensor, sound).unwrap();

    for (skipped, fault) in every_fault(sound.transfers() - before) {
        let board = &still();
        let mut sensor = started(board, Config::STEP_COUNTING);
        board.fail_after(skipped, fault);
        assert_eq!(operation(&mut sensor, board), FAILED, "{fault:?} {skipped}");
        assert_cache_is_true(&sensor, board);
        operation(&mut sensor, board).unwrap();
        assert_cache_is_true(&sensor, board);
        assert_eq!(settings(board), settings(sound), "{fault:?} {skipped}");
    }
}

#[test]
fn in_reads() {
    survives(|sensor, _| run(sensor.identify()));
    survives(|sensor, _| run(sensor.is_data_ready()).map(drop));
    survives(|sensor, _| run(sensor.interrupt_status()).map(drop));
    survives(|sensor, _| run(sensor.read_register(Register::RevId)).map(drop));
    survives(|sensor, _| run(sensor.read_sample()).map(|sample| assert_eq!(mg(sample), STILL)));
}

#[test]
fn in_start() {
    let mut config = Config::STEP_COUNTING;
    (config.rate, config.range) = (Rate::Hz200, Range::G2);
    survives(|sensor, mut board| run(sensor.start(config, &mut board)));
}

#[test]
fn in_standby_offsets_and_raw_writes() {
    survives(|sensor, _| run(sensor.set_offsets_mg([15, -30, 45])));
    survives(|sensor, _| {
        run(sensor.standby())?;
        run(sensor.write_register(Register::FilterCtl, 0x64))
    });
}

#[test]
fn in_wake_on_motion() {
    survives(|sensor, mut board| run(sensor.wake_on_motion(Some(WAKE), &mut board)));
    survives(|sensor, mut board| run(sensor.wake_on_motion(None, &mut board)));
}

#[test]
fn in_self_test() {
    survives(|sensor, mut board| {
        run(sensor.self_test(&mut board)).map(|result| assert_eq!(result.change_mg(), 180))
    });
}

#[test]
fn in_reset() {
    for (skipped, fault) in every_fault(2) {
        let mut board = &still();
        let mut sensor = started(board, Config::STEP_COUNTING);
        board.fail_after(skipped, fault);
        let expected = if (skipped, fault) == (0, Fault::After) { Ok(()) } else { FAILED };
        assert_eq!(run(sensor.reset(&mut board)), expected);
        assert_cache_is_true(&sensor, board);
        run(sensor.reset(&mut board)).unwrap();
        assert_eq!(settings(board), settings(&still()));
    }
}

#[test]
fn in_recovery_from_a_slip() {
    for (skipped, fault) in every_fault(12) {
        let board = &numbered();
        let mut sensor = started(board, Config::STEP_COUNTING);
        let first = take(board, 60);
        board.chip().lose_words(2);
        board.fail_after(skipped, fault);
        let (mut items, mut buffer) = (Vec::new(), [Accel::default(); 64]);
        while let Ok(batch) = run(sensor.drain(&mut buffer)) {
            items.extend(batch.gap().map(Item::Lost));
            items.extend(batch.samples().iter().map(|&sample| Item::Sample(mg(sample)[0] as u32)));
        }
        items.extend(drain_all(&mut sensor, 64));
        assert!(missing(&items, first..first + 60) >= 3);
    }
}

#[test]
fn in_a_drain_with_the_fifo_off() {
    for (skipped, fault) in every_fault(4) {
        let board = &numbered();
        let mut sensor = started(board, FIFO_OFF);
        let first = take(board, 1);
        board.fail_after(skipped, fault);
        assert_eq!(run(sensor.drain(&mut [Accel::<f32>::default()])).map(drop), FAILED);
        let mut items = drain_all(&mut sensor, 1);
        take(board, 1);
        items.extend(drain_all(&mut sensor, 1));
        assert!(missing(&items, first..first + 2) <= 1);
    }
}
