//! The exact bytes on a mock bus, and refused settings, which write none.

use super::support::*;
use Transfer::{Fifo, Read, Write};
use embedded_hal_mock::eh1::delay::{CheckedDelay, Transaction as Wait};

#[derive(Clone, Copy)]
enum Transfer<'a> {
    Write(u8, u8),
    Read(u8, &'a [u8]),
    Fifo(&'a [u8]),
}

fn i2c_bus(address: u8, script: &[Transfer]) -> Mock {
    let expected = script.iter().map(|transfer| match *transfer {
        Write(register, value) => Transaction::write(address, vec![register, value]),
        Read(first, reply) => Transaction::write_read(address, vec![first], reply.into()),
        Fifo(reply) => Transaction::write_read(address, vec![0x18], reply.into()),
    });
    Mock::new(&expected.collect::<Vec<_>>())
}

fn spi_device(script: &[Transfer]) -> spi::Mock<u8> {
    let expected = script.iter().flat_map(|transfer| match *transfer {
        Write(register, value) => spi_transfer(&[0x0A, register, value], None),
        Read(first, reply) => spi_transfer(&[0x0B, first], Some(reply)),
        Fifo(reply) => spi_transfer(&[0x0D], Some(reply)),
    });
    spi::Mock::new(&expected.collect::<Vec<_>>())
}

/// Runs `$body` on each bus, which must see `$script` and nothing else.
macro_rules! expect {
    ($script:expr, |$sensor:ident| $body:expr) => {{
        let mut $sensor = Adxl367::i2c(i2c_bus(0x1D, &$script), Address::Low);
        $body;
        $sensor.release().done();
        let mut $sensor = Adxl367::spi(spi_device(&$script));
        $body;
        $sensor.release().done();
    }};
}

const IDENTITY: Transfer = Read(0x00, &[0xAD, 0x1D, 0xF7]);
const STREAMING_2G: Transfer = Read(0x27, &[0, 0x02, 0x10, 0, 0, 0x21, 0x02]);

#[test]
fn a_high_address_pin_is_0x53() {
    let mut sensor = Adxl367::i2c(i2c_bus(0x53, &[IDENTITY]), Address::High);
    run(sensor.identify()).unwrap();
    sensor.release().done();
}

#[test]
fn a_wrong_chip_is_named_by_its_first_wrong_byte_and_not_written_to() {
    for (identity, id) in [([0xE5, 0, 0], 0xE5), ([0xAD, 0, 0xF7], 0), ([0xAD, 0x1D, 0xF2], 0xF2)] {
        expect!([Read(0x00, &identity)], |sensor| {
            let result = run(sensor.start_step_counting(&mut NoopDelay));
            assert_eq!(result, Err(Error::WrongChip { id }));
        });
    }
}

#[test]
fn reset_and_start_at_4_g_and_50_hz() {
    let script = [
        Write(0x1F, 0x52),
        IDENTITY,
        Write(0x2D, 0x00),
        Write(0x28, 0x00),
        Write(0x2E, 0x00),
        Write(0x3C, 0xC0),
        Write(0x27, 0x00),
        Write(0x2A, 0x00),
        Write(0x2B, 0x00),
        Write(0x29, 0x19),
        Write(0x28, 0x02),
        Write(0x2C, 0x62),
        Write(0x2D, 0x02),
        Read(0x0B, &[0x41]),
        Read(0x0B, &[0x43, 3, 0]),
        Fifo(&[0x00, 0, 0x40, 0, 0x80, 0]),
    ];
    let mut config = Config::new(Rate::Hz50, Range::G4);
    config.watermark = Some(25);
    expect!(script, |sensor| {
        let mut delay = CheckedDelay::new(&[Wait::delay_ms(20), Wait::delay_ms(120)]);
        run(sensor.reset(&mut delay)).unwrap();
        run(sensor.start(config, &mut delay)).unwrap();
        delay.done();
    });
}

#[test]
fn output_registers_are_big_endian_and_left_justified() {
    for (filter, bytes, mg) in [
        (0x23, [0x06, 0x40, 0xFF, 0xFC, 0x3E, 0x80], [100.0, -0.25, 1000.0]),
        (0xA3, [0x7F, 0xFC, 0x80, 0x00, 0x0F, 0xA0], [8191.0, -8192.0, 1000.0]),
    ] {
        let settings = [0, 0, 0x80, 0, 0, filter, 0x02];
        expect!([Read(0x27, &settings), Read(0x0E, &bytes), Read(0x0B, &[0x40])], |sensor| {
            assert_mg(run(sensor.read_sample()).unwrap(), mg);
        });
    }
}

#[test]
fn fifo_words_are_tagged_and_right_justified() {
    for (filter, bytes, mg) in [
        (0x23, [0x01, 0x90, 0x7E, 0x70, 0x8F, 0xA0], [100.0, -100.0, 1000.0]),
        (0x63, [0x3F, 0xFF, 0x60, 0x00, 0x9F, 0xFF], [-0.5, -4096.0, 4095.5]),
    ] {
        let settings = [0, 0x02, 0x10, 0, 0, filter, 0x02];
        // The fourth word is the start of a sample that is still being written.
        expect!([Read(0x27, &settings), Read(0x0B, &[0x43, 4, 0]), Fifo(&bytes)], |sensor| {
            let mut buffer = [Accel::default(); 4];
            let batch = run(sensor.drain(&mut buffer)).unwrap();
            assert_eq!((batch.gap(), batch.samples().len()), (None, 1));
            assert_mg(batch.samples()[0], mg);
        });
    }
}

#[test]
fn entries_2c_01_are_100_samples_in_600_bytes() {
    let bytes = [0x01, 0x90, 0x7E, 0x70, 0x8F, 0xA0].repeat(100);
    let levels = [[0x2C, 1], [252, 0], [204, 0], [156, 0], [108, 0], [60, 0], [12, 0]];
    let statuses = levels.map(|[low, high]| [0x47, low, high]);
    let mut script = vec![STREAMING_2G];
    for (status, chunk) in statuses.iter().zip(bytes.chunks(96)) {
        script.extend([Read(0x0B, status), Fifo(chunk)]);
    }
    expect!(script, |sensor| {
        let mut buffer = [Accel::<f32>::default(); 170];
        assert_eq!(run(sensor.drain(&mut buffer)).unwrap().samples().len(), 100);
    });
}

#[test]
fn a_bus_that_reads_all_ones_is_an_error_and_not_an_endless_fifo() {
    expect!([STREAMING_2G, Read(0x0B, &[0xFF; 3]), Read(0x00, &[0xFF; 3])], |sensor| {
        let mut buffer = [Accel::<f32>::default(); 4];
        assert_eq!(run(sensor.drain(&mut buffer)), Err(Error::WrongChip { id: 0xFF }));
    });
}

#[test]
fn a_threshold_of_250_mg_at_2_g_is_0f_a0() {
    let script = [
        Read(0x27, &[0, 0, 0x80, 0x80, 0x80, 0x23, 0]),
        Write(0x2D, 0x00),
        Write(0x28, 0x00),
        Write(0x2E, 0x00),
        Write(0x20, 0x0F),
        Write(0x21, 0xA0),
        Write(0x22, 0x08),
        Write(0x27, 0x03),
        Write(0x2A, 0x80),
        Write(0x2B, 0x90),
        Write(0x29, 0x80),
        Write(0x28, 0x00),
        Write(0x2C, 0x23),
        Write(0x2D, 0x00),
    ];
    expect!(script, |sensor| run(sensor.wake_on_motion(Some(WAKE), &mut NoopDelay)).unwrap());
}

#[test]
fn offsets_standby_status_and_raw_access() {
    let script = [
        Write(0x33, 0x10),
        Write(0x34, 0x1F),
        Write(0x35, 0x0F),
        Write(0x2D, 0x00),
        Read(0x0B, &[0xD4]),
        Read(0x0B, &[0xC4]),
        Read(0x03, &[0x05]),
        Write(0x43, 0x04),
    ];
    expect!(script, |sensor| {
        run(sensor.set_offsets_mg([-240, -8, 225])).unwrap();
        run(sensor.standby()).unwrap();
        let status = run(sensor.interrupt_status()).unwrap();
        assert!(status.motion && status.watermark);
        assert!(!status.data_ready && !status.overrun && !status.inactivity);
        assert_eq!(run(sensor.read_register(Register::RevId)), Ok(5));
        run(sensor.write_register(Register::AxisMask, 4)).unwrap();
    });
}

#[test]
fn refused_settings_are_named_and_write_nothing() {
    // The limits of wake on motion depend on the settings, here 25 Hz and ±8 g.
    let settings = Read(0x27, &[0, 0, 0x80, 0, 0, 0xA1, 0x02]);
    let mut sensor = Adxl367::i2c(i2c_bus(0x1D, &[settings]), Address::Low);
    for (watermark, watermark_pin, overrun_pin, field) in [
        (Some(0), None, None, "watermark"),
        (Some(171), None, None, "watermark"),
        (None, Some(Int1), None, "watermark_pin"),
        (None, None, Some(Int1), "overrun_pin"),
    ] {
        let mut config = FIFO_OFF;
        (config.watermark, config.watermark_pin, config.overrun_pin) =
            (watermark, watermark_pin, overrun_pin);
        assert_eq!(refused_field(run(sensor.start(config, &mut NoopDelay))), field);
    }
    for (mg, ms, field) in
        [(0, 0, "threshold_mg"), (8192, 0, "threshold_mg"), (100, 10_201, "duration_ms")]
    {
        let wake = Some(MotionWake::new(mg, ms, Int1));
        assert_eq!(refused_field(run(sensor.wake_on_motion(wake, &mut NoopDelay))), field);
    }
    for mg in [i16::MIN, -241, 226, i16::MAX] {
        assert_eq!(refused_field(run(sensor.set_offsets_mg([0, 0, mg]))), "offsets_mg");
    }
    assert_eq!(refused_field(run(sensor.write_register(Register::Status, 0))), "register");
    sensor.release().done();
}
