//! Settings, pins, offsets, wake on motion and the self-test.

use super::support::*;

#[test]
fn every_rate_is_set_in_standby_and_reported_truly() {
    use Rate::*;
    let board = still();
    let mut sensor = Adxl345::spi(&board);
    let rates = [Hz6_25, Hz12_5, Hz25, Hz50, Hz100, Hz200, Hz400, Hz800, Hz1600, Hz3200];
    for (doublings, rate) in rates.into_iter().enumerate() {
        run(sensor.start(Config::new(rate, Range::G4), &mut &board)).unwrap();
        assert_eq!(sensor.rate().millihertz(), 6250 << doublings);
        assert_eq!(board.chip().period_ns(), Some(160_000_000 >> doublings));
        assert_eq!(run(sensor.is_data_ready()), Ok(true));
        assert_eq!(run(sensor.read_sample()), Ok(FLAT));
        assert_eq!(run(sensor.is_data_ready()), Ok(false));
    }
    assert_eq!(board.chip().changes_while_measuring, 0);
    run(sensor.write_register(Register::BwRate, 0x05)).unwrap();
    assert_eq!(sensor.rate().millihertz(), 3125);
}

#[test]
fn every_range_clips_where_it_should() {
    let board = moving(|_| [-20_000, 0, 1000]);
    let mut sensor = Adxl345::spi(&board);
    for (range, g) in [(Range::G2, 2), (Range::G4, 4), (Range::G8, 8), (Range::G16, 16)] {
        run(sensor.start(Config::new(Rate::Hz50, range), &mut &board)).unwrap();
        assert_eq!(sensor.range_g(), g);
        assert_eq!(run(sensor.read_sample()), Ok(Accel::new(-f32::from(g), 0.0, 1.0)));
    }
}

#[test]
fn offsets_are_added_and_outlast_start() {
    let board = still();
    let mut sensor = Adxl345::spi(&board);
    run(sensor.set_offsets_mg([125, -500, -1000])).unwrap();
    run(sensor.start(Config::STEP_COUNTING, &mut &board)).unwrap();
    assert_eq!(run(sensor.read_sample()), Ok(Accel::new(0.125, -0.5, 0.0)));
}

#[test]
fn motion_wakes_and_gravity_does_not() {
    let board = moving(|index| [if index < 20 { 200 } else { 500 }, 0, 1000]);
    let mut sensor = Adxl345::i2c(&board, Address::Low);
    let wake = Some(MotionWake::new(250, Int2));
    run(sensor.wake_on_motion(wake)).unwrap();
    run(sensor.start(Config::STEP_COUNTING, &mut &board)).unwrap();
    board.wait_ms(19 * 40);
    assert!(!board.chip().pins()[1]);
    board.wait_ms(40);
    assert_eq!(run(sensor.drain(&mut [FLAT; 33])).unwrap().samples().len(), 21);
    assert_eq!(board.chip().pins(), [false, true]);
    assert!(run(sensor.interrupt_status()).unwrap().motion);
    assert_eq!(board.chip().pins(), [false, false]);

    // Arming again takes the new posture as rest, and loses no sample.
    board.wait_ms(40);
    run(sensor.wake_on_motion(wake)).unwrap();
    board.wait_ms(600);
    let status = run(sensor.interrupt_status()).unwrap();
    assert_eq!((status.motion, status.watermark), (false, true));
    let mut buffer = [FLAT; 33];
    let batch = run(sensor.drain(&mut buffer)).unwrap();
    assert_eq!((batch.gap(), batch.samples().len()), (None, 16));
}

#[test]
fn a_motion_event_survives_polling_and_ends_with_disarming() {
    let board = moving(|index| [0, (index % 2 * 500) as i16, 1000]);
    let mut sensor = Adxl345::spi(&board);
    run(sensor.start(Config::new(Rate::Hz50, Range::G2), &mut &board)).unwrap();
    run(sensor.wake_on_motion(Some(MotionWake::new(32, Int1)))).unwrap();
    board.wait_ms(100);
    assert!(!run(sensor.drain(&mut [FLAT])).unwrap().is_empty());
    assert!(run(sensor.interrupt_status()).unwrap().motion);
    assert!(!run(sensor.interrupt_status()).unwrap().motion);
    board.wait_ms(100);
    run(sensor.wake_on_motion(None)).unwrap();
    board.wait_ms(100);
    assert_eq!(board.chip().pins(), [false, false]);
    assert!(!run(sensor.interrupt_status()).unwrap().motion);
}

#[test]
fn self_test_measures_the_force_and_puts_everything_back() {
    let board = still();
    let mut sensor = Adxl345::spi(&board);
    run(sensor.start_step_counting(&mut &board)).unwrap();
    run(sensor.wake_on_motion(Some(MotionWake::new(125, Int2)))).unwrap();
    let before = settings(&board);
    assert_eq!(run(sensor.self_test(&mut &board)).unwrap().change_mg(), [1000, -1000, 1500]);
    assert_eq!(settings(&board), before);
    assert_eq!(board.chip().changes_while_measuring, 0);
    assert!(!run(sensor.interrupt_status()).unwrap().motion);
    let mut buffer = [Accel::default(); 4];
    let batch = run(sensor.drain(&mut buffer)).unwrap();
    assert_eq!((batch.gap(), batch.samples()), (Some(Gap::UNKNOWN), &[FLAT][..]));
}

#[test]
fn self_test_limits_follow_the_supply() {
    let board = still();
    let mut sensor = Adxl345::i2c(&board, Address::Low);
    for (supply, least, most) in [
        (Supply::V2_0, [32, -32, 60], [345, -345, 700]),
        (Supply::V2_5, [50, -50, 75], [540, -540, 875]),
        (Supply::V3_3, [89, -89, 111], [955, -955, 1286]),
        (Supply::V3_6, [106, -106, 127], [1139, -1139, 1478]),
    ] {
        let mut passes = |counts: [i16; 3]| {
            board.chip().self_test_counts = counts;
            run(sensor.self_test(&mut &board)).unwrap().passed(supply)
        };
        for (limit, outwards) in [(least, -1), (most, 1)] {
            assert!(passes(limit), "{limit:?}");
            for axis in 0..3 {
                let mut beyond = limit;
                beyond[axis] += outwards * limit[axis].signum();
                assert!(!passes(beyond), "{beyond:?}");
            }
        }
    }
    assert_eq!(board.chip().period_ns(), None);
}

#[test]
fn self_test_times_out_when_no_sample_comes() {
    let board = still();
    let mut sensor = Adxl345::i2c(&board, Address::Low);
    assert_eq!(run(sensor.self_test(&mut NoopDelay)), Err(Error::Timeout));
    assert_eq!(settings(&board), settings(&still()));
}
