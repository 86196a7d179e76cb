//! Reading samples, singly and from the FIFO.

use super::bus::Bus;
use super::traits::delay::DelayNs;
use super::{Accelerometer, Adxl345, flavour};
use crate::hal::adxl345::setup::Output;
use crate::hal::adxl345::{Config, Register, bits};
use crate::hal::{Batch, Error};
use crate::{Accel, Gap, Number, SampleRate};
use core::mem;

/// The samples that the FIFO holds. The output registers hold one more.
const FIFO_DEPTH: u8 = 32;

#[flavour(AFIT)]
impl<I: Bus> Adxl345<I> {
    /// Whether an unread sample is waiting.
    ///
    /// # Errors
    /// A transfer failed.
    pub async fn is_data_ready(&mut self) -> Result<bool, Error<I::Error>> {
        self.restore_displaced().await?;
        Ok(self.read_source().await? & bits::DATA_READY != 0)
    }

    /// Reads the output registers, whether or not their sample is new.
    ///
    /// That is the latest sample with the FIFO off, and the oldest with it on. `drain` will not
    /// see it, nor an overrun before it, so use one or the other.
    ///
    /// # Errors
    /// A transfer failed.
    pub async fn read_sample<N: Number>(&mut self) -> Result<Accel<N>, Error<I::Error>> {
        let output = self.known_output().await?;
        let lost_before = mem::replace(&mut self.samples_lost, true);
        let words = self.read_words().await?;
        self.samples_lost = lost_before;
        Ok(output.decode(words))
    }

    /// How many samples can be read. Notes an overrun before them.
    async fn count_waiting(&mut self, output: Output) -> Result<u8, Error<I::Error>> {
        if !output.has_fifo() {
            let source = self.read_source().await?;
            self.samples_lost |= source & bits::OVERRUN != 0;
            return Ok(u8::from(source & bits::DATA_READY != 0));
        }
        let entries = self.read_register(Register::FifoStatus).await? & bits::ENTRIES;
        // Reading INT_SOURCE releases the motion pin, so leave it unless an overrun is possible.
        if entries >= FIFO_DEPTH {
            let source = self.read_source().await?;
            self.samples_lost |= source & bits::OVERRUN != 0;
        }
        Ok(entries.min(FIFO_DEPTH + 1))
    }

    /// The settings under which the next sample will be delivered.
    fn next_output(&self) -> Output {
        self.displaced.map_or(self.output, |setup| setup.output)
    }
}

#[flavour(AFIT)]
impl<I: Bus> Accelerometer for Adxl345<I> {
    type BusError = I::Error;

    async fn start_step_counting(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        self.identify().await?;
        self.reset(delay).await?;
        self.start(Config::STEP_COUNTING, delay).await
    }

    fn rate(&self) -> SampleRate {
        self.next_output().rate()
    }

    fn range_g(&self) -> u16 {
        self.next_output().range_g()
    }

    async fn drain<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<I::Error>> {
        if buffer.is_empty() {
            // Only reading a sample clears an overrun, so it would be reported over and over.
            return Ok(Batch::new(None, buffer));
        }
        let output = self.known_output().await?;
        let count = buffer.len().min(self.count_waiting(output).await?.into());
        let samples = buffer.get_mut(..count).unwrap_or_default();
        // They count as lost until they are returned, which covers a failure and a dropped future.
        let lost_before = mem::replace(&mut self.samples_lost, true);
        for sample in samples.iter_mut() {
            *sample = output.decode(self.read_words().await?);
        }
        self.samples_lost = false;
        Ok(Batch::new(lost_before.then_some(Gap::UNKNOWN), samples))
    }
}
