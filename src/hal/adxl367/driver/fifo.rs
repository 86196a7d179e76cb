//! Reading the FIFO.

use super::{Adxl367, Bus, flavour};
use crate::hal::Error;
use crate::hal::adxl367::{Register, flag};
use crate::{Accel, Number};

/// With more words than this there is no room for another sample, and one may have been lost.
const SAFE_WORDS: usize = 510;
const CAPACITY_WORDS: usize = 513;

/// Ends a drain that finds only bad tags. A full FIFO takes 11.
const MOST_TRANSFERS: u8 = 32;

#[flavour(AFIT)]
impl<I: Bus> Adxl367<I> {
    pub(super) async fn drain_fifo<N: Number>(
        &mut self,
        buffer: &mut [Accel<N>],
    ) -> Result<(), Error<I::Error>> {
        let scale = self.settings.range().scale();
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

    /// Moves up to `room` samples into the stream, and returns whether more may be waiting.
    async fn fetch(&mut self, room: usize) -> Result<bool, Error<I::Error>> {
        let waiting = self.words_waiting().await?;
        let words = self.stream.words_to_read(waiting, room);
        if words == 0 {
            return Ok(false);
        }
        let reading = self.stream.begin_read();
        self.interface.read_fifo(self.stream.space(words)).await.map_err(Error::Bus)?;
        self.stream.finish_read(reading, words);
        Ok(waiting >= words + 3 || !self.stream.is_aligned())
    }

    /// Asked before every transfer: a slip drops words, and a task may be held up between two.
    async fn words_waiting(&mut self) -> Result<usize, Error<I::Error>> {
        let [status, low, high] = self.read(Register::Status).await?;
        let words = usize::from(u16::from_le_bytes([low, high & 0b11]));
        if words > CAPACITY_WORDS {
            // A bus with no chip on it reads as all ones, which would be a FIFO that never empties.
            self.identify().await?;
        }
        self.keep_events(status);
        if words > SAFE_WORDS || status & flag::OVERRUN != 0 {
            self.stream.overrun();
        }
        Ok(words)
    }
}
