//! The electrostatic self-test.

use super::{Cache, DelayNs, I2c, Mma845x, flavour};
use crate::hal::mma845x::register::ctrl_reg2;
use crate::hal::mma845x::settings::Settings;
use crate::hal::mma845x::{Config, Range, Rate, SelfTest};
use crate::hal::{Error, I2cInterface};

/// The data sheet gives its typical values at 4 g.
const UNFORCED: Settings = Settings::measuring(&Config::new(Rate::Hz100, Range::G4));
const FORCED: Settings = Settings { ctrl_reg2: ctrl_reg2::SELF_TEST, ..UNFORCED };
const SAMPLES: i32 = 8;
const WORDS_PER_G: i32 = 8192;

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
        let measured = self.measure_change(delay).await;
        let outcome = self.synchronise_after(measured).await?;
        if self.settings.is_active() {
            self.wait_for_first_sample(self.settings, delay).await?;
        }
        Ok(outcome)
    }

    async fn measure_change(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<SelfTest, Error<B::Error>> {
        let mut change = [0; 3];
        for (settings, sign) in [(UNFORCED, -1), (FORCED, 1)] {
            self.halt().await?;
            self.apply(settings).await?;
            self.wait_for_first_sample(settings, delay).await?;
            for _ in 0..SAMPLES {
                self.wait_for_sample(settings, delay).await?;
                let words = self.read_words(settings).await?;
                for (sum, word) in change.iter_mut().zip(words) {
                    *sum += sign * i32::from(word);
                }
            }
        }
        let mean_mg =
            |sum: i32| (sum * 1000 + SAMPLES * WORDS_PER_G / 2).div_euclid(SAMPLES * WORDS_PER_G);
        Ok(SelfTest { change_mg: change.map(|sum| mean_mg(sum) as i16) })
    }
}
