//! A run of good samples, for which the way from samples to ticks is chosen once.

use super::{Algorithm, Engine};
use crate::detect::{Steps, Vetted};
use crate::sample::Quantize;

impl<A: Algorithm> Engine<A> {
    #[inline(always)]
    pub(crate) fn update_run<S: Quantize + Copy>(
        &mut self,
        run: &mut Vetted<&[S]>,
    ) -> Option<Steps> {
        run.0 = match self.resampler.samples_to_a_tick() {
            Some(1) => self.single_ticks(run.0),
            Some(count) if count <= run.0.len() => self.whole_ticks(run.0, count),
            _ => self.part_ticks(run.0),
        };
        self.found.as_ref()?;
        self.found.take()
    }

    // Each of these three takes samples until it finds steps, and returns those that are left.
    #[inline(never)]
    fn single_ticks<'a, S: Quantize + Copy>(&mut self, mut samples: &'a [S]) -> &'a [S] {
        while self.found.is_none()
            && let [sample, later @ ..] = samples
        {
            let [x, y, z] = sample.units().unwrap_or_default();
            self.tick(x, y, z);
            samples = later;
        }
        samples
    }

    /// It also stops once the samples fall into whole ticks.
    #[inline(never)]
    fn part_ticks<'a, S: Quantize + Copy>(&mut self, mut samples: &'a [S]) -> &'a [S] {
        while let [sample, later @ ..] = samples {
            let [x, y, z] = sample.units().unwrap_or_default();
            self.resample(x, y, z);
            samples = later;
            if self.found.is_some() || self.resampler.samples_to_a_tick().is_some() {
                break;
            }
        }
        samples
    }

    #[inline(never)]
    fn whole_ticks<'a, S: Quantize + Copy>(
        &mut self,
        mut samples: &'a [S],
        count: usize,
    ) -> &'a [S] {
        while let Some((tick, later)) = samples.split_at_checked(count) {
            samples = later;
            let [x, y, z] = self.resampler.whole_tick(tick);
            self.tick(x, y, z);
            if let Some(steps) = &mut self.found {
                *steps = steps.older_by(self.resampler.whole_tick_lag_ms());
                break;
            }
        }
        samples
    }
}
