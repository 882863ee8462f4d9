//! The error and the help for a bracket repair.

use conabe_core::lines::Origin;
use conabe_core::wording::quote;
use conabe_core::{Code, Diagnostic, Span, lines, syntax_errors};
use conabe_fix::{Suggestion, quote_code};

use super::evidence::is_about_name;
use super::polish_notation;
use super::repair::{BracketEdit, BracketMove, Repair, is_in_atom};
use crate::diagnostics::lists::List;

/// The most edits that a help lists one by one.
const MAX_LISTED_EDITS: usize = 3;

/// Words the error for brackets that need `repair`. `symptom` is the reader's own error.
pub fn describe(text: &str, repair: &Repair, mut symptom: Diagnostic) -> Diagnostic {
    match (repair.as_move(text), &repair.edits[..]) {
        (Some(BracketMove { bracket, after }), _) => {
            let name = quote(&text[bracket.range()]);
            // "`if` takes 3 operands" explains the move, but "unknown name" does not.
            if is_about_name(symptom.code) {
                symptom = Diagnostic::new(
                    Code::StrayBracket,
                    format!("this {name} is in the wrong place"),
                );
            }
            let when = if bracket.start() < after.start() { "early" } else { "late" };
            symptom.labels.clear();
            symptom
                .label(bracket, format!("this {name} comes too {when}"))
                .label(after, "it belongs after this")
        }
        (None, &[edit]) => missing_or_extra_bracket(text, edit),
        (None, [first, ..]) if is_about_name(symptom.code) => {
            let message = "the brackets do not give each operator the right number of operands";
            Diagnostic::new(Code::StrayBracket, message)
                .label(first.anchor(), "the first wrong place")
        }
        (None, _) => symptom,
    }
}

fn missing_or_extra_bracket(text: &str, edit: BracketEdit) -> Diagnostic {
    match edit {
        BracketEdit::Delete(bracket) => syntax_errors::surplus_bracket(text, bracket.start()),
        BracketEdit::InsertOpen { operator } => {
            Diagnostic::new(Code::StrayBracket, "there is a `)` whose `(` is missing")
                .label(operator, "expected `(` before this")
        }
        BracketEdit::InsertClose { after, opener } => {
            syntax_errors::unclosed_bracket(text, opener.at)
                .label(after, format!("expected `{}` after this", opener.bracket.closer()))
        }
    }
}

/// Suggests `repair`, with a help that says what to do. The error points at `blamed`.
pub fn suggest(text: &str, origin: Origin, repair: &Repair, blamed: Span) -> Suggestion<'static> {
    use BracketEdit::{Delete, InsertClose};
    let edits = repair.text_edits(text);
    let help = if let Some(BracketMove { bracket, after }) = repair.as_move(text) {
        format!(
            "move this {} to {}",
            quote(&text[bracket.range()]),
            place_after(text, origin, after)
        )
    } else if let [InsertClose { opener, .. }, Delete(bracket)] = repair.edits[..]
        && blamed == bracket
        && repair.span() == bracket
    {
        format!("replace this {} with `{}`", quote(&text[bracket.range()]), opener.bracket.closer())
    } else if repair.edits.len() > 1
        && let Some(program) = quote_code(repair.apply(text).trim())
    {
        return Suggestion::Program { edits, program };
    } else if repair.edits.len() <= MAX_LISTED_EDITS {
        let steps: Vec<String> =
            repair.edits.iter().map(|&edit| describe_edit(text, origin, edit, blamed)).collect();
        steps.join(", and ")
    } else {
        let verb = if repair.edits.iter().all(|edit| matches!(edit, Delete(_))) {
            "delete"
        } else {
            "change"
        };
        format!(
            "{verb} {} brackets, so that each operator has exactly its own operands",
            edits.len()
        )
    };
    Suggestion::Edits { edits, help }
}

/// Says how to get each of two readings of `outer`, the list whose meaning `repair` would change.
///
/// `as_racket` says what to do if the written brackets are right, if that is known.
pub fn describe_ambiguity(
    origin: Origin,
    repair: &Repair,
    outer: &List<'_>,
    as_racket: Option<String>,
) -> Option<String> {
    let text = outer.text;
    let BracketMove { bracket, after } = repair.as_move(text)?;
    let outer_text = &text[outer.span.range()];
    let as_repaired = match quote_code(&polish_notation::repair(outer_text)?.apply(outer_text)) {
        Some(repaired) => format!("write {repaired}"),
        None => {
            format!(
                "move the one {} to {}",
                position_of(text, origin, bracket),
                place_after(text, origin, after)
            )
        }
    };
    let if_misplaced =
        format!("if a {} is misplaced, {as_repaired}", quote(&text[bracket.range()]));
    Some(match as_racket {
        Some(as_racket) => {
            format!("this can be read in two ways: {if_misplaced}; if not, {as_racket}")
        }
        None => if_misplaced,
    })
}

fn describe_edit(text: &str, origin: Origin, edit: BracketEdit, blamed: Span) -> String {
    match edit {
        BracketEdit::Delete(bracket) => {
            let name = quote(&text[bracket.range()]);
            match bracket == blamed {
                true => format!("delete this {name}"),
                false => format!("delete the {name} {}", position_of(text, origin, bracket)),
            }
        }
        BracketEdit::InsertOpen { operator } => {
            format!(
                "add a `(` before {}{}",
                quote(&text[operator.range()]),
                on_line(text, origin, operator)
            )
        }
        BracketEdit::InsertClose { after, opener } => {
            let preposition = if ends_line(text, after) { "at " } else { "" };
            format!(
                "add a `{}` {preposition}{}",
                opener.bracket.closer(),
                place_after(text, origin, after)
            )
        }
    }
}

/// Names the place just after `token`: "the end of line 3", or "just after `2` on line 3".
fn place_after(text: &str, origin: Origin, token: Span) -> String {
    if !ends_line(text, token) {
        // A `)` alone would not say which one is meant, so quote the atom before it too.
        let before_closers = text[..token.end()].trim_end_matches([')', ']', '}']);
        let start = before_closers.trim_end_matches(is_in_atom).len();
        format!("just after {}{}", quote(&text[start..token.end()]), on_line(text, origin, token))
    } else if has_several_lines(text) {
        format!("the end of line {}", origin.lines + lines::line_number(text, token.start()))
    } else {
        "the end of the line".to_owned()
    }
}

fn ends_line(text: &str, token: Span) -> bool {
    let (line_end, _) = lines::line_end(text.as_bytes(), token.end());
    text[token.end()..line_end].trim().is_empty()
}

fn position_of(text: &str, origin: Origin, token: Span) -> String {
    let line_start = lines::line_start(text.as_bytes(), token.start());
    let margin = if line_start == 0 { origin.characters } else { 0 };
    format!(
        "in column {}{}",
        margin + text[line_start..token.start()].chars().count() + 1,
        on_line(text, origin, token)
    )
}

/// A text of one line gets no line number, since under `--lines` it could be any line of a file.
fn on_line(text: &str, origin: Origin, token: Span) -> String {
    match has_several_lines(text) {
        true => format!(" on line {}", origin.lines + lines::line_number(text, token.start())),
        false => String::new(),
    }
}

fn has_several_lines(text: &str) -> bool {
    lines::has_line_break(text.trim_end())
}
