//! Sleeping until motion. Turning the detector on needs standby, which empties the FIFO, so it is
//! turned on once. After that only its threshold changes.

use super::{Adxl367, Bus, DelayNs, Sleep, flavour};
use crate::hal::adxl367::MotionWake;
use crate::hal::adxl367::motion::Limits;
use crate::hal::nap::check_can_wake;
use crate::hal::{Error, InterruptPin, Loss, Nap};

/// The FIFO reaches back far enough to hold any gentler steps before the one that wakes.
const WAKE: MotionWake = MotionWake::new(125, 0, InterruptPin::Int2);

#[flavour(AFIT)]
impl<I: Bus> Sleep for Adxl367<I> {
    async fn sleep(
        &mut self,
        now_ms: u32,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        let settings = self.settings_to_resume().await?;
        check_can_wake(settings.is_measuring())?;
        self.stream.abandon_unread();
        let held = self.count_held().await?;
        self.stream.nap.begin(now_ms, held, self.stream.lost);

        let is_on = self.displaced.is_none() && settings == settings.waking_on(Some(WAKE));
        if is_on && self.limits.is_some_and(|limits| limits.samples <= 1) {
            let limits = WAKE.encode(settings.rate(), settings.range())?;
            self.limits = Some(limits);
            self.write_threshold(Limits::ANY_CHANGE).await?;
            return self.arm(limits, delay).await;
        }
        let armed = self.wake_on_motion(Some(WAKE), delay).await;
        // A caller who gives up on sleeping must not be left waiting on a chip in standby.
        if armed.is_err() && self.restart(settings, delay).await.is_ok() {
            self.displaced = None;
        }
        armed
    }

    async fn wake(&mut self, now_ms: u32) -> Result<(), Error<I::Error>> {
        if let Some(limits) = &mut self.limits {
            *limits = Limits { samples: limits.samples, ..Limits::OUT_OF_REACH };
            self.write_threshold(Limits::OUT_OF_REACH).await?;
        }
        self.clear_events().await?;
        self.unreported_events = 0;
        let held = self.count_held().await?;
        if !self.settings.uses_fifo() && matches!(self.stream.nap, Nap::Asleep { .. }) {
            // The chip then has no flag for a missed sample.
            self.stream.lost = Loss::UNKNOWN;
        }
        self.stream.nap.end(
            now_ms,
            self.settings.rate().sample_rate(),
            held,
            &mut self.stream.lost,
        );
        Ok(())
    }
}

#[flavour(AFIT)]
impl<I: Bus> Adxl367<I> {
    async fn count_held(&mut self) -> Result<usize, Error<I::Error>> {
        Ok(if self.current_settings().await?.uses_fifo() {
            // A full FIFO leaves its last word out of the count.
            self.words_waiting().await?.div_ceil(3)
        } else {
            self.is_data_ready().await?.into()
        })
    }
}
