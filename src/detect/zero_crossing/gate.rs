//! Deciding whether a second of leg motion is gait.

/// Ticks in a window: one second at 10 Hz.
pub(super) const WINDOW: usize = 10;

/// One second of rotation at 10 Hz, oldest first, in degrees a second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct GateWindow {
    /// The axis about which the leg swings, signed so that its fastest rotation is negative.
    pub swing: [i16; WINDOW],
    /// The more active of the other two axes, with the sensor's own sign.
    pub cross: [i16; WINDOW],
}

impl GateWindow {
    /// A window, for trying a gate by itself.
    pub const fn new(swing: [i16; WINDOW], cross: [i16; WINDOW]) -> Self {
        Self { swing, cross }
    }
}

/// Tells [`ZeroCrossing`](super::ZeroCrossing) in which windows to count.
pub trait MotionGate {
    /// Whether the window shows walking, running or stairs.
    fn is_walking(&mut self, window: &GateWindow) -> bool;

    /// Forgets earlier windows, for a gate that remembers them.
    fn reset(&mut self) {}
}

impl<G: MotionGate + ?Sized> MotionGate for &mut G {
    fn is_walking(&mut self, window: &GateWindow) -> bool {
        (**self).is_walking(window)
    }

    fn reset(&mut self) {
        (**self).reset();
    }
}

/// Passes a swing that is strong enough not to be idling, and slow enough not to be shaking.
///
/// That is an RMS of 30 degrees a second, with most of its power below 3 Hz. It cannot tell
/// pedalling from walking, and misses many steps down stairs when worn above the knee.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct RuleGate;

impl RuleGate {
    const MIN_RMS_DPS: i32 = 30;

    /// The gate. It has no settings.
    pub const fn new() -> Self {
        Self
    }
}

impl MotionGate for RuleGate {
    fn is_walking(&mut self, window: &GateWindow) -> bool {
        let (mut power, mut likeness, mut previous) = (0, 0, 0);
        for &rate in &window.swing {
            // A quarter, so that no window overflows the sums.
            let rate = i32::from(rate) >> 2;
            power += rate * rate;
            likeness += rate * previous;
            previous = rate;
        }
        // At 10 Hz, neighbouring samples are this unlike above 3 Hz.
        power >= WINDOW as i32 * Self::MIN_RMS_DPS.pow(2) / 16 && likeness > -power / 4
    }
}
