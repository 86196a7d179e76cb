//! The simulator punishes what the chip would.

use super::adxl367::support::*;
use embedded_hal::i2c::I2c;

fn write_all(mut board: &Bench, frames: &[[u8; 2]]) {
    for frame in frames {
        board.write(0x1D, frame).unwrap();
    }
}

#[test]
#[should_panic = "outside standby"]
fn the_rate_cannot_change_while_measuring() {
    write_all(&still(), &[[0x2D, 0x02], [0x2C, 0x21]]);
}

#[test]
#[should_panic = "FIFO mode changed"]
fn the_fifo_must_be_off_to_change_its_mode() {
    write_all(&still(), &[[0x28, 0x02], [0x28, 0x01]]);
}

#[test]
#[should_panic = "empty FIFO"]
fn an_empty_fifo_cannot_be_read() {
    (&still()).write_read(0x1D, &[0x18], &mut [0; 2]).unwrap();
}

#[test]
fn it_fits_a_small_microcontroller() {
    assert!(size_of::<SimAdxl367>() < 2048);
}
