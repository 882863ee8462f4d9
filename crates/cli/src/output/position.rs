//! Byte offsets to lines and columns. A line ends with LF, CRLF or CR.

use memchr::{memchr_iter, memchr2, memrchr2};

/// A line and a column in characters, both counted from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Position {
    pub line: u64,
    pub column: usize,
}

/// Finds positions in a text. Asking in order takes one pass over it in all.
#[derive(Clone, Copy)]
pub struct Locator<'s> {
    text: &'s [u8],
    offset: usize,
    position: Position,
}

impl<'s> Locator<'s> {
    pub fn new(text: &'s str, first_line: u64) -> Self {
        Self {
            text: text.as_bytes(),
            offset: 0,
            position: Position { line: first_line, column: 1 },
        }
    }

    pub fn locate(&mut self, offset: usize) -> Position {
        if offset < self.offset {
            let start = line_start(self.text, offset);
            self.position = Position {
                line: self.position.line - self.line_ends(start, self.offset),
                column: 1,
            };
            self.offset = start;
        }
        if let Some(last_end) = memrchr2(b'\n', b'\r', &self.text[self.offset..offset]) {
            self.position = Position {
                line: self.position.line + self.line_ends(self.offset, offset),
                column: 1,
            };
            self.offset += last_end + 1;
        }
        self.position.column += bytecount::num_chars(&self.text[self.offset..offset]);
        self.offset = offset;
        self.position
    }

    fn line_ends(&self, from: usize, to: usize) -> u64 {
        let part = &self.text[from..to];
        let lone_crs =
            memchr_iter(b'\r', part).filter(|at| self.text.get(from + at + 1) != Some(&b'\n'));
        (bytecount::count(part, b'\n') + lone_crs.count()) as u64
    }
}

/// Where the line that holds `offset` starts.
pub fn line_start(text: &[u8], offset: usize) -> usize {
    memrchr2(b'\n', b'\r', &text[..offset]).map_or(0, |at| at + 1)
}

/// Where the line that holds `offset` ends, and where the next one starts.
pub fn line_end(text: &[u8], offset: usize) -> (usize, usize) {
    let end = memchr2(b'\n', b'\r', &text[offset..]).map_or(text.len(), |at| offset + at);
    (end, end + if text[end..].starts_with(b"\r\n") { 2 } else { 1 })
}
