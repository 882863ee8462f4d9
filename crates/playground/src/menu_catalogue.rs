//! The choices in the page's menus, including the example programs.

use conabe_toolkit::{Integers, Lang, Language, Named, Precedence, Truthiness};
use serde::Serialize;

use crate::glossary::{GlossaryEntry, glossary};

/// The contents of every menu, and the glossary. The page requests this once, at start-up.
#[derive(Serialize)]
pub struct MenuCatalogue {
    levels: Vec<LanguageLevel>,
    precedence: Vec<&'static str>,
    truthiness: Vec<&'static str>,
    integers: Vec<&'static str>,
    examples: Vec<Example>,
    glossary: [GlossaryEntry; 4],
}

/// One choice of the Language menu.
#[derive(Serialize)]
struct LanguageLevel {
    name: &'static str,
    syntax: &'static str,
    /// Whether this is a level of ABE, to which the precedence and truthiness settings apply.
    infix: bool,
    /// The program to show when the link does not contain one.
    starter: &'static str,
}

#[derive(Serialize)]
struct Example {
    title: &'static str,
    lang: &'static str,
    precedence: &'static str,
    integers: &'static str,
    program: &'static str,
}

pub fn catalogue() -> MenuCatalogue {
    MenuCatalogue {
        levels: Lang::CHOICES.iter().copied().map(level).collect(),
        precedence: names::<Precedence>(),
        truthiness: names::<Truthiness>(),
        integers: names::<Integers>(),
        examples: examples(),
        glossary: glossary(),
    }
}

fn names<T: Named>() -> Vec<&'static str> {
    T::CHOICES.iter().map(|choice| choice.name()).collect()
}

fn level(lang: Lang) -> LanguageLevel {
    let language = Language::new(lang);
    let starter = match lang {
        Lang::Amount => "42",
        Lang::Arithmetic => "(add1 (* 2 3))",
        Lang::Con => "(if (zero? 0) (add1 5) (sub1 5))",
        Lang::Ae => "7 - 2 + 1",
        _ => "if 1 <= 2 then 3 + 4 else 0",
    };
    let infix = language.whole().lang() == Lang::AbePlus;
    LanguageLevel { name: lang.name(), syntax: language.syntax().name(), infix, starter }
}

fn examples() -> Vec<Example> {
    let example = |title, lang: Lang, program| Example {
        title,
        lang: lang.name(),
        precedence: Precedence::default().name(),
        integers: Integers::default().name(),
        program,
    };
    vec![
        example("Con: 0 counts as true", Lang::Con, "(if 0 1 2)"),
        example("ABE: a condition must be a boolean", Lang::AbePlus, "if 0 then 1 else 2"),
        example("Con: and stops early", Lang::Con, "(and #f (zero? (/ 1 0)))"),
        example("ABE: && evaluates both sides", Lang::AbePlus, "false && isZero (1 / 0)"),
        example("Con: and returns its operand", Lang::Con, "(and 4 5)"),
        example("ABE: a value, but no type", Lang::AbePlus, "if true then 1 else false"),
        Example {
            precedence: Precedence::Chapter.name(),
            ..example("ABE: the chapter's precedence", Lang::AbePlus, "1 <= 2 && 3 <= 4")
        },
        Example {
            integers: Integers::Natural.name(),
            ..example("ABE: natural numbers", Lang::AbePlus, "1 - 2 + 3")
        },
        Example {
            integers: Integers::Int8.name(),
            ..example("Con: 8 bits wrap", Lang::Con, "(+ 125 6)")
        },
    ]
}
