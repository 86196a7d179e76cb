//! The self-test.

use super::{Adxl345, Bus, DelayNs, flavour};
use crate::hal::Error;
use crate::hal::adxl345::register::data_format;
use crate::hal::adxl345::settings::Settings;
use crate::hal::adxl345::{Register, SelfTest};

/// The samples that the output takes to follow the test force.
const SETTLING_SAMPLES: u8 = 4;

#[flavour(AFIT)]
impl<I: Bus> Adxl345<I> {
    /// Measures how far an electrostatic force moves each axis. Keep the chip still for 0.3 s.
    ///
    /// The settings are put back afterwards. Waiting samples are lost, which `drain` reports.
    ///
    /// # Errors
    /// [`Error::Timeout`] means that samples stopped. If the settings could not be put back, or the
    /// call was dropped, the next call that relies on them does it.
    pub async fn self_test(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<SelfTest, Error<I::Error>> {
        self.restore_displaced().await?;
        let settings = self.read_settings().await?;
        self.displaced = Some(settings);
        let outcome = self.measure_force(settings.for_self_test(), delay).await;
        let restored = self.restore_displaced().await;
        if settings.is_measuring() {
            delay.delay_us(settings.output.turn_on_us()).await;
        }
        let test = outcome?;
        restored.map(|()| test)
    }

    async fn measure_force(
        &mut self,
        settings: Settings,
        delay: &mut impl DelayNs,
    ) -> Result<SelfTest, Error<I::Error>> {
        self.apply(settings).await?;
        let at_rest = self.sum_samples(delay).await?;
        self.write(Register::DataFormat, settings.output.data_format | data_format::SELF_TEST)
            .await?;
        let forced = self.sum_samples(delay).await?;
        Ok(SelfTest::between(at_rest, forced))
    }

    async fn sum_samples(&mut self, delay: &mut impl DelayNs) -> Result<[i32; 3], Error<I::Error>> {
        for _ in 0..SETTLING_SAMPLES {
            self.wait_for_sample(delay).await?;
            self.read_words().await?;
        }
        let mut sums = [0_i32; 3];
        for _ in 0..SelfTest::SAMPLES {
            self.wait_for_sample(delay).await?;
            let counts = self.read_words().await?;
            for (sum, count) in sums.iter_mut().zip(counts) {
                *sum = sum.saturating_add(count.into());
            }
        }
        Ok(sums)
    }
}
