//! Converts byte offsets to lines and columns. A line ends with LF, CRLF or CR.

use conabe_core::lines::line_start;
use memchr::{memchr_iter, memrchr2};

/// A line and a column in characters, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line number.
    pub line: u64,
    /// The column number.
    pub column: usize,
}

/// Converts byte offsets in a text to lines and columns.
///
/// It remembers the last position, so offsets in increasing order share one pass over the text.
#[derive(Clone, Copy, Debug)]
pub struct Locator<'s> {
    text: &'s str,
    offset: usize,
    position: Position,
}

impl<'s> Locator<'s> {
    /// Creates a locator for `text`, whose first line has the number `first_line`.
    pub fn new(text: &'s str, first_line: u64) -> Self {
        Self { text, offset: 0, position: Position { line: first_line, column: 1 } }
    }

    pub(crate) fn text(&self) -> &'s str {
        self.text
    }

    /// Returns the position of the byte at `offset`, or of the end of the text if that comes first.
    pub fn locate(&mut self, offset: usize) -> Position {
        let (text, offset) = (self.text.as_bytes(), offset.min(self.text.len()));
        if offset < self.offset {
            let start = line_start(text, offset);
            self.position = Position {
                line: self.position.line - self.line_ends(start, self.offset),
                column: 1,
            };
            self.offset = start;
        }
        if let Some(last_end) = memrchr2(b'\n', b'\r', &text[self.offset..offset]) {
            self.position = Position {
                line: self.position.line + self.line_ends(self.offset, offset),
                column: 1,
            };
            self.offset += last_end + 1;
        }
        self.position.column += bytecount::num_chars(&text[self.offset..offset]);
        self.offset = offset;
        self.position
    }

    fn line_ends(&self, from: usize, to: usize) -> u64 {
        let text = self.text.as_bytes();
        let part = &text[from..to];
        let lone_crs =
            memchr_iter(b'\r', part).filter(|at| text.get(from + at + 1) != Some(&b'\n'));
        (bytecount::count(part, b'\n') + lone_crs.count()) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_may_come_in_any_order_and_lines_may_end_in_any_way() {
        let mut locator = Locator::new("a\né+\r\nb\rc", 10);
        for (offset, line, column) in [(4, 11, 2), (9, 13, 1), (0, 10, 1), (7, 12, 1), (99, 13, 2)]
        {
            assert_eq!(locator.locate(offset), Position { line, column }, "{offset}");
        }
    }
}
