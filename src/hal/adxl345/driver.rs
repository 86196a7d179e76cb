//! The ADXL345's driver.

mod bus;

use super::access::Access;
use super::traits::delay::DelayNs;
use super::{Accelerometer, Sleep, flavour};
use crate::error::attempt;
use crate::hal::adxl345::register::{act_inact_ctl, data_format, dev_id, fifo_status, interrupt};
use crate::hal::adxl345::settings::{Settings, encode_offsets};
use crate::hal::adxl345::{Address, Config, InterruptStatus, MotionWake, Register, SelfTest};
use crate::hal::interface::{I2cInterface, SpiInterface, samples_per_read};
use crate::hal::nap_state::{NapState, check_can_wake};
use crate::hal::owed_gap::OwedGap;
use crate::hal::shadow::Shadow;
use crate::hal::{Batch, Error, InterruptPin, latency};
use crate::{Accel, ConfigError, Number, SampleRate};
use bus::Bus;
use core::mem;

/// The samples that the FIFO holds, and the most that it counts. The output registers hold one more.
const FIFO_SAMPLES: usize = 32;

/// A late sample is looked for four times a period, for three periods.
const POLLS_PER_PERIOD: u32 = 4;
const POLLS: u32 = 3 * POLLS_PER_PERIOD;

/// The samples that the output takes to follow the test force.
const SETTLING_SAMPLES: u8 = 4;

/// What ends a sleep. The chip compares undecimated data, whose noise could reach one step less.
const WAKE: MotionWake = MotionWake::new(125, InterruptPin::Int2);

/// An ADXL345 on I2C or SPI. [`hal::adxl345`](crate::hal::adxl345) has its settings and manual.
///
/// Until the driver has set the chip up or read a sample, `rate` and `range_g` give the power-on
/// values.
#[derive(Debug)]
pub struct Adxl345<I> {
    interface: I,
    shadow: Shadow<Settings>,
    /// A motion event that reading INT_SOURCE took from the chip, and the caller has not seen.
    unreported_motion: bool,
    lost: OwedGap,
    nap: NapState,
}

impl<I> Adxl345<I> {
    const fn new(interface: I) -> Self {
        Self {
            interface,
            shadow: Shadow::new(Settings::POWER_ON),
            unreported_motion: false,
            lost: OwedGap::NONE,
            nap: NapState::Awake,
        }
    }

    /// Keeps every read on the bus to at most `bytes`, for a HAL that fails on long ones.
    ///
    /// This chip is never asked for more than 6. It takes a limit so that it is set up as the others are.
    ///
    /// # Errors
    /// `bytes` must be at least 7.
    pub const fn limit_reads(&mut self, bytes: usize) -> Result<(), ConfigError> {
        attempt!(samples_per_read(bytes, 0));
        Ok(())
    }
}

impl<B> Adxl345<I2cInterface<B>> {
    /// A driver for a chip on I2C. Nothing is sent yet.
    pub const fn i2c(bus: B, address: Address) -> Self {
        Self::new(I2cInterface { bus, address: address as u8 })
    }

    /// Gives the bus back, and leaves the chip as it is.
    pub fn release(self) -> B {
        self.interface.bus
    }
}

impl<D> Adxl345<SpiInterface<D>> {
    /// A driver for a chip on SPI, in mode 3 at up to 5 MHz. Nothing is sent yet.
    pub const fn spi(device: D) -> Self {
        Self::new(SpiInterface { device })
    }

    /// Gives the device back, and leaves the chip as it is.
    pub fn release(self) -> D {
        self.interface.device
    }
}

// Copied into the large frame of a main loop, the `inline(never)` methods take a Cortex-M0 more flash.
#[flavour(AFIT)]
impl<I: Bus> Accelerometer for Adxl345<I> {
    type BusError = I::Error;

    #[inline(never)]
    async fn start_step_counting(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        self.identify().await?;
        self.reset(delay).await?;
        self.start(Config::STEP_COUNTING, delay).await
    }

    async fn start_with_latency(
        &mut self,
        latency_ms: u32,
        delay: &mut impl DelayNs,
    ) -> Result<u32, Error<I::Error>> {
        let rate = const { Config::STEP_COUNTING.rate.sample_rate() };
        let watermark = latency::watermark(latency_ms, rate, FIFO_SAMPLES as u8);
        self.identify().await?;
        self.reset(delay).await?;
        self.start(Config { watermark: Some(watermark), ..Config::STEP_COUNTING }, delay).await?;
        Ok(latency::latency_ms(watermark, rate))
    }

    fn rate(&self) -> SampleRate {
        self.shadow.intended().rate()
    }

    fn range_g(&self) -> u16 {
        self.shadow.intended().range_g()
    }

    #[inline(never)]
    async fn drain<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<I::Error>> {
        if let Some(gap) = self.nap.report() {
            return Ok(Batch::new(Some(gap), &[]));
        }
        if buffer.is_empty() {
            // Only reading a sample clears an overrun, so it would be reported over and over.
            return Ok(Batch::new(None, buffer));
        }
        let settings = self.synchronise().await?;
        let waiting = self.count_waiting(settings).await?;
        let count = buffer.len().min(waiting);
        let samples = buffer.get_mut(..count).unwrap_or_default();
        let reading = self.lost.begin_read();
        self.nap.clear_overrun();
        for (in_hand, sample) in samples.iter_mut().enumerate() {
            match self.read_words().await {
                Ok(words) => *sample = settings.decode(words),
                Err(error) => {
                    // The count stops at a full FIFO, so it cannot show what was taken from one.
                    if waiting < FIFO_SAMPLES
                        && let Ok(after) = self.count_waiting(settings).await
                    {
                        self.lost.finish_read(reading);
                        let before = waiting.saturating_sub(in_hand);
                        self.lost.add(OwedGap::of_failed_read(in_hand, 1, before, after));
                    }
                    return Err(error);
                }
            }
        }
        self.lost.finish_read(reading);
        Ok(Batch::new(self.lost.report(), samples))
    }

    async fn check_settings(&mut self) -> Result<(), Error<I::Error>> {
        self.check_shadow().await
    }
}

/// This chip is armed and disarmed without a pause.
#[flavour(AFIT)]
impl<I: Bus> Sleep for Adxl345<I> {
    #[inline(never)]
    async fn sleep(
        &mut self,
        now_ms: u32,
        _delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        let settings = match self.shadow.displaced {
            Some(settings) => settings,
            None => self.reload().await?,
        };
        check_can_wake(settings.is_measuring(), self.shadow.is_lost)?;
        let held = self.count_held().await?;
        self.nap.begin(now_ms, held, self.lost);
        self.wake_on_motion(Some(WAKE)).await
    }

    #[inline(never)]
    async fn wake(&mut self, now_ms: u32) -> Result<(), Error<I::Error>> {
        self.wake_on_motion(None).await?;
        let held = self.count_held().await?;
        self.nap.end(now_ms, self.shadow.settings.rate(), held, &mut self.lost);
        Ok(())
    }
}

/// Identity, reset, starting, stopping and offsets.
#[flavour(AFIT)]
impl<I: Bus> Adxl345<I> {
    /// Checks that the chip is an ADXL345. Nothing is written.
    ///
    /// # Errors
    /// [`Error::WrongChip`] holds what DEVID read.
    pub async fn identify(&mut self) -> Result<(), Error<I::Error>> {
        match self.read(Register::DevId).await? {
            [dev_id::ADXL345] => Ok(()),
            [id] => Err(Error::WrongChip { id }),
        }
    }

    /// Writes every register's power-on value, which leaves the chip empty and in standby.
    ///
    /// This chip needs no delay. It takes one so that it is reset as the others are.
    ///
    /// # Errors
    /// A transfer failed, and the chip may be partly reset.
    pub async fn reset(&mut self, _delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
        self.shadow.displaced = None;
        self.apply(Settings::POWER_ON).await?;
        for register in Register::OTHER_SETTINGS {
            self.write(register, 0).await?;
        }
        self.read_status().await?;
        (self.lost, self.nap, self.unreported_motion) = (OwedGap::NONE, NapState::Awake, false);
        self.shadow.is_lost = false;
        Ok(())
    }

    /// Starts a new stream of samples, and waits for the first. Older samples are discarded.
    ///
    /// The offsets and wake on motion stay as they are.
    ///
    /// # Errors
    /// [`Error::Config`] names a refused field. [`Error::Timeout`] means that no sample came.
    pub async fn start(
        &mut self,
        config: Config,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        let settings = Settings::encode(config)?;
        self.restore_displaced().await?;
        let motion_pin = self.reload().await?.pin_of(interrupt::ACTIVITY);
        self.apply(settings.routing(interrupt::ACTIVITY, motion_pin)).await?;
        (self.lost, self.nap, self.shadow.is_lost) = (OwedGap::NONE, NapState::Awake, false);
        delay.delay_us(settings.turn_on_us()).await;
        self.wait_for_sample(delay).await
    }

    /// Stops measuring until the next `start`. Samples that are waiting can still be drained.
    ///
    /// # Errors
    /// A transfer failed.
    pub async fn standby(&mut self) -> Result<(), Error<I::Error>> {
        self.write_register(Register::PowerCtl, 0).await
    }

    /// Sets what the chip adds to X, Y and Z, each rounded to a multiple of 15.6 mg.
    ///
    /// # Errors
    /// Each must be from −2000 to 1990. After a failed transfer, only some axes may be set.
    pub async fn set_offsets_mg(&mut self, offsets_mg: [i16; 3]) -> Result<(), Error<I::Error>> {
        let [x, y, z] = encode_offsets(offsets_mg)?;
        self.write_each(&[(Register::OfsX, x), (Register::OfsY, y), (Register::OfsZ, z)]).await
    }

    /// Empties the chip in standby, and then writes `settings`.
    async fn apply(&mut self, settings: Settings) -> Result<(), Error<I::Error>> {
        self.lost = OwedGap::UNKNOWN;
        self.write_each(&[
            (Register::PowerCtl, 0),
            // The activity bit stays, so that a failure here does not disarm wake on motion.
            (Register::IntEnable, settings.int_enable & interrupt::ACTIVITY),
            (Register::FifoCtl, 0),
        ])
        .await?;
        // Bypass empties the FIFO, but not the output registers.
        self.read_words().await?;
        self.write_each(&[
            (Register::DataFormat, settings.data_format),
            (Register::BwRate, settings.bw_rate),
            (Register::FifoCtl, settings.fifo_ctl),
            (Register::IntMap, settings.int_map),
            (Register::IntEnable, settings.int_enable),
            (Register::PowerCtl, settings.power_ctl),
        ])
        .await?;
        self.shadow.confirm(settings);
        Ok(())
    }
}

/// Samples, singly and from the FIFO.
#[flavour(AFIT)]
impl<I: Bus> Adxl345<I> {
    /// Whether an unread sample is waiting.
    ///
    /// # Errors
    /// A transfer failed.
    pub async fn is_data_ready(&mut self) -> Result<bool, Error<I::Error>> {
        self.restore_displaced().await?;
        Ok(self.read_status().await? & interrupt::DATA_READY != 0)
    }

    /// Reads the output registers, whether or not their sample is new.
    ///
    /// That is the latest sample with the FIFO off, and the oldest with it on. `drain` will not
    /// see it, nor an overrun before it, so use one or the other.
    ///
    /// # Errors
    /// A transfer failed.
    pub async fn read_sample<N: Number>(&mut self) -> Result<Accel<N>, Error<I::Error>> {
        let settings = self.synchronise().await?;
        let reading = self.lost.begin_read();
        let words = self.read_words().await?;
        self.lost.finish_read(reading);
        Ok(settings.decode(words))
    }

    async fn wait_for_sample(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
        let pause_us = self.shadow.settings.rate().period_us() / POLLS_PER_PERIOD;
        for _ in 0..POLLS {
            if self.read_status().await? & interrupt::DATA_READY != 0 {
                return Ok(());
            }
            delay.delay_us(pause_us).await;
        }
        Err(Error::Timeout)
    }

    /// Takes one sample. A shorter read would discard part of it, and a longer one gets no more.
    async fn read_words(&mut self) -> Result<[i16; 3], Error<I::Error>> {
        let [x0, x1, y0, y1, z0, z1] = self.read(Register::DataX0).await?;
        let word = i16::from_le_bytes;
        Ok([word([x0, x1]), word([y0, y1]), word([z0, z1])])
    }

    /// Reads INT_SOURCE, and keeps the motion event that doing so clears.
    async fn read_status(&mut self) -> Result<u8, Error<I::Error>> {
        let [source] = self.read(Register::IntSource).await?;
        self.unreported_motion |= source & interrupt::ACTIVITY != 0;
        Ok(source)
    }

    /// Reads INT_SOURCE, and notes any loss that it reveals.
    async fn check_overrun(&mut self) -> Result<u8, Error<I::Error>> {
        let source = self.read_status().await?;
        if self.nap.is_new_overrun(source & interrupt::OVERRUN != 0) {
            self.lost = OwedGap::UNKNOWN;
        }
        Ok(source)
    }

    /// How many samples can be read. Notes an overrun before them.
    async fn count_waiting(&mut self, settings: Settings) -> Result<usize, Error<I::Error>> {
        if !settings.uses_fifo() {
            return Ok(usize::from(self.check_overrun().await? & interrupt::DATA_READY != 0));
        }
        let entries =
            usize::from(self.read_register(Register::FifoStatus).await? & fifo_status::ENTRIES);
        // Reading INT_SOURCE releases the motion pin, so leave it unless an overrun is possible.
        if entries >= FIFO_SAMPLES {
            self.check_overrun().await?;
        }
        Ok(entries.min(FIFO_SAMPLES))
    }
}

/// Wake on motion, and the reasons for an interrupt.
#[flavour(AFIT)]
impl<I: Bus> Adxl345<I> {
    /// Arms wake on motion, or disarms it with `None`. Sampling goes on unbroken.
    ///
    /// Motion is a change from the acceleration at the time of arming, so gravity does not count
    /// but a new posture does: arm it again each time the processor goes to sleep. It works only
    /// while the chip is measuring. Give it a pin of its own, since the FIFO goes on filling.
    ///
    /// # Errors
    /// A threshold out of range is refused. After a failed transfer it may be disarmed.
    pub async fn wake_on_motion(
        &mut self,
        wake: Option<MotionWake>,
    ) -> Result<(), Error<I::Error>> {
        let threshold = wake.map(MotionWake::threshold).transpose()?;
        self.restore_displaced().await?;
        let settings = self.reload().await?.routing(interrupt::ACTIVITY, wake.map(|wake| wake.pin));
        let inactivity =
            self.read_register(Register::ActInactCtl).await? & !act_inact_ctl::ACTIVITY_AC_XYZ;
        // Off and on again should make the present posture the reference. The data sheet says only
        // that the reference is taken when detection starts, and no real chip has confirmed it.
        self.write_each(&[
            (Register::IntEnable, settings.int_enable & !interrupt::ACTIVITY),
            (Register::ActInactCtl, inactivity),
        ])
        .await?;
        // An event from before must not wake the processor.
        self.read_status().await?;
        self.unreported_motion = false;

        let Some(threshold) = threshold else { return Ok(()) };
        self.write_each(&[
            (Register::ThreshAct, threshold),
            (Register::ActInactCtl, inactivity | act_inact_ctl::ACTIVITY_AC_XYZ),
            (Register::IntMap, settings.int_map),
            (Register::IntEnable, settings.int_enable),
        ])
        .await
    }

    /// Reads the interrupt flags, and clears the motion event and its pin.
    ///
    /// Other calls, such as `drain`, may release that pin too. The event is then kept for this one.
    ///
    /// # Errors
    /// A transfer failed, and may have cleared a motion event.
    pub async fn interrupt_status(&mut self) -> Result<InterruptStatus, Error<I::Error>> {
        let settings = self.synchronise().await?;
        let source = self.read_status().await?;
        Ok(InterruptStatus::decode(
            source,
            settings.uses_fifo(),
            mem::take(&mut self.unreported_motion),
        ))
    }

    /// The samples that are waiting, with the one in the output registers that the FIFO leaves out
    /// of its count when it is full, and perhaps when it is empty.
    async fn count_held(&mut self) -> Result<usize, Error<I::Error>> {
        let settings = self.synchronise().await?;
        Ok(match self.count_waiting(settings).await? {
            0 => usize::from(self.read_status().await? & interrupt::DATA_READY != 0),
            FIFO_SAMPLES => FIFO_SAMPLES + 1,
            waiting => waiting,
        })
    }
}

/// The self-test.
#[flavour(AFIT)]
impl<I: Bus> Adxl345<I> {
    /// Measures how far an electrostatic force moves each axis. Keep the chip still for 0.3 s.
    ///
    /// The settings are put back afterwards. Waiting samples are lost, which `drain` reports.
    ///
    /// # Errors
    /// [`Error::Timeout`] means that samples stopped. If the settings could not be put back, or the
    /// call was dropped, the next call that relies on them does it.
    pub async fn self_test(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<SelfTest, Error<I::Error>> {
        self.restore_displaced().await?;
        let settings = self.reload().await?;
        self.shadow.displaced = Some(settings);
        let outcome = self.measure_force(settings.for_self_test(), delay).await;
        let restored = self.restore_displaced().await;
        if settings.is_measuring() {
            delay.delay_us(settings.turn_on_us()).await;
        }
        let test = outcome?;
        restored.map(|()| test)
    }

    async fn measure_force(
        &mut self,
        settings: Settings,
        delay: &mut impl DelayNs,
    ) -> Result<SelfTest, Error<I::Error>> {
        self.apply(settings).await?;
        let at_rest = self.sum_samples(delay).await?;
        self.write(Register::DataFormat, settings.data_format | data_format::SELF_TEST).await?;
        let forced = self.sum_samples(delay).await?;
        Ok(SelfTest::between(at_rest, forced))
    }

    async fn sum_samples(&mut self, delay: &mut impl DelayNs) -> Result<[i32; 3], Error<I::Error>> {
        for _ in 0..SETTLING_SAMPLES {
            self.wait_for_sample(delay).await?;
            self.read_words().await?;
        }
        let mut sums = [0_i32; 3];
        for _ in 0..SelfTest::SAMPLES {
            self.wait_for_sample(delay).await?;
            let counts = self.read_words().await?;
            for (sum, count) in sums.iter_mut().zip(counts) {
                *sum = sum.saturating_add(count.into());
            }
        }
        Ok(sums)
    }
}

/// Raw access to registers.
#[flavour(AFIT)]
impl<I: Bus> Adxl345<I> {
    /// Reads any register.
    ///
    /// # Errors
    /// The transfer failed.
    #[inline(never)]
    pub async fn read_register(&mut self, register: Register) -> Result<u8, Error<I::Error>> {
        let [value] = self.read(register).await?;
        Ok(value)
    }

    /// Writes any register. The driver follows changes to the rate, range and data format.
    ///
    /// Drain before changing the format, or waiting samples will be scaled by the new one. `drain`
    /// places its gaps for the FIFO's bypass and stream modes only.
    ///
    /// # Errors
    /// A read-only register is refused.
    pub async fn write_register(
        &mut self,
        register: Register,
        value: u8,
    ) -> Result<(), Error<I::Error>> {
        register.check_writable()?;
        self.restore_displaced().await?;
        self.write(register, value).await
    }

    /// The settings, after mending whatever a failed or dropped call left behind.
    async fn synchronise(&mut self) -> Result<Settings, Error<I::Error>> {
        self.restore_displaced().await?;
        self.current_settings().await
    }

    /// Puts back the settings that a self-test displaced, if it did not get to.
    async fn restore_displaced(&mut self) -> Result<(), Error<I::Error>> {
        if let Some(settings) = self.shadow.displaced {
            self.apply(settings).await?;
            self.shadow.displaced = None;
        }
        Ok(())
    }
}

#[flavour(AFIT)]
impl<I: Bus> Access for Adxl345<I> {
    type Register = Register;
    type Settings = Settings;

    const POWER_ON: Settings = Settings::POWER_ON;

    fn shadow(&mut self) -> &mut Shadow<Settings> {
        &mut self.shadow
    }

    fn copy_of(&mut self, register: Register) -> Option<&mut u8> {
        self.shadow.settings.copy_of(register)
    }

    async fn receive(&mut self, first: Register, bytes: &mut [u8]) -> Result<(), I::Error> {
        self.interface.read(first, bytes).await
    }

    async fn send(&mut self, register: Register, value: u8) -> Result<(), Error<I::Error>> {
        self.interface.write(register, value).await.map_err(Error::Bus)
    }

    async fn load(&mut self) -> Result<Settings, Error<I::Error>> {
        let [bw_rate, power_ctl, int_enable, int_map] = self.read(Register::BwRate).await?;
        let [data_format] = self.read(Register::DataFormat).await?;
        let [fifo_ctl] = self.read(Register::FifoCtl).await?;
        Ok(Settings { bw_rate, power_ctl, int_enable, int_map, data_format, fifo_ctl })
    }
}
