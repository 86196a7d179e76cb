//! The MMA845x's driver.

use super::access::Access;
use super::traits::{delay::DelayNs, i2c::I2c};
use super::{Accelerometer, Sleep, flavour};
use crate::error::attempt;
use crate::hal::interface::{I2cInterface, samples_per_read};
use crate::hal::mma845x::register::{
    ctrl_reg1, ctrl_reg2, hp_filter_cutoff, interrupt, transient_cfg, transient_ths,
};
use crate::hal::mma845x::settings::{
    FIFO_SAMPLES, SAMPLE_BYTES, Settings, are_same_pins, encode_offsets, encode_pins,
};
use crate::hal::mma845x::stream::Stream;
use crate::hal::mma845x::{
    Address, Config, InterruptStatus, MotionWake, Part, Range, Rate, Register, SelfTest,
};
use crate::hal::nap_state::check_can_wake;
use crate::hal::owed_gap::OwedGap;
use crate::hal::shadow::Shadow;
use crate::hal::{Batch, Error, InterruptPin, latency};
use crate::{Accel, ConfigError, Number, SampleRate};
use core::mem;
use embedded_hal::i2c::{Error as _, ErrorKind};

/// Twice the longest boot.
const BOOT_US: u32 = 1000;
const BOOT_POLLS: u8 = 10;

/// Data is valid this long, plus two periods, after leaving standby.
const TURN_ON_US: u32 = 1000;
/// Four to a period.
const SAMPLE_POLLS: u8 = 16;

/// The data sheet gives the self-test's typical values at 4 g.
const UNFORCED: Settings = Settings::measuring(&Config::new(Rate::Hz100, Range::G4));
const FORCED: Settings = Settings { ctrl_reg2: ctrl_reg2::SELF_TEST, ..UNFORCED };

/// What ends a sleep: the lowest threshold, since a short FIFO or none keeps little of a gentle start.
const WAKE: MotionWake = MotionWake::new(63, 0, InterruptPin::Int2);

/// An MMA8451Q, MMA8452Q or MMA8453Q. Its manual is in [`mma845x`](crate::hal::mma845x).
///
/// Any call can fail with [`Error::Bus`], and the first to need the part with [`Error::WrongChip`].
#[derive(Debug)]
pub struct Mma845x<I> {
    interface: I,
    part: Option<Part>,
    shadow: Shadow<Settings>,
    /// What `start` wrote to CTRL_REG3 to CTRL_REG5, until a reset or a raw write replaces it.
    pins: Option<[u8; 3]>,
    samples_per_read: u8,
    stream: Stream,
    /// Kept so that its duration survives a change of rate.
    wake: Option<MotionWake>,
    /// Motion that the chip may have forgotten before the caller heard of it.
    unreported_motion: bool,
}

impl<B> Mma845x<I2cInterface<B>> {
    /// A driver for the chip at `address`. It does not touch the bus.
    pub const fn i2c(bus: B, address: Address) -> Self {
        Self {
            interface: I2cInterface { bus, address: address as u8 },
            part: None,
            shadow: Shadow::new(Settings::POWER_ON),
            pins: None,
            samples_per_read: u8::MAX,
            stream: Stream::NEW,
            wake: None,
            unreported_motion: false,
        }
    }

    /// Gives the bus back, leaving the chip as it is.
    pub fn release(self) -> B {
        self.interface.bus
    }

    /// Keeps every read on the bus to at most `bytes`, for a HAL that fails on long ones.
    ///
    /// Without it, `drain` reads up to 193 at a time.
    ///
    /// # Errors
    /// `bytes` must be at least 7.
    pub const fn limit_reads(&mut self, bytes: usize) -> Result<(), ConfigError> {
        self.samples_per_read = attempt!(samples_per_read(bytes, 1));
        Ok(())
    }
}

#[flavour(AFIT)]
impl<B: I2c> Accelerometer for Mma845x<I2cInterface<B>> {
    type BusError = B::Error;

    async fn start_step_counting(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error>> {
        let has_fifo = self.identify().await?.has_fifo();
        let config =
            if has_fifo { Config::STEP_COUNTING } else { Config::STEP_COUNTING_WITHOUT_FIFO };
        self.reset(delay).await?;
        self.start(config, delay).await
    }

    async fn start_with_latency(
        &mut self,
        latency_ms: u32,
        delay: &mut impl DelayNs,
    ) -> Result<u32, Error<B::Error>> {
        let rate = const { Config::STEP_COUNTING.rate.sample_rate() };
        let watermark = latency::watermark(latency_ms, rate, FIFO_SAMPLES as u8);
        let (config, waiting) = match self.identify().await?.has_fifo() {
            true => (Config { watermark: Some(watermark), ..Config::STEP_COUNTING }, watermark),
            false => (Config::STEP_COUNTING_WITHOUT_FIFO, 1),
        };
        self.reset(delay).await?;
        self.start(config, delay).await?;
        Ok(latency::latency_ms(waiting, rate))
    }

    fn rate(&self) -> SampleRate {
        self.shadow.intended().rate().sample_rate()
    }

    fn range_g(&self) -> u16 {
        self.shadow.intended().range().g()
    }

    async fn drain<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<B::Error>> {
        if let Some(gap) = self.stream.nap.report() {
            return Ok(Batch::new(Some(gap), &[]));
        }
        // The overrun flag stays up until a sample is read, so its gap waits for a batch with room.
        if buffer.is_empty() {
            return Ok(Batch::new(None, &[]));
        }
        let status = self.read_status().await?;
        let mut waiting = self.shadow.settings.waiting(status);
        let (count, mut in_hand) = (waiting.min(buffer.len()), 0);
        while in_hand < count {
            let end = count.min(in_hand + usize::from(self.samples_per_read));
            let samples = buffer.get_mut(in_hand..end).unwrap_or_default();
            let status = self.read_burst(samples, in_hand, waiting).await?;
            if in_hand > 0 && self.shadow.settings.has_overrun(status) {
                // The loss is inside the batch, which must end there. This burst joins the gap.
                let gap = self.stream.lost.report();
                self.stream.lost = OwedGap::UNKNOWN;
                return Ok(Batch::new(gap, buffer.get(..in_hand).unwrap_or_default()));
            }
            self.stream.observe(self.shadow.settings, status);
            self.stream.nap.clear_overrun();
            (waiting, in_hand) =
                (self.shadow.settings.waiting(status).saturating_sub(samples.len()), end);
        }
        Ok(Batch::new(self.stream.lost.report(), buffer.get(..in_hand).unwrap_or_default()))
    }

    async fn check_settings(&mut self) -> Result<(), Error<B::Error>> {
        // After a reset, the end of a pause sets the chip measuring again, and only the pins show it.
        if let Some(pins) = self.pins {
            self.shadow.is_lost |= !are_same_pins(pins, self.read(Register::CtrlReg3).await?);
        }
        self.check_shadow().await
    }
}

/// Turning the motion detector on needs standby, which empties the FIFO, so it is turned on once.
/// After that only its threshold changes.
#[flavour(AFIT)]
impl<B: I2c> Sleep for Mma845x<I2cInterface<B>> {
    async fn sleep(
        &mut self,
        now_ms: u32,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error>> {
        // Restoring writes, so it must wait until nothing can be refused.
        check_can_wake(self.intended_settings().await?.is_measuring(), self.shadow.is_lost)?;
        let held = self.count_held().await?;
        self.stream.nap.begin(now_ms, held, self.stream.lost);

        // Turning the detector on ends with this register.
        let detector = self.read_register(Register::TransientCfg).await?;
        if self.wake == Some(WAKE) && detector == transient_cfg::LATCH | transient_cfg::ALL_AXES {
            return self.set_threshold(WAKE.threshold_steps()?).await;
        }
        // The pause takes time even from a stream that has not been drained yet.
        self.stream.lost = OwedGap::UNKNOWN;
        let armed = self.wake_on_motion(Some(WAKE)).await;
        // A caller who gives up on sleeping must not be left waiting on a chip in standby.
        self.synchronise_after(armed).await?;
        self.wait_for_first_sample(delay).await
    }

    async fn wake(&mut self, now_ms: u32) -> Result<(), Error<B::Error>> {
        self.prepare_to_write().await?;
        self.set_threshold(transient_ths::OUT_OF_REACH).await?;
        let held = self.count_held().await?;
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
impl<B: I2c> Mma845x<I2cInterface<B>> {
    /// Asks the chip which part it is.
    ///
    /// # Errors
    /// [`Error::WrongChip`] if it is none of the three.
    pub async fn identify(&mut self) -> Result<Part, Error<B::Error>> {
        let id = self.read_register(Register::WhoAmI).await?;
        self.part = Part::from_id(id);
        self.part.ok_or(Error::WrongChip { id })
    }

    /// Returns the chip to its power-on state, in standby. `drain` begins anew, with no gap.
    ///
    /// # Errors
    /// [`Error::Timeout`] if the chip has not booted after 10 ms. It can reset before it
    /// acknowledges the command, so a failure of that one transfer is reported only if the registers
    /// show that there was no reset.
    pub async fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<B::Error>> {
        self.prepare_to_write().await?;
        // A booting chip may not answer, so it is not asked what came of this.
        self.shadow.is_current = false;
        let sent = self.send(Register::CtrlReg2, ctrl_reg2::RESET).await;
        if sent.is_ok() {
            self.forget_settings();
        }
        self.wait_for_boot(delay).await?;
        if sent.is_err() {
            if !self.is_reset().await? {
                return self.synchronise_after(sent).await;
            }
            self.forget_settings();
        }
        self.shadow.is_current = true;
        Ok(())
    }

    /// Starts measuring, and waits for the first valid sample.
    ///
    /// Offsets, waking on motion and open-drain pins are kept. Other interrupts, auto-sleep, fast
    /// read, low noise and high-passed output are turned off.
    ///
    /// # Errors
    /// [`Error::Config`] if the part cannot take `config`, or the duration given to `wake_on_motion`
    /// is too long for the new rate. [`Error::Timeout`] if no sample comes in six periods.
    pub async fn start(
        &mut self,
        config: Config,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error>> {
        let settings = Settings::encode(config, self.part().await?)?;
        let debounce =
            self.wake.map(|wake| wake.debounce_steps(config.rate, config.power)).transpose()?;
        self.prepare_to_write().await?;
        let configured = self.configure(&config, settings, debounce).await;
        self.synchronise_after(configured).await?;
        self.wait_for_first_sample(delay).await
    }

    /// Stops measuring until the next `start`. Waiting samples are discarded.
    pub async fn standby(&mut self) -> Result<(), Error<B::Error>> {
        self.prepare_to_write().await?;
        let halted = self.halt().await;
        self.synchronise_after(halted).await
    }

    /// Has the chip add these to X, Y and Z, rounded toward zero to a multiple of 2 mg.
    ///
    /// A measuring chip is paused for it, so see `is_data_ready` before `read_sample`.
    ///
    /// # Errors
    /// [`Error::Config`] unless each is from −256 to 254.
    pub async fn set_offsets_mg(&mut self, offsets_mg: [i16; 3]) -> Result<(), Error<B::Error>> {
        let [x, y, z] = encode_offsets(offsets_mg)?;
        self.synchronise().await?;
        let mut written = self.pause().await;
        if written.is_ok() {
            written = self.send_frame(&[Register::OffX as u8, x, y, z]).await;
        }
        self.synchronise_after(written).await
    }

    async fn part(&mut self) -> Result<Part, Error<B::Error>> {
        match self.part {
            Some(part) => Ok(part),
            None => self.identify().await,
        }
    }

    /// Enters standby until the next `synchronise`. The copy must be current.
    async fn pause(&mut self) -> Result<(), Error<B::Error>> {
        self.shadow.displaced = Some(self.shadow.settings);
        self.halt().await
    }

    /// Clears ACTIVE and nothing else, as the chip requires.
    async fn halt(&mut self) -> Result<(), Error<B::Error>> {
        let control = self.read_register(Register::CtrlReg1).await?;
        self.stream.interrupt();
        self.write(Register::CtrlReg1, control & !ctrl_reg1::ACTIVE).await
    }

    /// Writes `settings` to a chip in standby, with ACTIVE last.
    async fn apply(&mut self, settings: Settings) -> Result<(), Error<B::Error>> {
        self.shadow.is_current = false;
        // Neither the FIFO's mode nor F_READ may change while the FIFO is on.
        if self.part().await?.has_fifo() {
            self.write(Register::FSetup, 0).await?;
        }
        self.write(Register::XyzDataCfg, settings.xyz_data_cfg).await?;
        let standby = settings.ctrl_reg1 & !ctrl_reg1::ACTIVE;
        self.send_frame(&[Register::CtrlReg1 as u8, standby, settings.ctrl_reg2]).await?;
        if settings.f_setup != 0 {
            self.write(Register::FSetup, settings.f_setup).await?;
        }
        if settings.is_measuring() {
            self.write(Register::CtrlReg1, settings.ctrl_reg1).await?;
        }
        self.shadow.confirm(settings);
        Ok(())
    }

    fn forget_settings(&mut self) {
        (self.shadow.settings, self.stream) = (Settings::POWER_ON, Stream::NEW);
        (self.wake, self.unreported_motion) = (None, false);
        (self.pins, self.shadow.is_lost) = (None, false);
    }

    async fn wait_for_boot(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<B::Error>> {
        for _ in 0..BOOT_POLLS {
            delay.delay_us(BOOT_US).await;
            match self.read_register(Register::CtrlReg2).await {
                Ok(control) if control & ctrl_reg2::RESET == 0 => return Ok(()),
                Ok(_) => {}
                Err(Error::Bus(error)) if matches!(error.kind(), ErrorKind::NoAcknowledge(_)) => {}
                Err(error) => return Err(error),
            }
        }
        Err(Error::Timeout)
    }

    async fn is_reset(&mut self) -> Result<bool, Error<B::Error>> {
        for &register in &Register::CLEARED_BY_RESET {
            if self.read_register(register).await? != 0 {
                return Ok(false);
            }
        }
        Ok(!self.part().await?.has_fifo() || self.read(Register::FSetup).await? == [0; 2])
    }

    async fn configure(
        &mut self,
        config: &Config,
        settings: Settings,
        debounce: Option<u8>,
    ) -> Result<(), Error<B::Error>> {
        self.halt().await?;
        let [pins, enabled, routes] = encode_pins(config, self.read(Register::CtrlReg3).await?);
        self.send_frame(&[Register::CtrlReg3 as u8, pins, enabled, routes]).await?;
        if let Some(steps) = debounce {
            self.write(Register::TransientCount, steps).await?;
        }
        self.apply(settings).await?;
        (self.pins, self.shadow.is_lost) = (Some([pins, enabled, routes]), false);
        Ok(())
    }
}

/// Samples, singly and from the FIFO.
#[flavour(AFIT)]
impl<B: I2c> Mma845x<I2cInterface<B>> {
    /// Whether a sample is waiting. None is in standby.
    pub async fn is_data_ready(&mut self) -> Result<bool, Error<B::Error>> {
        Ok(self.count_held().await? > 0)
    }

    /// Reads the output registers, whether or not they hold anything new.
    ///
    /// With the FIFO on, that is its oldest sample. Either way, `drain` will not give it again.
    pub async fn read_sample<N: Number>(&mut self) -> Result<Accel<N>, Error<B::Error>> {
        let scale = self.synchronise().await?.scale();
        let reading = self.stream.lost.begin_read();
        let words = self.read_words().await?;
        self.stream.lost.finish_read(reading);
        Ok(Accel::from_counts(words, scale))
    }

    async fn wait_for_first_sample(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error>> {
        delay.delay_us(2 * self.shadow.settings.rate().period_us() + TURN_ON_US).await;
        self.wait_for_sample(delay).await
    }

    async fn wait_for_sample(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<B::Error>> {
        let settings = self.shadow.settings;
        for _ in 0..SAMPLE_POLLS {
            if settings.waiting(self.read_register(Register::Status).await?) > 0 {
                return Ok(());
            }
            delay.delay_us(settings.rate().period_us() / 4).await;
        }
        Err(Error::Timeout)
    }

    async fn read_words(&mut self) -> Result<[i16; 3], Error<B::Error>> {
        let settings = self.shadow.settings;
        let mut bytes = [0; SAMPLE_BYTES];
        let bytes = bytes.get_mut(..settings.bytes_per_sample()).unwrap_or_default();
        self.receive(Register::OutXMsb, bytes).await.map_err(Error::Bus)?;
        Ok(settings.take_words(&mut &*bytes))
    }

    async fn read_status(&mut self) -> Result<u8, Error<B::Error>> {
        let settings = self.synchronise().await?;
        let status = self.read_register(Register::Status).await?;
        self.stream.observe(settings, status);
        Ok(status)
    }

    /// Fills `samples` in one transfer, so that no loss can fall among them, and returns the status.
    ///
    /// It begins with that again, because reading data clears the overrun flag, which would hide an
    /// overrun since the `waiting` samples were counted. A failure also loses those `in_hand`.
    async fn read_burst<N: Number>(
        &mut self,
        samples: &mut [Accel<N>],
        in_hand: usize,
        waiting: usize,
    ) -> Result<u8, Error<B::Error>> {
        let settings = self.shadow.settings;
        let mut burst = [0; 1 + FIFO_SAMPLES * SAMPLE_BYTES];
        let data_len = samples.len().min(FIFO_SAMPLES) * settings.bytes_per_sample();
        let burst = burst.get_mut(..1 + data_len).unwrap_or_default();
        self.stream.begin_burst();
        if let Err(error) = self.receive(Register::Status, burst).await {
            self.stream.nap.clear_overrun();
            if let Ok(status) = self.read_register(Register::Status).await {
                self.stream.finish_burst();
                let after = settings.waiting(status);
                self.stream.lost.add(OwedGap::of_failed_read(
                    in_hand,
                    samples.len(),
                    waiting,
                    after,
                ));
            }
            return Err(Error::Bus(error));
        }
        self.stream.finish_burst();

        let (&status, mut bytes) = burst.split_first().unwrap_or((&0, &[]));
        let scale = settings.scale();
        for sample in samples {
            *sample = Accel::from_counts(settings.take_words(&mut bytes), scale);
        }
        Ok(status)
    }
}

/// Wake on motion, and the reasons for an interrupt.
#[flavour(AFIT)]
impl<B: I2c> Mma845x<I2cInterface<B>> {
    /// Asserts a pin on motion until `interrupt_status` is read. `None` turns that off.
    ///
    /// It works only while the chip measures, and leaves the rate alone. A measuring chip is paused
    /// for it, so see `is_data_ready` before `read_sample`. It selects the lowest high-pass corner,
    /// since the default one, of up to 16 Hz, can filter out a walk.
    ///
    /// # Errors
    /// [`Error::Config`] if `wake` is outside the limits of [`MotionWake::new`].
    pub async fn wake_on_motion(
        &mut self,
        wake: Option<MotionWake>,
    ) -> Result<(), Error<B::Error>> {
        let threshold = wake.map_or(Ok(0), |wake| wake.threshold_steps())?;
        // Restoring writes, so it must wait until nothing can be refused.
        let settings = self.intended_settings().await?;
        let (rate, power) = (settings.rate(), settings.power());
        let debounce = wake.map_or(Ok(0), |wake| wake.debounce_steps(rate, power))?;
        self.synchronise().await?;
        let written = self.write_wake(wake, threshold, debounce).await;
        self.synchronise_after(written).await
    }

    /// Reads the pending events, and releases the pins from motion and from the watermark.
    ///
    /// The watermark returns with the next sample unless the FIFO is drained. Data-ready is released
    /// only by reading the sample.
    pub async fn interrupt_status(&mut self) -> Result<InterruptStatus, Error<B::Error>> {
        let status = self.read_status().await?;
        if self.read_register(Register::IntSource).await? & interrupt::TRANSIENT != 0 {
            self.unreported_motion = true;
            self.read_register(Register::TransientSrc).await?;
        }
        Ok(self.shadow.settings.interrupt_status(status, mem::take(&mut self.unreported_motion)))
    }

    /// The detector is off while its settings change, so a failure cannot leave a mix of them live.
    async fn write_wake(
        &mut self,
        wake: Option<MotionWake>,
        threshold: u8,
        debounce: u8,
    ) -> Result<(), Error<B::Error>> {
        self.pause().await?;
        self.write(Register::TransientCfg, 0).await?;
        self.wake = wake;
        let [enabled, routes] = self.read(Register::CtrlReg4).await?;
        let with_transient = |bits: u8, is_set: bool| {
            if is_set { bits | interrupt::TRANSIENT } else { bits & !interrupt::TRANSIENT }
        };
        let enabled = with_transient(enabled, wake.is_some());
        let routes =
            with_transient(routes, wake.is_some_and(|wake| wake.pin == InterruptPin::Int1));
        self.send_frame(&[Register::CtrlReg4 as u8, enabled, routes]).await?;
        if wake.is_some() {
            let filters = self.read_register(Register::HpFilterCutoff).await?;
            self.write(Register::HpFilterCutoff, filters | hp_filter_cutoff::LOWEST).await?;
            self.send_frame(&[Register::TransientThs as u8, threshold, debounce]).await?;
            self.write(Register::TransientCfg, transient_cfg::LATCH | transient_cfg::ALL_AXES)
                .await?;
        }
        Ok(())
    }

    async fn count_held(&mut self) -> Result<usize, Error<B::Error>> {
        let status = self.read_status().await?;
        Ok(self.shadow.settings.waiting(status))
    }

    /// Changes the threshold, and forgets any event from before.
    async fn set_threshold(&mut self, steps: u8) -> Result<(), Error<B::Error>> {
        self.write(Register::TransientThs, steps).await?;
        self.read_register(Register::TransientSrc).await?;
        self.unreported_motion = false;
        Ok(())
    }
}

/// The self-test.
#[flavour(AFIT)]
impl<B: I2c> Mma845x<I2cInterface<B>> {
    /// Measures how far the chip's test force moves each axis, then puts the settings back.
    ///
    /// It takes about 200 ms, and the time to resume. The chip must lie still.
    ///
    /// # Errors
    /// [`Error::Timeout`] if samples stop coming.
    pub async fn self_test(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<SelfTest, Error<B::Error>> {
        self.shadow.displaced = Some(self.synchronise().await?);
        let measured = self.measure_force(delay).await;
        let outcome = self.synchronise_after(measured).await?;
        if self.shadow.settings.is_measuring() {
            self.wait_for_first_sample(delay).await?;
        }
        Ok(outcome)
    }

    async fn measure_force(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<SelfTest, Error<B::Error>> {
        let at_rest = self.sum_samples(UNFORCED, delay).await?;
        let forced = self.sum_samples(FORCED, delay).await?;
        Ok(SelfTest::between(at_rest, forced))
    }

    async fn sum_samples(
        &mut self,
        settings: Settings,
        delay: &mut impl DelayNs,
    ) -> Result<[i32; 3], Error<B::Error>> {
        self.halt().await?;
        self.apply(settings).await?;
        self.wait_for_first_sample(delay).await?;
        let mut sums = [0; 3];
        for _ in 0..SelfTest::SAMPLES {
            self.wait_for_sample(delay).await?;
            let words = self.read_words().await?;
            for (sum, word) in sums.iter_mut().zip(words) {
                *sum += i32::from(word);
            }
        }
        Ok(sums)
    }
}

/// Raw access to registers.
#[flavour(AFIT)]
impl<B: I2c> Mma845x<I2cInterface<B>> {
    /// Reads any register. Reading data or an event's source takes it from the chip.
    pub async fn read_register(&mut self, register: Register) -> Result<u8, Error<B::Error>> {
        let [value] = self.read(register).await?;
        Ok(value)
    }

    /// Writes any register. Most take a value only in standby, which is left to the caller.
    ///
    /// A register that bears on samples is read back, so the scale and rate stay true. After setting
    /// RST, wait 1 ms before the next call. That write may report an error and yet have worked.
    pub async fn write_register(
        &mut self,
        register: Register,
        value: u8,
    ) -> Result<(), Error<B::Error>> {
        self.prepare_to_write().await?;
        if matches!(register, Register::CtrlReg3 | Register::CtrlReg4 | Register::CtrlReg5) {
            self.pins = None;
        }
        if self.copy_of(register).is_none() {
            return self.write(register, value).await;
        }
        // A measuring chip may ignore the write, so the copy cannot just follow it.
        self.shadow.is_current = false;
        let written = self.send(register, value).await;
        if written.is_ok() && register == Register::CtrlReg2 && value & ctrl_reg2::RESET != 0 {
            // A booting chip may not answer, so reading back is left to the next call.
            (self.shadow.settings, self.wake, self.pins) = (Settings::POWER_ON, None, None);
            self.stream.interrupt();
            return written;
        }
        // The write itself may bring back the power-on values, which is no loss.
        let was_lost = self.shadow.is_lost;
        let outcome = self.synchronise_after(written).await;
        self.shadow.is_lost = was_lost;
        outcome
    }

    /// Sends a register's address, and values for it and those after it, without telling the shadow.
    async fn send_frame(&mut self, frame: &[u8]) -> Result<(), Error<B::Error>> {
        self.interface.bus.write(self.interface.address, frame).await.map_err(Error::Bus)
    }

    /// The settings, after mending whatever a failed or dropped call left behind.
    async fn synchronise(&mut self) -> Result<Settings, Error<B::Error>> {
        self.restore_displaced().await?;
        self.current_settings().await
    }

    /// Synchronises whether or not an operation succeeded, and keeps the first error.
    async fn synchronise_after<T>(
        &mut self,
        outcome: Result<T, Error<B::Error>>,
    ) -> Result<T, Error<B::Error>> {
        let synchronised = self.synchronise().await;
        outcome.and_then(|value| synchronised.map(|_| value))
    }

    /// Checks the identity, and finishes any restoring, which would otherwise undo the write.
    async fn prepare_to_write(&mut self) -> Result<(), Error<B::Error>> {
        self.part().await?;
        self.restore_displaced().await
    }

    /// Puts back the settings that a pause or a self-test displaced.
    async fn restore_displaced(&mut self) -> Result<(), Error<B::Error>> {
        if let Some(settings) = self.shadow.displaced {
            self.halt().await?;
            self.apply(settings).await?;
            self.shadow.displaced = None;
        }
        Ok(())
    }
}

#[flavour(AFIT)]
impl<B: I2c> Access for Mma845x<I2cInterface<B>> {
    type Register = Register;
    type Settings = Settings;

    const POWER_ON: Settings = Settings::POWER_ON;

    fn shadow(&mut self) -> &mut Shadow<Settings> {
        &mut self.shadow
    }

    fn copy_of(&mut self, register: Register) -> Option<&mut u8> {
        self.shadow.settings.copy_of(register)
    }

    async fn receive(&mut self, first: Register, bytes: &mut [u8]) -> Result<(), B::Error> {
        self.interface.bus.write_read(self.interface.address, &[first as u8], bytes).await
    }

    async fn send(&mut self, register: Register, value: u8) -> Result<(), Error<B::Error>> {
        self.send_frame(&[register as u8, value]).await
    }

    async fn load(&mut self) -> Result<Settings, Error<B::Error>> {
        let has_fifo = self.part().await?.has_fifo();
        let f_setup = if has_fifo { self.read_register(Register::FSetup).await? } else { 0 };
        let xyz_data_cfg = self.read_register(Register::XyzDataCfg).await?;
        let [ctrl_reg1, ctrl_reg2] = self.read(Register::CtrlReg1).await?;
        // Restoring these must never reset the chip.
        let ctrl_reg2 = ctrl_reg2 & !ctrl_reg2::RESET;
        let settings = Settings { f_setup, xyz_data_cfg, ctrl_reg1, ctrl_reg2 };
        if settings != self.shadow.settings {
            self.stream.interrupt();
        }
        Ok(settings)
    }
}
