//! Finds lines and columns in a program's text. A line ends with LF, CRLF or CR.

use memchr::{memchr2, memrchr2};

/// The distance between tab stops, both in weighing indentation and in drawing a line.
pub const TAB_WIDTH: usize = 8;

/// Where a text starts in its file: after so many whole lines, and so many characters of the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Origin {
    pub lines: usize,
    pub characters: usize,
}

/// Returns the offset at which the line that contains `offset` starts.
pub fn line_start(text: &[u8], offset: usize) -> usize {
    memrchr2(b'\n', b'\r', &text[..offset]).map_or(0, |at| at + 1)
}

/// Returns where the line that contains `offset` ends, and where the next one starts.
pub fn line_end(text: &[u8], offset: usize) -> (usize, usize) {
    let end = memchr2(b'\n', b'\r', &text[offset..]).map_or(text.len(), |at| offset + at);
    (end, end + if text[end..].starts_with(b"\r\n") { 2 } else { 1 })
}

/// Returns the number of the line that contains `offset`, counting from 1.
pub fn line_number(text: &str, offset: usize) -> usize {
    let before = &text[..offset];
    1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count()
}

/// Returns whether `text` contains an LF or a CR.
pub fn has_line_break(text: &str) -> bool {
    memchr2(b'\n', b'\r', text.as_bytes()).is_some()
}

/// Returns whether only spaces and tabs come before `offset` on its line.
pub fn starts_line(text: &str, offset: usize) -> bool {
    let before = text[..offset].trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with(['\n', '\r'])
}

/// Returns the column that an editor is at after showing `text` from `column`. Columns start at 0.
pub fn column_after(column: usize, text: &str) -> usize {
    text.chars().fold(column, |column, c| match c {
        '\n' | '\r' => 0,
        '\t' => (column + 1).next_multiple_of(TAB_WIDTH),
        _ => column + 1,
    })
}
