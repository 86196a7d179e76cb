//! Settings, pins, offsets, wake on motion and the self-test.

use super::support::*;

#[test]
fn every_rate_is_true_and_starts_with_settled_data() {
    use Rate::*;
    let rates = [Hz12_5, Hz25, Hz50, Hz100, Hz200, Hz400];
    for (rate, millihertz) in
        rates.into_iter().zip([12_500, 25_000, 50_000, 100_000, 200_000, 400_000])
    {
        let board = &numbered();
        let mut config = Config::STEP_COUNTING;
        config.rate = rate;
        let mut sensor = started(board, config);
        assert_eq!(sensor.rate().millihertz(), millihertz);
        let first = take(board, 10);
        assert_eq!(drain_all(&mut sensor, 32), samples(first..first + millihertz / 2500));
    }
}

#[test]
fn low_noise_polarity_and_data_ready_reach_the_chip() {
    let board = &still();
    let mut config = FIFO_OFF;
    (config.power, config.polarity) = (PowerMode::LowNoise, Polarity::ActiveLow);
    config.data_ready_pin = Some(Int1);
    let mut sensor = started(board, config);
    assert_eq!(board.chip().register(0x2D), 0x12);
    assert_eq!(board.chip().pins(), [false, true]);
    assert_eq!(run(sensor.is_data_ready()), Ok(true));
    assert_eq!(mg(run(sensor.read_sample()).unwrap()), STILL);
    assert_eq!(board.chip().pins(), [true, true]);
    assert_eq!(run(sensor.is_data_ready()), Ok(false));
}

#[test]
fn raw_writes_keep_the_scale_and_rate_true() {
    let mut board = &still();
    let mut sensor = started(board, FIFO_OFF);
    for (register, value) in
        [(Register::PowerCtl, 0), (Register::FilterCtl, 0x44), (Register::PowerCtl, 2)]
    {
        run(sensor.write_register(register, value)).unwrap();
    }
    board.wait_ms(110);
    assert_eq!((sensor.rate(), sensor.range_g()), (SampleRate::from_hz(200), 4));
    assert_eq!(mg(run(sensor.read_sample()).unwrap()), STILL);

    run(sensor.start(FIFO_OFF, &mut board)).unwrap();
    assert_eq!(board.chip().register(0x2C), 0x81, "I2C_HS stays clear");
    run(sensor.write_register(Register::SoftReset, 0x52)).unwrap();
    assert_eq!((sensor.rate(), sensor.range_g()), (SampleRate::from_hz(100), 2));
}

#[test]
fn a_chip_that_takes_no_samples_times_out() {
    let mut board = &still();
    board.chip().stalled = true;
    let mut sensor = Adxl367::spi(board);
    assert_eq!(run(sensor.start(FIFO_OFF, &mut board)), Err(Error::Timeout));
    assert_eq!(run(sensor.self_test(&mut board)), Err(Error::Timeout));
}

#[test]
fn motion_wakes_but_gravity_a_knock_and_a_held_tilt_do_not() {
    let mut board = &moving(|index| match index {
        30 | 60..200 => [600, 0, 800],
        _ => [0, 0, 1000],
    });
    let mut sensor = started(board, FIFO_OFF);
    run(sensor.wake_on_motion(Some(WAKE), &mut board)).unwrap();
    take(board, 61 - board.samples_taken());
    assert_eq!(board.chip().pins(), [false, false]);
    take(board, 1);
    assert_eq!(board.chip().pins(), [false, true]);
    assert!(run(sensor.interrupt_status()).unwrap().motion);
    take(board, 100);
    assert_eq!(board.chip().pins(), [false, false]);

    run(sensor.wake_on_motion(None, &mut board)).unwrap();
    take(board, 100);
    assert!(!run(sensor.interrupt_status()).unwrap().motion);
}

#[test]
fn draining_does_not_swallow_motion() {
    let mut board = &numbered();
    let mut sensor = started(board, Config::STEP_COUNTING);
    run(sensor.wake_on_motion(Some(MotionWake::new(20, 0, Int2)), &mut board)).unwrap();
    // One sample came while the chip took its reference.
    let first = take(board, 30) - 1;
    assert_eq!(drain_all(&mut sensor, 32), [vec![UNKNOWN], samples(first..first + 31)].concat());
    assert!(run(sensor.interrupt_status()).unwrap().motion);
    assert!(!run(sensor.interrupt_status()).unwrap().motion);
}

#[test]
fn self_test_restores_the_settings_and_reports_its_pause() {
    let mut board = &numbered();
    let mut sensor = started(board, Config::STEP_COUNTING);
    run(sensor.wake_on_motion(Some(MotionWake::new(100, 0, Int2)), &mut board)).unwrap();
    drain_all(&mut sensor, 8);
    let before = settings(board);
    assert!(run(sensor.self_test(&mut board)).unwrap().passed());
    assert_eq!(settings(board), before);
    assert!(!run(sensor.interrupt_status()).unwrap().motion);
    let first = take(board, 3) - 1;
    assert_eq!(drain_all(&mut sensor, 8), [vec![UNKNOWN], samples(first..first + 4)].concat());
}
