//! Mistakes that are easy to make with this chip.

use super::support::*;

#[test]
fn a_count_is_a_256th_of_a_g_and_not_4_mg() {
    let bus = expect(&[read_settings(0, 0, 0x0B, 0), read(0x32, &[0, 0, 0, 0, 0, 1])]);
    let mut sensor = Adxl345::i2c(bus, Address::Low);
    assert_eq!(run(sensor.read_sample()), Ok(FLAT));
    sensor.release().done();
}

#[test]
fn every_resolution_range_and_justification_gives_the_same_g() {
    let board = moving(|_| [-1500, 250, 1000]);
    let mut sensor = started(&board, Config::new(Rate::Hz100, Range::G2));
    for format in 0..16 {
        run(sensor.write_register(Register::DataFormat, format)).unwrap();
        board.wait_ms(10);
        assert_eq!(run(sensor.read_sample()), Ok(Accel::new(-1.5, 0.25, 1.0)), "{format:#x}");
        assert_eq!(sensor.range_g(), 2 << (format % 4));
    }
}

#[test]
fn the_low_byte_comes_first() {
    let bus = expect(&[read_settings(0, 0, 0x0B, 0), read(0x32, &[1, 0, 0, 1, 0, 0xFF])]);
    let mut sensor = Adxl345::i2c(bus, Address::Low);
    assert_eq!(run(sensor.read_sample()), Ok(Accel::new(1.0 / 256.0, 1.0, -1.0)));
    sensor.release().done();
}

#[test]
fn routing_motion_leaves_the_other_interrupts_alone() {
    for (pin, map_before, map_after) in [(Int1, 0x93, 0x83), (Int2, 0x41, 0x51)] {
        let bus = expect(&[
            read_settings(0xD3, map_before, 0x0B, 0x90),
            read(0x27, &[0x47]),
            writes(&[[0x2E, 0xC3], [0x27, 0x07]]),
            read(0x30, &[0]),
            writes(&[[0x24, 3], [0x27, 0xF7], [0x2F, map_after], [0x2E, 0xD3]]),
        ]);
        let mut sensor = Adxl345::i2c(bus, Address::Low);
        run(sensor.wake_on_motion(Some(MotionWake::new(180, pin)))).unwrap();
        sensor.release().done();
    }
}

#[test]
fn interrupts_are_mapped_before_they_are_enabled() {
    let bus = expect(&[
        read_settings(0xEF, 0, 0, 0),
        stop(),
        writes(&[[0x31, 0x2A], [0x2C, 0x18], [0x38, 0x90], [0x2F, 0x81], [0x2E, 0x83], [0x2D, 8]]),
        read(0x30, &[0x80]),
    ]);
    let mut config = Config::STEP_COUNTING;
    (config.data_ready_pin, config.overrun_pin) = (Some(Int2), Some(Int2));
    config.polarity = Polarity::ActiveLow;
    let mut sensor = Adxl345::i2c(bus, Address::Low);
    run(sensor.start(config, &mut NoopDelay)).unwrap();
    sensor.release().done();
}

#[test]
fn a_watermark_interrupt_uses_stream_mode_and_not_trigger_mode() {
    let board = still();
    let mut sensor = Adxl345::i2c(&board, Address::Low);
    run(sensor.start_step_counting(&mut &board)).unwrap();
    assert_eq!(board.chip().peek(0x38) >> 5, 0b100);
}

/// Only wiring can keep such traffic out. What the driver can do is undo the damage.
#[test]
fn reset_undoes_spi_traffic_that_passed_for_i2c() {
    let board = still();
    let mut sensor = Adxl345::spi(&board);
    run(sensor.start_step_counting(&mut &board)).unwrap();
    for register in (0x1D..=0x2A).chain(0x2C..=0x2F).chain([0x31, 0x38]) {
        embedded_hal::i2c::I2c::write(&mut &board, 0x53, &[register, 0x1F]).unwrap();
    }
    run(sensor.reset(&mut &board)).unwrap();
    assert_eq!(settings(&board), settings(&still()));
    assert_eq!(board.chip().peek(0x30), 0x02);
}

#[test]
fn a_setting_that_changes_unasked_is_a_loss_and_one_that_was_asked_for_is_not() {
    let mut board = &still();
    let mut sensor = started(board, Config::STEP_COUNTING);
    let _ = run(sensor.self_test(&mut board)).unwrap();
    run(sensor.write_register(Register::BwRate, 0x09)).unwrap();
    run(sensor.standby()).unwrap();
    assert_eq!(run(sensor.check_settings()), Ok(()));

    for register in [0x2C, 0x2D, 0x2E, 0x2F, 0x31, 0x38] {
        run(sensor.start(Config::STEP_COUNTING, &mut board)).unwrap();
        assert_eq!(run(sensor.check_settings()), Ok(()));
        let upset = [register, board.chip().peek(register.into()) ^ 0x02];
        embedded_hal::i2c::I2c::write(&mut board, 0x53, &upset).unwrap();
        // This reads the settings too, and must not hide the change from the check.
        run(sensor.wake_on_motion(None)).unwrap();
        assert_eq!(run(sensor.check_settings()), Err(Error::LostSettings), "{register:#x}");
    }
    run(sensor.reset(&mut board)).unwrap();
    assert_eq!(run(sensor.check_settings()), Ok(()));
}
