//! What the probes share. Each file in `bin` is one, and `tools/cost/cases.py` says what it is
//! measured on.
#![cfg_attr(target_os = "none", no_std)]

mod frame;
pub mod product;
mod watch;

pub use pedometry::{ConfigError, Placement::Wrist, SampleRate};
pub use watch::{Bus, Watch};

use pedometry::{Accel, Gyro, I16F16, Pedometer, Rhythm, Scale, StepDetector, smooth::Smoother};

/// The detectors' number.
#[cfg(feature = "f32")]
pub type Number = f32;
/// The detectors' number.
#[cfg(not(feature = "f32"))]
pub type Number = I16F16;

/// On a Cortex-M, a firmware whose state is built in a `const`, for the given millihertz or else
/// those in `PROBE_MILLIHERTZ`. On the host, its [`twin`].
#[macro_export]
macro_rules! probe {
    ($state:ty, $millihertz:literal, |$rate:pat_param| $start:expr, $step:expr) => {
        const fn start($rate: $crate::SampleRate) -> $state {
            let built: Result<$state, $crate::ConfigError> = $start;
            $crate::valid!(built)
        }

        $crate::frame!(
            $state,
            start($crate::rate(option_env!("PROBE_MILLIHERTZ"), $millihertz)),
            $step
        );

        #[cfg(not(target_os = "none"))]
        fn main() -> Result<(), Box<dyn std::error::Error>> {
            $crate::twin(start, $step)
        }
    };
}

/// `Result::unwrap` for a configuration in a `const`.
#[macro_export]
macro_rules! valid {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => panic!("{}", error.field()),
        }
    };
}

/// The rate that was asked for, or else the probe's own.
pub const fn rate(asked: Option<&str>, own_millihertz: u32) -> SampleRate {
    let Some(digits) = asked else { return SampleRate::from_millihertz(own_millihertz) };
    let Ok(millihertz) = u32::from_str_radix(digits, 10) else { panic!("not a rate") };
    SampleRate::from_millihertz(millihertz)
}

/// Prints the sum of a probe's results, which a core must match. The argument is the rate in
/// millihertz, and standard input has the axes, as `i16`.
#[cfg(not(target_os = "none"))]
pub fn twin<S>(
    start: fn(SampleRate) -> S,
    step: fn(&mut S, [i16; 3]) -> u32,
) -> Result<(), Box<dyn std::error::Error>> {
    let millihertz = std::env::args().nth(1).ok_or("give the rate in millihertz")?.parse()?;
    let mut state = start(SampleRate::from_millihertz(millihertz));
    let mut bytes = Vec::new();
    std::io::copy(&mut std::io::stdin(), &mut bytes)?;
    let axes = |row: &[u8]| [0, 2, 4].map(|at| i16::from_le_bytes([row[at], row[at + 1]]));
    let results = bytes.chunks_exact(6).map(|row| step(&mut state, axes(row)));
    println!("{}", results.fold(0, u32::wrapping_add));
    Ok(())
}

/// The README's pedometer.
pub const fn pedometer(rate: SampleRate) -> Result<Pedometer<Rhythm<I16F16>>, ConfigError> {
    Ok(Pedometer::new(valid!(Rhythm::new(Wrist, rate))))
}

/// The new steps, from 1024 counts a g.
#[inline(always)]
pub fn accel(detector: &mut impl StepDetector<Sample = Accel<Number>>, axes: [i16; 3]) -> u32 {
    let sample = Accel::from_counts(axes, const { valid!(Scale::new(1024, 1)) });
    detector.update(sample).map_or(0, |steps| steps.count())
}

/// The new steps, from milli-g.
#[inline(always)]
pub fn milli_g(detector: &mut impl StepDetector<Sample = Accel<I16F16>>, axes: [i16; 3]) -> u32 {
    detector.update(Accel::from_mg(axes)).map_or(0, |steps| steps.count())
}

/// The new steps, from 8 counts a degree a second.
#[inline(always)]
pub fn gyro(detector: &mut impl StepDetector<Sample = Gyro<Number>>, axes: [i16; 3]) -> u32 {
    let sample = Gyro::from_counts(axes, const { valid!(Scale::new(8, 1)) });
    detector.update(sample).map_or(0, |steps| steps.count())
}

/// The sum of what comes out of a smoother on the X axis.
#[inline(always)]
pub fn smooth(smoother: &mut impl Smoother<Item = I16F16>, [x, ..]: [i16; 3]) -> u32 {
    let mut sum = 0_u32;
    let value = I16F16::from_bits(i32::from(x) << 6);
    smoother.update(value, |y| sum = sum.wrapping_add(y.to_bits() as u32));
    sum
}
