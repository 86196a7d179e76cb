//! The blocking drivers, through any sequence of calls on a bus that may answer anything.

use crate::bus::{Chip, Fault, Wire};
use crate::input::Input;
use pedometry::hal::blocking::{Accelerometer, Adxl345, Adxl367, Mma845x, Sleep};
use pedometry::hal::{Error, InterruptPin, Polarity, Stillness, adxl345, adxl367, mma845x};
use pedometry::{Accel, I16F16};
use std::cell::RefCell;

/// Runs the calls that every chip has, under whatever types its own module gives them.
macro_rules! exercise {
    ($new:expr, $chip:expr, $config:ident, $register:ident, |$driver:ident, $input:ident, $wire:ident| $wake:expr) => {{
        let chip = RefCell::new($chip);
        let mut $wire = Wire(&chip);
        let (mut $driver, mut drained) = ($new($wire), 0);
        let (mut read_limit, mut stillness) = (usize::MAX, Stillness::new($driver.rate()));
        while !chip.borrow().input.is_empty() {
            // The arguments are set aside, since the chip reads the input during the call.
            let arguments = [(); 10].map(|()| chip.borrow_mut().input.byte());
            let $input = &mut Input(&arguments);
            chip.borrow_mut().begin_call();
            let outcome = match $input.byte() % 21 {
                0 => $driver.start_step_counting(&mut $wire),
                1 => $driver.start_with_latency($input.u16().into(), &mut $wire).map(drop),
                2 => $driver.start($config($input), &mut $wire),
                3 => $driver.identify().map(drop),
                4 => $driver.reset(&mut $wire),
                5 => $driver.standby(),
                6 => $driver
                    .set_offsets_mg([(); 3].map(|()| $input.u16() as i16 >> ($input.byte() % 16))),
                7 => $wake,
                8 => $driver.interrupt_status().map(drop),
                9 => $driver.is_data_ready().map(drop),
                10 => $driver
                    .read_sample::<f32>()
                    .map(|Accel { x, y, z }| assert!((x + y + z).is_finite())),
                11 => $driver.self_test(&mut $wire).map(drop),
                12 => $driver.read_register($register($input)).map(drop),
                13 => $driver.write_register($register($input), $input.byte()),
                14 => {
                    let (start, len) = (usize::from($input.byte() % 64), $input.pick(&[1, 2, 8]));
                    chip.borrow_mut().registers[start..][..len].fill_with(|| $input.byte());
                    Ok(())
                }
                15 => $driver.sleep(now_ms($input), &mut $wire),
                16 => $driver.wake(now_ms($input)),
                17 => {
                    let bytes = $input.byte().into();
                    $driver.limit_reads(bytes).map(|()| read_limit = bytes).map_err(Error::Config)
                }
                _ => drain(&mut $driver, &mut stillness, $input).map(|count| drained += count),
            };
            check_outcome(outcome, &chip.borrow(), &$driver);
            assert!(chip.borrow().usage.longest_read <= read_limit, "a read was too long");
        }
        drained
    }};
}

/// Every call ends within a bound on transfers and waits, a refused setting writes nothing, no
/// read passes its limit, and the driver still names a rate and a range.
///
/// Returns the number of samples drained.
pub fn drivers(bytes: &[u8]) -> u32 {
    let mut input = Input(bytes);
    let (i2c, adxl345_id) = ((1, 0xff), [(0x00, 0xe5)]);
    let adxl367_id = [(0x00, 0xad), (0x01, 0x1d), (0x02, 0xf7)];
    macro_rules! adxl345 {
        ($new:expr, $header:expr) => {
            exercise!(
                $new,
                Chip::new(input, $header, &adxl345_id),
                adxl345_config,
                adxl345_register,
                |driver, input, wire| driver.wake_on_motion(
                    pin(input).map(|pin| adxl345::MotionWake::new(input.setting(32..=15968), pin))
                )
            )
        };
    }
    macro_rules! adxl367 {
        ($new:expr, $header:expr) => {
            exercise!(
                $new,
                Chip::new(input, $header, &adxl367_id),
                adxl367_config,
                adxl367_register,
                |driver, input, wire| driver
                    .wake_on_motion(wake(input, adxl367::MotionWake::new), &mut wire)
            )
        };
    }
    match input.byte() % 6 {
        0 => adxl345!(|wire| Adxl345::i2c(wire, adxl345::Address::Low), i2c),
        1 => adxl345!(Adxl345::spi, (1, 0x3f)),
        2 => adxl367!(|wire| Adxl367::i2c(wire, adxl367::Address::Low), i2c),
        3 => adxl367!(Adxl367::spi, (2, 0xff)),
        _ => {
            let id = [(0x0d, input.pick(&[0x1a, 0x2a, 0x3a]))];
            exercise!(
                |wire| Mma845x::i2c(wire, mma845x::Address::Low),
                Chip::new(input, i2c, &id),
                mma845x_config,
                mma845x_register,
                |driver, input, wire| driver.wake_on_motion(wake(input, mma845x::MotionWake::new))
            )
        }
    }
}

/// A clock that may jump either way, by little or by much.
fn now_ms(input: &mut Input) -> u32 {
    u32::from(input.u16()) << (input.byte() % 17)
}

fn drain<A: Accelerometer>(
    driver: &mut A,
    stillness: &mut Stillness,
    input: &mut Input,
) -> Result<u32, Error<A::BusError>> {
    // No chip can read this, so a slot that still holds it was never filled.
    let unfilled = Accel::new(I16F16::MIN, I16F16::MIN, I16F16::MIN);
    let mut buffer = vec![unfilled; input.byte().into()];
    let batch = driver.drain(&mut buffer)?;
    assert!(!batch.samples().contains(&unfilled), "a batch holds a sample that was not read");
    if let Some(gap) = batch.gap() {
        assert_ne!(gap.lost_samples(), Some(0), "a gap of nothing");
        assert!(!gap.is_sleep() || batch.samples().is_empty(), "a sleep shares its batch");
    }
    let steps = u32::from(input.byte().is_multiple_of(4));
    stillness.observe(batch.samples(), steps);
    assert!(steps == 0 || !stillness.is_safe_to_sleep(), "safe to sleep straight after a step");
    Ok(batch.samples().len() as u32)
}

fn check_outcome(outcome: Result<(), Error<Fault>>, chip: &Chip, driver: &impl Accelerometer) {
    match outcome {
        Err(Error::Bus(_)) => assert!(chip.usage.faults > 0),
        Err(Error::Config(error)) => assert_eq!(chip.usage.writes, 0, "wrote, and then: {error}"),
        _ => {}
    }
    assert!(driver.rate().millihertz() > 0);
    assert!([2, 4, 8, 16].contains(&driver.range_g()), "±{} g", driver.range_g());
}

fn pin(input: &mut Input) -> Option<InterruptPin> {
    input.pick(&[None, Some(InterruptPin::Int1), Some(InterruptPin::Int2)])
}

fn wake<W>(input: &mut Input, new: fn(u16, u16, InterruptPin) -> W) -> Option<W> {
    pin(input).map(|pin| new(input.setting(1..=8000), input.setting(0..=1000), pin))
}

/// Defines how to read one chip's configuration, and one of the registers that its driver tracks.
macro_rules! settings {
    ($module:ident, $config:ident, $register:ident, $rates:tt, $ranges:tt, $powers:tt, $registers:tt) => {
        fn $config(input: &mut Input) -> $module::Config {
            use $module::{Config, PowerMode::*, Range::*, Rate::*};
            let mut config = Config::new(input.pick(&$rates), input.pick(&$ranges));
            config.power = input.pick(&$powers);
            config.polarity = input.pick(&[Polarity::ActiveHigh, Polarity::ActiveLow]);
            (config.data_ready_pin, config.watermark_pin) = (pin(input), pin(input));
            config.watermark = input.flag().then(|| input.byte() >> (input.byte() % 8));
            config
        }

        fn $register(input: &mut Input) -> $module::Register {
            use $module::Register::*;
            input.pick(&$registers)
        }
    };
}

settings! {
    adxl345, adxl345_config, adxl345_register,
    [Hz6_25, Hz12_5, Hz25, Hz50, Hz100, Hz200, Hz400, Hz800, Hz1600, Hz3200],
    [G2, G4, G8, G16],
    [Normal, LowPower],
    [BwRate, PowerCtl, DataFormat, FifoCtl, FifoStatus, IntEnable, IntMap, IntSource, DataX0, OfsX]
}

settings! {
    adxl367, adxl367_config, adxl367_register,
    [Hz12_5, Hz25, Hz50, Hz100, Hz200, Hz400],
    [G2, G4, G8],
    [LowPower, LowNoise],
    [FilterCtl, PowerCtl, FifoControl, FifoSamples, SoftReset, SelfTest, Status, I2cFifoData, AxisMask]
}

settings! {
    mma845x, mma845x_config, mma845x_register,
    [Hz1_56, Hz6_25, Hz12_5, Hz50, Hz100, Hz200, Hz400, Hz800],
    [G2, G4, G8],
    [Normal, LowNoiseLowPower, HighResolution, LowPower],
    [CtrlReg1, CtrlReg2, CtrlReg3, CtrlReg4, CtrlReg5, FSetup, XyzDataCfg, Status, OutXMsb, OffX]
}
