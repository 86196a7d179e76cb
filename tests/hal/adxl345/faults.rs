//! A bus error at each transfer of each call.

use super::support::*;

/// Fails each transfer of `$call` in turn. `$check` runs after the failure, and then a second try
/// must leave the chip as an undisturbed call does.
macro_rules! fail_each_transfer {
    (|$sensor:ident, $board:ident| $call:expr $(, $check:block)?) => {
        fail_each_transfer!(|board| Adxl345::i2c(board, Address::Low); $sensor, $board, $call $(, $check)?);
        fail_each_transfer!(Adxl345::spi; $sensor, $board, $call $(, $check)?);
    };
    ($connect:expr; $sensor:ident, $board:ident, $call:expr $(, $check:block)?) => {
        let $board = &still();
        let mut $sensor = $connect($board);
        run($sensor.start_step_counting(&mut &*$board)).unwrap();
        let before = $board.transfers();
        let _ = run($call).unwrap();
        let (transfers, expected) = ($board.transfers() - before, settings($board));
        assert!(transfers > 0);

        for (skipped, fault) in every_fault(transfers) {
            let $board = &still();
            let mut $sensor = $connect($board);
            run($sensor.start_step_counting(&mut &*$board)).unwrap();
            $board.fail_after(skipped, fault);
            assert!(matches!(run($call), Err(Error::Bus(_))), "{skipped} {fault:?}");
            let reported = ($sensor.rate(), $sensor.range_g());
            $($check)?
            assert_eq!(reported, rate_and_range($board), "{skipped} {fault:?}");
            let _ = run($call).unwrap();
            assert_eq!(settings($board), expected, "{skipped} {fault:?}");
        }
    };
}

fn rate_and_range(board: &Bench) -> (SampleRate, u16) {
    let chip = board.chip();
    let millihertz = 3_200_000 >> (15 - chip.peek(0x2C) % 16);
    (SampleRate::from_millihertz(millihertz), 2 << (chip.peek(0x31) % 4))
}

#[test]
fn in_reads() {
    fail_each_transfer!(|sensor, board| sensor.identify());
    fail_each_transfer!(|sensor, board| sensor.is_data_ready());
    fail_each_transfer!(|sensor, board| sensor.interrupt_status());
    fail_each_transfer!(|sensor, board| sensor.read_register(Register::FifoStatus));
    fail_each_transfer!(|sensor, board| sensor.read_sample::<f32>(), {
        assert_eq!(run(sensor.drain(&mut [FLAT])).unwrap().gap(), Some(Gap::UNKNOWN));
    });
}

#[test]
fn in_reset_standby_and_offsets() {
    fail_each_transfer!(|sensor, board| sensor.reset(&mut &*board));
    fail_each_transfer!(|sensor, board| sensor.standby());
    fail_each_transfer!(|sensor, board| sensor.set_offsets_mg([100, 200, 300]));
}

#[test]
fn in_start() {
    let config = Config::new(Rate::Hz200, Range::G2);
    fail_each_transfer!(|sensor, board| sensor.start(config, &mut &*board), {
        assert!(!run(sensor.drain(&mut [FLAT])).unwrap().is_empty(), "a silent loss");
    });
}

#[test]
fn in_wake_on_motion() {
    for wake in [Some(MotionWake::new(250, Int2)), None] {
        fail_each_transfer!(|sensor, board| sensor.wake_on_motion(wake), {
            board.wait_ms(600);
            assert_eq!(board.chip().pins(), [true, false]);
        });
    }
}

#[test]
fn in_raw_writes() {
    fail_each_transfer!(|sensor, board| sensor.write_register(Register::BwRate, 0x0C));
    fail_each_transfer!(|sensor, board| sensor.write_register(Register::DataFormat, 0x07), {
        let _ = run(sensor.drain(&mut [FLAT])).unwrap();
        board.wait_ms(40);
        assert_eq!(run(sensor.read_sample()), Ok(FLAT));
    });
}

#[test]
fn in_self_test() {
    fail_each_transfer!(|sensor, board| sensor.self_test(&mut &*board), {
        assert!(!run(sensor.drain(&mut [FLAT; 4])).unwrap().is_empty(), "a silent loss");
        board.wait_ms(50);
        assert_eq!(run(sensor.drain(&mut [Accel::default(); 4])).unwrap().samples(), [FLAT]);
    });
}

#[test]
fn a_format_that_could_not_be_read_back_is_read_before_the_next_sample() {
    let fault = ErrorKind::Bus;
    let bus = expect(&[
        read_settings(0, 0, 0x0B, 0),
        read(0x32, &[0, 0, 0, 0, 0, 1]),
        vec![writes(&[[0x31, 0x03]]).remove(0).with_error(fault)],
        vec![read(0x2C, &[0; 4]).remove(0).with_error(fault)],
        read_settings(0, 0, 0x03, 0),
        read(0x32, &[0, 0, 0, 0, 32, 0]),
    ]);
    let mut sensor = Adxl345::i2c(bus, Address::Low);
    assert_eq!(run(sensor.read_sample()), Ok(FLAT));
    assert_eq!(run(sensor.write_register(Register::DataFormat, 0x03)), Err(Error::Bus(fault)));
    assert_eq!(run(sensor.read_sample()), Ok(FLAT));
    sensor.release().done();
}
