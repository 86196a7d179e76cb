//! The firmware on the other chips, and with a sensor or a flash that fails.

mod bench;
mod flash;
mod sensor;
mod wearer;

use crate::*;
use pedometry::hal::blocking::{Adxl367, Mma845x};
use pedometry::hal::mma845x;
use pedometry_sim::{adxl367::SimAdxl367, mma845x::SimMma845x};

#[test]
fn the_same_firmware_runs_on_an_adxl367() -> Result<(), Box<dyn Error>> {
    let (diary, log, notices) = live!(SimAdxl367::new(), Adxl367::spi);
    check(&diary, log, &notices, 0);
    Ok(())
}

#[test]
fn the_same_firmware_runs_on_an_mma8451() -> Result<(), Box<dyn Error>> {
    let (diary, log, notices) =
        live!(SimMma845x::new(0x1a), |bus| Mma845x::i2c(bus, mma845x::Address::Low));
    // Its FIFO lasts 0.64 s, so a fifth of the late loop's walk is never seen.
    check(&diary, log, &notices, 220);
    Ok(())
}
