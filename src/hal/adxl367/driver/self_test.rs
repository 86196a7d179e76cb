//! The self-test.

use super::{Adxl367, Bus, DelayNs, flavour};
use crate::hal::Error;
use crate::hal::adxl367::register::self_test;
use crate::hal::adxl367::settings::Settings;
use crate::hal::adxl367::{Rate, Register, SelfTest};

const RATE: Rate = Rate::Hz100;
const SETTLING_SAMPLES: u32 = 4;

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
        let settings = self.settings_to_resume().await?;
        self.displaced = Some(settings);
        let result = self.measure_force(settings.for_self_test(RATE), delay).await;
        self.restart(settings, delay).await?;
        self.displaced = None;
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
        delay.delay_us(SETTLING_SAMPLES * RATE.period_us()).await;
        let mut sum = 0;
        for _ in 0..SelfTest::SAMPLES {
            self.wait_for_sample(delay).await?;
            let [x, ..] = self.read_words().await?;
            sum += i32::from(x);
        }
        Ok(sum)
    }
}
