//! The region of flash as a ring of pages. Positions count bytes from its start.

use super::record::CELL_LEN;
use crate::ConfigError;
use crate::error::require;
use core::num::NonZeroU32;
use core::ops::Range;

/// So that a position plus a length cannot overflow.
const MAX_LEN: u32 = 1 << 30;

/// Some bytes of the ring, which may run over its end.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub at: u32,
    pub len: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Ring {
    start: u32,
    len: NonZeroU32,
    page_len: NonZeroU32,
}

impl Ring {
    pub const fn new(
        region: Range<u32>,
        capacity: usize,
        [read_size, write_size, erase_size]: [usize; 3],
    ) -> Result<Self, ConfigError> {
        const CELL: usize = CELL_LEN as usize;
        let Range { start, end } = region;
        require!(CELL.is_multiple_of(read_size), "READ_SIZE", "1, 2, 4, 8, 16 or 32");
        require!(CELL.is_multiple_of(write_size), "WRITE_SIZE", "1, 2, 4, 8, 16 or 32");
        let page_len = erase_size as u32;
        require!(page_len > 0 && erase_size.is_multiple_of(CELL), "ERASE_SIZE", "a multiple of 32");
        require!(end as u64 <= capacity as u64, "region", "within the flash's capacity");
        require!(
            start.is_multiple_of(page_len) && end.is_multiple_of(page_len),
            "region",
            "whole pages, of the flash's `ERASE_SIZE`"
        );
        let len = end.saturating_sub(start);
        require!(len > page_len && len <= MAX_LEN, "region", "from two pages to 1 GiB");
        Ok(Self {
            start,
            len: NonZeroU32::MIN.saturating_add(len - 1),
            page_len: NonZeroU32::MIN.saturating_add(page_len - 1),
        })
    }

    pub fn len(self) -> u32 {
        self.len.get()
    }

    pub fn cells(self) -> u32 {
        self.len() / CELL_LEN
    }

    pub fn pages(self) -> u32 {
        self.len() / self.page_len
    }

    /// Where the flash's driver finds a position.
    pub fn address(self, at: u32) -> u32 {
        self.start + at % self.len
    }

    pub fn starts_page(self, at: u32) -> bool {
        at % self.page_len == 0
    }

    /// The start of the page after the one that holds a position.
    pub fn next_page(self, at: u32) -> u32 {
        (self.page_of(at) + self.page_len.get()) % self.len
    }

    /// Whether two records of this length fit with no page in common.
    #[inline(never)]
    pub fn holds_two(self, len: u32) -> bool {
        len.div_ceil(self.page_len.get()) <= self.pages() / 2
    }

    /// The last cell of the page that holds a position.
    pub fn last_cell(self, at: u32) -> u32 {
        self.page_of(at) + self.page_len.get() - CELL_LEN
    }

    /// Whether a record may lie here. Only one that starts a page may run into the next.
    pub fn fits(self, span: Span) -> bool {
        self.starts_page(span.at) || span.len <= self.page_len.get() - span.at % self.page_len
    }

    /// The position just after a span.
    pub fn end_of(self, span: Span) -> u32 {
        (span.at + span.len) % self.len
    }

    /// The start of the first page that a span does not reach.
    pub fn page_after(self, span: Span) -> u32 {
        self.next_page(span.at + span.len - 1)
    }

    /// Whether writing one span, which erases each page that it starts, would harm another.
    pub fn would_erase(self, new: Span, kept: Span) -> bool {
        let ahead = |from: u32, to: u32| (to + self.len() - from) % self.len;
        let (first, kept_first) = (new.at, self.page_of(kept.at));
        self.starts_page(first)
            && (ahead(first, kept_first) < new.len
                || ahead(kept_first, first) < kept.at - kept_first + kept.len)
    }

    fn page_of(self, at: u32) -> u32 {
        at - at % self.page_len
    }
}
