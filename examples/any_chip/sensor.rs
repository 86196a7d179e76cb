//! The `lis2dh12` crate's driver, behind the two traits that pedometry's own drivers have.
//! This is the file to copy and change for your chip. It has not run on silicon.

use embedded_hal::{delay::DelayNs, i2c::I2c};
use lis2dh12::{FifoMode, FullScale, Lis2dh12, Mode, Odr, RawAccelerometer};
use pedometry::hal::blocking::{Accelerometer, Sleep};
use pedometry::hal::{Batch, Error, Nap};
use pedometry::{Accel, Gap, Number, SampleRate, Scale};

const RATE: SampleRate = SampleRate::from_hz(25);
const FIFO_SAMPLES: u32 = 32;
/// Kept in a register that nothing else uses, and that a reset clears.
const STARTED: u8 = 0x5A;

type ChipError<B> = lis2dh12::Error<<B as embedded_hal::i2c::ErrorType>::Error>;

pub struct Sensor<B> {
    chip: Lis2dh12<B>,
    /// The sleep that is under way.
    nap: Option<Nap>,
    /// What the next batch must report.
    gap: Option<Gap>,
}

impl<B: I2c> Sensor<B> {
    pub fn new(chip: Lis2dh12<B>) -> Self {
        Self { chip, nap: None, gap: None }
    }

    fn set_up(&mut self, delay: &mut impl DelayNs) -> Result<(), ChipError<B>> {
        let chip = &mut self.chip;
        // This also turns the FIFO off, which empties it.
        chip.reset()?;
        chip.set_ref(STARTED)?;
        chip.set_mode(Mode::HighResolution)?;
        chip.set_fs(FullScale::G8)?;
        chip.set_odr(Odr::Hz25)?;

        // Once `sleep` turns the axes on, a change of 2 × 62 mg raises INT2 and holds it.
        chip.enable_hp_filter(false, true, false)?;
        chip.int2().set_ths(2)?;
        chip.enable_lir_int2(true)?;
        chip.enable_i2_ia2(true)?;

        // Seven samples pass before they settle. Then INT1 is high while more than 15 are waiting.
        delay.delay_ms(280);
        chip.set_fth(15)?;
        chip.enable_i1_wtm(true)?;
        chip.set_fm(FifoMode::Stream)?;
        chip.enable_fifo(true)
    }

    /// The chip counts only to 31, so that is taken for a full FIFO.
    fn waiting(&mut self) -> Result<u32, Error<ChipError<B>>> {
        let level = self.chip.get_stored_samples().map_err(Error::Bus)?;
        Ok(if level == 31 { FIFO_SAMPLES } else { level.into() })
    }

    fn watch_for_motion(&mut self, is_on: bool) -> Result<(), ChipError<B>> {
        // Reading this register makes the present posture the one to compare with.
        self.chip.get_ref()?;
        self.chip.int2().enable_high((is_on, is_on, is_on))?;
        // Reading the source releases the pin.
        self.chip.int2().get_src().map(drop)
    }
}

impl<B: I2c> Accelerometer for Sensor<B> {
    type BusError = ChipError<B>;

    fn start_step_counting(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<ChipError<B>>> {
        (self.nap, self.gap) = (None, None);
        self.set_up(delay).map_err(Error::Bus)
    }

    fn rate(&self) -> SampleRate {
        RATE
    }

    fn range_g(&self) -> u16 {
        8
    }

    fn drain<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<ChipError<B>>> {
        // A sleep that was given up must not count these samples again.
        self.nap = None;
        let waiting = self.waiting()?;
        if waiting == FIFO_SAMPLES {
            // It may have overrun. If a sleep did that, its gap is here already.
            self.gap.get_or_insert(Gap::UNKNOWN);
        }
        // Of a FIFO that seems full, only 31 samples are sure to be there.
        let count = buffer.len().min(waiting.min(31) as usize);
        let scale = Scale::new(4000, 1)?;
        for sample in &mut buffer[..count] {
            let raw = self.chip.accel_raw().map_err(|error| {
                self.gap.get_or_insert(Gap::UNKNOWN);
                Error::Bus(error)
            })?;
            *sample = Accel::from_counts([raw.x, raw.y, raw.z], scale);
        }
        Ok(Batch::new(self.gap.take(), &buffer[..count]))
    }

    fn check_settings(&mut self) -> Result<(), Error<ChipError<B>>> {
        let mark = self.chip.get_ref().map_err(Error::Bus)?;
        if mark == STARTED { Ok(()) } else { Err(Error::LostSettings) }
    }
}

impl<B: I2c> Sleep for Sensor<B> {
    fn sleep(&mut self, now_ms: u32, _: &mut impl DelayNs) -> Result<(), Error<ChipError<B>>> {
        let waiting = self.waiting()?;
        // A call that is repeated after an error keeps the first one's time.
        self.nap = self.nap.or(Some(Nap::begin(now_ms, waiting)));
        self.watch_for_motion(true).map_err(Error::Bus)
    }

    fn wake(&mut self, now_ms: u32) -> Result<(), Error<ChipError<B>>> {
        self.watch_for_motion(false).map_err(Error::Bus)?;
        let waiting = self.waiting()?;
        if let Some(nap) = self.nap.take() {
            self.gap = Some(nap.end(now_ms, waiting, RATE));
        }
        Ok(())
    }
}
