//! What every stored format is made of: little-endian numbers, and a CRC-32.
//!
//! A *sealed* block is a tag of two bytes, a version, some fields, and the checksum of all those.

// Fields are read and written out of line: a copy at each one costs a Cortex-M0 2 KB of flash.

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

/// Without a table, which would take 1 KiB of flash.
pub(crate) static CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
/// What sealing adds to the fields.
pub(crate) const SEAL_LEN: usize = 2 + 1 + 4;

/// Fills `block` with a tag, a version, the fields that `write` gives, and a checksum.
pub(crate) fn seal(block: &mut [u8], tag: [u8; 2], version: u8, write: impl FnOnce(&mut Writer)) {
    if let Some((checked, checksum)) = block.split_last_chunk_mut() {
        let mut out = Writer::new(checked);
        out.bytes(&[tag[0], tag[1], version]);
        write(&mut out);
        *checksum = CRC.checksum(checked).to_le_bytes();
    }
}

/// The version and the fields of a whole block with this tag. So a damaged version is never taken
/// for a newer format.
pub(crate) fn unseal(block: &[u8], tag: [u8; 2]) -> Option<(u8, Reader<'_>)> {
    let (checked, checksum) = block.split_last_chunk()?;
    let (&[found @ .., version], fields) = checked.split_first_chunk::<3>()?;
    let is_whole = found == tag && CRC.checksum(checked) == u32::from_le_bytes(*checksum);
    is_whole.then_some((version, Reader::new(fields)))
}

/// Writes fields in order. What does not fit is dropped.
pub(crate) struct Writer<'a>(core::slice::IterMut<'a, u8>);

impl<'a> Writer<'a> {
    pub(crate) fn new(buffer: &'a mut [u8]) -> Self {
        Self(buffer.iter_mut())
    }

    #[inline(never)]
    pub(crate) fn bytes(&mut self, bytes: &[u8]) {
        bytes.iter().zip(&mut self.0).for_each(|(byte, slot)| *slot = *byte);
    }

    /// Writes the low `len` bytes of `value`, up to four.
    #[inline(never)]
    pub(crate) fn number(&mut self, value: u32, len: usize) {
        self.bytes(value.to_le_bytes().get(..len).unwrap_or_default());
    }

    #[inline(never)]
    pub(crate) fn wide_number(&mut self, value: u64) {
        self.bytes(&value.to_le_bytes());
    }
}

/// Reads what a [`Writer`] wrote. Past the end, numbers are zero.
#[derive(Clone)]
pub(crate) struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// What has not been read yet.
    pub(crate) fn rest(&self) -> &'a [u8] {
        self.0
    }

    /// The next `len` bytes, or as many as are left.
    #[inline(never)]
    pub(crate) fn bytes(&mut self, len: usize) -> &'a [u8] {
        let (bytes, rest) = self.0.split_at_checked(len).unwrap_or((self.0, &[]));
        self.0 = rest;
        bytes
    }

    #[inline(never)]
    pub(crate) fn number(&mut self, len: usize) -> u32 {
        self.bytes(len).iter().rfold(0, |value, &byte| value << 8 | u32::from(byte))
    }

    #[inline(never)]
    pub(crate) fn wide_number(&mut self) -> u64 {
        u64::from(self.number(4)) | u64::from(self.number(4)) << 32
    }
}
