//! Mistakes that are easy to make with this chip.

use super::{Accelerometer, Adxl345, run};
use crate::adxl345::support::*;

#[test]
fn a_count_is_a_256th_of_a_g_and_not_4_mg() {
    let bus = expect(&[read_settings(0, 0, 0x0B, 0), read(0x32, &[0, 0, 0, 0, 0, 1])]);
    let mut sensor = Adxl345::i2c(bus, Address::Low);
    assert_eq!(run(sensor.read_sample()), Ok(FLAT));
    sensor.release().done();
}

#[test]
fn every_resolution_range_and_justification_gives_the_same_g() {
    let board = bench(|_| [-1500, 250, 1000]);
    let mut sensor = Adxl345::i2c(&board, Address::Low);
    run(sensor.start(Config::new(Rate::Hz100, Range::G2), &mut &board)).unwrap();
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
fn draining_until_empty_releases_the_watermark_pin_for_a_new_edge() {
    let board = lying_flat();
    let mut sensor = Adxl345::spi(&board);
    run(sensor.start_step_counting(&mut &board)).unwrap();
    board.wait_ms(1000);
    let mut buffer = [FLAT; 3];
    assert!(!run(sensor.drain(&mut buffer)).unwrap().is_empty());
    assert_eq!(board.chip().pins(), [true, false]);
    while !run(sensor.drain(&mut buffer)).unwrap().is_empty() {}
    board.wait_ms(15 * 40);
    assert_eq!(board.chip().pins(), [false, false]);
    board.wait_ms(40);
    assert_eq!(board.chip().pins(), [true, false]);
}

#[test]
fn drain_stops_at_the_end_of_the_buffer() {
    let sample = read(0x32, &[0, 0, 0, 0, 0, 1]);
    let bus = expect(&[read_settings(0, 0, 0x0B, 0x99), read(0x39, &[25]), sample.clone(), sample]);
    let mut sensor = Adxl345::i2c(bus, Address::Low);
    assert!(run(sensor.drain::<f32>(&mut [])).unwrap().is_empty());
    assert_eq!(run(sensor.drain(&mut [Accel::default(); 2])).unwrap().samples(), [FLAT; 2]);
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
    let board = lying_flat();
    let mut sensor = Adxl345::i2c(&board, Address::Low);
    run(sensor.start_step_counting(&mut &board)).unwrap();
    assert_eq!(board.chip().peek(0x38) >> 5, 0b100);
}

/// Only wiring can keep such traffic out. What the driver can do is undo the damage.
#[test]
fn reset_undoes_spi_traffic_that_passed_for_i2c() {
    let board = lying_flat();
    let mut sensor = Adxl345::spi(&board);
    run(sensor.start_step_counting(&mut &board)).unwrap();
    for register in (0x1D..=0x2A).chain(0x2C..=0x2F).chain([0x31, 0x38]) {
        embedded_hal::i2c::I2c::write(&mut &board, 0x53, &[register, 0x1F]).unwrap();
    }
    run(sensor.reset(&mut &board)).unwrap();
    assert_eq!(settings(&board), settings(&lying_flat()));
    assert_eq!(board.chip().peek(0x30), 0x02);
}

#[test]
fn samples_from_before_a_processor_restart_are_discarded() {
    let board = numbered();
    run(Adxl345::i2c(&board, Address::Low).start_step_counting(&mut &board)).unwrap();
    board.wait_ms(2000);
    let next = board.samples_taken();
    let mut sensor = Adxl345::i2c(&board, Address::Low);
    run(sensor.start(Config::STEP_COUNTING, &mut &board)).unwrap();
    let mut buffer = [FLAT; 33];
    let batch = run(sensor.drain(&mut buffer)).unwrap();
    assert_eq!((batch.gap(), indices(batch.samples())), (None, vec![next]));
}
