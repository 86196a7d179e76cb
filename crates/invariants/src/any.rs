//! Arbitrary values that are mostly ordinary, and now and then extreme.

use arbitrary::{Arbitrary, Result, Unstructured};
use pedometry::SampleRate;
use std::ops::RangeInclusive;

/// Lets a type of another package be `Arbitrary`, or a number be so in a way that suits us.
#[derive(Clone, Copy, Debug)]
pub struct Any<T>(pub T);

/// Says how to make an `Any<$type>`.
macro_rules! any {
    ($type:ty, |$u:ident| $value:expr) => {
        impl arbitrary::Arbitrary<'_> for $crate::any::Any<$type> {
            fn arbitrary($u: &mut arbitrary::Unstructured) -> arbitrary::Result<Self> {
                Ok(Self($value))
            }
        }
    };
}
pub(crate) use any;

// As likely to be small as large.
any!(u32, |u| u32::arbitrary(u)? >> u.int_in_range(0..=31)?);

any!(SampleRate, |u| SampleRate::from_millihertz(match u8::arbitrary(u)? {
    0..176 => *u.choose(&[25_000, 10_000, 12_500, 20_000, 50_000, 100_000, 400_000])?,
    176..184 => Any::<u32>::arbitrary(u)?.0,
    _ => 10_000 + Any::<u32>::arbitrary(u)?.0 % 390_001,
}));

// Each axis is an ordinary reading, an extreme, or any bit pattern of either number type.
any!([f64; 3], |u| [axis(u)?, axis(u)?, axis(u)?]);

fn axis(u: &mut Unstructured) -> Result<f64> {
    const MOST: f64 = f32::MAX as f64;
    Ok(match u.int_in_range(0..=7)? {
        0 => *u.choose(&[0.0, 16.0, -16.0, 128.0, -128.0, 2048.0, -2048.0, 32768.0, -32768.0])?,
        1 => *u.choose(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY, MOST, -MOST, 1e-44])?,
        2 => f32::arbitrary(u)?.into(),
        3 => f64::from(i32::arbitrary(u)?) / 65536.0,
        _ => f64::from(i16::arbitrary(u)?) / 2048.0,
    })
}

/// Mostly within `valid`, often at one of its ends, and now and then anything.
pub fn setting(u: &mut Unstructured, valid: RangeInclusive<u16>) -> Result<u16> {
    match u8::arbitrary(u)? {
        0..48 => Ok(*valid.start()),
        48..52 => u.arbitrary(),
        208.. => Ok(*valid.end()),
        _ => u.int_in_range(valid),
    }
}

pub fn one_of<T: Copy>(choices: &[T]) -> impl Fn(&mut Unstructured) -> Result<T> {
    |u| u.choose(choices).copied()
}

/// As many as the bytes give. A `Vec` of its own accord stops at each item with even odds.
pub fn until_end<'a, T: Arbitrary<'a>>(u: &mut Unstructured<'a>) -> Result<Vec<T>> {
    std::iter::from_fn(|| (!u.is_empty()).then(|| u.arbitrary())).collect()
}
