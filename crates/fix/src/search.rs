//! Turns a front end's suggestion into a fix, and checks that the fix works.

use std::cmp::Ordering;

use conabe_core::{Code, Diagnostic, Fix, Span, Tree, Types, lines};

use crate::edit::{self, Edit};
use crate::reparser::Reparser;
use crate::suggestion::{Suggestion, quote_code};
use crate::template::{self, Rewrite};
use crate::{ForeignOp, FrontEnd, HasCode, MAX_REPARSE_BYTES, SyntaxError};

/// How deeply errors may be nested in one another's operands, since those are fixed by recursion.
const MAX_DEPTH: usize = 50;

/// Words `error`, with a fix and a help that describes it if a fix is found that works.
///
/// If there is no fix, the search may still have found a better help.
pub fn describe_with_fix<F: FrontEnd>(
    front_end: &F,
    text: &str,
    error: &SyntaxError<F::ErrorKind>,
) -> Diagnostic {
    let search = FixSearch { reparser: &Reparser::new(front_end), text, depth: 0 };
    let found = if text.len() <= MAX_REPARSE_BYTES { search.run(error) } else { None };
    let mut described = front_end.describe(text, error);
    if let Some(SearchResult { fix, help, shows_fix }) = found {
        described = described.help(help);
        (described.fix, described.help_shows_fix) = (fix, shows_fix);
    }
    described
}

struct SearchResult {
    fix: Option<Fix>,
    help: String,
    /// Whether the help quotes the whole fixed program.
    shows_fix: bool,
}

impl SearchResult {
    fn new(fix: Option<Fix>, help: String) -> Self {
        Self { fix, help, shows_fix: false }
    }
}

/// The search for a fix in one text, which is the whole program or a part of it.
struct FixSearch<'a, F> {
    reparser: &'a Reparser<'a, F>,
    text: &'a str,
    /// How many searches enclose this one. It is 0 for the whole program.
    depth: usize,
}

impl<F: FrontEnd> FixSearch<'_, F> {
    fn run(&self, error: &SyntaxError<F::ErrorKind>) -> Option<SearchResult> {
        match self.reparser.front_end.suggest(self.text, error)? {
            Suggestion::Edits { edits, help } => {
                Some(SearchResult::new(Some(self.try_edits(error, &edits)?), help))
            }
            Suggestion::Program { edits, program } => self.try_program(error, &edits, &program),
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
            Suggestion::HelpOnly(help) => Some(SearchResult::new(None, help)),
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
        let padded = [&padding, part].concat();
        let known = self.reparser.fixed_parts.borrow().get(&padded).cloned();
        let fixed = known.unwrap_or_else(|| self.follow_fixes(padded.clone()));
        self.reparser.fixed_parts.borrow_mut().insert(padded, fixed.clone());
        fixed?.strip_prefix(&padding).map(String::from)
    }

    fn follow_fixes(&self, mut text: String) -> Option<String> {
        while let Err(error) = self.reparser.parse(&text)? {
            let search = FixSearch { reparser: self.reparser, text: &text, depth: self.depth + 1 };
            text = search.run(&error)?.fix?.apply(&text);
        }
        Some(text)
    }

    /// Picks the reading that the evidence favours. If nothing does, the help shows both.
    fn try_two_readings(
        &self,
        error: &SyntaxError<F::ErrorKind>,
        span: Span,
        readings: [String; 2],
        summary: &str,
        both: &str,
    ) -> Option<SearchResult> {
        let chosen = match readings.map(|reading| self.fix_all_errors(&reading, span.start())) {
            [None, None] => return None,
            [Some(only), None] | [None, Some(only)] => only,
            [Some(first), Some(second)] => {
                let oddities = |text| Some(count_oddities(&self.reparser.parse_valid(text)?.tree));
                match oddities(&first)?.cmp(&oddities(&second)?) {
                    Ordering::Less => first,
                    Ordering::Greater => second,
                    Ordering::Equal => {
                        let help = self.show_both(&first, &second, both);
                        return Some(SearchResult::new(None, help));
                    }
                }
            }
        };
        self.try_expression(error, span, &chosen, summary)
    }

    /// The help for two equally likely readings. It is `in_words` if they cannot be quoted.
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

    /// Tries `expression` in place of `span`. The help is `summary` if they cannot be quoted.
    fn try_expression(
        &self,
        error: &SyntaxError<F::ErrorKind>,
        span: Span,
        expression: &str,
        summary: &str,
    ) -> Option<SearchResult> {
        let old = &self.text[span.range()];
        let edits = [Edit::replace(span, expression)];
        let help = match (quote_code(old), quote_code(expression.trim_matches(' '))) {
            (_, Some(new)) if old == self.text.trim() => {
                return self.try_program(error, &edits, &new);
            }
            (Some(old), Some(new)) => format!("replace {old} with {new}"),
            _ => summary.to_owned(),
        };
        Some(SearchResult::new(Some(self.try_edits(error, &edits)?), help))
    }

    fn try_program(
        &self,
        error: &SyntaxError<F::ErrorKind>,
        edits: &[Edit],
        program: &str,
    ) -> Option<SearchResult> {
        let fix = Some(self.try_edits(error, edits)?);
        Some(SearchResult { fix, help: format!("write {program}"), shows_fix: true })
    }

    fn try_edits(&self, error: &SyntaxError<F::ErrorKind>, edits: &[Edit]) -> Option<Fix> {
        let fix = edit::merge(self.text, edits)?;
        let next_error = self.reparser.parse(&fix.apply(self.text))?.err();
        next_error.is_none_or(|next| is_separate_mistake(&next, error, edits)).then_some(fix)
    }
}

/// Counts the type errors, and the conditions that are integers.
///
/// `(if 5 <= 3 10 20)` could be `(if (<= 5 3) 10 20)` or `(if 5 (<= 3 10) 20)`. Both are valid Con,
/// but nobody tests whether `5` is true.
fn count_oddities(tree: &Tree) -> usize {
    let types = Types::of(tree);
    types.errors(tree).len() + types.always_true(tree).len()
}

/// Returns whether `next_error`, which remains after `edits`, is a second mistake of the author's.
/// The alternatives are that `error` is still there, or that the edits caused a new one.
fn is_separate_mistake<K: HasCode>(
    next_error: &SyntaxError<K>,
    error: &SyntaxError<K>,
    edits: &[Edit],
) -> bool {
    let overlap = |a: Span, b: Span| a.start() < b.end() && b.start() < a.end();

    let error_was_edited = edits.iter().any(|edit| overlap(edit.span, error.span));
    if !error_was_edited && next_error.kind.code() == error.kind.code() {
        return false;
    }
    match next_error.kind.code() {
        // The edits turned the whole program into a comment.
        Code::EmptyProgram => false,
        // No suggestion removes an operand, or cuts the text short. So these errors were already
        // there, even if their labels happen to point into the new text.
        Code::WrongArity => true,
        _ if next_error.unfinished => true,
        _ => !edit::inserted_spans(edits).into_iter().any(|span| overlap(span, next_error.span)),
    }
}
