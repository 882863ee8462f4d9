//! What a token does to the shape of a program, which is enough to split and highlight a text.

/// The role of a token. Every text can be given roles, even one that does not parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A comment, or the `#lang` line at the top of a file.
    Comment,
    /// A literal, or the operator at the head of a list.
    Operand,
    /// A token that the language lacks. It takes the place of an operand.
    Unknown,
    /// A token before an operand, such as `!`.
    Prefix,
    /// A token between two operands, such as `*` or `then`.
    Infix,
    /// The `-` of `-2`. It is infix after an operand, unless it starts an unindented line.
    Sign,
    /// An opening bracket.
    Open {
        /// How many operands stand side by side in it: 3 in `(+ 1 2)`, and 1 in `(1 + 2)`.
        operands: u8,
    },
    /// A closing bracket.
    Close,
    /// ABE's `if`, which opens what an `else` closes.
    If,
    /// ABE's `else`.
    Else,
    /// A `#lang` line that is not at the top. The parser rejects it only after a program.
    LateHeader,
}
