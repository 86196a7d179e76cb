//! Stand-ins for a wearer, an accelerometer and the board between them and a driver.
//!
//! A [`walk::Walk`] gives samples. A [`board::Board`] takes a chip on such a walk, and is the bus
//! and the delay that a driver needs. A [`flash::SimFlash`] is somewhere to save.
//!
//! ```
//! use pedometry::hal::blocking::{Accelerometer, Adxl367};
//! use pedometry::{Accel, Placement, SampleRate};
//! use pedometry_sim::{adxl367::SimAdxl367, board::Board, walk::Walk};
//!
//! let walk = Walk::new(Placement::Wrist, SampleRate::from_hz(25), 100);
//! let board = Board::new(SimAdxl367::new(), |index| walk.reading(index).accel_mg);
//! let mut sensor = Adxl367::spi(&board);
//! sensor.start_step_counting(&mut &board).unwrap();
//!
//! board.wait_ms(1000);
//! assert!(!sensor.drain(&mut [Accel::<f32>::default(); 32]).unwrap().is_empty());
//! ```
#![no_std]
#![forbid(unsafe_code)]

pub mod adxl345;
pub mod adxl367;
pub mod board;
pub mod day;
pub mod flash;
pub mod lis2dh12;
pub mod mma845x;
pub mod random;
pub mod walk;
