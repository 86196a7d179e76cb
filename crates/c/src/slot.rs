//! Any detector behind one type, so that C has one `pedometry_t`.
//!
//! An enum would link every detector, and `&mut dyn` would point into state that C may move. So a
//! slot holds the detector by value, beside a table that only that detector's set-up refers to.

use core::mem::MaybeUninit;
use pedometry::detect::{FootImpact, Midpoint, MotionGate, PeakWindow, WalkRun, ZeroCrossing};
use pedometry::{
    Accel, ConfigError, Gap, Gyro, I16F16, Rhythm, Sample, SampleRate, Scale, StepDetector, Steps,
};

/// A sample of either sensor.
pub(crate) trait Axes: Sample + Default + 'static {
    const IS_GYRO: bool;
    fn from_counts(counts: [i16; 3], scale: Scale) -> Self;
}

impl Axes for Accel<I16F16> {
    const IS_GYRO: bool = false;

    fn from_counts(counts: [i16; 3], scale: Scale) -> Self {
        Accel::from_counts(counts, scale)
    }
}

impl Axes for Gyro<I16F16> {
    const IS_GYRO: bool = true;

    fn from_counts(counts: [i16; 3], scale: Scale) -> Self {
        Gyro::from_counts(counts, scale)
    }
}

/// A detector that a slot can hold.
pub(crate) trait Held: StepDetector<Sample: Axes> + 'static {
    const IS_RHYTHM: bool = false;
}

impl Held for Rhythm<I16F16> {
    const IS_RHYTHM: bool = true;
}
impl Held for Midpoint<I16F16> {}
impl Held for PeakWindow<I16F16> {}
impl Held for WalkRun<I16F16> {}
impl Held for FootImpact<I16F16> {}
impl<G: MotionGate + 'static> Held for ZeroCrossing<I16F16, G> {}

/// Room for the largest detector. Only this file can look inside, as the slot's table directs.
///
/// It is plain words, since moving a `Rhythm` need not keep what another detector has in its padding.
pub(crate) struct Room(MaybeUninit<[usize; size_of::<Rhythm<I16F16>>() / size_of::<usize>()]>);

impl Room {
    fn held<D>(&mut self) -> &mut D {
        // SAFETY: the caller's table was stored together with a `D`, by `Slot::new`.
        unsafe { &mut *self.0.as_mut_ptr().cast() }
    }

    fn rhythm(&mut self) -> &mut Rhythm<I16F16> {
        self.held()
    }
}

/// What a pedometer asks of its detector.
#[repr(C)]
struct Methods<S> {
    update: fn(&mut Room, S) -> Option<Steps>,
    flush: fn(&mut Room) -> Option<Steps>,
    rate: fn(&Room) -> SampleRate,
    /// `None` for `Rhythm`. A table is linked whole, and a direct call only where it is used.
    extras: Option<Extras>,
}

/// What much firmware never asks.
#[repr(C)]
struct Extras {
    gap: fn(&mut Room, Gap) -> Option<Steps>,
    set_rate: fn(&mut Room, SampleRate) -> Result<(), ConfigError>,
}

impl<S> Methods<S> {
    const fn of<D: Held<Sample = S>>() -> Self {
        assert!(size_of::<D>() <= size_of::<Room>() && align_of::<D>() <= align_of::<Room>());
        let extras = Extras {
            gap: |room, gap| room.held::<D>().gap(gap),
            set_rate: |room, rate| room.held::<D>().set_rate(rate),
        };
        Self {
            update: |room, sample| room.held::<D>().update(sample),
            flush: |room| room.held::<D>().flush(),
            // SAFETY: as for `held`.
            rate: |room| unsafe { &*room.0.as_ptr().cast::<D>() }.rate(),
            extras: if D::IS_RHYTHM { None } else { Some(extras) },
        }
    }
}

/// Its layout does not depend on `S`, so all but the updates may be called as if for any sensor.
#[repr(C)]
pub(crate) struct Slot<S: 'static = Accel<I16F16>> {
    methods: &'static Methods<S>,
    room: Room,
}

impl<S> Slot<S> {
    #[inline(always)]
    pub(crate) fn new<D: Held<Sample = S>>(detector: D) -> Self {
        let mut room = Room(MaybeUninit::uninit());
        // SAFETY: `Methods::of` compiles only if the room is large and aligned enough.
        unsafe { room.0.as_mut_ptr().cast::<D>().write(detector) };
        Self { methods: &const { Methods::of::<D>() }, room }
    }
}

impl<S: Axes> StepDetector for Slot<S> {
    type Sample = S;

    fn update(&mut self, sample: S) -> Option<Steps> {
        (self.methods.update)(&mut self.room, sample)
    }

    fn flush(&mut self) -> Option<Steps> {
        (self.methods.flush)(&mut self.room)
    }

    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        match &self.methods.extras {
            Some(extras) => (extras.gap)(&mut self.room, gap),
            None => self.room.rhythm().gap(gap),
        }
    }

    fn rate(&self) -> SampleRate {
        (self.methods.rate)(&self.room)
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        match &self.methods.extras {
            Some(extras) => (extras.set_rate)(&mut self.room, rate),
            None => self.room.rhythm().set_rate(rate),
        }
    }
}
