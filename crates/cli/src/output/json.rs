//! The objects that `--json` prints for a program. Their fields must stay stable across releases.

use std::borrow::Cow;
use std::cell::RefCell;

use conabe_core::Span;
use conabe_toolkit::{Diagnostic, Locator, Position, Stats};
use serde::{Serialize, Serializer};

/// One line of JSON output: the program's location, followed by the fields of `body`.
#[derive(Serialize)]
pub struct Record<'a, T> {
    pub file: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u64>,
    #[serde(flatten)]
    pub body: T,
}

/// The fields of a [`Record`] that hold a job's answer.
#[derive(Clone, Copy, Serialize)]
#[serde(untagged)]
pub enum AnswerFields<'a> {
    Value {
        value: &'a str,
        r#type: &'a str,
    },
    Type {
        r#type: &'a str,
    },
    Program {
        program: &'a str,
    },
    Step {
        term: &'a str,
        rule: Option<&'a str>,
    },
    Stats {
        nodes: usize,
        depth: usize,
        boolean_operations: usize,
        #[serde(serialize_with = "as_object")]
        operators: &'a [(&'static str, usize)],
    },
}

impl<'a> From<&'a Stats> for AnswerFields<'a> {
    fn from(&Stats { nodes, depth, boolean_operations, ref operators, .. }: &'a Stats) -> Self {
        Self::Stats { nodes, depth, boolean_operations, operators }
    }
}

/// The `errors` field of a [`Record`].
///
/// It holds an iterator, so that each error is built as it is written: there may be millions.
#[derive(Serialize)]
#[serde(bound = "I: Iterator<Item = Error>")]
pub struct ErrorList<I> {
    #[serde(serialize_with = "stream")]
    pub errors: RefCell<I>,
}

#[derive(Serialize)]
pub struct Error {
    kind: &'static str,
    code: &'static str,
    message: Cow<'static, str>,
    line: u64,
    column: usize,
    offset: u64,
    length: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<Cow<'static, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fix: Option<Fix>,
}

#[derive(Serialize)]
struct Fix {
    offset: u64,
    length: usize,
    text: String,
}

impl Error {
    /// Converts `diagnostic`. The text of `locator` starts `base` bytes into its source.
    pub fn new(diagnostic: Diagnostic, locator: &mut Locator<'_>, base: u64) -> Self {
        let span = diagnostic.span();
        let Position { line, column } = locator.locate(span.start());
        let Diagnostic { code, message, help, fix, .. } = diagnostic;
        let place = |span: Span| (base + span.start() as u64, span.range().len());
        let (offset, length) = place(span);
        let fix = fix.map(|fix| {
            let (offset, length) = place(fix.span);
            Fix { offset, length, text: fix.text }
        });
        Self {
            kind: code.kind().name(),
            code: code.name(),
            message,
            line,
            column,
            offset,
            length,
            help,
            fix,
        }
    }
}

fn stream<S: Serializer>(
    errors: &RefCell<impl Iterator<Item = Error>>,
    to: S,
) -> Result<S::Ok, S::Error> {
    to.collect_seq(&mut *errors.borrow_mut())
}

fn as_object<S: Serializer>(pairs: &[(&str, usize)], to: S) -> Result<S::Ok, S::Error> {
    to.collect_map(pairs.iter().copied())
}
