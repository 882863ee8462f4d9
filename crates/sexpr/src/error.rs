//! Con's syntax errors, as data. `diagnostics/messages.rs` puts them into words.

use conabe_core::{Code, Diagnostic, Op, Span};
use conabe_fix::{ForeignComment, HasCode, Wrapper};

use crate::Level;
use crate::diagnostics::brackets::repair::Repair;
use crate::token::Token;

pub type SyntaxError = conabe_fix::SyntaxError<ErrorKind>;

/// What is wrong at an error's span. Each variant shows a text that causes it.
#[derive(Clone, Debug)]
pub enum ErrorKind {
    /// A text or a literal that is past a limit.
    Limit(Box<Diagnostic>),
    /// `; nothing`
    EmptyProgram,
    /// `1 2`
    ExtraExpression { first: Span },
    /// `(+ 1 2`. If a list has too many operands, `overfull` is its operator, and the operand
    /// after which it should have closed.
    UnclosedBracket { overfull: Option<(Op, Span)> },
    /// `(+ 1 2))`
    StrayBracket,
    /// `(+ 1 2]`
    MismatchedBracket { opener: usize },
    /// `#| open`
    UnclosedComment,
    /// `#;`
    MissingDatum,
    /// `#lang`
    NamelessHeader,
    /// `1 #lang racket`
    LateHeader,
    /// `#t`, at the level `arithmetic`
    AboveLevel { needed: Level },
    /// `(+ 1 2 3)`
    WrongArity { op: Op, count: usize, list: Span },
    /// `(1 2)`
    MissingOperator { opener: Span, found: Token },
    /// `(add1 +)`
    OperatorAsValue { op: Op },
    /// `(if true 1 2)`
    ForeignWord,
    /// `x`, or `(max 1 2)`, where the name `is_applied` to operands
    UnknownName { is_applied: bool },
    /// `1.5`
    BadLiteral(BadLiteral),
    /// `(− 2 1)`. `atom` has the character in it, and is `None` after the end of the program.
    BadCharacter { atom: Option<Span> },
    /// `2#| note |#`, which is one name because `|` escapes what follows it
    JoinedName { code: Code },
    /// `// note`
    ForeignComment { comment: ForeignComment, code: Code },
    /// `> (+ 1 2)`
    Wrapper { wrapper: Wrapper, code: Code },
    /// `(if (zero? 0 1 2))`. The reader stopped with the `symptom`, but the brackets are to blame.
    Brackets { repair: Repair, symptom: Box<SyntaxError>, code: Code },
}

/// A datum of Racket's that is no value of Con, or a malformed number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BadLiteral {
    String,
    Quote,
    Comma,
    Character,
    Vector,
    Fraction,
    Decimal,
    /// `1_000`
    Grouped,
    /// `#e1`
    Exactness,
    Malformed,
}

impl HasCode for ErrorKind {
    fn code(&self) -> Code {
        match self {
            Self::Limit(error) => error.code,
            Self::EmptyProgram => Code::EmptyProgram,
            Self::ExtraExpression { .. } => Code::ExtraExpression,
            Self::UnclosedBracket { .. } => Code::UnclosedBracket,
            Self::StrayBracket => Code::StrayBracket,
            Self::MismatchedBracket { .. } => Code::MismatchedBracket,
            Self::UnclosedComment => Code::UnclosedComment,
            Self::MissingDatum => Code::MissingOperand,
            Self::NamelessHeader | Self::LateHeader | Self::OperatorAsValue { .. } => {
                Code::UnexpectedToken
            }
            Self::AboveLevel { .. } => Code::AboveLevel,
            Self::WrongArity { .. } => Code::WrongArity,
            Self::MissingOperator { .. } => Code::MissingOperator,
            Self::ForeignWord => Code::ForeignWord,
            Self::UnknownName { .. } => Code::UnknownName,
            Self::BadLiteral(_) => Code::BadLiteral,
            Self::BadCharacter { .. } => Code::BadCharacter,
            Self::JoinedName { code }
            | Self::ForeignComment { code, .. }
            | Self::Wrapper { code, .. }
            | Self::Brackets { code, .. } => *code,
        }
    }
}

impl From<Diagnostic> for ErrorKind {
    fn from(error: Diagnostic) -> Self {
        Self::Limit(Box::new(error))
    }
}

/// The error for a text that ends while the bracket at the offset `opener` is open.
pub fn unclosed_bracket(opener: usize) -> SyntaxError {
    SyntaxError::unfinished(ErrorKind::UnclosedBracket { overfull: None }, Span::at(opener, 1))
}
