//! Con's syntax errors, as data. `diagnostics/messages.rs` puts them into words.

use conabe_core::{Code, Diagnostic, Op, Span};
use conabe_fix::{AbstractSyntax, ForeignComment, HasCode, Wrapper};

use crate::Level;
use crate::diagnostics::brackets::repair::{BracketMove, Opener, Repair};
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
    /// `x` or `(define x 1)`, or `(max 1 2)`, where the name `is_applied` to operands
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
    /// `(Val 1)`
    AbstractSyntax(AbstractSyntax),
    /// `(if (zero? 0 1 2))`. The brackets are to blame, and need this `repair`.
    Brackets { error: Box<BracketError>, repair: Repair },
}

/// What is wrong with brackets that need a [`Repair`]. A *symptom* is the reader's own error.
#[derive(Clone, Debug)]
pub enum BracketError {
    /// `(if (zero? 0 1 2))`. The symptom is kept if it shows why the bracket must move.
    Misplaced { moved: BracketMove, symptom: Option<Box<SyntaxError>> },
    /// `((+ 1 2)`
    SurplusOpener(Span),
    /// `(+ 1 2))`
    SurplusCloser(Span),
    /// `(+ 1 2]`
    Mismatched { closer: Span, opener: Opener },
    /// `(if zero? 0) 1 2)`
    Unopened { operator: Span },
    /// `(+ 1 (add1 2)`
    Unclosed { opener: Opener, after: Span },
    /// `(+ 1 (add1 2`. Several are wrong. Without a symptom, the `first` of them is blamed.
    Several { first: Span, symptom: Option<Box<SyntaxError>> },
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
            Self::UnknownName { .. } | Self::AbstractSyntax(_) => Code::UnknownName,
            Self::BadLiteral(_) => Code::BadLiteral,
            Self::BadCharacter { .. } => Code::BadCharacter,
            Self::JoinedName { code }
            | Self::ForeignComment { code, .. }
            | Self::Wrapper { code, .. } => *code,
            Self::Brackets { error, .. } => error.code(),
        }
    }
}

impl BracketError {
    pub fn code(&self) -> Code {
        match self {
            Self::Misplaced { symptom, .. } | Self::Several { symptom, .. } => {
                symptom.as_ref().map_or(Code::StrayBracket, |it| it.kind.code())
            }
            Self::SurplusOpener(_) | Self::Unclosed { .. } => Code::UnclosedBracket,
            Self::SurplusCloser(_) | Self::Unopened { .. } => Code::StrayBracket,
            Self::Mismatched { .. } => Code::MismatchedBracket,
        }
    }

    /// Returns the text to blame.
    pub fn span(&self) -> Span {
        match self {
            Self::Misplaced { moved, .. } => moved.bracket,
            Self::SurplusOpener(token)
            | Self::SurplusCloser(token)
            | Self::Mismatched { closer: token, .. }
            | Self::Unopened { operator: token } => *token,
            Self::Unclosed { opener, .. } => Span::at(opener.at, 1),
            Self::Several { first, symptom } => symptom.as_ref().map_or(*first, |it| it.span),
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
