//! Making numbers and samples of any type.

use pedometry::smooth::Signal;
use pedometry::{Accel, Gyro, I16F16, Number, Sample};
use pedometry_sim::walk::Walk;

pub trait TestNumber: Number + 'static {
    /// Fixed point saturates, and takes NaN for zero.
    fn of(value: f64) -> Self;
    fn get(self) -> f64;
}

impl TestNumber for f32 {
    fn of(value: f64) -> Self {
        value as f32
    }

    fn get(self) -> f64 {
        self.into()
    }
}

impl TestNumber for I16F16 {
    fn of(value: f64) -> Self {
        Self::from_bits((value * 65536.0).round() as i32)
    }

    fn get(self) -> f64 {
        self.to_num()
    }
}

pub trait TestSample: Sample + Signal + 'static {
    fn from_axes(axes: [f64; 3]) -> Self;
    fn from_walk(walk: Walk, index: u32) -> Self;
}

impl<N: TestNumber> TestSample for Accel<N> {
    fn from_axes([x, y, z]: [f64; 3]) -> Self {
        Self::new(N::of(x), N::of(y), N::of(z))
    }

    fn from_walk(walk: Walk, index: u32) -> Self {
        walk.reading(index).accel()
    }
}

impl<N: TestNumber> TestSample for Gyro<N> {
    fn from_axes([x, y, z]: [f64; 3]) -> Self {
        Self::new(N::of(x), N::of(y), N::of(z))
    }

    fn from_walk(walk: Walk, index: u32) -> Self {
        walk.reading(index).gyro()
    }
}

impl<N: TestNumber> TestSample for [Accel<N>; 2] {
    fn from_axes(axes: [f64; 3]) -> Self {
        [Accel::from_axes(axes); 2]
    }

    /// The second foot does the same, one step later.
    fn from_walk(walk: Walk, index: u32) -> Self {
        let later = Walk { rest_ms: walk.rest_ms + walk.step_ms, ..walk };
        [walk, later].map(|foot| foot.reading(index).accel())
    }
}
