//! What a sensor delivers: numbers, three-axis samples, their rate, and gaps between them.

mod axes;
mod geometry;
mod number;
mod scale;
mod signal;
mod timing;
mod vector;

pub use axes::{Accel, Gyro, Sample};
pub(crate) use axes::{
    FULL_SCALE, ONE_DPS, ONE_G, Quantize, clip, from_g_units, from_mg, is_within, to_g_units,
};
pub use number::Number;
pub use scale::Scale;
pub use signal::Signal;
pub(crate) use signal::{Kernel, each_tap};
pub(crate) use timing::Cause;
pub use timing::{Gap, SampleRate};
