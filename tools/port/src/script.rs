//! A script is a list of calls, each with what `Rhythm` made of it. `player.h` has the format.

use anyhow::Result;
use pedometry::{Accel, Gait, Gap, I16F16, Placement, Rhythm, SampleRate, StepDetector, Steps};
use std::io::Write;

pub const PLACEMENTS: [Placement; 3] = [Placement::Wrist, Placement::Body, Placement::Leg];

#[derive(Clone, Copy)]
enum Call {
    Init,
    Update,
    Gap,
    Flush,
}

pub struct Script<'a> {
    out: &'a mut dyn Write,
    detector: Rhythm<I16F16>,
    /// Whether the next sample may stand in for lost ones.
    follows_loss: bool,
}

impl<'a> Script<'a> {
    pub fn start(out: &'a mut dyn Write, placement: Placement, rate: SampleRate) -> Result<Self> {
        let mut script = Self { out, detector: Rhythm::new(placement, rate)?, follows_loss: false };
        let place = PLACEMENTS.iter().take_while(|&&known| known != placement).count();
        script.write(Call::Init, halves(rate.millihertz(), place as i16), None, 0)?;
        Ok(script)
    }

    pub fn update(&mut self, mg: [i16; 3]) -> Result<()> {
        let steps = self.detector.update(Accel::from_mg(mg));
        // A sample that fills a gap can hold two beats, and the pace may move on at the second.
        let pace = steps.filter(|_| !self.follows_loss).map_or(0, pace);
        self.follows_loss = mg == [0; 3] || mg.iter().any(|axis| axis.unsigned_abs() >= 8000);
        self.write(Call::Update, mg, steps, pace)
    }

    pub fn gap(&mut self, samples: u32) -> Result<()> {
        let steps = self.detector.gap(Gap::samples(samples));
        self.follows_loss = true;
        self.write(Call::Gap, halves(samples, 0), steps, 0)
    }

    pub fn flush(&mut self) -> Result<()> {
        let steps = self.detector.flush();
        self.write(Call::Flush, [0; 3], steps, 0)
    }

    fn write(
        &mut self,
        call: Call,
        [a, b, c]: [i16; 3],
        steps: Option<Steps>,
        pace: i16,
    ) -> Result<()> {
        let head = [call as u8, steps.map_or(0, |steps| steps.count() as u8)];
        let record = [head, a.to_le_bytes(), b.to_le_bytes(), c.to_le_bytes(), pace.to_le_bytes()];
        Ok(self.out.write_all(record.as_flattened())?)
    }
}

fn halves(number: u32, third: i16) -> [i16; 3] {
    [number as i16, (number >> 16) as i16, third]
}

/// Steps a minute, negative for a run.
fn pace(steps: Steps) -> i16 {
    let cadence = (60_000.0 / f64::from(steps.interval_ms())).round() as i16;
    if steps.gait() == Some(Gait::Run) { -cadence } else { cadence }
}
