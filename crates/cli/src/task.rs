//! Performs a job on every program that a command names: one in each source, or with `--lines` or
//! `--each`, several. A source that is read with `--each` is called a *sheet*.

use std::io;

use conabe_core::Code;
use conabe_toolkit::{Job, Language, Locator, SheetPrinter, split};

use crate::args::{Binary, FmtAction, InputArgs, OutputArgs};
use crate::file_clues::FileClues;
use crate::format_files;
use crate::input::{Source, for_each_line};
use crate::output::{Console, OutputStyle, Reporter};

/// A job, with the flags that say where its programs come from and how to print its answers.
pub struct Task {
    pub binary: Binary,
    pub job: Job,
    pub input: InputArgs,
    pub output: OutputArgs,
    pub fmt_action: Option<FmtAction>,
}

impl Task {
    /// Goes through the sources in turn. An error in one stops no other.
    pub fn run(&self, console: &mut Console) -> io::Result<()> {
        let style = match (self.output.json.json, self.input.files.len()) {
            (true, _) => OutputStyle::Json,
            (false, 2..) => OutputStyle::Named,
            (false, _) => OutputStyle::Plain,
        };
        console.interface = self.binary.interface(!self.input.each && !self.output.lines.lines);
        let sources = Source::all(&self.input, console)?;
        sources.into_iter().try_for_each(|source| self.run_source(source, style, console))
    }

    fn run_source(
        &self,
        source: Source<'_>,
        style: OutputStyle,
        console: &mut Console,
    ) -> io::Result<()> {
        let name = source.name();
        let mut clues = FileClues::new(source, self.binary, self.input.language, self.job);
        if self.output.lines.lines {
            let language = self.language();
            return for_each_line(source, &mut Reporter::new(console, style, &name, ""), |line| {
                line.warn(clues.warning(line.text()))?;
                line.perform(self.job, language)
            });
        }
        let refusal =
            clues.refusal_to_write().filter(|_| self.fmt_action == Some(FmtAction::Write));
        let decoded = match source.read().and_then(|decoded| refusal.map_or(Ok(decoded), Err)) {
            Ok(decoded) => decoded,
            Err(error) => return Reporter::new(console, style, &name, "").error(error),
        };
        let mut reporter = Reporter::new(console, style, &name, &decoded.text);
        reporter.is_guessed = decoded.encoding.is_guessed();
        let printed = if self.input.each {
            self.perform_each(&mut reporter, &mut clues)?
        } else {
            self.perform(&mut reporter, &mut clues)?
        };
        match (printed, self.fmt_action) {
            (Some(printed), None) if !printed.is_empty() => reporter.program(&printed)?,
            // A sheet is printed without its faulty programs, so writing it would lose them.
            (Some(printed), Some(action)) if !reporter.has_errors() => {
                format_files::apply(action, source, &decoded, &printed, &mut reporter)?;
            }
            _ => {}
        }
        reporter.finish()
    }

    /// Performs the job on one program. Returns the text from `fmt` or `translate` unprinted.
    fn perform(
        &self,
        reporter: &mut Reporter<'_>,
        clues: &mut FileClues<'_>,
    ) -> io::Result<Option<String>> {
        let (language, text) = (reporter.adapt(self.language()), reporter.text());
        let mut response = self.job.perform(language, text);
        match response.errors.sole().and_then(|error| clues.root_cause(error, text)) {
            Some(cause) => response.errors = Some(cause).into(),
            None if response.errors.sole().is_some_and(|it| it.code == Code::OtherSyntax) => {}
            None => reporter.warn(clues.warning(text))?,
        }
        reporter.respond(response, language)
    }

    /// Performs the job on each program of a sheet. Returns what [`Self::perform`] does, joined.
    fn perform_each(
        &self,
        reporter: &mut Reporter<'_>,
        clues: &mut FileClues<'_>,
    ) -> io::Result<Option<String>> {
        let (language, text) = (self.language(), reporter.text());
        if let Some(error) = clues.homework_module(text) {
            return reporter.error(error).map(|()| None);
        }
        let parts = split(language, text);
        if parts.is_empty() && !reporter.is_json() {
            return Ok(SheetPrinter::comments_alone(self.job, language, text));
        }
        let (mut sheet, mut locator) =
            (SheetPrinter::new(self.job, language), Locator::new(text, 1));
        for part in parts {
            reporter.enter(part, &mut locator);
            if let Some(printed) = self.perform(reporter, clues)? {
                let printed = sheet.push(&part, &printed);
                if reporter.is_json() {
                    reporter.program(printed)?;
                }
            }
            if clues.is_wrong_kind() {
                break;
            }
        }
        reporter.leave_parts();
        Ok((!reporter.is_json()).then(|| sheet.finish()))
    }

    fn language(&self) -> Language {
        self.binary.language(self.input.language)
    }
}
