//! Detects the encoding of a file, whether a program or a student's homework, from its first bytes.

/// An encoding that editors save text in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextEncoding {
    Utf8,
    Windows1252,
    Utf16Le,
    Utf16Be,
}

/// Returns the encoding of a file that begins with `start`, and its byte-order mark, which may be
/// empty.
///
/// UTF-16 without a byte-order mark is recognized by its zero bytes. The default is UTF-8.
pub fn sniff(start: &[u8]) -> (TextEncoding, &'static [u8]) {
    match start {
        [0xEF, 0xBB, 0xBF, ..] => (TextEncoding::Utf8, b"\xEF\xBB\xBF"),
        [0xFF, 0xFE, ..] => (TextEncoding::Utf16Le, b"\xFF\xFE"),
        [0xFE, 0xFF, ..] => (TextEncoding::Utf16Be, b"\xFE\xFF"),
        [b'\t'..=b'~', 0, ..] => (TextEncoding::Utf16Le, b""),
        [0, b'\t'..=b'~', ..] => (TextEncoding::Utf16Be, b""),
        _ => (TextEncoding::Utf8, b""),
    }
}
