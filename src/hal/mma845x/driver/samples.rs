//! Waiting for samples and reading them, singly and from the FIFO.

use super::{Bus, DelayNs, I2c, Mma845x, flavour};
use crate::hal::mma845x::Register;
use crate::hal::mma845x::settings::Settings;
use crate::hal::mma845x::stream::{FIFO_SAMPLES, SAMPLE_BYTES};
use crate::hal::{Batch, Error, I2cInterface, Loss};
use crate::{Accel, Number};

/// Data is valid this long, plus two periods, after leaving standby.
const TURN_ON_US: u32 = 1000;
/// Four to a period.
const SAMPLE_POLLS: u8 = 16;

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
        let reading = self.stream.lost.begin_read();
        let words = self.read_words(self.settings).await?;
        self.stream.lost.finish_read(reading);
        Ok(Accel::from_counts(words, self.settings.scale()))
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
        let mut waiting = self.settings.waiting(status);
        let (count, mut in_hand) = (waiting.min(buffer.len()), 0);
        while in_hand < count {
            let end = count.min(in_hand + usize::from(self.samples_per_read));
            let samples = buffer.get_mut(in_hand..end).unwrap_or_default();
            let status = self.read_burst(samples, in_hand, waiting).await?;
            if in_hand > 0 && self.settings.has_overrun(status) {
                // The loss is inside the batch, which must end there. This burst joins the gap.
                let gap = self.stream.lost.report();
                self.stream.lost = Loss::UNKNOWN;
                return Ok(Batch::new(gap, buffer.get(..in_hand).unwrap_or_default()));
            }
            self.stream.observe(self.settings, status);
            self.stream.nap.clear_overrun();
            (waiting, in_hand) = (self.settings.waiting(status).saturating_sub(samples.len()), end);
        }
        Ok(Batch::new(self.stream.lost.report(), buffer.get(..in_hand).unwrap_or_default()))
    }

    pub(super) async fn wait_for_first_sample(
        &mut self,
        settings: Settings,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error>> {
        delay.delay_us(2 * settings.rate().period_us() + TURN_ON_US).await;
        self.wait_for_sample(settings, delay).await
    }

    pub(super) async fn wait_for_sample(
        &mut self,
        settings: Settings,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error>> {
        for _ in 0..SAMPLE_POLLS {
            if settings.waiting(self.read_register(Register::Status).await?) > 0 {
                return Ok(());
            }
            delay.delay_us(settings.rate().period_us() / 4).await;
        }
        Err(Error::Timeout)
    }

    pub(super) async fn read_words(
        &mut self,
        settings: Settings,
    ) -> Result<[i16; 3], Error<B::Error>> {
        let mut bytes = [0; SAMPLE_BYTES];
        let bytes = bytes.get_mut(..settings.bytes_per_sample()).unwrap_or_default();
        self.interface.read(Register::OutXMsb, bytes).await.map_err(Error::Bus)?;
        Ok(settings.take_words(&mut &*bytes))
    }

    pub(super) async fn read_status(&mut self) -> Result<u8, Error<B::Error>> {
        self.synchronise().await?;
        let status = self.read_register(Register::Status).await?;
        self.stream.observe(self.settings, status);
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
        let settings = self.settings;
        let mut burst = [0; 1 + FIFO_SAMPLES * SAMPLE_BYTES];
        let data_len = samples.len().min(FIFO_SAMPLES) * settings.bytes_per_sample();
        let burst = burst.get_mut(..1 + data_len).unwrap_or_default();
        self.stream.begin_burst();
        if let Err(error) = self.interface.read(Register::Status, burst).await {
            self.stream.nap.clear_overrun();
            if let Ok(status) = self.read_register(Register::Status).await {
                self.stream.finish_burst();
                let after = settings.waiting(status);
                self.stream.lost.add(Loss::of_failed_read(in_hand, samples.len(), waiting, after));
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
