//! Settings and registers of the ADXL345.
