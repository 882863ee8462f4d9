//! Joins formatted or translated programs into a sheet that splits into the same programs again.

use std::borrow::Cow;
use std::ops::Range;

use super::split::{Part, split};
use super::tokens::{Gap, Sheet};
use crate::{Answer, Job, Language};

/// Collects what `fmt` or `translate` prints for each program of a sheet.
#[derive(Debug)]
pub struct SheetPrinter<'s> {
    job: Job,
    source: &'s str,
    source_language: Language,
    /// The language that is printed.
    language: Language,
    text: String,
    /// Where each program is in `text`.
    programs: Vec<Range<usize>>,
    /// Whether a broken program has been kept as code.
    has_broken: bool,
}

impl<'s> SheetPrinter<'s> {
    /// Creates the printer for the answers of `job` on `source`, if that job prints programs.
    pub fn new(job: Job, source_language: Language, source: &'s str) -> Option<Self> {
        let language = match job {
            Job::Format(_) => source_language,
            Job::Translate(_) => source_language.other(),
            _ => return None,
        };
        let (text, programs) = (String::new(), Vec::new());
        Some(Self { job, source, source_language, language, text, programs, has_broken: false })
    }

    /// Appends `printed`, which is the answer for `part`. Returns it as it stands in the sheet.
    pub fn push(&mut self, part: &Part<'_>, printed: &str) -> &str {
        let mut printed = printed;
        if self.is_translation() && !self.text.is_empty() {
            // Every translation to Con has a `#lang` line, and only the first may stay.
            let header = self.language.syntax().header();
            let body = header.and_then(|header| printed.strip_prefix(header));
            printed = body.map_or(printed, |body| body.trim_start_matches('\n'));
        }
        self.append(part.follows_blank_line, &in_one_piece(self.language, printed))
    }

    /// Appends `part`, which has no answer: as it is, or in a translation, as comments.
    pub fn keep(&mut self, part: &Part<'_>) {
        self.has_broken = !self.is_translation();
        self.append(part.follows_blank_line, &self.kept(part.text));
    }

    /// Returns the sheet, without a final newline.
    ///
    /// Layout decides where a broken program ends, so a new layout of its neighbours could move
    /// that end. The sheet is then returned as it was.
    pub fn finish(self) -> String {
        if self.programs.is_empty() {
            self.comments_alone().unwrap_or_else(|| self.kept(self.source))
        } else if self.has_broken && !self.splits_as_printed() {
            self.kept(self.source)
        } else {
            self.text
        }
    }

    fn is_translation(&self) -> bool {
        matches!(self.job, Job::Translate(_))
    }

    /// Returns `text` as it is, apart from its line endings, or in a translation, as comments.
    fn kept(&self, text: &str) -> String {
        let text = text.trim_end_matches(['\n', '\r']).replace("\r\n", "\n").replace('\r', "\n");
        let syntax = self.language.syntax();
        let Some(marks) = syntax.comment_marks().filter(|_| self.is_translation()) else {
            return text;
        };
        let [mark, ..] = marks.delimiters();
        // Some readers end a line at these too.
        let lines = text.split(['\n', '\u{85}', '\u{2028}', '\u{2029}']);
        let comments = lines.map(|line| format!("{mark} {line}").trim_end().to_owned());
        let header = syntax.header().filter(|_| self.text.is_empty()).map(String::from);
        header.into_iter().chain(comments).collect::<Vec<_>>().join("\n")
    }

    /// Prints a source that has no programs.
    fn comments_alone(&self) -> Option<String> {
        // Comments are printed only around a program, so one is added and then taken away.
        let with_program = format!("{}\n0", self.source);
        let Answer::Program(printed) =
            self.job.perform(self.source_language, &with_program).answer?
        else {
            return None;
        };
        Some(printed.strip_suffix('0')?.trim_end_matches('\n').to_owned())
    }

    fn append(&mut self, follows_blank_line: bool, text: &str) -> &str {
        if !self.text.is_empty() {
            self.text += if follows_blank_line { "\n\n" } else { "\n" };
        }
        let start = self.text.len();
        self.text += text;
        self.programs.push(start..self.text.len());
        &self.text[start..]
    }

    fn splits_as_printed(&self) -> bool {
        let parts = split(self.language, &self.text);
        let is_in_place = |(part, place): (&Part<'_>, &Range<usize>)| {
            place.start <= part.code_offset && part.body.end() <= place.end
        };
        parts.len() == self.programs.len() && parts.iter().zip(&self.programs).all(is_in_place)
    }
}

/// Removes the blank lines inside `program` if one of them would end it early.
///
/// The printer keeps a blank line beside a comment, but may drop the brackets around both.
fn in_one_piece(language: Language, program: &str) -> Cow<'_, str> {
    if !program.contains("\n\n") || split(language, program).len() == 1 {
        return program.into();
    }
    let tokens = Sheet::new(language, program).tokens;
    let mut code = tokens.iter().filter(|it| it.is_code()).map(|it| it.span.start());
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
