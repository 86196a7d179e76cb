//! Mistakes that are easy to make with this chip.

use super::support::*;

#[test]
fn all_three_rate_bits_change() {
    use Rate::*;
    let rates = [Hz800, Hz400, Hz200, Hz100, Hz50, Hz12_5, Hz6_25, Hz1_56];
    let board = still(0x1A);
    let mut sensor = started(&board, PLAIN);
    for (code, rate) in (0..).zip(rates) {
        for earlier in [Hz800, Hz1_56] {
            run(sensor.start(Config::new(earlier, Range::G2), &mut &board)).unwrap();
            run(sensor.start(Config::new(rate, Range::G2), &mut &board)).unwrap();
            assert_eq!(board.chip().register(0x2A), code << 3 | 1);
            let period_ns = board.chip().period_ns().unwrap();
            let millihertz = (1e12 / period_ns as f64).round() as u32;
            assert_eq!(sensor.rate(), SampleRate::from_millihertz(millihertz));
        }
    }
}

#[test]
fn the_rate_changes_in_standby_even_on_a_chip_found_running() {
    let board = still(0x1A);
    started(&board, Config::STEP_COUNTING).release();
    started(&board, Config::new(Rate::Hz100, Range::G8)).release();
    assert_eq!(board.chip().period_ns(), Some(10_000_000));
}

#[test]
fn changing_the_range_keeps_the_rate() {
    let board = still(0x1A);
    let mut sensor = started(&board, PLAIN);
    run(sensor.standby()).unwrap();
    run(sensor.write_register(Register::XyzDataCfg, 2)).unwrap();
    assert_eq!(board.chip().register(0x2A), 0x20);
    assert_eq!((sensor.rate(), sensor.range_g()), (SampleRate::from_hz(50), 8));
}

#[test]
fn reads_use_a_repeated_start() {
    let mut sensor = mocked!([Transaction::write_read(0x1C, vec![0x14], vec![0x84])]);
    assert_eq!(run(sensor.read_register(Register::PlThs)), Ok(0x84));
    sensor.release().done();
}

#[test]
fn negative_samples_keep_their_sign() {
    for id in IDS {
        let board: Bench = Board::new(SimMma845x::new(id), |_| [-125, -1000, -4000]);
        let mut sensor = started(&board, PLAIN);
        assert_eq!(run(sensor.read_sample()), Ok(Accel::new(-0.125, -1.0, -4.0_f32)));
    }
}

#[test]
fn eight_g_is_range_code_two() {
    for (code, range, g) in [(0, Range::G2, 2), (1, Range::G4, 4), (2, Range::G8, 8)] {
        let board = still(0x1A);
        let sensor = started(&board, Config::new(Rate::Hz50, range));
        assert_eq!((board.chip().register(0x0E), sensor.range_g()), (code, g));
    }
}

#[test]
fn the_cached_settings_follow_raw_writes() {
    let board = still(0x1A);
    let mut sensor = started(&board, PLAIN);
    run(sensor.standby()).unwrap();
    run(sensor.write_register(Register::XyzDataCfg, 0)).unwrap();
    run(sensor.write_register(Register::CtrlReg1, 0x19)).unwrap();
    assert_eq!((sensor.rate(), sensor.range_g()), (SampleRate::from_hz(100), 2));
    board.wait_ms(21);
    assert_eq!(run(sensor.read_sample()), Ok(Accel::new(0.0, 0.0, 1.0_f32)));

    board.chip().reset_goes_unacknowledged = false;
    run(sensor.write_register(Register::CtrlReg2, 0x40)).unwrap();
    assert_eq!(sensor.rate(), SampleRate::from_hz(800));
}

#[test]
fn a_raw_write_that_the_chip_ignores_is_not_cached() {
    let ignored = [write(&[0x0E, 2]), read(0x0E, &[1]), read(0x2A, &[0x21, 0])];
    let mut sensor = mocked!([read(0x0D, &[0x2A])], ignored);
    run(sensor.write_register(Register::XyzDataCfg, 2)).unwrap();
    assert_eq!(sensor.range_g(), 4);
    sensor.release().done();
}

#[test]
fn fast_read_changes_only_with_the_fifo_off() {
    let board: Bench = Board::new(SimMma845x::new(0x1A), |_| [250, -500, 1000]);
    let expected = Accel::new(0.25, -0.5, 1.0);
    let mut sensor = Mma845x::i2c(&board, Address::Low);
    for (register, value) in
        [(Register::CtrlReg1, 0x22), (Register::FSetup, 0x50), (Register::CtrlReg1, 0x23)]
    {
        run(sensor.write_register(register, value)).unwrap();
    }
    run(sensor.self_test(&mut &board)).unwrap();
    board.wait_ms(40);
    assert_eq!(drained(&mut sensor).1, [expected; 3]);
    run(sensor.start(Config::STEP_COUNTING, &mut &board)).unwrap();
    assert_eq!(drained(&mut sensor).1, [expected]);
}

#[test]
fn a_setting_that_changes_unasked_is_a_loss_and_one_that_was_asked_for_is_not() {
    let mut board = &still(0x1A);
    let mut sensor = started(board, Config::new(Rate::Hz800, Range::G2));
    let _ = run(sensor.self_test(&mut board)).unwrap();
    run(sensor.wake_on_motion(Some(WAKE))).unwrap();
    assert_eq!(run(sensor.check_settings()), Ok(()));
    // The first of these leaves every setting but the pins at its power-on value.
    for register in [Register::CtrlReg1, Register::CtrlReg3] {
        run(sensor.write_register(register, 0)).unwrap();
        assert_eq!(run(sensor.check_settings()), Ok(()), "{register:?}");
    }

    for register in [0x09, 0x0E, 0x2A, 0x2B, 0x2C, 0x2D, 0x2E] {
        run(sensor.start(Config::new(Rate::Hz50, Range::G2), &mut board)).unwrap();
        run(sensor.standby()).unwrap();
        assert_eq!(run(sensor.check_settings()), Ok(()));
        let upset = [register, board.chip().register(register) ^ 0x02];
        embedded_hal::i2c::I2c::write(&mut board, 0x1C, &upset).unwrap();
        assert_eq!(run(sensor.check_settings()), Err(Error::LostSettings), "{register:#x}");
    }
    run(sensor.reset(&mut board)).unwrap();
    assert_eq!(run(sensor.check_settings()), Ok(()));
}
