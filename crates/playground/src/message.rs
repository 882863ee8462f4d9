//! Diagnostics for the page, whose offsets count UTF-16 units.

use conabe_core::wording::{printable, shorten};
use conabe_core::{Diagnostic, Label};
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
        Self {
            kind: diagnostic.code.kind().name(),
            code: diagnostic.code.name(),
            labels: diagnostic.labels.iter().map(pointer).collect(),
            text: for_the_page(&diagnostic.message),
            help: diagnostic.help.as_deref().map(for_the_page),
        }
    }
}

pub fn units(text: &str) -> usize {
    text.chars().map(char::len_utf16).sum()
}
