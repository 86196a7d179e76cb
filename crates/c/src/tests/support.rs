use crate::status::*;
use crate::{bytes::*, feed::*, history::*, setup::*, state::*};
use core::mem::MaybeUninit;
use pedometry::pedometer::SNAPSHOT_LEN;
use pedometry::{Placement, SampleRate};
use pedometry_sim::walk::Walk;

pub const RATE: SampleRate = SampleRate::from_hz(25);
pub const MILLIHERTZ: u32 = RATE.millihertz();
pub const STEPS: u32 = 40;

/// Zeroed memory for exactly one `T`, with an allocation of its own.
pub struct Memory<T>(pub *mut T);

impl<T> Memory<T> {
    pub fn zeroed() -> Self {
        Self(Box::into_raw(Box::<T>::new_zeroed()).cast())
    }

    /// As C's `memcpy`.
    pub unsafe fn copy_of(source: *const T) -> Self {
        let copy = Self::zeroed();
        unsafe { copy.0.copy_from_nonoverlapping(source, 1) };
        copy
    }
}

impl<T> Drop for Memory<T> {
    fn drop(&mut self) {
        drop(unsafe { Box::from_raw(self.0.cast::<MaybeUninit<T>>()) });
    }
}

#[track_caller]
pub fn ok(status: pedometry_status_t) {
    assert_eq!(status, PEDOMETRY_OK);
}

pub fn wrist_walk() -> Vec<[i16; 3]> {
    Walk::new(Placement::Wrist, RATE, STEPS).readings().map(|reading| reading.accel_mg).collect()
}

pub fn wrist_pedometer() -> Memory<pedometry_t> {
    let pedometer = Memory::zeroed();
    ok(unsafe { pedometry_init_wrist(pedometer.0, MILLIHERTZ) });
    pedometer
}

pub fn wrist_history() -> Memory<pedometry_history_t> {
    let history = Memory::<pedometry_history_t>::zeroed();
    ok(unsafe { pedometry_init_wrist(history.0.cast(), MILLIHERTZ) });
    ok(unsafe { pedometry_history_init(history.0, 60, 0) });
    history
}

pub unsafe fn feed(pedometer: *mut pedometry_t, samples: &[[i16; 3]]) {
    ok(unsafe { pedometry_feed(pedometer, samples.as_ptr().cast(), samples.len()) });
}

pub unsafe fn snapshot(pedometer: *const pedometry_t) -> [u8; SNAPSHOT_LEN] {
    let mut bytes = [0; SNAPSHOT_LEN];
    ok(unsafe { pedometry_snapshot(pedometer, bytes.as_mut_ptr(), bytes.len()) });
    bytes
}
