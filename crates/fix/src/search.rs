//! Turns a front end's suggestion into a fix, and checks that the fix works.

use crate::edit::{self, Edit};
use crate::reparser::Reparser;
use crate::suggestion::{Suggest, Suggestion, quote_code};
use crate::template::{self, Rewrite};
use crate::{ForeignOp, MAX_REPARSE_BYTES, plausibility};
use conabe_core::{Code, Diagnostic, Fix, Span, lines};

/// How deeply errors may be nested in one another's operands, since those are fixed by recursion.
const MAX_DEPTH: usize = 50;

/// Returns `error` with a fix and a help that describes it, if a fix is found that works.
///
/// If there is no fix, the search may still have found a better help.
pub fn add_fix(front_end: &dyn Suggest, text: &str, error: Diagnostic) -> Diagnostic {
    if text.len() > MAX_REPARSE_BYTES {
        return error;
    }
    let search = FixSearch { reparser: &Reparser::new(front_end), text, depth: 0 };
    match search.run(&error) {
        Some(SearchResult::Fix { fix, help }) => {
            let mut error = error.help(help);
            error.fix = Some(fix);
            error
        }
        Some(SearchResult::HelpOnly(help)) => error.help(help),
        None => error,
    }
}

enum SearchResult {
    Fix { fix: Fix, help: String },
    HelpOnly(String),
}

/// The search for a fix in one text, which is the whole program or a part of it.
struct FixSearch<'a> {
    reparser: &'a Reparser<'a>,
    text: &'a str,
    /// How many searches enclose this one. It is 0 for the whole program.
    depth: usize,
}

impl FixSearch<'_> {
    fn run(&self, error: &Diagnostic) -> Option<SearchResult> {
        match self.reparser.front_end.suggest(self.text, error)? {
            Suggestion::Edits { edits, help } => self.try_edits(error, &edits, help),
            Suggestion::Expression { span, meant, summary } => {
                let fixed = self.fix_all_errors(&meant, span.start())?;
                self.try_expression(error, span, &fixed, summary)
            }
            Suggestion::TwoReadings { span, readings, summary, both } => {
                self.try_two_readings(error, span, readings, summary, both)
            }
            Suggestion::Operator { span, op, operands, prefix, suffix } => {
                let rewrite = self.rewrite_operator(op, &operands)?;
                let expression = [prefix, &rewrite.text, suffix].concat();
                self.try_expression(error, span, &expression, &rewrite.summary(op))
            }
            Suggestion::HelpOnly(help) => Some(SearchResult::HelpOnly(help)),
        }
    }

    /// Fixes any errors in the `operands` of `op`, and then rewrites the whole operation.
    fn rewrite_operator(&self, op: ForeignOp, operands: &[Span]) -> Option<Rewrite> {
        let fix = |span: &Span| self.fix_all_errors(&self.text[span.range()], span.start());
        let operands: Vec<String> = operands.iter().map(fix).collect::<Option<_>>()?;
        template::rewrite(self.reparser, op, &operands)
    }

    /// Applies fixes to `part`, which belongs at `offset`, until it parses. Returns `None` if one
    /// of its errors has no fix.
    fn fix_all_errors(&self, part: &str, offset: usize) -> Option<String> {
        if self.depth >= MAX_DEPTH {
            return None;
        }
        // Indentation is evidence of where brackets belong, so the first line keeps its column.
        let indent = if lines::has_line_break(part) {
            lines::column_after(0, &self.text[..offset])
        } else {
            0
        };
        let padding = " ".repeat(indent);
        let mut text = [&padding, part].concat();
        while let Err(error) = self.reparser.parse(&text)? {
            let search = FixSearch { reparser: self.reparser, text: &text, depth: self.depth + 1 };
            let SearchResult::Fix { fix, .. } = search.run(&error)? else { return None };
            text = fix.apply(&text);
        }
        text.strip_prefix(&padding).map(String::from)
    }

    /// Picks the reading that the evidence favours. If nothing does, the help shows both.
    fn try_two_readings(
        &self,
        error: &Diagnostic,
        span: Span,
        readings: [String; 2],
        summary: &str,
        both: &str,
    ) -> Option<SearchResult> {
        let chosen = match readings.map(|reading| self.fix_all_errors(&reading, span.start())) {
            [None, None] => return None,
            [Some(only), None] | [None, Some(only)] => only,
            [Some(first), Some(second)] => {
                let Some(likelier) = plausibility::pick(self.reparser, &first, &second) else {
                    return Some(SearchResult::HelpOnly(self.show_both(&first, &second, both)));
                };
                likelier.to_owned()
            }
        };
        self.try_expression(error, span, &chosen, summary)
    }

    /// The help for two equally likely readings. It falls back on `in_words` if they cannot be quoted.
    fn show_both(&self, first: &str, second: &str, in_words: &str) -> String {
        let on_one_line = |reading: &str| {
            // Joining the lines would turn the code after a comment into part of it.
            if !self.reparser.parse_valid(reading)?.comments.is_empty() {
                return None;
            }
            quote_code(&reading.split_whitespace().collect::<Vec<_>>().join(" "))
        };
        let advice = match (on_one_line(first), on_one_line(second)) {
            (Some(first), Some(second)) => format!("write either {first} or {second}"),
            _ => in_words.to_owned(),
        };
        format!("this can be read in two ways; {advice}")
    }

    /// Tries `expression` in place of `span`. The help is `summary` if the two are too long to
    /// quote.
    fn try_expression(
        &self,
        error: &Diagnostic,
        span: Span,
        expression: &str,
        summary: &str,
    ) -> Option<SearchResult> {
        let old = &self.text[span.range()];
        let help = match (quote_code(old), quote_code(expression.trim_matches(' '))) {
            (_, Some(new)) if old == self.text.trim() => format!("write {new}"),
            (Some(old), Some(new)) => format!("replace {old} with {new}"),
            _ => summary.to_owned(),
        };
        self.try_edits(error, &[Edit::replace(span, expression)], help)
    }

    fn try_edits(&self, error: &Diagnostic, edits: &[Edit], help: String) -> Option<SearchResult> {
        let fix = edit::merge(self.text, edits)?;
        let works = match self.reparser.parse(&fix.apply(self.text))? {
            Ok(_) => true,
            Err(next_error) => is_separate_mistake(&next_error, error, edits),
        };
        works.then_some(SearchResult::Fix { fix, help })
    }
}

/// Returns whether `next_error`, which remains after `edits`, is a second mistake of the author's.
/// The alternatives are that `error` is still there, or that the edits caused a new one.
fn is_separate_mistake(next_error: &Diagnostic, error: &Diagnostic, edits: &[Edit]) -> bool {
    let overlap = |a: Span, b: Span| a.start() < b.end() && b.start() < a.end();

    let error_was_edited = edits.iter().any(|edit| overlap(edit.span, error.span()));
    if !error_was_edited && next_error.message == error.message {
        return false;
    }
    match next_error.code {
        // The edits turned the whole program into a comment.
        Code::EmptyProgram => false,
        // No suggestion removes an operand, or cuts the text short. So these errors were already
        // there, even if their labels happen to point into the new text.
        Code::WrongArity => true,
        _ if next_error.unfinished => true,
        _ => !edit::inserted_spans(edits).into_iter().any(|span| overlap(span, next_error.span())),
    }
}
