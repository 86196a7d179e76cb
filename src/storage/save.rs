//! Where a save lies in the ring.

use super::record::{HEADER_LEN, Header};
use super::ring::Span;
use crate::pedometer::SNAPSHOT_LEN;

/// A whole save in flash.
#[derive(Clone, Copy, Debug)]
pub enum Save {
    Record { at: u32, header: Header },
    Bare { at: u32 },
}

impl Save {
    pub fn header(self) -> Option<Header> {
        match self {
            Self::Record { header, .. } => Some(header),
            Self::Bare { .. } => None,
        }
    }

    pub fn span(self) -> Span {
        match self {
            Self::Record { at, header } => Span { at, len: header.record_len() },
            Self::Bare { at } => Span { at, len: self.payload().len },
        }
    }

    pub fn payload(self) -> Span {
        match self {
            Self::Record { at, header } => Span { at: at + HEADER_LEN, len: header.payload_len },
            Self::Bare { at } => Span { at, len: SNAPSHOT_LEN as u32 },
        }
    }
}
