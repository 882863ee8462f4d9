//! The sizes past which a program is refused, so that none can exhaust time or memory.

use crate::{Code, Diagnostic, Span};

/// The most bytes in one program's text.
pub const TEXT_BYTES: usize = 64 << 20;

/// The most bits in an integer's magnitude.
pub const INTEGER_BITS: usize = 1 << 22;

/// The error for a text past [`TEXT_BYTES`]. `what` names it, as in "this program".
pub fn text_too_long(what: &str) -> Diagnostic {
    Diagnostic::new(Code::TextTooLong, format!("{what} is longer than the limit of 64 MiB"))
}

/// The error for a literal or a result past [`INTEGER_BITS`].
pub fn integer_too_large(span: Span) -> Diagnostic {
    Diagnostic::new(Code::IntegerTooLarge, "this integer is larger than the limit of 2^22 bits")
        .label(span, "has more than about 1.26 million digits")
}
