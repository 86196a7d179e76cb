//! Waiting for samples and reading them, singly and from the FIFO.

use super::{Adxl345, Bus, DelayNs, flavour};
use crate::hal::adxl345::Register;
use crate::hal::adxl345::register::{fifo_status, interrupt};
use crate::hal::adxl345::settings::Output;
use crate::hal::adxl345::stream::FIFO_SAMPLES;
use crate::hal::{Batch, Error, Loss};
use crate::{Accel, Number};

/// A late sample is looked for four times a period, for three periods.
const POLLS_PER_PERIOD: u32 = 4;
const POLLS: u32 = 3 * POLLS_PER_PERIOD;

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
        let output = self.current_output().await?;
        let reading = self.stream.lost.begin_read();
        let words = self.read_words().await?;
        self.stream.lost.finish_read(reading);
        Ok(output.decode(words))
    }

    pub(super) async fn read_batch<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<I::Error>> {
        if buffer.is_empty() {
            // Only reading a sample clears an overrun, so it would be reported over and over.
            return Ok(Batch::new(None, buffer));
        }
        let output = self.current_output().await?;
        let waiting = self.count_waiting(output).await?;
        let count = buffer.len().min(waiting);
        let samples = buffer.get_mut(..count).unwrap_or_default();
        let reading = self.stream.lost.begin_read();
        self.stream.nap.clear_overrun();
        for (in_hand, sample) in samples.iter_mut().enumerate() {
            match self.read_words().await {
                Ok(words) => *sample = output.decode(words),
                Err(error) => {
                    // The count stops at a full FIFO, so it cannot show what was taken from one.
                    if waiting < FIFO_SAMPLES
                        && let Ok(after) = self.count_waiting(output).await
                    {
                        self.stream.lost.finish_read(reading);
                        let before = waiting.saturating_sub(in_hand);
                        self.stream.lost.add(Loss::of_failed_read(in_hand, 1, before, after));
                    }
                    return Err(error);
                }
            }
        }
        self.stream.lost.finish_read(reading);
        Ok(Batch::new(self.stream.lost.report(), samples))
    }

    pub(super) async fn wait_for_sample(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        let pause_us = self.output.rate().period_us() / POLLS_PER_PERIOD;
        for _ in 0..POLLS {
            if self.read_status().await? & interrupt::DATA_READY != 0 {
                return Ok(());
            }
            delay.delay_us(pause_us).await;
        }
        Err(Error::Timeout)
    }

    /// Takes one sample. A shorter read would discard part of it, and a longer one gets no more.
    pub(super) async fn read_words(&mut self) -> Result<[i16; 3], Error<I::Error>> {
        let [x0, x1, y0, y1, z0, z1] = self.read(Register::DataX0).await?;
        let word = i16::from_le_bytes;
        Ok([word([x0, x1]), word([y0, y1]), word([z0, z1])])
    }

    /// Reads INT_SOURCE, and keeps the motion event that doing so clears.
    pub(super) async fn read_status(&mut self) -> Result<u8, Error<I::Error>> {
        let [source] = self.read(Register::IntSource).await?;
        self.unreported_motion |= source & interrupt::ACTIVITY != 0;
        Ok(source)
    }

    /// How many samples can be read. Notes an overrun before them.
    pub(super) async fn count_waiting(&mut self, output: Output) -> Result<usize, Error<I::Error>> {
        if !output.uses_fifo() {
            let source = self.read_status().await?;
            self.stream.observe(source);
            return Ok(usize::from(source & interrupt::DATA_READY != 0));
        }
        let entries =
            usize::from(self.read_register(Register::FifoStatus).await? & fifo_status::ENTRIES);
        // Reading INT_SOURCE releases the motion pin, so leave it unless an overrun is possible.
        if entries >= FIFO_SAMPLES {
            let source = self.read_status().await?;
            self.stream.observe(source);
        }
        Ok(entries.min(FIFO_SAMPLES))
    }
}
