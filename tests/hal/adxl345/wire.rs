//! The exact bytes on a mock bus, and refused settings, which write none.

use super::support::*;

fn spi_read(command: u8, reply: &[u8]) -> Vec<spi::Transaction<u8>> {
    spi_transfer(&[command], Some(reply))
}

#[test]
fn identity_is_read_at_either_address() {
    for (strap, address) in [(Address::Low, 0x53), (Address::High, 0x1D)] {
        let replies = [0xE5, 0xE6].map(|id| Transaction::write_read(address, vec![0], vec![id]));
        let mut sensor = Adxl345::i2c(Mock::new(&replies), strap);
        assert_eq!(run(sensor.identify()), Ok(()));
        assert_eq!(run(sensor.identify()), Err(Error::WrongChip { id: 0xE6 }));
        sensor.release().done();
    }
}

#[test]
fn step_counting_is_identity_then_reset_then_start() {
    let zeros: Vec<_> = (0x1D..=0x2A).map(|register| [register, 0]).collect();
    let bus = expect(&[
        read(0x00, &[0xE5]),
        stop(),
        writes(&[[0x31, 0], [0x2C, 0x0A], [0x38, 0], [0x2F, 0], [0x2E, 0], [0x2D, 0]]),
        writes(&zeros),
        read(0x30, &[0x02]),
        read_settings(0, 0, 0, 0),
        stop(),
        writes(&[[0x31, 0x0A], [0x2C, 0x18], [0x38, 0x90], [0x2F, 0], [0x2E, 0x02], [0x2D, 0x08]]),
        read(0x30, &[0x80]),
    ]);
    let mut sensor = Adxl345::i2c(bus, Address::Low);
    run(sensor.start_step_counting(&mut NoopDelay)).unwrap();
    assert_eq!((sensor.rate(), sensor.range_g()), (SampleRate::from_hz(25), 8));
    sensor.release().done();
}

#[test]
fn start_gives_up_on_a_chip_that_never_samples() {
    let bus = expect(&[
        read_settings(0, 0, 0, 0),
        stop(),
        writes(&[[0x31, 0x0B], [0x2C, 0x09], [0x38, 0x99], [0x2F, 0], [0x2E, 0], [0x2D, 0x08]]),
        vec![read(0x30, &[0]); 12].concat(),
    ]);
    let mut config = Config::new(Rate::Hz50, Range::G16);
    config.watermark = Some(25);
    let mut sensor = Adxl345::i2c(bus, Address::Low);
    assert_eq!(run(sensor.start(config, &mut NoopDelay)), Err(Error::Timeout));
    sensor.release().done();
}

#[test]
fn data_sheet_vectors_decode_in_both_number_types() {
    let vectors = [
        (0x0B, [0x0A, 0x00, 0xF3, 0xFF, 0x09, 0x01], [39.063, -50.781, 1035.156]),
        (0x0B, [0xFF, 0x0F, 0x00, 0xF0, 0x00, 0x01], [15996.094, -16000.0, 1000.0]),
        (0x03, [0x01, 0x00, 0xE0, 0xFF, 0x20, 0x00], [31.25, -1000.0, 1000.0]),
        (0x04, [0xC0, 0xFF, 0x00, 0xC0, 0x00, 0x40], [-3.906, -1000.0, 1000.0]),
    ];
    for (format, bytes, mg) in vectors {
        let bus = expect(&[read_settings(0, 0, format, 0), read(0x32, &bytes), read(0x32, &bytes)]);
        let mut sensor = Adxl345::i2c(bus, Address::Low);
        let float = run(sensor.read_sample::<f32>()).unwrap();
        let fixed = run(sensor.read_sample::<I16F16>()).unwrap();
        assert_eq!([fixed.x, fixed.y, fixed.z], [float.x, float.y, float.z]);
        assert_mg(float, mg);
        sensor.release().done();
    }
}

#[test]
fn spi_sets_the_read_and_multi_byte_bits_and_spaces_fifo_reads() {
    let pause = spi_read(0xEC, &[0; 2]);
    let transfers = [
        spi_read(0x80, &[0xE5]),
        spi_read(0xEC, &[0x09, 0x08, 0, 0]),
        spi_read(0xB1, &[0x0B]),
        spi_read(0xB8, &[0x99]),
        pause.clone(),
        spi_read(0xB9, &[1]),
        pause,
        spi_read(0xF2, &[0, 0, 0, 0, 0, 1]),
        spi_transfer(&[0x2D, 0], None),
    ];
    let mut sensor = Adxl345::spi(spi::Mock::new(&transfers.concat()));
    run(sensor.identify()).unwrap();
    assert_eq!(run(sensor.drain(&mut [Accel::default(); 4])).unwrap().samples(), [FLAT]);
    run(sensor.standby()).unwrap();
    sensor.release().done();
}

#[test]
fn an_impossible_fifo_count_reads_no_more_than_the_chip_holds() {
    let samples = vec![read(0x32, &[0x00, 0x80, 0xFF, 0x7F, 0xFF, 0xFF]); 32].concat();
    let status = [read(0x39, &[0xFF]), read(0x30, &[0xFF])].concat();
    let bus = expect(&[read_settings(0, 0, 0x03, 0x90), status, samples]);
    let mut sensor = Adxl345::i2c(bus, Address::Low);
    let mut buffer = [Accel::<I16F16>::default(); 64];
    let batch = run(sensor.drain(&mut buffer)).unwrap();
    assert_eq!((batch.gap(), batch.samples().len()), (Some(Gap::UNKNOWN), 32));
    sensor.release().done();
}

#[test]
fn offsets_round_to_the_nearest_step() {
    let bus = expect(&[
        writes(&[[0x1E, 0x80], [0x1F, 0x7F], [0x20, 0x00]]),
        writes(&[[0x1E, 0x01], [0x1F, 0xFF], [0x20, 0x10]]),
    ]);
    let mut sensor = Adxl345::i2c(bus, Address::Low);
    run(sensor.set_offsets_mg([-2000, 1990, -7])).unwrap();
    run(sensor.set_offsets_mg([8, -8, 250])).unwrap();
    sensor.release().done();
}

#[test]
fn refused_settings_name_their_field_and_send_nothing() {
    let mut sensor = Adxl345::i2c(expect(&[]), Address::Low);
    let mut start = |edit: fn(&mut Config)| {
        let mut config = Config::STEP_COUNTING;
        edit(&mut config);
        refused_field(run(sensor.start(config, &mut NoopDelay)))
    };
    assert_eq!(start(|config| config.watermark = Some(0)), "watermark");
    assert_eq!(start(|config| config.watermark = Some(32)), "watermark");
    assert_eq!(start(|config| config.watermark = None), "watermark_pin");
    assert_eq!(start(|config| config.rate = Rate::Hz6_25), "power");
    assert_eq!(start(|config| config.rate = Rate::Hz800), "power");
    for mg in [i16::MIN, -2001, 1991] {
        assert_eq!(refused_field(run(sensor.set_offsets_mg([0, 0, mg]))), "offsets_mg");
    }
    for mg in [0, 31, 15_969] {
        let wake = Some(MotionWake::new(mg, Int1));
        assert_eq!(refused_field(run(sensor.wake_on_motion(wake))), "threshold_mg");
    }
    assert_eq!(refused_field(run(sensor.write_register(Register::DataZ1, 0))), "register");
    sensor.release().done();
}
