//! Varies how the watch uses its sensor, with no change to the watch's source.

use embedded_hal::delay::DelayNs;
use pedometry::hal::blocking::{Accelerometer, Sleep};
use pedometry::hal::{Batch, Error};
use pedometry::{Accel, Number, SampleRate};

#[derive(Clone, Copy)]
pub struct Policy {
    pub may_sleep: bool,
    /// `None` for what `start_step_counting` sets.
    pub latency_ms: Option<u32>,
}

pub struct Governed<A>(pub Policy, pub A);

impl<A: Accelerometer> Accelerometer for Governed<A> {
    type BusError = A::BusError;

    fn start_step_counting(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<A::BusError>> {
        match self.0.latency_ms {
            Some(ms) => self.1.start_with_latency(ms, delay).map(drop),
            None => self.1.start_step_counting(delay),
        }
    }

    fn rate(&self) -> SampleRate {
        self.1.rate()
    }

    fn range_g(&self) -> u16 {
        self.1.range_g()
    }

    fn drain<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<A::BusError>> {
        self.1.drain(buffer)
    }

    fn check_settings(&mut self) -> Result<(), Error<A::BusError>> {
        self.1.check_settings()
    }
}

impl<A: Sleep> Sleep for Governed<A> {
    fn sleep(&mut self, now_ms: u32, delay: &mut impl DelayNs) -> Result<(), Error<A::BusError>> {
        if self.0.may_sleep { self.1.sleep(now_ms, delay) } else { Ok(()) }
    }

    fn wake(&mut self, now_ms: u32) -> Result<(), Error<A::BusError>> {
        if self.0.may_sleep { self.1.wake(now_ms) } else { Ok(()) }
    }
}
