//! The ADXL367's driver.

mod bus;

use super::access::Access;
use super::traits::{delay::DelayNs, i2c::I2c, spi::SpiDevice};
use super::{Accelerometer, Sleep, flavour};
use crate::error::attempt;
use crate::hal::adxl367::register::{adc_ctl, dev_id, interrupt, self_test, soft_reset};
use crate::hal::adxl367::settings::{Limits, Settings, encode_offsets, reset_value};
use crate::hal::adxl367::stream::{FIFO_SAMPLES, FIFO_WORDS, Stream};
use crate::hal::adxl367::{Address, Config, InterruptStatus, MotionWake, Rate, Register, SelfTest};
use crate::hal::interface::{I2cInterface, SpiInterface, samples_per_read};
use crate::hal::nap_state::{NapState, check_can_wake};
use crate::hal::owed_gap::OwedGap;
use crate::hal::shadow::Shadow;
use crate::hal::{Batch, Error, InterruptPin, latency};
use crate::{Accel, ConfigError, Number, SampleRate};
use bus::Bus;
use core::mem;

/// The ADXL367's data sheet gives 7.5 ms, and the ADXL366's gives this.
const RESET_US: u32 = 20_000;
const SETTLING_US: u32 = 100_000;

/// How long a flag can stay up after the read that clears it.
const FLAGS_LINGER_US: u8 = 120;

/// Four sample periods, at four polls to each.
const READY_POLLS: u8 = 16;

/// Ends a drain that finds only bad tags. A full FIFO takes 11, or 171 at one sample to a read.
const MOST_TRANSFERS: u8 = 200;

/// A sample period and a half, at four polls to each.
const REFERENCE_POLLS: u8 = 6;

const SELF_TEST_RATE: Rate = Rate::Hz100;
/// The samples that the output takes to follow the test force.
const SETTLING_SAMPLES: u32 = 4;

/// What ends a sleep. The FIFO reaches back far enough to hold any gentler steps before it.
const WAKE: MotionWake = MotionWake::new(125, 0, InterruptPin::Int2);

/// An ADXL367 or ADXL366. [`hal::adxl367`](crate::hal::adxl367) has its settings and its manual.
///
/// A new driver can drain a chip that is already running. Its `rate` and `range_g` are those of a
/// reset chip until it has started the chip or read a sample.
#[derive(Debug)]
pub struct Adxl367<I> {
    interface: I,
    shadow: Shadow<Settings>,
    /// The limits of wake on motion, to write again whenever measuring begins.
    limits: Option<Limits>,
    /// Motion flags that reads of `Status` have cleared, and the caller has not seen.
    unreported_events: u8,
    samples_per_read: u8,
    stream: Stream,
}

impl<I> Adxl367<I> {
    const fn new(interface: I) -> Self {
        Self {
            interface,
            shadow: Shadow::new(Settings::POWER_ON),
            limits: None,
            unreported_events: 0,
            samples_per_read: u8::MAX,
            stream: Stream::NEW,
        }
    }

    /// Keeps every read on the bus to at most `bytes`, for a HAL that fails on long ones.
    ///
    /// Without it, `drain` reads up to 96 at a time.
    ///
    /// # Errors
    /// `bytes` must be at least 7.
    pub const fn limit_reads(&mut self, bytes: usize) -> Result<(), ConfigError> {
        self.samples_per_read = attempt!(samples_per_read(bytes, 0));
        Ok(())
    }
}

impl<B: I2c> Adxl367<I2cInterface<B>> {
    /// A driver on I2C. Nothing is sent.
    pub const fn i2c(bus: B, address: Address) -> Self {
        Self::new(I2cInterface { bus, address: address.on_bus() })
    }

    /// Gives the bus back, and leaves the chip as it is.
    pub fn release(self) -> B {
        self.interface.bus
    }
}

impl<D: SpiDevice> Adxl367<SpiInterface<D>> {
    /// A driver on SPI, in mode 0. Nothing is sent.
    pub const fn spi(device: D) -> Self {
        Self::new(SpiInterface { device })
    }

    /// Gives the device back, and leaves the chip as it is.
    pub fn release(self) -> D {
        self.interface.device
    }
}

#[flavour(AFIT)]
impl<I: Bus> Accelerometer for Adxl367<I> {
    type BusError = I::Error;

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
        self.shadow.settings.rate().sample_rate()
    }

    fn range_g(&self) -> u16 {
        self.shadow.settings.range().g()
    }

    async fn drain<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<I::Error>> {
        if let Some(gap) = self.stream.nap.report() {
            return Ok(Batch::new(Some(gap), &[]));
        }
        self.stream.begin_batch();
        if let Some(first) = buffer.first_mut() {
            let settings = self.current_settings().await?;
            if settings.uses_fifo() {
                self.drain_fifo(buffer).await?;
            } else if settings.is_measuring() {
                self.drain_output(first).await?;
            }
        }
        Ok(self.stream.finish_batch(buffer))
    }

    async fn check_settings(&mut self) -> Result<(), Error<I::Error>> {
        self.check_shadow().await
    }
}

/// Turning the motion detector on needs standby, which empties the FIFO, so it is turned on once.
/// After that only its threshold changes. The data sheet asks for standby for that too, though its
/// own start-up routine does without. Only a real chip can confirm that it works.
#[flavour(AFIT)]
impl<I: Bus> Sleep for Adxl367<I> {
    async fn sleep(
        &mut self,
        now_ms: u32,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        let settings = self.intended_settings().await?;
        check_can_wake(settings.is_measuring(), self.shadow.is_lost)?;
        self.stream.abandon_unread();
        let held = self.count_held().await?;
        self.stream.nap.begin(now_ms, held, self.stream.lost);

        let is_on = self.shadow.displaced.is_none() && settings == settings.waking_on(Some(WAKE));
        if is_on && self.limits.is_some_and(|limits| limits.samples <= 1) {
            let limits = settings.limits_for(WAKE)?;
            self.limits = Some(limits);
            self.write_threshold(Limits::ANY_CHANGE).await?;
            return self.arm(limits, delay).await;
        }
        let armed = self.wake_on_motion(Some(WAKE), delay).await;
        // A caller who gives up on sleeping must not be left waiting on a chip in standby.
        if armed.is_err() && self.restart(settings, delay).await.is_ok() {
            self.shadow.displaced = None;
        }
        armed
    }

    async fn wake(&mut self, now_ms: u32) -> Result<(), Error<I::Error>> {
        if let Some(limits) = &mut self.limits {
            *limits = Limits { samples: limits.samples, ..Limits::OUT_OF_REACH };
            self.write_threshold(Limits::OUT_OF_REACH).await?;
        }
        self.clear_events().await?;
        self.unreported_events = 0;
        let held = self.count_held().await?;
        if !self.shadow.settings.uses_fifo() && matches!(self.stream.nap, NapState::Asleep { .. }) {
            // The chip then has no flag for a missed sample.
            self.stream.lost = OwedGap::UNKNOWN;
        }
        self.stream.nap.end(
            now_ms,
            self.shadow.settings.rate().sample_rate(),
            held,
            &mut self.stream.lost,
        );
        Ok(())
    }
}

/// Identity, reset, starting, stopping and offsets.
#[flavour(AFIT)]
impl<I: Bus> Adxl367<I> {
    /// Checks that the chip is an ADXL367 or ADXL366. Nothing is written.
    ///
    /// # Errors
    /// [`Error::WrongChip`] if it is not.
    pub async fn identify(&mut self) -> Result<(), Error<I::Error>> {
        let identity: [u8; 3] = self.read(Register::DevidAd).await?;
        match identity.into_iter().zip(dev_id::ADXL367).find(|(id, expected)| id != expected) {
            Some((id, _)) => Err(Error::WrongChip { id }),
            None => Ok(()),
        }
    }

    /// Resets the chip, which leaves it in standby, and checks its identity. This takes 20 ms.
    ///
    /// # Errors
    /// The chip can reset before it acknowledges the command, so a failure of that one transfer is
    /// reported only if the registers show that there was no reset.
    pub async fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
        (self.shadow.displaced, self.limits) = (None, None);
        let sent = self.send_reset(soft_reset::KEY).await;
        delay.delay_us(RESET_US).await;
        if sent.is_err() {
            self.current_settings().await?;
            if !self.is_reset().await? {
                return sent;
            }
        }
        self.identify().await?;
        (self.shadow.is_current, self.shadow.is_lost) = (true, false);
        self.unreported_events = 0;
        self.stream = Stream::NEW;
        Ok(())
    }

    /// Starts measuring, and waits 100 ms and a sample for the data to be valid.
    ///
    /// This begins a new stream: samples that were waiting are discarded, with no gap reported.
    /// Offsets are kept. Motion wake is turned off, as its units depend on the rate and range.
    ///
    /// # Errors
    /// A refused setting, or [`Error::Timeout`] if no sample comes. After any error but a refusal
    /// the chip may be in standby, so call this again.
    pub async fn start(
        &mut self,
        config: Config,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        let settings = Settings::encode(config)?;
        let settings = settings.keeping_i2c_filter(self.current_settings().await?);
        (self.shadow.displaced, self.limits) = (None, None);
        self.halt().await?;
        self.write(Register::AdcCtl, adc_ctl::TAGGED_14_BIT).await?;
        self.resume(settings, delay).await?;
        (self.stream, self.shadow.is_lost) = (Stream::NEW, false);
        Ok(())
    }

    /// Stops measuring, until the next `start`. What is in the FIFO can still be drained.
    ///
    /// # Errors
    /// A transfer failed.
    pub async fn standby(&mut self) -> Result<(), Error<I::Error>> {
        self.shadow.displaced = None;
        self.write(Register::PowerCtl, 0).await
    }

    /// Sets what the chip adds to X, Y and Z, to the nearest 15 mg.
    ///
    /// # Errors
    /// Each must be from −240 to 225 mg.
    pub async fn set_offsets_mg(&mut self, offsets_mg: [i16; 3]) -> Result<(), Error<I::Error>> {
        let [x, y, z] = encode_offsets(offsets_mg)?;
        self.write_each(&[(Register::XOffset, x), (Register::YOffset, y), (Register::ZOffset, z)])
            .await
    }

    /// Writes `SoftReset`. The chip may then be deaf, so it is not asked what came of that.
    async fn send_reset(&mut self, key: u8) -> Result<(), Error<I::Error>> {
        self.shadow.is_current = false;
        if key == soft_reset::KEY {
            self.stream.interrupt();
        }
        self.write(Register::SoftReset, key).await?;
        if key == soft_reset::KEY {
            self.shadow.settings = Settings::POWER_ON;
        }
        Ok(())
    }

    /// Reads the writable registers six at a time, which any cap on the length of a read allows.
    async fn is_reset(&mut self) -> Result<bool, Error<I::Error>> {
        use Register::{FilterCtl, TapWindow, TempAdcOverThrshH, ThreshActH, TimeInactL, ZSens};
        for first in [ThreshActH, TimeInactL, FilterCtl, TapWindow, ZSens, TempAdcOverThrshH] {
            let values: [u8; 6] = self.read(first).await?;
            let addresses = first as u8..=Register::AxisMask as u8;
            if addresses.zip(values).any(|(address, value)| value != reset_value(address)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Goes to standby, with the FIFO empty and no self-test force.
    async fn halt(&mut self) -> Result<(), Error<I::Error>> {
        self.write(Register::PowerCtl, 0).await?;
        self.stream.interrupt();
        self.write(Register::FifoControl, 0).await?;
        self.write(Register::SelfTest, 0).await
    }

    /// Halts the chip and gives it `settings`, wake on motion included.
    async fn restart(
        &mut self,
        settings: Settings,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        self.halt().await?;
        let Some(limits) = self.limits.filter(|_| settings.detects_activity()) else {
            return self.resume(settings, delay).await;
        };
        // When measuring begins, the reference may be zero, against which gravity is motion.
        let first_limits = if settings.is_measuring() { Limits::ANY_CHANGE } else { limits };
        self.write_threshold(first_limits).await?;
        self.write(Register::TimeAct, first_limits.samples).await?;
        self.resume(settings, delay).await?;
        if settings.is_measuring() {
            self.arm(limits, delay).await?;
        }
        Ok(())
    }

    /// Gives a halted chip its settings. If they are to measure, waits until the data is valid.
    async fn resume(
        &mut self,
        settings: Settings,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        self.write_each(&[
            (Register::ActInactCtl, settings.motion),
            (Register::Intmap1Lower, settings.int1),
            (Register::Intmap2Lower, settings.int2),
            (Register::FifoSamples, settings.watermark),
            (Register::FifoControl, settings.fifo),
            (Register::FilterCtl, settings.filter),
            (Register::PowerCtl, settings.power),
        ])
        .await?;
        if settings.is_measuring() {
            delay.delay_us(SETTLING_US + settings.rate().period_us()).await;
            self.wait_for_sample(delay).await?;
            if settings.uses_fifo() {
                self.discard_fifo().await?;
            }
        }
        self.unreported_events = 0;
        Ok(())
    }
}

/// Samples, singly and from the FIFO.
#[flavour(AFIT)]
impl<I: Bus> Adxl367<I> {
    /// Whether the output registers hold a sample that has not been read.
    ///
    /// # Errors
    /// A transfer failed.
    pub async fn is_data_ready(&mut self) -> Result<bool, Error<I::Error>> {
        Ok(self.read_status().await? & interrupt::DATA_READY != 0)
    }

    /// The newest sample, from the output registers. The FIFO is not touched.
    ///
    /// # Errors
    /// A transfer failed.
    pub async fn read_sample<N: Number>(&mut self) -> Result<Accel<N>, Error<I::Error>> {
        let scale = self.current_settings().await?.scale();
        Ok(Accel::from_counts(self.read_words().await?, scale))
    }

    async fn wait_for_sample(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
        for _ in 0..READY_POLLS {
            if self.is_data_ready().await? {
                return Ok(());
            }
            delay.delay_us(self.shadow.settings.rate().period_us() / 4).await;
        }
        Err(Error::Timeout)
    }

    async fn read_words(&mut self) -> Result<[i16; 3], Error<I::Error>> {
        let [xh, xl, yh, yl, zh, zl] = self.read(Register::XdataH).await?;
        self.wait_until_clear(interrupt::DATA_READY).await?;
        Ok([[xh, xl], [yh, yl], [zh, zl]].map(|word| i16::from_be_bytes(word) >> 2))
    }

    /// Reads `Status`, and keeps the events that doing so clears.
    async fn read_status(&mut self) -> Result<u8, Error<I::Error>> {
        let [status] = self.read(Register::Status).await?;
        self.unreported_events |= status & interrupt::EVENTS;
        Ok(status)
    }

    /// Waits out `flags`, which a fast caller would take for new ones. The bus is the only clock.
    async fn wait_until_clear(&mut self, flags: u8) -> Result<(), Error<I::Error>> {
        for _ in 0..const { FLAGS_LINGER_US.div_ceil(I::SHORTEST_READ_US) } {
            if self.read_status().await? & flags == 0 {
                break;
            }
        }
        Ok(())
    }

    /// Throws away what is waiting. Turning the FIFO off would need standby, and a new settling time.
    async fn discard_fifo(&mut self) -> Result<(), Error<I::Error>> {
        for _ in 0..MOST_TRANSFERS {
            if !self.fetch(usize::MAX).await? {
                break;
            }
        }
        self.stream.interrupt();
        Ok(())
    }

    /// `drain` with the FIFO off.
    async fn drain_output<N: Number>(
        &mut self,
        slot: &mut Accel<N>,
    ) -> Result<(), Error<I::Error>> {
        if self.is_data_ready().await? {
            let reading = self.stream.begin_read();
            *slot = self.read_sample().await?;
            self.stream.finish_read(reading, 0);
            self.stream.extend_batch(1);
        }
        Ok(())
    }

    async fn drain_fifo<N: Number>(
        &mut self,
        buffer: &mut [Accel<N>],
    ) -> Result<(), Error<I::Error>> {
        let scale = self.shadow.settings.scale();
        let mut room = self.stream.fill(buffer, scale);
        for _ in 0..MOST_TRANSFERS {
            if room == 0 {
                break;
            }
            let more = self.fetch(room).await?;
            room = self.stream.fill(buffer, scale);
            if !more {
                break;
            }
        }
        Ok(())
    }

    /// Moves up to `room` samples into the stream, and returns whether more may be waiting.
    async fn fetch(&mut self, room: usize) -> Result<bool, Error<I::Error>> {
        let waiting = self.words_waiting().await?;
        let words = self.stream.words_to_read(waiting, room.min(self.samples_per_read.into()));
        if words == 0 {
            return Ok(false);
        }
        let reading = self.stream.begin_read();
        if let Err(error) = self.interface.read_fifo(self.stream.space(words)).await {
            if let Ok(after) = self.words_waiting().await {
                self.stream.fail_read(reading, words, waiting, after);
            }
            return Err(Error::Bus(error));
        }
        self.stream.finish_read(reading, words);
        Ok(waiting >= words + 3 || !self.stream.is_aligned())
    }

    /// Asked before every transfer: a slip drops words, and a task may be held up between two.
    async fn words_waiting(&mut self) -> Result<usize, Error<I::Error>> {
        let [status, low, high] = self.read(Register::Status).await?;
        let words = usize::from(u16::from_le_bytes([low, high & 0b11]));
        if words > FIFO_WORDS {
            // A bus with no chip on it reads as all ones, which would be a FIFO that never empties.
            self.identify().await?;
        }
        self.unreported_events |= status & interrupt::EVENTS;
        self.stream.observe(words);
        Ok(words)
    }
}

/// Wake on motion, and the reasons for an interrupt.
#[flavour(AFIT)]
impl<I: Bus> Adxl367<I> {
    /// Asserts a pin on motion until `interrupt_status` is read, or with `None` stops doing so.
    ///
    /// Call it after `start`. The chip takes these settings only in standby, so the FIFO is emptied,
    /// 100 ms pass, and the next batch reports a gap. The chip then measures as before, and its FIFO
    /// holds the seconds that led up to a wake. The pin may pulse during this call, as the chip takes
    /// its reference.
    ///
    /// # Errors
    /// A threshold or duration that does not fit the range and rate is refused. After any other
    /// error the chip may be in standby, so call this again, or `start`.
    pub async fn wake_on_motion(
        &mut self,
        wake: Option<MotionWake>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        let settings = self.intended_settings().await?;
        self.limits = wake.map(|wake| settings.limits_for(wake)).transpose()?;
        self.shadow.displaced = Some(settings);
        self.restart(settings.waking_on(wake), delay).await?;
        self.shadow.displaced = None;
        Ok(())
    }

    /// Reads the reasons for an interrupt, and clears motion and inactivity.
    ///
    /// # Errors
    /// A transfer failed. A failed read may still have cleared them.
    pub async fn interrupt_status(&mut self) -> Result<InterruptStatus, Error<I::Error>> {
        let status = self.clear_events().await?;
        Ok(InterruptStatus::decode(status | mem::take(&mut self.unreported_events)))
    }

    /// Lets a chip that is measuring under `Limits::ANY_CHANGE` take a new reference, and then gives
    /// it `limits`. If no event comes, the reference is right already.
    async fn arm(
        &mut self,
        limits: Limits,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        self.clear_events().await?;
        for _ in 0..REFERENCE_POLLS {
            delay.delay_us(self.shadow.settings.rate().period_us() / 4).await;
            if self.read_status().await? & interrupt::ACTIVITY != 0 {
                break;
            }
        }
        self.write_threshold(limits).await?;
        // Zero, which is there already, also means one sample.
        if limits.samples > 1 {
            self.write(Register::TimeAct, limits.samples).await?;
        }
        self.clear_events().await?;
        self.unreported_events = 0;
        Ok(())
    }

    async fn write_threshold(&mut self, limits: Limits) -> Result<(), Error<I::Error>> {
        let [high, low] = limits.threshold();
        self.write(Register::ThreshActH, high).await?;
        self.write(Register::ThreshActL, low).await
    }

    /// Reads `Status`, and returns once its events have fallen.
    async fn clear_events(&mut self) -> Result<u8, Error<I::Error>> {
        let status = self.read_status().await?;
        if status & interrupt::EVENTS != 0 {
            self.wait_until_clear(interrupt::EVENTS).await?;
        }
        Ok(status)
    }

    async fn count_held(&mut self) -> Result<usize, Error<I::Error>> {
        Ok(if self.current_settings().await?.uses_fifo() {
            // A full FIFO leaves its last word out of the count.
            self.words_waiting().await?.div_ceil(3)
        } else {
            self.is_data_ready().await?.into()
        })
    }
}

/// The self-test.
#[flavour(AFIT)]
impl<I: Bus> Adxl367<I> {
    /// Pushes the X axis electrostatically, measures how far it moves, and restores the settings.
    ///
    /// The chip must be still, so a worn device can fail. This takes up to 0.7 s, empties the FIFO,
    /// and makes the next batch report a gap.
    ///
    /// # Errors
    /// [`Error::Timeout`] if samples stop. The settings are restored after an error too, if the bus
    /// allows. If it does not, or the call is dropped, call this again, or `start`.
    pub async fn self_test(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<SelfTest, Error<I::Error>> {
        let settings = self.intended_settings().await?;
        self.shadow.displaced = Some(settings);
        let result = self.measure_force(settings.for_self_test(SELF_TEST_RATE), delay).await;
        self.restart(settings, delay).await?;
        self.shadow.displaced = None;
        result
    }

    async fn measure_force(
        &mut self,
        settings: Settings,
        delay: &mut impl DelayNs,
    ) -> Result<SelfTest, Error<I::Error>> {
        self.restart(settings, delay).await?;
        let at_rest = self.sum_samples(self_test::FORCE_OFF, delay).await?;
        let forced = self.sum_samples(self_test::FORCE_ON, delay).await?;
        Ok(SelfTest::between(at_rest, forced))
    }

    async fn sum_samples(
        &mut self,
        mode: u8,
        delay: &mut impl DelayNs,
    ) -> Result<i32, Error<I::Error>> {
        self.write(Register::SelfTest, mode).await?;
        delay.delay_us(SETTLING_SAMPLES * SELF_TEST_RATE.period_us()).await;
        let mut sum = 0;
        for _ in 0..SelfTest::SAMPLES {
            self.wait_for_sample(delay).await?;
            let [x, ..] = self.read_words().await?;
            sum += i32::from(x);
        }
        Ok(sum)
    }
}

/// Raw access to registers.
#[flavour(AFIT)]
impl<I: Bus> Adxl367<I> {
    /// Reads any register.
    ///
    /// # Errors
    /// A transfer failed.
    pub async fn read_register(&mut self, register: Register) -> Result<u8, Error<I::Error>> {
        let [value] = self.read(register).await?;
        Ok(value)
    }

    /// Writes any register. The driver follows a change of rate or range, or to the FIFO being on.
    ///
    /// The data sheet's rules are yours to keep: see [`Register`]. `drain` expects a FIFO that
    /// streams X, Y and Z, and scales all that is in it by the present range.
    ///
    /// # Errors
    /// A read-only register is refused.
    pub async fn write_register(
        &mut self,
        register: Register,
        value: u8,
    ) -> Result<(), Error<I::Error>> {
        register.check_writable()?;
        self.shadow.displaced = None;
        if register as u8 <= Register::TimeAct as u8 {
            self.limits = None;
        }
        if register == Register::SoftReset {
            return self.send_reset(value).await;
        }
        self.write(register, value).await
    }
}

#[flavour(AFIT)]
impl<I: Bus> Access for Adxl367<I> {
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
        self.read(Register::ActInactCtl).await.map(Settings::from_bytes)
    }
}
