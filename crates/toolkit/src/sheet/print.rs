//! Joins formatted or translated programs into a sheet that splits into the same programs again.

use std::borrow::Cow;

use conabe_core::Role;

use super::split::{Gap, Part, split, tokens};
use crate::{Answer, Job, Language};

/// Collects what `fmt` or `translate` prints for each program of a sheet.
#[derive(Debug)]
pub struct SheetPrinter {
    /// The language that is printed.
    language: Language,
    text: String,
}

impl SheetPrinter {
    /// Creates the printer for the answers of `job` on a sheet in the language `source`.
    pub fn new(job: Job, source: Language) -> Self {
        let language = if matches!(job, Job::Translate(_)) { source.other() } else { source };
        Self { language, text: String::new() }
    }

    /// Appends `printed`, which is the answer for `part`. Returns it as it stands in the sheet.
    pub fn push(&mut self, part: &Part<'_>, printed: &str) -> &str {
        let mut printed = printed;
        if !self.text.is_empty() {
            // Every translation to Con has a `#lang` line, and only the first may stay.
            let header = self.language.syntax().header();
            let body = header.and_then(|header| printed.strip_prefix(header));
            printed = body.map_or(printed, |body| body.trim_start_matches('\n'));
        }
        let printed = in_one_piece(self.language, printed);
        if !self.text.is_empty() {
            self.text += if part.follows_blank_line { "\n\n" } else { "\n" };
        }
        let start = self.text.len();
        self.text += &printed;
        &self.text[start..]
    }

    /// Returns the sheet, without a final newline.
    pub fn finish(self) -> String {
        self.text
    }

    /// Returns what `job` prints for `text`, a sheet with no programs, if it prints programs.
    pub fn comments_alone(job: Job, source: Language, text: &str) -> Option<String> {
        // Comments are printed only around a program, so one is added and then taken away.
        let with_program = format!("{text}\n0");
        let Answer::Program(printed) = job.perform(source, &with_program).answer? else {
            return None;
        };
        Some(printed.strip_suffix('0')?.trim_end_matches('\n').to_owned())
    }
}

/// Removes the blank lines inside `program` if one of them would end it early.
///
/// The printer keeps a blank line beside a comment, but may drop the brackets around both.
fn in_one_piece(language: Language, program: &str) -> Cow<'_, str> {
    if !program.contains("\n\n") || split(language, program).len() == 1 {
        return program.into();
    }
    let tokens = tokens(language, program);
    let mut code = tokens.iter().filter(|it| it.role != Role::Comment).map(|it| it.span.start());
    let inside = code.next().unwrap_or(0)..code.next_back().unwrap_or(0);
    let (mut text, mut copied) = (String::new(), 0);
    for token in &tokens {
        let is_removed = token.gap == Gap::BlankLine && inside.contains(&copied) && copied > 0;
        let space = &program[copied..token.span.start()];
        text += if is_removed { &space[space.rfind('\n').unwrap_or(0)..] } else { space };
        text += &program[token.span.range()];
        copied = token.span.end();
    }
    text.into()
}
