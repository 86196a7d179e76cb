//! The adxl367 driver.
