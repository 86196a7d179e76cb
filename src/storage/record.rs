//! One save as bytes. `docs/formats/flash.md` has the layout, which must stay readable.

use crate::format::{CRC, Reader, Writer};
use crc::{Digest, NoTable};

/// Flash is read and written in cells of this many bytes, so the format is the same on any flash.
pub const CELL_LEN: u32 = 32;
pub const HEADER_LEN: u32 = 16;
pub const VERSION: u8 = 1;

const TAG: [u8; 3] = *b"STP";

/// Aligned, because some drivers hand their buffer to DMA.
#[derive(Clone, Copy, PartialEq)]
#[repr(align(4))]
pub struct Cell(pub [u8; CELL_LEN as usize]);

impl Cell {
    pub const ONES: Self = Self([0xff; _]);
    pub const ZEROS: Self = Self([0; _]);
}

/// A payload's byte as flash holds it, and the other way round. Inverted, a snapshot in the remains
/// of a record cannot be taken for a bare one.
pub fn invert(byte: u8) -> u8 {
    !byte
}

/// What comes before a payload.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub version: u8,
    pub sequence: u32,
    pub payload_len: u32,
    pub checksum: u32,
}

impl Header {
    pub fn new(sequence: u32, payload: &[u8]) -> Self {
        let payload_len = payload_len(payload);
        let header = Self { version: VERSION, sequence, payload_len, checksum: 0 };
        let mut digest = header.digest();
        digest.update(payload);
        Self { checksum: digest.finalize(), ..header }
    }

    /// The header that a cell seems to begin with. Only its checksum can tell.
    pub fn parse(cell: &Cell) -> Option<Self> {
        let ([tag @ .., version], fields) = cell.0.split_first_chunk::<4>()?;
        let mut input = Reader::new(fields);
        (*tag == TAG).then(|| Self {
            version: *version,
            sequence: input.number(4),
            payload_len: input.number(4),
            checksum: input.number(4),
        })
    }

    /// The cell that is `offset` bytes into the record of this `payload`. The last is padded.
    pub fn cell(&self, payload: &[u8], offset: u32) -> Cell {
        let (mut cell, head) = (Cell::ONES, self.to_bytes());
        for (at, slot) in (offset as usize..).zip(&mut cell.0) {
            match (head.get(at), payload.get(at.wrapping_sub(head.len()))) {
                (Some(&byte), _) => *slot = byte,
                (_, Some(&byte)) => *slot = invert(byte),
                _ => {}
            }
        }
        cell
    }

    fn to_bytes(self) -> [u8; HEADER_LEN as usize] {
        let mut bytes = [0; _];
        let mut out = Writer::new(&mut bytes);
        out.bytes(&[TAG[0], TAG[1], TAG[2], self.version]);
        out.number(self.sequence, 4);
        out.number(self.payload_len, 4);
        out.number(self.checksum, 4);
        bytes
    }

    /// The checksum so far, which the payload completes.
    #[inline(never)]
    pub fn digest(self) -> Digest<'static, u32, NoTable> {
        let [checked @ .., _, _, _, _] = self.to_bytes();
        let mut digest = CRC.digest();
        digest.update(&checked);
        digest
    }

    pub fn record_len(self) -> u32 {
        record_len(self.payload_len)
    }

    /// Whether this was written later. Sequence numbers wrap.
    pub fn follows(self, other: Self) -> bool {
        self.lead_over(other) > 0
    }

    /// How many numbers later this is: negative if it is earlier.
    pub fn lead_over(self, other: Self) -> i32 {
        self.sequence.wrapping_sub(other.sequence).cast_signed()
    }
}

pub fn payload_len(payload: &[u8]) -> u32 {
    u32::try_from(payload.len()).unwrap_or(u32::MAX)
}

/// The length of a whole record, with its padding.
pub fn record_len(payload_len: u32) -> u32 {
    payload_len.saturating_add(HEADER_LEN + CELL_LEN - 1) / CELL_LEN * CELL_LEN
}
