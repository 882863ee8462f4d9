//! Places in a program's text.

use std::ops::Range;

/// A range of bytes in a program's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    // The limit on a text's size lets offsets be half as wide as a `usize`.
    start: u32,
    end: u32,
}

impl Span {
    /// The bytes from `start` up to `end`.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// The `length` bytes from `start` on.
    pub fn at(start: usize, length: usize) -> Self {
        Self::new(start, start + length)
    }

    /// The offset of the first byte.
    pub fn start(self) -> usize {
        self.start as usize
    }

    /// The offset after the last byte.
    pub fn end(self) -> usize {
        self.end as usize
    }

    /// The span as an index into its text.
    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }
}
