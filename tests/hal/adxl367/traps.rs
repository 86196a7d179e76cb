//! Mistakes that are easy to make with this chip.

use super::support::*;

fn self_test(mut board: &Bench, config: Config) -> (i16, bool) {
    let result = run(started(board, config).self_test(&mut board)).unwrap();
    (result.change_mg(), result.passed())
}

#[test]
fn the_scale_is_4000_counts_to_a_g_and_not_4096() {
    for (range, g) in [(Range::G2, 2), (Range::G4, 4), (Range::G8, 8)] {
        let board = &moving(|_| [2000, -2000, 1000]);
        let mut sensor = started(board, Config::new(Rate::Hz25, range));
        assert_eq!(sensor.range_g(), g);
        assert_eq!(mg(run(sensor.read_sample()).unwrap()), [2000, -2000, 1000]);
    }
}

#[test]
fn the_watermark_counts_samples_and_the_entries_count_words() {
    let board = &numbered();
    let mut sensor = started(board, Config::STEP_COUNTING);
    take(board, 15);
    assert_eq!(board.chip().pins(), [false, false]);
    take(board, 1);
    assert_eq!(board.chip().pins(), [true, false]);
    assert_eq!(run(sensor.drain(&mut [Accel::<f32>::default(); 64])).unwrap().samples().len(), 16);
    assert_eq!(board.chip().register(0x0C), 0);
}

#[test]
fn the_largest_watermark_leaves_the_ninth_bit_clear() {
    let mut board = &still();
    let mut sensor = Adxl367::spi(board);
    run(sensor.write_register(Register::FifoControl, 0x04)).unwrap();
    let mut config = Config::STEP_COUNTING;
    config.watermark = Some(170);
    run(sensor.start(config, &mut board)).unwrap();
    assert_eq!([0x28, 0x29].map(|address| board.chip().register(address)), [0x02, 169]);
}

#[test]
fn self_test_limits_do_not_depend_on_the_range() {
    for range in [Range::G2, Range::G4, Range::G8] {
        for (mg, passed) in [(-180, false), (89, false), (90, true), (270, true), (271, false)] {
            let board = &still();
            board.chip().self_test_mg = mg;
            assert_eq!(self_test(board, Config::new(Rate::Hz25, range)), (mg, passed));
        }
    }
}

#[test]
fn self_test_extends_the_sign_when_x_crosses_zero() {
    assert_eq!(self_test(&moving(|_| [-90, 0, 1000]), FIFO_OFF), (180, true));
}

#[test]
fn self_test_waits_long_enough_at_any_rate() {
    for rate in [Rate::Hz12_5, Rate::Hz400] {
        assert_eq!(self_test(&still(), Config::new(rate, Range::G2)), (180, true));
    }
}

#[test]
fn starting_runs_no_self_test_so_a_moving_chip_starts() {
    let falling = |index| [1500 - 20 * index as i16, 0, 1000];
    assert!(!self_test(&moving(falling), FIFO_OFF).1);
    let mut board = &moving(falling);
    assert_eq!(run(Adxl367::spi(board).start_step_counting(&mut board)), Ok(()));
}

#[test]
fn int2_has_its_own_map() {
    let board = &still();
    let mut config = Config::STEP_COUNTING;
    (config.data_ready_pin, config.watermark_pin, config.overrun_pin) =
        (Some(Int1), Some(Int2), Some(Int2));
    started(board, config);
    assert_eq!([0x2A, 0x2B].map(|address| board.chip().register(address)), [0x01, 0x0C]);
}

#[test]
fn offsets_are_signed() {
    let board = &moving(|_| [0; 3]);
    let mut sensor = started(board, FIFO_OFF);
    for offset in -240..=225 {
        run(sensor.set_offsets_mg([offset, -15, 30])).unwrap();
        take(board, 1);
        let [x, y, z] = mg(run(sensor.read_sample()).unwrap());
        assert!((x - offset).abs() <= 7 && [y, z] == [-15, 30], "{offset} mg gave {x}, {y}, {z}");
    }
}

#[test]
fn a_reset_that_is_not_acknowledged_still_counts() {
    let mut board = &still();
    board.chip().reset_goes_unacknowledged = true;
    let mut sensor = started(board, Config::STEP_COUNTING);
    assert_eq!(run(sensor.reset(&mut board)), Ok(()));
    assert_eq!((sensor.rate(), sensor.range_g()), (SampleRate::from_hz(100), 2));
}

#[test]
fn starting_restores_the_fifo_format() {
    let mut board = &numbered();
    let mut sensor = Adxl367::spi(board);
    run(sensor.write_register(Register::AdcCtl, 0x01)).unwrap();
    run(sensor.start(Config::STEP_COUNTING, &mut board)).unwrap();
    let first = take(board, 2);
    assert_eq!(drain_all(&mut sensor, 8), samples(first..first + 2));
}

#[test]
fn a_setting_that_changes_unasked_is_a_loss_and_one_that_was_asked_for_is_not() {
    let mut board = &still();
    let mut sensor = started(board, Config::STEP_COUNTING);
    let _ = run(sensor.self_test(&mut board)).unwrap();
    run(sensor.standby()).unwrap();
    run(sensor.write_register(Register::FilterCtl, 0x02)).unwrap();
    assert_eq!(run(sensor.check_settings()), Ok(()));

    for register in 0x27..=0x2D {
        run(sensor.start(Config::STEP_COUNTING, &mut board)).unwrap();
        run(sensor.standby()).unwrap();
        assert_eq!(run(sensor.check_settings()), Ok(()));
        let upset = [register, board.chip().register(register.into()) ^ 0x02];
        embedded_hal::i2c::I2c::write(&mut board, 0x1D, &upset).unwrap();
        assert_eq!(run(sensor.check_settings()), Err(Error::LostSettings), "{register:#x}");
    }
    run(sensor.reset(&mut board)).unwrap();
    assert_eq!(run(sensor.check_settings()), Ok(()));
}

#[test]
fn after_a_short_dip_it_starts_only_once_its_supply_has_been_off_for_300_ms() {
    let mut board = &still();
    let mut sensor = started(board, Config::STEP_COUNTING);
    for (off_ms, starts) in [(1, false), (299, false), (300, true)] {
        board.switch_supply(false);
        board.wait_ms(off_ms);
        board.switch_supply(true);
        assert_eq!(run(sensor.start_step_counting(&mut board)).is_ok(), starts, "{off_ms} ms");
    }
}
