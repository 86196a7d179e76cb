//! What `Accelerometer` promises, on every chip and bus.
