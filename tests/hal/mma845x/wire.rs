//! The exact bytes on a mock bus, and refused settings, which write none.

use super::support::*;
use embedded_hal::i2c::NoAcknowledgeSource;
use embedded_hal_mock::eh1::delay::{CheckedDelay, Transaction as Delay};

const NACK: ErrorKind = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);

#[test]
fn identifies_each_part_at_either_address() {
    for (id, part) in IDS.into_iter().zip([Part::Mma8451, Part::Mma8452, Part::Mma8453]) {
        for (strap, address) in [(Address::Low, 0x1C), (Address::High, 0x1D)] {
            let bus = Mock::new(&[Transaction::write_read(address, vec![0x0D], vec![id])]);
            let mut sensor = Mma845x::i2c(bus, strap);
            assert_eq!(run(sensor.identify()), Ok(part));
            sensor.release().done();
        }
    }
}

#[test]
fn nothing_is_written_to_a_wrong_chip() {
    let mut sensor = mocked!(vec![read(0x0D, &[0x4A]); 8]);
    let outcomes = [
        run(sensor.start_step_counting(&mut NoopDelay)),
        run(sensor.reset(&mut NoopDelay)),
        run(sensor.start(PLAIN, &mut NoopDelay)),
        run(sensor.standby()),
        run(sensor.set_offsets_mg([0; 3])),
        run(sensor.wake_on_motion(None)),
        run(sensor.self_test(&mut NoopDelay)).map(drop),
        run(sensor.write_register(Register::OffX, 1)),
    ];
    assert_eq!(outcomes, [Err(Error::WrongChip { id: 0x4A }); 8]);
    sensor.release().done();
}

#[test]
fn starts_at_4_g_and_50_hz() {
    let mut sensor = mocked!([
        read(0x0D, &[0x2A]),
        read(0x2A, &[0x00]),
        write(&[0x2A, 0x00]),
        read(0x2C, &[0, 0, 0]),
        write(&[0x2C, 0x02, 0, 0]),
        write(&[0x0E, 0x01]),
        write(&[0x2A, 0x20, 0x00]),
        write(&[0x2A, 0x21]),
        read(0x00, &[0x0F]),
    ]);
    let mut delay = CheckedDelay::new(&[Delay::delay_us(41_000)]);
    run(sensor.start(PLAIN, &mut delay)).unwrap();
    delay.done();
    sensor.release().done();
}

#[test]
fn starts_step_counting_through_a_slow_boot() {
    let mut sensor = mocked!([
        read(0x0D, &[0x1A]),
        write(&[0x2B, 0x40]),
        read(0x2B, &[0]).with_error(NACK),
        read(0x2B, &[0x40]),
        read(0x2B, &[0x00]),
        read(0x2A, &[0x00]),
        write(&[0x2A, 0x00]),
        read(0x2C, &[0, 0, 0]),
        write(&[0x2C, 0x02, 0x40, 0x40]),
        write(&[0x09, 0x00]),
        write(&[0x0E, 0x02]),
        write(&[0x2A, 0x20, 0x03]),
        write(&[0x09, 0x50]),
        write(&[0x2A, 0x21]),
        read(0x00, &[0x01]),
    ]);
    let mut delay = CheckedDelay::new(&[1000, 1000, 1000, 41_000].map(Delay::delay_us));
    run(sensor.start_step_counting(&mut delay)).unwrap();
    delay.done();
    sensor.release().done();
}

#[test]
fn reset_gives_up_on_a_chip_that_never_boots() {
    for poll in [read(0x2B, &[0x40]), read(0x2B, &[0]).with_error(NACK)] {
        let mut sensor = mocked!([read(0x0D, &[0x1A]), write(&[0x2B, 0x40])], vec![poll; 10]);
        assert_eq!(run(sensor.reset(&mut NoopDelay)), Err(Error::Timeout));
        sensor.release().done();
    }
}

#[test]
fn decodes_every_vector() {
    /// Identity, range code, CTRL_REG1, data bytes and mg.
    type Vector = (u8, u8, u8, &'static [u8], [f64; 3]);
    let vectors: [Vector; 5] = [
        (0x1A, 0, 0x21, &[0x12, 0x34, 0xFF, 0xFC, 0x40, 0], [284.424, -0.244, 1000.0]),
        (0x1A, 2, 0x21, &[0x7F, 0xFC, 0x80, 0x00, 0x10, 0], [7999.023, -8000.0, 1000.0]),
        (0x2A, 1, 0x21, &[0x12, 0x30, 0xF3, 0x80, 0x20, 0], [568.359, -390.625, 1000.0]),
        (0x3A, 2, 0x21, &[0xE0, 0xC0, 0x00, 0x40, 0x10, 0], [-1953.125, 15.625, 1000.0]),
        (0x1A, 0, 0x23, &[0x01, 0xC0, 0x40], [15.625, -1000.0, 1000.0]),
    ];
    for (id, range, control, bytes, expected) in vectors {
        let mut sensor = mocked!(discovery(id, 0, range, control), vec![read(0x01, bytes); 2]);
        let float = run(sensor.read_sample::<f32>()).unwrap();
        let fixed = run(sensor.read_sample::<I16F16>()).unwrap();
        assert_eq!([fixed.x, fixed.y, fixed.z], [float.x, float.y, float.z]);
        assert_mg(float, expected);
        sensor.release().done();
    }
}

#[test]
fn drains_the_fifo_in_one_burst_of_at_most_32() {
    for (status, count, gap) in [(0x59, 25, None), (0xFF, 32, Some(Gap::UNKNOWN))] {
        let burst = [vec![status], [0x10, 0, 0xF0, 0, 0x20, 0].repeat(count)].concat();
        let mut sensor =
            mocked!(discovery(0x1A, 0x50, 2, 0x21), [read(0, &[status]), read(0, &burst)]);
        assert_eq!(drained(&mut sensor), (gap, vec![Accel::new(1.0, -1.0, 2.0); count]));
        sensor.release().done();
    }
}

#[test]
fn an_overrun_between_the_count_and_the_burst_is_a_gap() {
    let reads = [read(0, &[0x0F]), read(0, &[0xFF, 0, 0, 0, 0, 0x10, 0])];
    let mut sensor = mocked!(discovery(0x2A, 0, 2, 0x21), reads);
    assert_eq!(drained(&mut sensor), (Some(Gap::UNKNOWN), vec![Accel::new(0.0, 0.0, 1.0)]));
    sensor.release().done();
}

#[test]
fn writes_offsets_and_motion_settings_in_standby() {
    let pause = [read(0x2A, &[0x21]), write(&[0x2A, 0x20])];
    let resume = [
        read(0x2A, &[0x20]),
        write(&[0x2A, 0x20]),
        write(&[0x0E, 0x01]),
        write(&[0x2A, 0x20, 0x00]),
        write(&[0x2A, 0x21]),
    ];
    let offsets = [write(&[0x2F, 0x80, 0x7F, 0xFF])];
    let wake = [
        write(&[0x1D, 0x00]),
        read(0x2D, &[0, 0]),
        write(&[0x2D, 0x20, 0x20]),
        read(0x0F, &[0x10]),
        write(&[0x0F, 0x13]),
        write(&[0x1F, 0x02, 0x02]),
        write(&[0x1D, 0x1E]),
    ];
    let mut sensor =
        mocked!(discovery(0x2A, 0, 1, 0x21), pause, offsets, resume, pause, wake, resume);
    run(sensor.set_offsets_mg([-256, 254, -3])).unwrap();
    run(sensor.wake_on_motion(Some(WAKE))).unwrap();
    sensor.release().done();
}

#[test]
fn refused_settings_are_named_and_write_nothing() {
    for (id, watermark, field) in [
        (0x1A, Some(0), "watermark"),
        (0x1A, Some(33), "watermark"),
        (0x2A, Some(16), "watermark"),
        (0x1A, None, "watermark_pin"),
    ] {
        let mut sensor = mocked!([read(0x0D, &[id])]);
        let mut config = Config::STEP_COUNTING;
        config.watermark = watermark;
        assert_eq!(refused_field(run(sensor.start(config, &mut NoopDelay))), field);
        sensor.release().done();
    }
    let mut sensor = mocked!(discovery(0x1A, 0, 1, 0x21));
    for offsets in [[255, 0, 0], [0, 0, -257]] {
        assert_eq!(refused_field(run(sensor.set_offsets_mg(offsets))), "offsets_mg");
    }
    for (mg, ms, field) in
        [(62, 0, "threshold_mg"), (8001, 0, "threshold_mg"), (63, 5101, "duration_ms")]
    {
        let wake = MotionWake::new(mg, ms, Int1);
        assert_eq!(refused_field(run(sensor.wake_on_motion(Some(wake)))), field);
    }
    sensor.release().done();
}
