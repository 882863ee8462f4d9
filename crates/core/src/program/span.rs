//! Byte ranges in a program's text.

use std::ops::Range;

/// A range of bytes in a program's text. Its offsets must be below 2^32.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    // The limit on a text's size lets offsets be half as wide as a `usize`.
    start: u32,
    end: u32,
}

impl Span {
    /// Creates the span from the offset `start` up to, but not including, `end`.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// Creates the span of `length` bytes that begins at the offset `start`.
    pub fn at(start: usize, length: usize) -> Self {
        Self::new(start, start + length)
    }

    /// Returns the offset of the first byte.
    pub fn start(self) -> usize {
        self.start as usize
    }

    /// Returns the offset just after the last byte.
    pub fn end(self) -> usize {
        self.end as usize
    }

    /// Returns the span as a range, for slicing the text.
    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// Returns whether `other` lies within this span.
    #[doc(hidden)]
    pub fn contains(self, other: Span) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    /// Returns the span without the spaces at its ends. Line breaks are kept.
    #[doc(hidden)]
    pub fn trim_spaces(self, text: &str) -> Self {
        let rest = text[self.range()].trim_start_matches(' ');
        Self::at(self.end() - rest.len(), rest.trim_end_matches(' ').len())
    }
}
