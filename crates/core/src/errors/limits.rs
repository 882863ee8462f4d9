//! The size limits that keep a program from exhausting time or memory.

use crate::{Code, Diagnostic, Span};

/// The maximum length of one program's text, in bytes.
pub const TEXT_BYTES: usize = 64 << 20;

/// The maximum size of an integer's magnitude, in bits.
pub const INTEGER_BITS: usize = 1 << 22;

/// The maximum number of warnings and notes that are shown for one source.
#[doc(hidden)]
pub const REMARKS: usize = 3;

/// Builds the error for a text longer than [`TEXT_BYTES`].
///
/// `what` is the subject of the message, such as "this program".
pub fn text_too_long(what: &str) -> Diagnostic {
    Diagnostic::new(Code::TextTooLong, format!("{what} is longer than the limit of 64 MiB"))
}

/// Builds the error for a literal or a result larger than [`INTEGER_BITS`].
pub fn integer_too_large(span: Span) -> Diagnostic {
    Diagnostic::new(Code::IntegerTooLarge, "this integer is larger than the limit of 2^22 bits")
        .label(span, "has more than about 1.26 million digits")
}
