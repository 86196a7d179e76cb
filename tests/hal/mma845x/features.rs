//! Settings, pins, offsets, wake on motion and the self-test.

use super::support::*;

#[test]
fn reset_restores_the_power_on_registers() {
    let board = still(0x1A);
    let mut sensor = started(&board, Config::STEP_COUNTING);
    run(sensor.reset(&mut &board)).unwrap();
    assert_eq!(settings(&board), settings(&still(0x1A)));
    assert_eq!((sensor.rate(), sensor.range_g()), (SampleRate::from_hz(800), 2));
}

#[test]
fn start_times_out_when_no_sample_comes() {
    let board = still(0x1A);
    let mut sensor = Mma845x::i2c(&board, Address::Low);
    assert_eq!(run(sensor.start(PLAIN, &mut NoopDelay)), Err(Error::Timeout));
}

#[test]
fn data_ready_reaches_either_pin_at_either_polarity() {
    for (pin, asserted) in [(Int1, [true, false]), (Int2, [false, true])] {
        for (polarity, level) in [(Polarity::ActiveHigh, true), (Polarity::ActiveLow, false)] {
            let board = still(0x3A);
            let mut config = PLAIN;
            (config.data_ready_pin, config.polarity) = (Some(pin), polarity);
            let mut sensor = started(&board, config);
            assert_eq!(run(sensor.is_data_ready()), Ok(true));
            assert_eq!(board.chip().pins(), asserted.map(|asserted| asserted == level));
            run(sensor.read_sample::<f32>()).unwrap();
            assert_eq!(run(sensor.is_data_ready()), Ok(false));
            assert_eq!(board.chip().pins(), [!level; 2]);
        }
    }
}

#[test]
fn offsets_shift_samples_and_survive_a_start() {
    let board: Bench = Board::new(SimMma845x::new(0x1A), |_| [40, -100, 1250]);
    let mut sensor = Mma845x::i2c(&board, Address::Low);
    run(sensor.set_offsets_mg([-40, 100, -250])).unwrap();
    assert_eq!(board.chip().period_ns(), None);
    run(sensor.start(PLAIN, &mut &board)).unwrap();
    assert_eq!(run(sensor.read_sample()), Ok(Accel::new(0.0, 0.0, 1.0_f32)));
}

#[test]
fn self_test_gives_the_typical_change_and_restores_the_settings() {
    for (id, change_mg) in IDS.into_iter().zip([[88, 125, 820], [88, 125, 820], [86, 125, 820]]) {
        let board = still(id);
        let mut sensor = Mma845x::i2c(&board, Address::Low);
        run(sensor.start_step_counting(&mut &board)).unwrap();
        let before = settings(&board);
        assert_eq!(run(sensor.self_test(&mut &board)).unwrap().change_mg(), change_mg);
        assert_eq!(settings(&board), before);
        assert_eq!(drained(&mut sensor).1, [Accel::new(0.0, 0.0, 1.0)]);
    }
}

#[test]
fn motion_wakes_and_gravity_does_not() {
    for (pin, asserted) in [(Int1, [true, false]), (Int2, [false, true])] {
        let board = shaken();
        let mut sensor = started(&board, PLAIN);
        run(sensor.wake_on_motion(Some(MotionWake::new(126, 40, pin)))).unwrap();
        board.wait_ms(1900);
        assert_eq!(board.chip().pins(), [false; 2]);
        board.wait_ms(200);
        assert_eq!(board.chip().pins(), asserted);
        assert!(run(sensor.interrupt_status()).unwrap().motion);
        assert_eq!(board.chip().pins(), [false; 2]);
        assert!(!run(sensor.interrupt_status()).unwrap().motion);

        run(sensor.wake_on_motion(None)).unwrap();
        board.wait_ms(1000);
        assert_eq!(board.chip().pins(), [false; 2]);
    }
}

#[test]
fn start_keeps_open_drain_pins_and_the_motion_duration() {
    let board = shaken();
    let mut sensor = Mma845x::i2c(&board, Address::Low);
    run(sensor.write_register(Register::CtrlReg3, 0x01)).unwrap();
    run(sensor.start(PLAIN, &mut &board)).unwrap();
    run(sensor.wake_on_motion(Some(MotionWake::new(126, 400, Int1)))).unwrap();
    run(sensor.start(Config::new(Rate::Hz200, Range::G4), &mut &board)).unwrap();
    let values = [0x20, 0x2C, 0x2D, 0x2E].map(|register| board.chip().register(register));
    assert_eq!(values, [80, 0x03, 0x20, 0x20]);

    let too_fast = Config::new(Rate::Hz800, Range::G4);
    assert_eq!(refused_field(run(sensor.start(too_fast, &mut &board))), "duration_ms");
}
