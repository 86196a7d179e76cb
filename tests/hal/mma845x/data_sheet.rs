//! The data sheet's fine print, under each reading where it has two.

use super::support::*;

#[test]
fn a_reset_counts_whether_or_not_it_is_acknowledged() {
    for (id, is_unacknowledged) in IDS.into_iter().flat_map(|id| [(id, true), (id, false)]) {
        let board = still(id);
        board.chip().reset_goes_unacknowledged = is_unacknowledged;
        let mut sensor = Mma845x::i2c(&board, Address::Low);
        assert_eq!(run(sensor.start_step_counting(&mut &board)), Ok(()));
        assert_eq!(run(sensor.reset(&mut &board)), Ok(()));
        assert_eq!(settings(&board), settings(&still(id)));
    }
}

#[test]
fn a_reset_that_never_arrived_is_an_error_whatever_it_left() {
    use Register::*;
    for register in [FSetup, TrigCfg, XyzDataCfg, PlCount, FfMtThs, TransientThs, PulseWind, OffZ] {
        let board = still(0x1A);
        let mut sensor = Mma845x::i2c(&board, Address::Low);
        run(sensor.write_register(register, 2)).unwrap();
        board.fail_after(0, Fault::Before);
        assert_eq!(run(sensor.reset(&mut &board)), Err(Error::Bus(ErrorKind::Bus)), "{register:?}");
    }
}

#[test]
fn a_slow_walk_wakes_it_at_any_rate_and_power() {
    use PowerMode::*;
    for rate in [Rate::Hz12_5, Rate::Hz50, Rate::Hz200, Rate::Hz800] {
        for power in [Normal, LowNoiseLowPower, HighResolution, LowPower] {
            let hz = std::cell::Cell::new(f64::INFINITY);
            // A bounce of 250 mg, at 90 steps a minute.
            let board = Board::new(SimMma845x::new(0x1A), |index| {
                let phase = std::f64::consts::TAU * 1.5 * f64::from(index) / hz.get();
                [0, 0, 1000 + (250.0 * phase.sin()) as i16]
            });
            let mut config = Config::new(rate, Range::G4);
            config.power = power;
            let mut sensor = Mma845x::i2c(&board, Address::Low);
            run(sensor.start(config, &mut &board)).unwrap();
            run(sensor.wake_on_motion(Some(MotionWake::new(126, 40, Int2)))).unwrap();
            board.wait_ms(1000);
            assert!(!board.chip().pins()[1]);
            hz.set(f64::from(sensor.rate().millihertz()) / 1000.0);
            board.wait_ms(1500);
            assert!(board.chip().pins()[1], "{rate:?}, {power:?}");
        }
    }
}

#[test]
fn a_drain_releases_int1_until_the_next_sample_however_many_it_leaves() {
    let board = numbered(0x1A);
    let mut sensor = started(&board, Config::STEP_COUNTING);
    board.wait_ms(24 * 20);
    assert_eq!(run(sensor.drain(&mut [Accel::<f32>::default(); 4])).unwrap().samples().len(), 4);
    assert!(!board.chip().pins()[0]);
    board.wait_ms(20);
    assert!(board.chip().pins()[0]);
}

#[test]
fn a_fifo_that_is_just_full_gives_every_sample() {
    for is_early in [true, false] {
        let board = numbered(0x1A);
        board.chip().flags_overrun_early = is_early;
        let mut sensor = started(&board, Config::STEP_COUNTING);
        board.wait_ms(31 * 20);
        let (gap, samples) = drained(&mut sensor);
        assert_eq!(gap.is_some(), is_early);
        assert!(samples.iter().map(index).eq(1..33));
    }
}
