//! What `drain` gives: order, overruns and gaps.

use super::support::*;

#[test]
fn standby_stops_sampling_and_keeps_the_fifo() {
    let board = numbered();
    let mut sensor = Adxl345::spi(&board);
    run(sensor.start_step_counting(&mut &board)).unwrap();
    board.wait_ms(80);
    run(sensor.standby()).unwrap();
    board.wait_ms(5000);
    assert_eq!(indices(run(sensor.drain(&mut [FLAT; 8])).unwrap().samples()), [0, 1, 2]);
}

#[test]
fn with_the_fifo_off_an_overwritten_sample_is_a_gap_and_an_interrupt() {
    let board = numbered();
    let mut config = Config::new(Rate::Hz100, Range::G8);
    (config.data_ready_pin, config.overrun_pin) = (Some(Int1), Some(Int2));
    config.polarity = Polarity::ActiveLow;
    let mut sensor = started(&board, config);
    let mut buffer = [FLAT; 4];
    for (wait_ms, gap, expected) in [
        (0, None, vec![0]),
        (0, None, vec![]),
        (20, Some(Gap::UNKNOWN), vec![2]),
        (10, None, vec![3]),
    ] {
        board.wait_ms(wait_ms);
        let flags = [!expected.is_empty(), gap.is_some()];
        let status = run(sensor.interrupt_status()).unwrap();
        assert_eq!(([status.data_ready, status.overrun], status.watermark), (flags, false));
        assert_eq!(board.chip().pins(), flags.map(|flag| !flag));
        let batch = run(sensor.drain(&mut buffer)).unwrap();
        assert_eq!((batch.gap(), indices(batch.samples())), (gap, expected));
    }
}

#[test]
fn draining_until_empty_releases_the_watermark_pin_for_a_new_edge() {
    let board = still();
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
fn samples_from_before_a_processor_restart_are_discarded() {
    let board = numbered();
    run(Adxl345::i2c(&board, Address::Low).start_step_counting(&mut &board)).unwrap();
    board.wait_ms(2000);
    let next = board.samples_taken();
    let mut sensor = started(&board, Config::STEP_COUNTING);
    let mut buffer = [FLAT; 33];
    let batch = run(sensor.drain(&mut buffer)).unwrap();
    assert_eq!((batch.gap(), indices(batch.samples())), (None, vec![next]));
}
