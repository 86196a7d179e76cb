//! Chance that is the same on every run and every processor.

/// Bits that look random. Seeds that differ by one give unrelated bits, so an index will do.
pub const fn bits(seed: u32) -> u32 {
    let mixed = seed.wrapping_mul(0x9e37_79b9);
    (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b)
}
