//! An I²C chip that is always measuring and always has samples waiting.

use std::convert::Infallible;

use embedded_hal::i2c::{ErrorType, I2c, Operation};

/// What a chip answers.
pub struct Recording {
    /// Registers that are not zero, as address and value.
    pub registers: Vec<(u8, u8)>,
    /// A read from here gives `header` registers, then the next bytes of `fifo`.
    pub fifo_address: u8,
    pub header: usize,
    pub fifo: Vec<u8>,
}

/// Plays a [`Recording`] from its start.
pub struct ReplayingBus<'a> {
    recording: &'a Recording,
    unread: &'a [u8],
}

impl<'a> ReplayingBus<'a> {
    pub fn new(recording: &'a Recording) -> Self {
        Self { recording, unread: &recording.fifo }
    }
}

impl ErrorType for ReplayingBus<'_> {
    type Error = Infallible;
}

impl I2c for ReplayingBus<'_> {
    fn transaction(&mut self, _: u8, operations: &mut [Operation<'_>]) -> Result<(), Infallible> {
        let [Operation::Write([first]), Operation::Read(reply)] = operations else {
            panic!("draining only reads");
        };
        let Recording { registers, fifo_address, header, .. } = self.recording;
        let register_count = if first == fifo_address { *header } else { reply.len() };
        let (values, data) = reply.split_at_mut(register_count);
        for (address, value) in (*first..).zip(values) {
            *value = registers.iter().find(|(at, _)| *at == address).map_or(0, |(_, value)| *value);
        }
        data.copy_from_slice(self.unread.split_off(..data.len()).expect("enough is recorded"));
        Ok(())
    }
}
