//! Performs a job on every program that a command names: one in each source, or with `--lines` or
//! `--each`, several. A source that is read with `--each` is called a *sheet*.

use std::io::{self, IsTerminal};

use conabe_core::Code;
use conabe_toolkit::{Format, Job, Language, Locator, SheetPrinter, split};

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
    pub echo: bool,
    pub fmt_action: Option<FmtAction>,
}

impl Task {
    /// Goes through the sources in turn. An error in one stops no other.
    pub fn run(&self, console: &mut Console) -> io::Result<()> {
        if self.echo && !self.can_echo() {
            return console.usage_error(
                "`--echo` is for plain text, so it cannot be used with `--json`, `--lines` or another `--format`",
            );
        }
        let is_sheet_on_screen = self.input.each && io::stdout().is_terminal();
        let style = match self.input.files.len() {
            _ if self.output.json.json => OutputStyle::Json,
            _ if self.echo || (is_sheet_on_screen && self.can_echo()) => OutputStyle::Echo,
            2.. => OutputStyle::Named,
            _ => OutputStyle::Plain,
        };
        console.interface = self.binary.interface(!self.input.each && !self.output.lines.lines);
        let sources = Source::all(&self.input, console)?;
        sources.into_iter().try_for_each(|source| self.run_source(source, style, console))
    }

    /// Returns whether the answers are plain text that is not itself a program.
    fn can_echo(&self) -> bool {
        let is_text = match self.job {
            Job::Explain(drawing) => drawing.format == Format::Text,
            job => matches!(job, Job::Run | Job::Check | Job::Ast | Job::Stats | Job::Step),
        };
        is_text && !self.output.json.json && !self.output.lines.lines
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
        if reporter.is_echo() && self.input.files.len() > 1 {
            reporter.echo_name()?;
        }
        let printed = if self.input.each {
            self.perform_each(&mut reporter, &mut clues)?
        } else {
            reporter.echo(|reporter| self.perform(reporter, &mut clues))?
        };
        match (printed, self.fmt_action) {
            (Some(printed), None) if !printed.is_empty() => reporter.program(&printed)?,
            (Some(printed), Some(action)) if !reporter.has_errors() => {
                let (language, each) = (self.language(), self.input.each);
                if action == FmtAction::Write
                    && reporter.has_remarks()
                    && format_files::erases_warning(language, each, &decoded.text, &printed)
                {
                    reporter.left_alone()?;
                } else {
                    format_files::apply(action, source, &decoded, &printed, &mut reporter)?;
                }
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
        let is_empty = response.errors.sole().is_some_and(|it| it.code == Code::EmptyProgram);
        if is_empty && matches!(self.job, Job::Format(_)) && reporter.is_whole_source() {
            // Comments alone need no formatting, and must not fail the check of a whole folder.
            let unchanged =
                self.fmt_action.is_none().then(|| text.trim_end_matches(['\n', '\r']).to_owned());
            return Ok(unchanged);
        }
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
        let homework = clues.homework_module(text);
        let is_homework = homework.is_some();
        reporter.errors(homework.into_iter())?;
        let mut sheet = SheetPrinter::new(self.job, language, text);
        let mut locator = Locator::new(text, 1);
        for part in split(language, text) {
            let mut printed = None;
            // One error about the whole file is enough.
            if !is_homework && !clues.is_wrong_kind() {
                reporter.enter(part, &mut locator);
                printed = reporter.echo(|reporter| self.perform(reporter, clues))?;
            }
            match (&mut sheet, printed, reporter.is_json()) {
                (Some(sheet), Some(printed), true) => {
                    reporter.program(sheet.push(&part, &printed))?
                }
                (Some(sheet), Some(printed), false) => _ = sheet.push(&part, &printed),
                (Some(sheet), None, false) => sheet.keep(&part),
                _ => {}
            }
        }
        reporter.leave_parts();
        Ok(sheet.filter(|_| !reporter.is_json()).map(SheetPrinter::finish))
    }

    fn language(&self) -> Language {
        self.binary.language(self.input.language)
    }
}
