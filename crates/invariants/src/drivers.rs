//! The blocking drivers, through any sequence of calls on a bus that may answer anything.

use crate::any::{Any, any, one_of, setting, until_end};
use crate::bus::{Chip, Conduct, Wire};
use arbitrary::Arbitrary;
use pedometry::hal::blocking::{Accelerometer, Adxl345, Adxl367, Mma845x, Sleep};
use pedometry::hal::{Error, InterruptPin, Polarity, Stillness, adxl345, adxl367, mma845x};
use pedometry::{Accel, I16F16};
use std::cell::RefCell;

#[derive(Arbitrary, Debug)]
pub enum Scenario {
    Adxl345(Bus, #[arbitrary(with = until_end)] Adxl345Calls),
    Adxl367(Bus, #[arbitrary(with = until_end)] Adxl367Calls),
    Mma845x(
        #[arbitrary(with = one_of(&[0x1a, 0x2a, 0x3a]))] u8,
        #[arbitrary(with = until_end)] Mma845xCalls,
    ),
}

#[derive(Arbitrary, Debug)]
pub enum Bus {
    I2c,
    Spi,
}

#[derive(Arbitrary, Debug)]
pub enum Call<Config, Register, Wake> {
    StartStepCounting,
    StartWithLatency(u16),
    Start(Config),
    Identify,
    Reset,
    Standby,
    SetOffsets(Any<[i16; 3]>),
    WakeOnMotion(Option<Wake>),
    InterruptStatus,
    IsDataReady,
    ReadSample,
    SelfTest,
    ReadRegister(Register),
    WriteRegister(Register, u8),
    /// The chip changes so many registers of its own accord.
    Upset(u8, #[arbitrary(with = one_of(&[1, 2, 8]))] usize, [u8; 8]),
    Sleep(Any<u32>),
    Wake(Any<u32>),
    LimitReads(u8),
    /// Into so many slots, which then may or may not hold a step.
    Drain(u8, bool),
    CheckSettings,
}

any!([i16; 3], |u| <[(i16, u8); 3]>::arbitrary(u)?.map(|(mg, shift)| mg >> (shift % 16)));
any!(InterruptPin, |u| *u.choose(&[InterruptPin::Int1, InterruptPin::Int2])?);

/// Makes the calls that every chip has, under whatever types its own module gives them.
/// `$delay` is for the chip whose `wake_on_motion` takes one.
macro_rules! exercise {
    ($new:expr, $chip:expr, $calls:expr $(, $delay:expr)?) => {{
        let chip = RefCell::new($chip);
        let mut wire = Wire(&chip);
        let (mut driver, mut drained) = ($new(wire), 0);
        let (mut read_limit, mut stillness) = (usize::MAX, Stillness::new(driver.rate()));
        for (call, Any(conduct)) in $calls {
            chip.borrow_mut().begin_call(conduct);
            let outcome = match call {
                Call::StartStepCounting => driver.start_step_counting(&mut wire),
                Call::StartWithLatency(ms) => driver.start_with_latency(ms.into(), &mut wire).map(drop),
                Call::Start(Any(config)) => driver.start(config, &mut wire),
                Call::Identify => driver.identify().map(drop),
                Call::CheckSettings => (driver.check_settings())
                    .inspect(|()| assert_eq!(chip.borrow().usage.writes, 0, "a check wrote")),
                Call::Reset => driver.reset(&mut wire),
                Call::Standby => driver.standby(),
                Call::SetOffsets(Any(mg)) => driver.set_offsets_mg(mg),
                Call::WakeOnMotion(wake) => {
                    driver.wake_on_motion(wake.map(|wake| wake.0) $(, &mut $delay(&chip))?)
                }
                Call::InterruptStatus => driver.interrupt_status().map(drop),
                Call::IsDataReady => driver.is_data_ready().map(drop),
                Call::ReadSample => (driver.read_sample::<f32>())
                    .map(|Accel { x, y, z }| assert!((x + y + z).is_finite())),
                Call::SelfTest => driver.self_test(&mut wire).map(drop),
                Call::ReadRegister(Any(register)) => driver.read_register(register).map(drop),
                Call::WriteRegister(Any(register), value) => driver.write_register(register, value),
                Call::Upset(at, len, values) => {
                    let registers = &mut chip.borrow_mut().registers[usize::from(at % 64)..];
                    registers[..len].copy_from_slice(&values[..len]);
                    Ok(())
                }
                Call::Sleep(Any(now_ms)) => driver.sleep(now_ms, &mut wire),
                Call::Wake(Any(now_ms)) => driver.wake(now_ms),
                Call::LimitReads(bytes) => (driver.limit_reads(bytes.into()))
                    .map(|()| read_limit = bytes.into())
                    .map_err(Error::Config),
                Call::Drain(slots, is_step) => {
                    drain(&mut driver, &mut stillness, slots, is_step).map(|count| drained += count)
                }
            };
            check_outcome(outcome, &chip.borrow(), &driver);
            assert!(chip.borrow().usage.longest_read <= read_limit, "a read was too long");
        }
        drained
    }};
}

/// Every call ends within a bound on transfers and waits, a refused setting writes nothing, no
/// read passes its limit, and the driver still names a rate and a range.
///
/// Returns the number of samples drained.
pub fn check(scenario: Scenario) -> u32 {
    let (i2c, id_345, id_367) = ((1, 0xff), [(0, 0xe5)], [(0, 0xad), (1, 0x1d), (2, 0xf7)]);
    match scenario {
        Scenario::Adxl345(Bus::I2c, calls) => {
            exercise!(|it| Adxl345::i2c(it, adxl345::Address::Low), Chip::new(i2c, &id_345), calls)
        }
        Scenario::Adxl345(Bus::Spi, calls) => {
            exercise!(Adxl345::spi, Chip::new((1, 0x3f), &id_345), calls)
        }
        Scenario::Adxl367(Bus::I2c, calls) => {
            let new = |wire| Adxl367::i2c(wire, adxl367::Address::Low);
            exercise!(new, Chip::new(i2c, &id_367), calls, Wire)
        }
        Scenario::Adxl367(Bus::Spi, calls) => {
            exercise!(Adxl367::spi, Chip::new((2, 0xff), &id_367), calls, Wire)
        }
        Scenario::Mma845x(id, calls) => {
            let new = |wire| Mma845x::i2c(wire, mma845x::Address::Low);
            exercise!(new, Chip::new(i2c, &[(0x0d, id)]), calls)
        }
    }
}

fn drain<A: Accelerometer>(
    driver: &mut A,
    stillness: &mut Stillness,
    slots: u8,
    is_step: bool,
) -> Result<u32, Error<A::BusError>> {
    // No chip can read this, so a slot that still holds it was never filled.
    let unfilled = Accel::new(I16F16::MIN, I16F16::MIN, I16F16::MIN);
    let mut buffer = vec![unfilled; slots.into()];
    let batch = driver.drain(&mut buffer)?;
    assert!(!batch.samples().contains(&unfilled), "a batch holds a sample that was not read");
    if let Some(gap) = batch.gap() {
        assert_ne!(gap.lost_samples(), Some(0), "a gap of nothing");
        assert!(!gap.is_sleep() || batch.samples().is_empty(), "a sleep shares its batch");
    }
    stillness.observe(batch.samples(), is_step.into());
    assert!(!is_step || !stillness.is_safe_to_sleep(), "safe to sleep straight after a step");
    Ok(batch.samples().len() as u32)
}

fn check_outcome<E>(outcome: Result<(), Error<E>>, chip: &Chip, driver: &impl Accelerometer) {
    match outcome {
        Err(Error::Bus(_)) => assert!(chip.usage.faults > 0),
        Err(Error::Config(error)) => assert_eq!(chip.usage.writes, 0, "wrote, and then: {error}"),
        _ => {}
    }
    assert!(driver.rate().millihertz() > 0);
    assert!([2, 4, 8, 16].contains(&driver.range_g()), "±{} g", driver.range_g());
}

/// Says how to make one chip's configuration, one of the registers that its driver tracks, and
/// its settings for waking, and names the list of its calls.
macro_rules! settings {
    ($chip:ident, $calls:ident, $rates:tt, $ranges:tt, $powers:tt, $registers:tt, $($wake:expr),+) => {
        type $calls =
            Vec<(Call<Any<$chip::Config>, Any<$chip::Register>, Any<$chip::MotionWake>>, Any<Conduct>)>;

        any!($chip::Config, |u| {
            use $chip::{Config, PowerMode::*, Range::*, Rate::*};
            let mut config = Config::new(*u.choose(&$rates)?, *u.choose(&$ranges)?);
            config.power = *u.choose(&$powers)?;
            config.polarity = *u.choose(&[Polarity::ActiveHigh, Polarity::ActiveLow])?;
            [config.data_ready_pin, config.watermark_pin] =
                <[Option<Any<_>>; 2]>::arbitrary(u)?.map(|pin| pin.map(|pin| pin.0));
            config.watermark = Option::<(u8, u8)>::arbitrary(u)?.map(|(n, shift)| n >> (shift % 8));
            config
        });
        any!($chip::Register, |u| { use $chip::Register::*; *u.choose(&$registers)? });
        any!($chip::MotionWake, |u| $chip::MotionWake::new($(setting(u, $wake)?,)+ Any::arbitrary(u)?.0));
    };
}

settings! {
    adxl345, Adxl345Calls,
    [Hz6_25, Hz12_5, Hz25, Hz50, Hz100, Hz200, Hz400, Hz800, Hz1600, Hz3200],
    [G2, G4, G8, G16],
    [Normal, LowPower],
    [BwRate, PowerCtl, DataFormat, FifoCtl, FifoStatus, IntEnable, IntMap, IntSource, DataX0, OfsX],
    32..=15968
}

settings! {
    adxl367, Adxl367Calls,
    [Hz12_5, Hz25, Hz50, Hz100, Hz200, Hz400],
    [G2, G4, G8],
    [LowPower, LowNoise],
    [FilterCtl, PowerCtl, FifoControl, FifoSamples, SoftReset, SelfTest, Status, I2cFifoData, AxisMask],
    1..=8000, 0..=1000
}

settings! {
    mma845x, Mma845xCalls,
    [Hz1_56, Hz6_25, Hz12_5, Hz50, Hz100, Hz200, Hz400, Hz800],
    [G2, G4, G8],
    [Normal, LowNoiseLowPower, HighResolution, LowPower],
    [CtrlReg1, CtrlReg2, CtrlReg3, CtrlReg4, CtrlReg5, FSetup, XyzDataCfg, Status, OutXMsb, OffX],
    1..=8000, 0..=1000
}
