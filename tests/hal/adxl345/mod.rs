//! The adxl345 driver.
