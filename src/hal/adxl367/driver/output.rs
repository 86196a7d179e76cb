//! The status and output registers.

use super::{Adxl367, Bus, DelayNs, flavour};
use crate::hal::Error;
use crate::hal::adxl367::{Register, flag};
use crate::{Accel, Number};

/// How long data-ready can stay up after the sample has been read.
const READY_LINGERS_US: u8 = 120;

/// Four sample periods, at four polls to each.
const READY_POLLS: u8 = 16;

#[flavour(AFIT)]
impl<I: Bus> Adxl367<I> {
    /// Whether the output registers hold a sample that has not been read.
    ///
    /// # Errors
    /// The bus's.
    pub async fn is_data_ready(&mut self) -> Result<bool, Error<I::Error>> {
        let [status] = self.read(Register::Status).await?;
        self.keep_events(status);
        Ok(status & flag::DATA_READY != 0)
    }

    /// The newest sample, from the output registers. The FIFO is not touched.
    ///
    /// # Errors
    /// The bus's.
    pub async fn read_sample<N: Number>(&mut self) -> Result<Accel<N>, Error<I::Error>> {
        let scale = self.current_settings().await?.range().scale();
        Ok(Accel::from_counts(self.read_counts().await?, scale))
    }

    pub(super) async fn read_counts(&mut self) -> Result<[i16; 3], Error<I::Error>> {
        let [xh, xl, yh, yl, zh, zl] = self.read(Register::XdataH).await?;
        // A fast caller would take the lingering flag for a new sample. The bus is the only clock.
        for _ in 0..const { READY_LINGERS_US.div_ceil(I::SHORTEST_READ_US) } {
            if !self.is_data_ready().await? {
                break;
            }
        }
        Ok([[xh, xl], [yh, yl], [zh, zl]].map(|word| i16::from_be_bytes(word) >> 2))
    }

    /// `drain` with the FIFO off.
    pub(super) async fn drain_output<N: Number>(
        &mut self,
        slot: &mut Accel<N>,
    ) -> Result<(), Error<I::Error>> {
        if self.is_data_ready().await? {
            let reading = self.stream.begin_read();
            let sample = self.read_sample().await?;
            self.stream.finish_read(reading, 0);
            self.stream.push(slot, sample);
        }
        Ok(())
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
}
