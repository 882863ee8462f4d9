//! Advice that depends on the interface: the command line has flags, the REPL has commands, and the
//! web page has menus. Each words an [`Advice`] for its own user.

use std::fmt;

/// A phrase of a message or a help, about something to do outside the program's text.
///
/// `Display` words it for the command line.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Advice {
    /// Choose the language level with this name.
    ChooseLevel(&'static str),
    ChooseExactIntegers,
    ChooseNonzeroTruthiness,
    /// The clause "while nonzero truthiness is chosen".
    UnderNonzeroTruthiness,
    /// Do the same job, which the command line calls `command`, in `language`.
    SwitchTo {
        language: LanguageName,
        command: String,
    },
    /// Translate from this language.
    TranslateFrom(LanguageName),
    /// The clause that says how to run the Con file just mentioned.
    RunConFile,
    /// Make one program of two expressions, or run them separately.
    SeparatePrograms,
    /// Run each of two lines as a program of its own.
    RunSeparately,
    DrawFewerLevels,
    StepThroughLess,
}

/// One of the two languages, at any level.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LanguageName {
    Con,
    Abe,
}

/// A part of a message or a help.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Phrase {
    /// Words that suit every interface.
    Words(String),
    Advice(Advice),
}

impl LanguageName {
    /// Returns the name of the level that has all of the language.
    pub fn highest_level(self) -> &'static str {
        match self {
            Self::Con => "con",
            Self::Abe => "abe+",
        }
    }

    fn invocation(self, command: &str) -> String {
        match self {
            // On Windows no program can be named `con`.
            Self::Con if cfg!(windows) => format!("`abe {command} --lang con`"),
            Self::Con => format!("`con {command}`"),
            Self::Abe => format!("`abe {command}`"),
        }
    }
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ChooseLevel(level) => write!(f, "use `--lang {level}`"),
            Self::ChooseExactIntegers => f.write_str("use `--integers exact`"),
            Self::ChooseNonzeroTruthiness => f.write_str("use `--truthiness nonzero`"),
            Self::UnderNonzeroTruthiness => f.write_str("under `--truthiness nonzero`"),
            Self::SwitchTo { language, command } => {
                write!(f, "use {}", language.invocation(command))
            }
            Self::TranslateFrom(from) => write!(f, "{} rewrites it", from.invocation("translate")),
            Self::RunConFile => write!(f, ", which {} runs", LanguageName::Con.invocation("run")),
            Self::SeparatePrograms => f.write_str(
                "join them with an operator, or use `--each` with each program on a new line",
            ),
            Self::RunSeparately => f.write_str("use `--each`"),
            Self::DrawFewerLevels => {
                f.write_str("draw only the levels nearest the root, as with `--depth 5`")
            }
            Self::StepThroughLess => {
                f.write_str("step through a part of it, or use `explain --depth 5`")
            }
        }
    }
}

impl<T: Into<String>> From<T> for Phrase {
    fn from(words: T) -> Self {
        Self::Words(words.into())
    }
}

impl From<Advice> for Phrase {
    fn from(advice: Advice) -> Self {
        Self::Advice(advice)
    }
}
