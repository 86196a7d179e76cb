//! Waiting for samples and reading them, singly and from the FIFO.

use super::{Adxl367, Bus, DelayNs, flavour};
use crate::hal::adxl367::Register;
use crate::hal::adxl367::register::interrupt;
use crate::hal::adxl367::stream::FIFO_WORDS;
use crate::hal::{Batch, Error};
use crate::{Accel, Number};

/// How long a flag can stay up after the read that clears it.
const FLAGS_LINGER_US: u8 = 120;

/// Four sample periods, at four polls to each.
const READY_POLLS: u8 = 16;

/// Ends a drain that finds only bad tags. A full FIFO takes 11, or 171 at one sample to a read.
const MOST_TRANSFERS: u8 = 200;

#[flavour(AFIT)]
impl<I: Bus> Adxl367<I> {
    /// Whether the output registers hold a sample that has not been read.
    ///
    /// # Errors
    /// The bus's.
    pub async fn is_data_ready(&mut self) -> Result<bool, Error<I::Error>> {
        Ok(self.read_status().await? & interrupt::DATA_READY != 0)
    }

    /// The newest sample, from the output registers. The FIFO is not touched.
    ///
    /// # Errors
    /// The bus's.
    pub async fn read_sample<N: Number>(&mut self) -> Result<Accel<N>, Error<I::Error>> {
        let scale = self.current_settings().await?.scale();
        Ok(Accel::from_counts(self.read_words().await?, scale))
    }

    pub(super) async fn read_batch<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<I::Error>> {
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

    pub(super) async fn wait_for_sample(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        for _ in 0..READY_POLLS {
            if self.is_data_ready().await? {
                return Ok(());
            }
            delay.delay_us(self.settings.rate().period_us() / 4).await;
        }
        Err(Error::Timeout)
    }

    pub(super) async fn read_words(&mut self) -> Result<[i16; 3], Error<I::Error>> {
        let [xh, xl, yh, yl, zh, zl] = self.read(Register::XdataH).await?;
        self.wait_until_clear(interrupt::DATA_READY).await?;
        Ok([[xh, xl], [yh, yl], [zh, zl]].map(|word| i16::from_be_bytes(word) >> 2))
    }

    /// Reads `Status`, and keeps the events that doing so clears.
    pub(super) async fn read_status(&mut self) -> Result<u8, Error<I::Error>> {
        let [status] = self.read(Register::Status).await?;
        self.unreported_events |= status & interrupt::EVENTS;
        Ok(status)
    }

    /// Waits out `flags`, which a fast caller would take for new ones. The bus is the only clock.
    pub(super) async fn wait_until_clear(&mut self, flags: u8) -> Result<(), Error<I::Error>> {
        for _ in 0..const { FLAGS_LINGER_US.div_ceil(I::SHORTEST_READ_US) } {
            if self.read_status().await? & flags == 0 {
                break;
            }
        }
        Ok(())
    }

    /// Throws away what is waiting. Turning the FIFO off would need standby, and a new settling time.
    pub(super) async fn discard_fifo(&mut self) -> Result<(), Error<I::Error>> {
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
        let scale = self.settings.scale();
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
    pub(super) async fn words_waiting(&mut self) -> Result<usize, Error<I::Error>> {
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
