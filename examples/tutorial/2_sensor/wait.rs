use super::Board;
use pedometry::hal::{Error, InterruptPin, Stillness, blocking::Sleep};

/// Returns when it is time to read the chip.
pub fn wait<C: Sleep>(
    _chip: &mut C,
    _stillness: &Stillness,
    board: &mut impl Board,
) -> Result<(), Error<C::BusError>> {
    board.wait_for(InterruptPin::Int1, 1000);
    Ok(())
}
