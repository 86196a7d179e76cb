//! Reading samples, from the FIFO or the output registers.

use super::{I2c, Mma845x, flavour};
use crate::hal::mma845x::Register;
use crate::hal::mma845x::decode::{FIFO_SAMPLES, SAMPLE_BYTES};
use crate::hal::mma845x::settings::Settings;
use crate::hal::{Batch, Error, I2cInterface};
use crate::{Accel, Gap, Number};
use core::mem;

/// What the next batch must say about the time since the last.
#[derive(Debug)]
pub(super) struct Stream {
    gap: Option<Gap>,
    /// Whether there are earlier samples for a pause to break from.
    is_flowing: bool,
    /// A burst failed or was dropped, and may or may not have taken its samples.
    is_burst_unfinished: bool,
}

impl Stream {
    pub(super) const NEW: Self = Self { gap: None, is_flowing: false, is_burst_unfinished: false };

    /// Notes that the chip stops, or forgets its samples.
    pub(super) fn interrupt(&mut self) {
        if mem::take(&mut self.is_flowing) | mem::take(&mut self.is_burst_unfinished) {
            self.gap = Some(Gap::UNKNOWN);
        }
    }

    /// Notes any loss that register 0 reveals.
    fn observe(&mut self, settings: Settings, status: u8) {
        if mem::take(&mut self.is_burst_unfinished) {
            // With no FIFO and nothing new since, the burst took exactly one sample.
            let took_one = !settings.uses_fifo() && settings.waiting(status) == 0;
            let is_counted = took_one && self.gap.is_none();
            self.gap = Some(if is_counted { Gap::samples(1) } else { Gap::UNKNOWN });
        }
        if settings.has_overrun(status) {
            self.gap = Some(Gap::UNKNOWN);
        }
    }
}

#[flavour(AFIT)]
impl<B: I2c> Mma845x<I2cInterface<B>> {
    /// Whether a sample is waiting. None is in standby.
    pub async fn is_data_ready(&mut self) -> Result<bool, Error<B::Error>> {
        let status = self.read_status().await?;
        Ok(self.settings.waiting(status) > 0)
    }

    /// Reads the output registers, whether or not they hold anything new.
    ///
    /// With the FIFO on, that is its oldest sample. Either way, `drain` will not give it again.
    pub async fn read_sample<N: Number>(&mut self) -> Result<Accel<N>, Error<B::Error>> {
        self.synchronise().await?;
        // The gap stands only if the read does not finish.
        let earlier_gap = self.stream.gap.replace(Gap::UNKNOWN);
        let words = self.read_words(self.settings).await?;
        self.stream.gap = earlier_gap;
        Ok(Accel::from_counts(words, self.settings.scale()))
    }

    pub(super) async fn read_words(
        &mut self,
        settings: Settings,
    ) -> Result<[i16; 3], Error<B::Error>> {
        let mut bytes = [0; SAMPLE_BYTES];
        let bytes = bytes.get_mut(..settings.bytes_per_sample()).unwrap_or_default();
        self.read(Register::OutXMsb, bytes).await?;
        Ok(settings.take_words(&mut bytes.iter()))
    }

    pub(super) async fn read_status(&mut self) -> Result<u8, Error<B::Error>> {
        self.synchronise().await?;
        let status = self.read_register(Register::Status).await?;
        self.stream.observe(self.settings, status);
        Ok(status)
    }

    pub(super) async fn read_batch<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<B::Error>> {
        // The overrun flag stays up until a sample is read, so its gap waits for a batch with room.
        if buffer.is_empty() {
            return Ok(Batch::new(None, &[]));
        }
        let status = self.read_status().await?;
        let count = self.settings.waiting(status).min(buffer.len());
        let samples = buffer.get_mut(..count).unwrap_or_default();
        if !samples.is_empty() {
            self.read_burst(samples).await?;
        }
        Ok(Batch::new(self.stream.gap.take(), samples))
    }

    /// Fills `samples` in one transfer, so that no loss can fall among them.
    ///
    /// It begins with the status again. Reading data clears the overrun flag, which would hide an
    /// overrun since the samples were counted.
    async fn read_burst<N: Number>(
        &mut self,
        samples: &mut [Accel<N>],
    ) -> Result<(), Error<B::Error>> {
        let settings = self.settings;
        let mut burst = [0; 1 + FIFO_SAMPLES * SAMPLE_BYTES];
        let data_len = samples.len().min(FIFO_SAMPLES) * settings.bytes_per_sample();
        let burst = burst.get_mut(..1 + data_len).unwrap_or_default();
        self.stream.is_burst_unfinished = true;
        self.read(Register::Status, burst).await?;
        (self.stream.is_burst_unfinished, self.stream.is_flowing) = (false, true);

        let mut bytes = burst.iter();
        self.stream.observe(settings, bytes.next().copied().unwrap_or(0));
        for sample in samples {
            *sample = Accel::from_counts(settings.take_words(&mut bytes), settings.scale());
        }
        Ok(())
    }
}
