//! Words advice for the command line and for the REPL, where no flag can be typed.

use conabe_core::{Advice, LanguageName};

/// Where the user gives Conabe a program.
#[derive(Clone, Copy)]
pub enum Interface {
    /// The arguments of a binary, which reads this language unless it is given `--lang`.
    CommandLine(LanguageName),
    Repl,
}

impl Interface {
    pub fn word(self, advice: &Advice) -> String {
        match (self, advice) {
            (Self::CommandLine(default), Advice::SwitchTo { language, .. })
                if *language == default =>
            {
                "drop `--lang`".to_owned()
            }
            (Self::CommandLine(_), _) => advice.to_string(),
            (Self::Repl, _) => word_for_repl(advice),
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
        Advice::DrawFewerLevels | Advice::StepThroughLess => "try a part of the program".into(),
    }
}
