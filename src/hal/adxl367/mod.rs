//! Settings and registers of the ADXL367.
