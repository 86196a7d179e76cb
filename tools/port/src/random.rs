//! Seeded motion, and what a bad sensor or a busy firmware does to it.

use crate::script::{PLACEMENTS, Script};
use anyhow::Result;
use fastrand::Rng;
use pedometry::SampleRate;
use pedometry_sim::walk::Walk;
use std::io::Write;

/// A few stretches of motion, at one rate and one placement.
pub fn stream(out: &mut dyn Write, seed: u64) -> Result<()> {
    let rng = &mut Rng::with_seed(seed);
    let rate = SampleRate::from_millihertz(match rng.u8(..10) {
        0..5 => pick(rng, &[10_000, 12_500, 12_500, 25_000]),
        5..8 => rng.u32(10_000..30_000),
        8 => rng.u32(30_000..400_000),
        _ => pick(rng, &[50_000, 100_000, 400_000]),
    });
    let mut script = Script::start(out, pick(rng, &PLACEMENTS), rate)?;
    for _ in 0..8 {
        let samples = motion(rng, rate);
        let mean_spacing_s = pick(rng, &[1, 3, 10, 1000]);
        feed_badly(&mut script, rng, rate, &samples, mean_spacing_s)?;
    }
    script.flush()
}

/// Feeds the samples, with a fault every so many seconds on average.
pub fn feed_badly(
    script: &mut Script,
    rng: &mut Rng,
    rate: SampleRate,
    samples: &[[i16; 3]],
    mean_spacing_s: u32,
) -> Result<()> {
    let hz = rate.millihertz() / 1000;
    let mut rest = samples.iter();
    while let Some(&sample) = rest.next() {
        script.update(sample)?;
        let mut has_fault = rng.u32(..mean_spacing_s * hz) == 0;
        while has_fault {
            match rng.u8(..20) {
                // A link that lets one sample through a second.
                0 => {
                    for &sample in rest.by_ref().take(rng.usize(..10)) {
                        script.gap(hz)?;
                        script.update(sample)?;
                    }
                }
                1..11 => {
                    let most = pick(rng, &[2, hz / 2, 3 * hz / 2, 5 * hz]);
                    let lost = rng.u32(..=most);
                    rest.by_ref().take(lost as usize).for_each(drop);
                    script.gap(lost)?;
                }
                11..13 => script.gap(u32::MAX)?,
                13 => script.gap(pick(rng, &[2047, 2048, 65_536, 1 << 31, u32::MAX - 1]))?,
                14 => script.flush()?,
                15..17 => script.update([0; 3])?,
                _ => script.update(sample.map(|mg| if rng.bool() { wild(rng) } else { mg }))?,
            }
            has_fault = rng.u8(..3) == 0;
        }
    }
    Ok(())
}

fn motion(rng: &mut Rng, rate: SampleRate) -> Vec<[i16; 3]> {
    let hz = rate.millihertz() as usize / 1000;
    let length = rng.usize(1..8 * hz);
    match rng.u8(..10) {
        0 => {
            let size = pick(rng, &[1, 20, 300, 3000, 7999, i16::MAX]);
            (0..length).map(|_| [0; 3].map(|_| rng.i16(-size..=size))).collect()
        }
        // The largest swings that there are, and postures that are held.
        1 | 2 => {
            let size = pick(rng, &[1000, 6900, 12_000]);
            let other = [0; 3].map(|_| if rng.bool() { wild(rng) } else { rng.i16(-size..size) });
            let ends = pick(
                rng,
                &[[[0, 1, 0], [6900; 3]], [[-6900; 3], [6900; 3]], [[0, 0, size], other]],
            );
            let held = rng.usize(1..=hz) * pick(rng, &[1, 1, 6]);
            (0..length).map(|index| ends[index / held % 2]).collect()
        }
        _ => walk(rng, rate),
    }
}

fn walk(rng: &mut Rng, rate: SampleRate) -> Vec<[i16; 3]> {
    let (shortest, longest) = pick(rng, &[(300, 800), (300, 800), (160, 300), (800, 3000)]);
    let step_ms = rng.u32(shortest..longest);
    let most_steps = pick(rng, &[10, 40, 40, 150]);
    let walk = Walk::new(pick(rng, &PLACEMENTS), rate, rng.u32(..most_steps));
    let walk = Walk { step_ms, rest_ms: pick(rng, &[0, 0, 500, 3000]), ..walk };
    let percent = pick(rng, &[30, 100, 100, 100, -100, 250, 600]);
    let (noise, turn) = (pick(rng, &[0, 0, 40, 200]), rng.usize(..3));
    let sensed = |mut mg: [i16; 3]| {
        mg.rotate_left(turn);
        mg.map(|axis| i32::from(axis) * percent / 100 + rng.i32(-noise..=noise))
            .map(|axis| axis.clamp(i16::MIN.into(), i16::MAX.into()) as i16)
    };
    walk.readings().map(|reading| reading.accel_mg).map(sensed).collect()
}

/// Often at the edge of a rule: 8 g, 16 g, or the range of the type.
fn wild(rng: &mut Rng) -> i16 {
    let any = rng.i16(..);
    pick(rng, &[any, any, any, 7999, 8000, -8000, -8001, 16_000, -16_001, i16::MAX, i16::MIN])
}

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
