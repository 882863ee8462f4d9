//! The stable names of errors and warnings. `docs/errors.md` lists them for users.

/// The category of a [`Code`], such as a syntax error or a warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// The text is not a program.
    Syntax,
    /// An operand has the wrong type.
    Type,
    /// A divisor is zero.
    DivisionByZero,
    /// Something is too large.
    Limit,
    /// A file or a command cannot be used.
    Input,
    /// Not an error, but likely a mistake.
    Warning,
    /// Not an error, but worth knowing.
    Note,
    /// A result is outside the range of the chosen [`Integers`](crate::Integers).
    OutOfRange,
}

impl Kind {
    /// Returns the name that JSON output uses, such as `syntax`.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Syntax => "syntax",
            Kind::Type => "type",
            Kind::DivisionByZero => "division-by-zero",
            Kind::Limit => "limit",
            Kind::Input => "input",
            Kind::Warning => "warning",
            Kind::Note => "note",
            Kind::OutOfRange => "out-of-range",
        }
    }
}

macro_rules! codes {
    ($($(#[$doc:meta])* $code:ident = $name:literal, $kind:ident;)*) => {
        /// The stable identifier of an error, a warning or a note.
        ///
        /// Messages may be reworded between releases, but codes stay. Each variant shows an input
        /// that causes it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Code {
            $($(#[$doc])* $code,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Code] = &[$(Code::$code),*];

            /// Returns the name that users see, such as `missing-operand`.
            pub fn name(self) -> &'static str {
                match self { $(Code::$code => $name,)* }
            }

            /// Returns the category that the code belongs to.
            pub fn kind(self) -> Kind {
                match self { $(Code::$code => Kind::$kind,)* }
            }
        }
    };
}

codes! {
    /// Only white space and comments.
    EmptyProgram = "empty-program", Syntax;
    /// `1 2`
    ExtraExpression = "extra-expression", Syntax;
    /// `(1 + 2`
    UnclosedBracket = "unclosed-bracket", Syntax;
    /// `1 + 2)`
    StrayBracket = "stray-bracket", Syntax;
    /// `(+ 1 2]`
    MismatchedBracket = "mismatched-bracket", Syntax;
    /// `/* open`
    UnclosedComment = "unclosed-comment", Syntax;
    /// `1 +`
    MissingOperand = "missing-operand", Syntax;
    /// `(1 2)`
    MissingOperator = "missing-operator", Syntax;
    /// `if true 1 else 2`
    MissingThen = "missing-then", Syntax;
    /// `if true then 1`
    MissingElse = "missing-else", Syntax;
    /// `(+ 1 2 3)`
    WrongArity = "wrong-arity", Syntax;
    /// `(ad1 1)`
    UnknownName = "unknown-name", Syntax;
    /// `1 < 2`
    UnknownOperator = "unknown-operator", Syntax;
    /// `(if true 1 2)`
    ForeignWord = "foreign-word", Syntax;
    /// `1.5`
    BadLiteral = "bad-literal", Syntax;
    /// `1 − 2`, with U+2212
    BadCharacter = "bad-character", Syntax;
    /// `1 else 2`
    UnexpectedToken = "unexpected-token", Syntax;
    /// `true` in the language `ae`.
    AboveLevel = "above-level", Syntax;
    /// A Con program read as ABE, or the reverse, or homework read as either.
    OtherSyntax = "other-syntax", Syntax;
    /// `1 + true`
    WrongType = "wrong-type", Type;
    /// `if true then 1 else false`, when checked.
    UnlikeBranches = "unlike-branches", Type;
    /// `1 / 0`
    DivisionByZero = "division-by-zero", DivisionByZero;
    /// A text of more than 64 MiB.
    TextTooLong = "text-too-long", Limit;
    /// ABE nested more than 100,000 deep.
    NestedTooDeep = "nested-too-deep", Limit;
    /// An integer of more than 2^22 bits.
    IntegerTooLarge = "integer-too-large", Limit;
    /// A million-digit integer, multiplied a million times.
    TooMuchWork = "too-much-work", Limit;
    /// More than 2,000 judgements to draw, or nodes to step through.
    TooLargeToShow = "too-large-to-show", Limit;
    /// A file that cannot be read or written.
    FileAccess = "file-access", Input;
    /// A file that holds something other than text.
    NotText = "not-text", Input;
    /// An interpreter that cannot be started.
    CannotStart = "cannot-start", Input;
    /// `#lang plai`
    OtherLang = "other-lang", Warning;
    /// `1 / 0`, when checked.
    ZeroDivisor = "zero-divisor", Warning;
    /// `(if 0 1 2)`, when translated.
    Rewritten = "rewritten", Note;
    /// `0 - 1`, with natural integers.
    OutOfRange = "out-of-range", OutOfRange;
    /// `128`, with 8-bit integers.
    LiteralOutOfRange = "literal-out-of-range", Syntax;
    /// A line of a forms file that lacks its `means`.
    BadForm = "bad-form", Syntax;
    /// A line of only a comment, under `fmt --lines`.
    DroppedComment = "dropped-comment", Warning;
    /// A comment that is not in UTF-8, when it is printed.
    GuessedEncoding = "guessed-encoding", Warning;
    /// An assignment file with an unknown key, or a value that does not fit.
    BadAssignment = "bad-assignment", Input;
    /// A `.rkt` file that is read as ABE, or an `.abe` file that is read as Con.
    OtherExtension = "other-extension", Warning;
    /// `(7 + 8) // 2`
    DivisionAsComment = "division-as-comment", Warning;
    /// `5 * 4 -- 20`
    CommentAsMinus = "comment-as-minus", Warning;
    /// `3 + 5` on one line, and `-2 * 4` on the next.
    JoinedPrograms = "joined-programs", Warning;
    /// `7 / 2`, when translated.
    RacketDiffers = "racket-differs", Note;
    /// `(if 0 1 2)`, when checked.
    IntegerCondition = "integer-condition", Warning;
}
