//! Every operation of every driver on every bus, blocking or async by the `async` feature.

#[cfg(feature = "async")]
use pedometry::hal::asynch as flavour;
#[cfg(not(feature = "async"))]
use pedometry::hal::blocking as flavour;
use pedometry::hal::{InterruptPin, Nap, Stillness, adxl345, adxl367, mma845x};
use pedometry::{Number, SampleRate};

use crate::bus::Anything;
use crate::detectors::any_rhythm;
use crate::opaque::{any, any_slice, call, hide, keep};
use flavour::{Accelerometer, Adxl345, Adxl367, Mma845x, Sleep};

#[cfg(not(feature = "async"))]
pub fn finish<T>(result: T) -> Option<T> {
    Some(hide(result))
}

/// Polls a future from any state, and drops it, finished or not.
#[cfg(feature = "async")]
#[inline(never)]
pub fn finish<F: Future>(future: F) -> Option<F::Output> {
    use core::task::{Context, Poll, Waker};

    match hide(core::pin::pin!(future)).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => Some(hide(result)),
        Poll::Pending => None,
    }
}

/// As `call!`, for methods that use the bus.
macro_rules! operate {
    ($driver:ident: $($method:ident$(::<$number:ty>)?($($argument:expr),*)),+) => {
        $(keep(finish(hide(&mut $driver).$method$(::<$number>)?($($argument),*)));)+
    };
}

pub(crate) use operate;

/// The methods that all the chips have. `$register` is hidden, so it stands for all of them.
macro_rules! shared {
    ($driver:ident, $chip:ident, $register:ident) => {
        let config = $chip::Config::new(hide($chip::Rate::Hz50), hide($chip::Range::G2));
        let register = $chip::Register::$register;
        operate!($driver: identify(), reset(&mut Anything), standby(), set_offsets_mg(any()));
        operate!($driver: start(hide(config), &mut Anything), start_step_counting(&mut Anything));
        operate!($driver: is_data_ready(), read_sample::<N>(), drain::<N>(any_slice()));
        operate!($driver: read_register(hide(register)), write_register(hide(register), any()));
        operate!($driver: interrupt_status(), sleep(any(), &mut Anything), wake(any()));
        call!($driver: rate(), range_g(), limit_reads(any()));
        let mut lent = &mut $driver;
        operate!(lent: start_step_counting(&mut Anything), drain::<N>(any_slice()));
        operate!(lent: start_with_latency(any(), &mut Anything), check_settings());
        operate!(lent: sleep(any(), &mut Anything), wake(any()));
        if let Ok(mut rhythm) = any_rhythm::<N>() {
            let mut stillness = Stillness::new(SampleRate::from_millihertz(any()));
            operate!(lent: drain_into(hide(&mut rhythm), hide(&mut stillness)));
        }
        call!(lent: rate(), range_g());
    };
}

pub fn drive<N: Number>() {
    drive_adxl345::<N>();
    drive_adxl367::<N>();
    drive_mma845x::<N>();

    let mut stillness = Stillness::new(SampleRate::from_millihertz(any()));
    hide(&mut stillness).observe::<N>(any_slice(), any());
    call!(stillness: is_safe_to_sleep());
    keep(hide(Nap::begin(any(), any())).end(any(), any(), SampleRate::from_millihertz(any())));
}

fn any_pin() -> InterruptPin {
    hide(InterruptPin::Int1)
}

fn drive_adxl345<N: Number>() {
    macro_rules! on {
        ($new:expr) => {
            let mut driver = $new;
            shared!(driver, adxl345, DevId);
            keep(adxl345::MotionWake::new(any(), any_pin()));
            operate!(driver: wake_on_motion(any()));
            if let Some(Ok(mut test)) = finish(hide(&mut driver).self_test(&mut Anything)) {
                call!(test: change_mg(), passed(hide(adxl345::Supply::V2_5)));
            }
            keep(driver.release());
        };
    }
    on!(Adxl345::i2c(Anything, hide(adxl345::Address::Low)));
    on!(Adxl345::spi(Anything));
}

fn drive_adxl367<N: Number>() {
    macro_rules! on {
        ($new:expr) => {
            let mut driver = $new;
            shared!(driver, adxl367, Status);
            keep(adxl367::MotionWake::new(any(), any(), any_pin()));
            operate!(driver: wake_on_motion(any(), &mut Anything));
            if let Some(Ok(mut test)) = finish(hide(&mut driver).self_test(&mut Anything)) {
                call!(test: change_mg(), passed());
            }
            keep(driver.release());
        };
    }
    on!(Adxl367::i2c(Anything, hide(adxl367::Address::Low)));
    on!(Adxl367::spi(Anything));
}

fn drive_mma845x<N: Number>() {
    let mut driver = Mma845x::i2c(Anything, hide(mma845x::Address::Low));
    shared!(driver, mma845x, Status);
    keep(mma845x::MotionWake::new(any(), any(), any_pin()));
    operate!(driver: wake_on_motion(any()));
    if let Some(Ok(mut test)) = finish(hide(&mut driver).self_test(&mut Anything)) {
        call!(test: change_mg());
    }
    keep(driver.release());
    keep(hide(mma845x::Part::Mma8451).has_fifo());
}
