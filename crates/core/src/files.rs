//! A file's encoding, and the wording of file errors.

use std::io;

use crate::errors::code::Code;
use crate::errors::diagnostic::Diagnostic;

/// An encoding that editors save text in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextEncoding {
    Utf8,
    Windows1252,
    Utf16Le,
    Utf16Be,
}

/// Returns the encoding of a file that begins with `start`, and its byte-order mark if any.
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

/// Describes an I/O error, without the operating system's error number.
pub fn reason(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "it is a directory".to_owned(),
        io::ErrorKind::Other => error.to_string(),
        _ => error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase(),
    }
}

/// The error for a file that cannot be read.
pub fn unreadable(why: &io::Error) -> Diagnostic {
    Diagnostic::new(Code::FileAccess, format!("cannot be read: {}", reason(why)))
}
