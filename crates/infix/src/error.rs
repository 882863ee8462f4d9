//! ABE's syntax errors, as data. `diagnostics/messages.rs` puts them into words.

use conabe_core::{Code, Diagnostic, Span};
use conabe_fix::{AbstractSyntax, ForeignComment, HasCode, Wrapper};

use crate::Level;

pub type SyntaxError = conabe_fix::SyntaxError<ErrorKind>;

/// What is wrong at an error's span. Each variant shows a text that causes it.
#[derive(Clone, Debug)]
pub enum ErrorKind {
    /// A text, a literal or a depth of nesting that is past a limit.
    Limit(Box<Diagnostic>),
    /// `// nothing`
    EmptyProgram,
    /// `1 2`
    ExtraExpression { first: Span },
    /// `1 +`. `previous` is the token that needs the operand.
    MissingOperand { previous: Option<Span> },
    /// `-(3)`. A sign is part of a literal, and not an operator.
    SignWithoutNumber,
    /// `(1 2)`
    MissingOperator { opener: Span },
    /// `(1 + 2` or `if true then 1`. `found` is the token in the closer's place.
    MissingCloser { closer: Closer, opener: Span, found: Span, cause: Option<Cause> },
    /// `1 + 2)`
    StrayParen,
    /// `1 + ) 2`, which is valid without the parenthesis
    SurplusParen { is_opening: bool },
    /// `(1 + 2]`
    MismatchedParen { opener: Span },
    /// `1 else 2`
    KeywordWithoutIf,
    /// `/* open`
    UnclosedComment,
    /// `true`, at the level `ae`
    AboveLevel { needed: Level },
    /// `1.5` or `"text"`
    BadLiteral,
    /// `2 − 1`. The character is in `token`, or just after it.
    BadCharacter { token: Span },
    /// `true and false`
    ForeignWord,
    /// `x`
    UnknownName(WordUse),
    /// `1 < 2`
    UnknownOperator,
    /// `-- note`
    ForeignComment { comment: ForeignComment, code: Code },
    /// `print(1 + 2)`
    Wrapper { wrapper: Wrapper, code: Code },
    /// `Num 1`
    AbstractSyntax(AbstractSyntax),
}

/// How an unknown word is used.
#[derive(Clone, Copy, Debug)]
pub enum WordUse {
    /// `x + 1` or `let x = 1`
    Value,
    /// `succ 0` or `7 max 2`
    Operator,
    /// `1 + 2 apples`
    Other,
}

/// A token that a `(` or an `if` waits for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closer {
    Paren,
    Then,
    Else,
}

/// Why a [`Closer`] seems to be missing, although the text has it.
#[derive(Clone, Copy, Debug)]
pub enum Cause {
    /// `(7 // 2) + 1`: the comment at `marker` hides it.
    Comment { marker: Span, is_division: bool },
    /// `if (true then 1) else 2`
    LateParen,
    /// `(if true) then 1 else 2`
    EarlyParen,
    /// `if true then 2(3) else 0`
    MissingOperator,
}

impl Closer {
    pub fn spelling(self) -> &'static str {
        match self {
            Self::Paren => ")",
            Self::Then => "then",
            Self::Else => "else",
        }
    }
}

impl HasCode for ErrorKind {
    fn code(&self) -> Code {
        match self {
            Self::Limit(error) => error.code,
            Self::EmptyProgram => Code::EmptyProgram,
            Self::ExtraExpression { .. } => Code::ExtraExpression,
            Self::MissingOperand { .. } | Self::SignWithoutNumber => Code::MissingOperand,
            Self::MissingOperator { .. } => Code::MissingOperator,
            Self::MissingCloser { closer: Closer::Then, .. } => Code::MissingThen,
            Self::MissingCloser { closer: Closer::Else, .. } => Code::MissingElse,
            Self::MissingCloser { .. } | Self::SurplusParen { is_opening: true } => {
                Code::UnclosedBracket
            }
            Self::StrayParen | Self::SurplusParen { .. } => Code::StrayBracket,
            Self::MismatchedParen { .. } => Code::MismatchedBracket,
            Self::KeywordWithoutIf => Code::UnexpectedToken,
            Self::UnclosedComment => Code::UnclosedComment,
            Self::AboveLevel { .. } => Code::AboveLevel,
            Self::BadLiteral => Code::BadLiteral,
            Self::BadCharacter { .. } => Code::BadCharacter,
            Self::ForeignWord => Code::ForeignWord,
            Self::UnknownName(_) | Self::AbstractSyntax(_) => Code::UnknownName,
            Self::UnknownOperator => Code::UnknownOperator,
            Self::ForeignComment { code, .. } | Self::Wrapper { code, .. } => *code,
        }
    }
}

impl From<Diagnostic> for ErrorKind {
    fn from(error: Diagnostic) -> Self {
        Self::Limit(Box::new(error))
    }
}
