//! Where a detector expects its sensor.

/// Where the sensor is worn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Placement {
    /// On the wrist.
    Wrist,
    /// At the waist, on the torso or upper arm, or in a pocket, bag or hand.
    Body,
    /// On one leg: at the knee or the ankle, or on the foot.
    Leg,
}
