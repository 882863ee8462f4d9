//! The page's explanation of each setting, for users who have not read the manual.

use conabe_toolkit::{Integers, Lang, Named, Precedence, Truthiness};
use serde::Serialize;

/// The explanation of one setting and each of its choices.
#[derive(Serialize)]
pub struct GlossaryEntry {
    name: &'static str,
    about: &'static str,
    choices: Vec<GlossaryChoice>,
}

#[derive(Serialize)]
struct GlossaryChoice {
    name: &'static str,
    meaning: &'static str,
}

pub fn glossary() -> [GlossaryEntry; 4] {
    [
        entry(
            "Language",
            "Con is written like Racket, and ABE with infix operators. Each has three levels.",
            &[
                (Lang::Amount, "Con with only integer literals"),
                (Lang::Arithmetic, "adds `add1 sub1 + - * /`"),
                (Lang::Con, "adds `#t #f zero? <= and if`"),
                (Lang::Ae, "ABE with integers, `+` and `-`"),
                (Lang::Abe, "adds `true false isZero <= && if`"),
                (Lang::AbePlus, "adds `* / || !`"),
            ],
        ),
        entry(
            "Integers",
            "Which integers a program computes with.",
            &[
                (Integers::Exact, "any size, with no overflow"),
                (Integers::Natural, "never negative, so `0 - 1` fails"),
                (Integers::Int8, "from -128 to 127, and results wrap around"),
            ],
        ),
        entry(
            "Precedence",
            "The order in which ABE's operators bind, from tightest to loosest.",
            &[
                (Precedence::Standard, "`* /`, `+ -`, `isZero`, `<=`, `!`, `&&`, `||`"),
                (
                    Precedence::Chapter,
                    "`* /`, `+ -`, `!`, `&&`, `||`, `<=`, `isZero`, as the course notes print it",
                ),
            ],
        ),
        entry(
            "Truthiness",
            "What the condition of ABE's `if` may be. In Con, any value but `#f` counts as true.",
            &[
                (Truthiness::Strict, "only a boolean"),
                (
                    Truthiness::Nonzero,
                    "a boolean, or an integer that counts as true unless it is `0`",
                ),
            ],
        ),
    ]
}

fn entry(
    name: &'static str,
    about: &'static str,
    choices: &[(impl Named, &'static str)],
) -> GlossaryEntry {
    let choices =
        choices.iter().map(|&(choice, meaning)| GlossaryChoice { name: choice.name(), meaning });
    GlossaryEntry { name, about, choices: choices.collect() }
}
