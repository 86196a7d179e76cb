//! The mma845x driver.
