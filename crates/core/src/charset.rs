//! How a file's first bytes show its encoding, for programs and homework alike.

/// An encoding that editors save text in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    Utf8,
    Windows1252,
    Utf16Le,
    Utf16Be,
}

/// The encoding that `start` shows, or else UTF-8, and its byte-order mark if it has one.
/// Without a mark, UTF-16 shows by its zero bytes.
pub fn sniff(start: &[u8]) -> (Charset, &'static [u8]) {
    match start {
        [0xEF, 0xBB, 0xBF, ..] => (Charset::Utf8, b"\xEF\xBB\xBF"),
        [0xFF, 0xFE, ..] => (Charset::Utf16Le, b"\xFF\xFE"),
        [0xFE, 0xFF, ..] => (Charset::Utf16Be, b"\xFE\xFF"),
        [b'\t'..=b'~', 0, ..] => (Charset::Utf16Le, b""),
        [0, b'\t'..=b'~', ..] => (Charset::Utf16Be, b""),
        _ => (Charset::Utf8, b""),
    }
}
