//! Numbers, samples, rates, gaps, events and errors.

use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use pedometry::{Accel, ConfigError, Gap, Gyro, Number, SampleRate, Scale, Steps};

use crate::opaque::{any, call, hide, keep};

pub fn any_rate() -> SampleRate {
    SampleRate::from_millihertz(any())
}

pub fn any_gap() -> Gap {
    if any() { Gap::samples(any()) } else { Gap::asleep(any()) }
}

pub fn drive<N: Number>() {
    arithmetic::<N>();
    keep((Accel::<N>::new(any(), any(), any()), Gyro::<N>::new(any(), any(), any())));
    keep(Accel::<N>::from_mg(any()));
    match Scale::new(any(), any()) {
        Ok(scale) => {
            keep(Accel::<N>::from_counts(any(), hide(scale)));
            keep(Gyro::<N>::from_counts(any(), hide(scale)));
        }
        Err(error) => read_error(error),
    }
    let mut rate = SampleRate::from_hz(any());
    call!(rate: millihertz(), period_us());
    keep(any_gap().lost_samples());
    if let Some(mut steps) = Steps::new(any(), any(), any(), any()) {
        call!(steps: count(), age_ms(), interval_ms(), gait());
        hide(steps).ages_ms().for_each(keep);
    }
}

fn arithmetic<N: Number>() {
    let mut number = N::from_ratio(any(), any());
    call!(number: add_saturating(any()), sub_saturating(any()), mul_saturating(any()), to_i16f16());
    macro_rules! vector {
        ($($sample:ty),*) => {$(
            let mut sample = any::<$sample>();
            call!(sample: dot(any()), magnitude(), normalized(), neg(), mul(any::<N>()));
            call!(sample: add(any()), sub(any()), add_assign(any()), sub_assign(any()));
            call!(sample: mul_assign(any::<N>()));
        )*};
    }
    vector!(Accel<N>, Gyro<N>);
}

fn read_error(mut error: ConfigError) {
    call!(error: field(), requirement());
}
