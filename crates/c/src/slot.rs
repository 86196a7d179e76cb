//! Any detector behind one type, so that C has one `pedometry_t`.
//!
//! An enum would link every detector, and `&mut dyn` would point into state that C may move. So a
//! slot holds the detector by value, beside a table that only that detector's set-up refers to.

use core::mem::MaybeUninit;
use pedometry::detect::{Fault, Vetted};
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

/// Room for the largest detector.
type Room = MaybeUninit<Rhythm<I16F16>>;

/// What a pedometer asks of its detector. Each takes only the room of the slot that holds the table.
#[repr(C)]
struct Methods<S> {
    update: fn(&mut Room, S) -> Option<Steps>,
    update_run: fn(&mut Room, &mut Vetted<&[S]>) -> Option<Steps>,
    flush: fn(&mut Room) -> Option<Steps>,
    gap: fn(&mut Room, Gap) -> Option<Steps>,
    rate: fn(&Room) -> SampleRate,
    set_rate: fn(&mut Room, SampleRate) -> Result<(), ConfigError>,
    absorb_fault: fn(&mut Room, Fault) -> bool,
}

/// Its layout does not depend on `S`, so all but the updates may be called as if for any sensor.
#[repr(C)]
pub(crate) struct Slot<S: 'static = Accel<I16F16>> {
    methods: &'static Methods<S>,
    room: Room,
}

impl<S> Slot<S> {
    #[inline(always)]
    pub(crate) fn new<D: StepDetector<Sample = S> + 'static>(detector: D) -> Self {
        const { assert!(size_of::<D>() <= size_of::<Room>()) };
        const { assert!(align_of::<D>() <= align_of::<Room>()) };
        fn held<D>(room: &mut Room) -> &mut D {
            // SAFETY: only the table below calls this, on the room into which a `D` was written.
            unsafe { &mut *room.as_mut_ptr().cast() }
        }
        let methods = &Methods {
            update: |room, sample| held::<D>(room).update(sample),
            update_run: |room, run| held::<D>(room).update_run(run),
            flush: |room| held::<D>(room).flush(),
            gap: |room, gap| held::<D>(room).gap(gap),
            // SAFETY: as for `held`.
            rate: |room| unsafe { &*room.as_ptr().cast::<D>() }.rate(),
            set_rate: |room, rate| held::<D>(room).set_rate(rate),
            absorb_fault: |room, fault| held::<D>(room).absorb_fault(fault),
        };
        let mut slot = Self { methods, room: Room::uninit() };
        // SAFETY: the assertions above show that the room is large and aligned enough.
        unsafe { slot.room.as_mut_ptr().cast::<D>().write(detector) };
        slot
    }
}

impl<S: Sample> StepDetector for Slot<S> {
    type Sample = S;

    fn update(&mut self, sample: S) -> Option<Steps> {
        (self.methods.update)(&mut self.room, sample)
    }

    fn update_run(&mut self, run: &mut Vetted<&[S]>) -> Option<Steps> {
        (self.methods.update_run)(&mut self.room, run)
    }

    fn flush(&mut self) -> Option<Steps> {
        (self.methods.flush)(&mut self.room)
    }

    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        (self.methods.gap)(&mut self.room, gap)
    }

    fn rate(&self) -> SampleRate {
        (self.methods.rate)(&self.room)
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        (self.methods.set_rate)(&mut self.room, rate)
    }

    fn absorb_fault(&mut self, fault: Fault) -> bool {
        (self.methods.absorb_fault)(&mut self.room, fault)
    }
}
