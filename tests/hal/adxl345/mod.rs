//! The ADXL345.

chip_tests!(Adxl345);
