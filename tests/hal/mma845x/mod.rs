//! The MMA845x.

chip_tests!(Mma845x);
