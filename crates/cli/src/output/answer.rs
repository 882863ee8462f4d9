//! Runs a toolkit job on one program, and prints its answer, warnings and errors.

use std::io;

use conabe_core::{Code, Diagnostic, Span};
use conabe_toolkit::{Answer, Job, Language, Response, Stats, Step};

use super::json::AnswerFields;
use super::{Reporter, terminal_columns};
use crate::input::holds_no_program;

impl Reporter<'_> {
    /// Runs `job` on this reporter's text, and prints the response.
    pub fn perform(&mut self, job: Job, language: Language) -> io::Result<()> {
        let response = job.perform(self.adapt(language), self.text());
        if self.is_single_line()
            && response.errors.sole().is_some_and(|it| holds_no_program(self.text(), it))
        {
            return self.warn(dropped_comment(job, self.text()));
        }
        self.respond(response, language)?.map_or(Ok(()), |text| self.program(&text))
    }

    /// Prints `response`, except for a formatted or translated program, which it returns.
    pub fn respond(
        &mut self,
        response: Response<'_>,
        language: Language,
    ) -> io::Result<Option<String>> {
        self.remarks(&response.remarks, response.remark_count)?;
        match response.answer {
            Some(Answer::Program(text)) => return Ok(Some(text)),
            Some(answer) => self.answer(answer, language)?,
            None => {}
        }
        self.errors(response.errors).map(|()| None)
    }

    /// Prints a formatted or translated program.
    pub fn program(&mut self, text: &str) -> io::Result<()> {
        if self.is_guessed && !text.is_ascii() {
            self.warn(Some(guessed_encoding(self.text())))?;
        }
        self.text_or_json(text, AnswerFields::Program { program: text })
    }

    fn answer(&mut self, answer: Answer, language: Language) -> io::Result<()> {
        match answer {
            Answer::Value(value) => {
                let text = language.spell(&value);
                self.text_or_json(
                    &text,
                    AnswerFields::Value { value: &text, r#type: value.ty().name() },
                )
            }
            Answer::Type(ty) => {
                self.text_or_json(ty.name(), AnswerFields::Type { r#type: ty.name() })
            }
            Answer::Stats(stats) => {
                let separator = if self.is_whole_source() { "\n" } else { ", " };
                self.text_or_json(&stats_lines(&stats).join(separator), AnswerFields::from(&stats))
            }
            Answer::Steps(steps) if self.is_json() => steps.iter().try_for_each(|it| {
                self.record(AnswerFields::Step { term: &it.term, rule: it.rule })
            }),
            Answer::Steps(steps) => self.paragraph(&format_steps(&steps)),
            Answer::Text(text) => self.paragraph(&text),
            Answer::Markup(text) => self.markup(&text),
            Answer::Plate(plate) => self.plate(plate),
            _ => Ok(()),
        }
    }

    pub fn warn(&mut self, warning: Option<Diagnostic>) -> io::Result<()> {
        warning.map_or(Ok(()), |warning| self.remarks(&[warning], 1))
    }

    fn text_or_json(&mut self, text: &str, body: AnswerFields<'_>) -> io::Result<()> {
        if self.is_json() { self.record(body) } else { self.result(text) }
    }
}

/// Returns a warning for a `line` with no program, if `job` normally keeps comments.
fn dropped_comment(job: Job, line: &str) -> Option<Diagnostic> {
    let comment = line.trim_start();
    let is_kept = match job {
        Job::Format(_) => !comment.is_empty(),
        Job::Translate(_) => !comment.is_empty() && !comment.starts_with("#lang "),
        _ => false,
    };
    is_kept.then(|| {
        Diagnostic::new(Code::DroppedComment, "this line has no program, so it is left out")
            .label(Span::new(line.len() - comment.len(), line.len()), "not in the output")
            .help("`--lines` prints one line for each program; a comment after a program is kept")
    })
}

/// Returns a warning that points at the first character whose decoding may be wrong.
fn guessed_encoding(text: &str) -> Diagnostic {
    let (at, first) =
        text.char_indices().find(|(_, c)| !c.is_ascii() && !c.is_whitespace()).unwrap_or_default();
    Diagnostic::new(
        Code::GuessedEncoding,
        "this is not UTF-8, so its encoding was guessed to be Windows-1252",
    )
    .label(Span::at(at, first.len_utf8()), "may be printed wrongly")
    .help("save the file as UTF-8; `fmt --write` keeps its bytes, whatever the encoding")
}

fn stats_lines(stats: &Stats) -> Vec<String> {
    let totals = [
        ("nodes", stats.nodes),
        ("depth", stats.depth),
        ("boolean operations", stats.boolean_operations),
    ];
    totals.iter().chain(&stats.operators).map(|(name, count)| format!("{name}: {count}")).collect()
}

/// Formats `steps` as a numbered list.
fn format_steps(steps: &[Step]) -> String {
    let (digits, columns) = ((steps.len() - 1).to_string().len(), terminal_columns());
    let format_step = |(number, step)| format_step(&format!("{number:digits$}  "), step, columns);
    steps.iter().enumerate().map(format_step).collect::<Vec<_>>().join("\n")
}

/// Formats one step: its term, and a second line that marks the part that reduces next.
fn format_step(number: &str, Step { term, next, .. }: &Step, columns: usize) -> String {
    let Some((part, rule)) = next else { return format!("{number}{term}") };
    let margin = " ".repeat(number.len());
    if number.len() + term.len() <= columns {
        let (before, carets) = (" ".repeat(part.start), "^".repeat(part.len()));
        return format!("{number}{term}\n{margin}{before}{carets} {rule}");
    }
    // Carets would not line up under a term that wraps.
    let (before, after) = (&term[..part.start], &term[part.end..]);
    format!("{number}{before}⟦{}⟧{after}\n{margin}⟦…⟧ {rule}", &term[part.clone()])
}
