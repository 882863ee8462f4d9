//! Words advice for the command line and for the REPL, where no flag can be typed.

use conabe_core::{Advice, LanguageName};

/// Where the user gives Conabe a program.
#[derive(Clone, Copy)]
pub enum Interface {
    CommandLine {
        /// The language that the binary reads unless it is given `--lang`.
        default: LanguageName,
        /// Whether the command takes `--each`, and was given neither that nor `--lines`.
        offers_each: bool,
    },
    Repl,
}

impl Interface {
    pub fn word(self, advice: &Advice) -> String {
        match (self, advice) {
            (Self::CommandLine { default, .. }, Advice::SwitchTo { language, .. })
                if *language == default =>
            {
                "drop `--lang`".to_owned()
            }
            (Self::Repl, _)
            | (
                Self::CommandLine { offers_each: false, .. },
                Advice::SeparatePrograms | Advice::RunSeparately,
            ) => word_for_repl(advice),
            (Self::CommandLine { .. }, _) => advice.to_string(),
        }
    }
}

fn word_for_repl(advice: &Advice) -> String {
    match advice {
        Advice::ChooseLevel(level) => format!("use `:lang {level}`"),
        Advice::SwitchTo { language, .. } => format!("use `:lang {}`", language.highest_level()),
        Advice::ChooseExactIntegers => "restart the REPL without `--integers`".into(),
        Advice::ChooseNonzeroTruthiness => "restart the REPL with `--truthiness nonzero`".into(),
        Advice::UnderNonzeroTruthiness => advice.to_string(),
        Advice::TranslateFrom(_) => "`:translate` then rewrites it".into(),
        Advice::RunConFile => "; use `:lang con`".into(),
        Advice::SeparatePrograms => "join them with an operator, or remove one".into(),
        Advice::RunSeparately => "enter one at a time".into(),
        Advice::DrawFewerLevels | Advice::StepThroughLess => "try a part of the program".into(),
    }
}
