//! Diagnostics for the page, whose offsets count UTF-16 units.

use conabe_core::wording::{printable, shorten};
use conabe_core::{Diagnostic, Fix, Label};
use serde::Serialize;

use crate::advice::for_the_page;

/// The most characters of a program that a label quotes.
const QUOTED: usize = 40;
/// How many characters of a translation, a step or abstract syntax are shown.
pub const MOST_SHOWN: usize = 20_000;

#[derive(Serialize)]
pub struct Message {
    kind: &'static str,
    code: &'static str,
    text: String,
    labels: Vec<Pointer>,
    help: Option<String>,
    fix: Option<Replacement>,
}

#[derive(Serialize)]
struct Replacement {
    from: usize,
    to: usize,
    insert: String,
}

#[derive(Serialize)]
struct Pointer {
    from: usize,
    to: usize,
    quote: String,
    text: String,
}

impl Message {
    pub fn new(diagnostic: Diagnostic, program: &str) -> Self {
        let pointer = |label: &Label| {
            let (before, under) = (&program[..label.span.start()], &program[label.span.range()]);
            let quote = under.split_whitespace().take(QUOTED).collect::<Vec<_>>().join(" ");
            let (from, quote) = (units(before), printable(&shorten(&quote, QUOTED)).into_owned());
            Pointer { from, to: from + units(under), quote, text: label.text.to_string() }
        };
        let replacement = |Fix { span, text, .. }: Fix| Replacement {
            from: units(&program[..span.start()]),
            to: units(&program[..span.end()]),
            insert: text,
        };
        Self {
            kind: diagnostic.code.kind().name(),
            code: diagnostic.code.name(),
            labels: diagnostic.labels.iter().map(pointer).collect(),
            text: for_the_page(&diagnostic.message),
            help: diagnostic.help.as_deref().map(for_the_page),
            fix: diagnostic.fix.map(replacement),
        }
    }
}

pub fn units(text: &str) -> usize {
    text.chars().map(char::len_utf16).sum()
}
