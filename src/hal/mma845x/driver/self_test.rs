//! The self-test.

use super::{Cache, DelayNs, I2c, Mma845x, flavour};
use crate::hal::mma845x::register::ctrl_reg2;
use crate::hal::mma845x::settings::Settings;
use crate::hal::mma845x::{Config, Range, Rate, SelfTest};
use crate::hal::{Error, I2cInterface};

/// The data sheet gives its typical values at 4 g.
const UNFORCED: Settings = Settings::measuring(&Config::new(Rate::Hz100, Range::G4));
const FORCED: Settings = Settings { ctrl_reg2: ctrl_reg2::SELF_TEST, ..UNFORCED };

#[flavour(AFIT)]
impl<B: I2c> Mma845x<I2cInterface<B>> {
    /// Measures how far the chip's test force moves each axis, then puts the settings back.
    ///
    /// It takes about 200 ms, and the time to resume. The chip must lie still.
    ///
    /// # Errors
    /// [`Error::Timeout`] if samples stop coming.
    pub async fn self_test(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<SelfTest, Error<B::Error>> {
        self.synchronise().await?;
        self.cache = Cache::ToRestore;
        let measured = self.measure_force(delay).await;
        let outcome = self.synchronise_after(measured).await?;
        if self.settings.is_measuring() {
            self.wait_for_first_sample(self.settings, delay).await?;
        }
        Ok(outcome)
    }

    async fn measure_force(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<SelfTest, Error<B::Error>> {
        let at_rest = self.sum_samples(UNFORCED, delay).await?;
        let forced = self.sum_samples(FORCED, delay).await?;
        Ok(SelfTest::between(at_rest, forced))
    }

    async fn sum_samples(
        &mut self,
        settings: Settings,
        delay: &mut impl DelayNs,
    ) -> Result<[i32; 3], Error<B::Error>> {
        self.halt().await?;
        self.apply(settings).await?;
        self.wait_for_first_sample(settings, delay).await?;
        let mut sums = [0; 3];
        for _ in 0..SelfTest::SAMPLES {
            self.wait_for_sample(settings, delay).await?;
            let words = self.read_words(settings).await?;
            for (sum, word) in sums.iter_mut().zip(words) {
                *sum += i32::from(word);
            }
        }
        Ok(sums)
    }
}
