//! The ADXL367.

chip_tests!(Adxl367);
