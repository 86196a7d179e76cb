//! The simulator punishes what the chip would.

use super::adxl345::support::*;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;

/// A chip with three samples in its FIFO, whose X reads 0, 32 and 64.
fn streaming() -> Bench {
    let board = numbered();
    for write in [[0x38, 0x90], [0x2D, 0x08]] {
        I2c::write(&mut &board, 0x53, &write).unwrap();
    }
    board.wait_ms(32);
    board
}

#[test]
fn any_read_of_the_data_takes_exactly_one_sample() {
    let board = streaming();
    let (mut short, mut long) = ([0; 1], [0; 8]);
    (&board).write_read(0x53, &[0x32], &mut short).unwrap();
    (&board).write_read(0x53, &[0x32], &mut long).unwrap();
    assert_eq!((short, long), ([0], [32, 0, 0, 0, 0, 1, 0x90, 1]));
}

#[test]
fn spi_does_not_advance_without_the_multi_byte_bit() {
    let mut bytes = [0xAC, 0, 0];
    (&streaming()).transfer_in_place(&mut bytes).unwrap();
    assert_eq!(bytes, [0, 0x0A, 0x0A]);
}

#[test]
#[should_panic(expected = "within 5 us")]
fn fast_spi_must_pause_between_samples() {
    let board = streaming();
    for _ in 0..2 {
        (&board).transfer_in_place(&mut [0xF2; 7]).unwrap();
    }
}

#[test]
fn it_fits_a_small_microcontroller() {
    assert!(size_of::<SimAdxl345>() < 2048);
}
