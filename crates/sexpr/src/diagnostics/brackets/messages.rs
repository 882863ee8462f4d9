//! The error and the help for a bracket repair.

use conabe_core::lines::Origin;
use conabe_core::wording::quote;
use conabe_core::{Diagnostic, Span, lines, syntax_errors};
use conabe_fix::{Suggestion, quote_code};

use super::polish_notation;
use super::repair::{BracketEdit, BracketMove, Repair, is_in_atom};
use crate::diagnostics::lists::List;
use crate::error::{BracketError, SyntaxError};

/// The most places that a help lists one by one.
const MAX_LISTED_PLACES: usize = 3;
/// The most brackets that a help spells out. Nobody can count a longer run of them.
const MAX_LISTED_BRACKETS: usize = 6;

/// Words `error`, with the help of `describe_symptom` if it includes an error of the reader's.
pub fn describe(
    text: &str,
    error: &BracketError,
    describe_symptom: impl Fn(&SyntaxError) -> Diagnostic,
) -> Diagnostic {
    let new = |message: &str| Diagnostic::new(error.code(), message.to_owned());
    match *error {
        BracketError::Misplaced { moved: BracketMove { bracket, after }, ref symptom } => {
            let name = quote(&text[bracket.range()]);
            let mut described = match symptom {
                Some(symptom) => describe_symptom(symptom),
                None => new(&format!("this {name} is in the wrong place")),
            };
            let when = if bracket.start() < after.start() { "early" } else { "late" };
            described.labels.clear();
            described
                .label(bracket, format!("this {name} comes too {when}"))
                .label(after, "it belongs after this")
        }
        BracketError::SurplusOpener(bracket) | BracketError::SurplusCloser(bracket) => {
            syntax_errors::surplus_bracket(text, bracket.start(), error.code())
        }
        BracketError::Mismatched { closer, opener } => {
            syntax_errors::mismatched_bracket(text, opener.at, closer.start())
        }
        BracketError::Unopened { operator } => {
            new("there is a `)` whose `(` is missing").label(operator, "expected `(` before this")
        }
        BracketError::Unclosed { opener, after } => {
            syntax_errors::unclosed_bracket(text, opener.at)
                .label(after, format!("expected `{}` after this", opener.bracket.closer()))
        }
        BracketError::Several { symptom: Some(ref symptom), .. } => describe_symptom(symptom),
        BracketError::Several { first, symptom: None } => {
            new("the brackets do not give each operator the right number of operands")
                .label(first, "the first wrong place")
        }
    }
}

/// Suggests `repair`, with a help that says what to do. The error points at `blamed`.
pub fn suggest(text: &str, origin: Origin, repair: &Repair, blamed: Span) -> Suggestion<'static> {
    let edits = repair.text_edits(text);
    let places: Vec<&[BracketEdit]> = repair.edits.chunk_by(|&a, &b| is_same_place(a, b)).collect();
    let help = if let Some(BracketMove { bracket, after }) = repair.as_move(text) {
        format!(
            "move this {} to {}",
            quote(&text[bracket.range()]),
            place_after(text, origin, after)
        )
    } else if repair.edits.len() > 1
        && let Some(program) = quote_code(repair.apply(text).trim())
    {
        return Suggestion::Program { edits, program };
    } else if places.len() <= MAX_LISTED_PLACES && repair.edits.len() <= MAX_LISTED_BRACKETS {
        let steps: Vec<String> =
            places.iter().map(|it| describe_edits(text, origin, it, blamed)).collect();
        steps.join(", and ")
    } else {
        format!("{}, so that each operator has its own operands", count_edits(&repair.edits))
    };
    Suggestion::Edits { edits, help }
}

/// Returns whether two edits add, or delete, brackets that stand side by side.
fn is_same_place(a: BracketEdit, b: BracketEdit) -> bool {
    use BracketEdit::{Delete, InsertClose};
    matches!((a, b), (Delete(_), Delete(_)) | (InsertClose { .. }, InsertClose { .. }))
        && a.span().end() == b.span().start()
}

/// Says how many brackets `edits` change: "add 3 brackets and delete 1 bracket".
fn count_edits(edits: &[BracketEdit]) -> String {
    let mut counts = [("add", 0), ("delete", 0), ("replace", 0)];
    for edit in edits {
        match edit {
            BracketEdit::InsertOpen { .. } | BracketEdit::InsertClose { .. } => counts[0].1 += 1,
            BracketEdit::Delete(_) => counts[1].1 += 1,
            BracketEdit::Replace { .. } => counts[2].1 += 1,
        }
    }
    let clause = |(verb, count)| match count {
        0 => None,
        1 => Some(format!("{verb} 1 bracket")),
        _ => Some(format!("{verb} {count} brackets")),
    };
    counts.into_iter().filter_map(clause).collect::<Vec<_>>().join(" and ")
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

/// Describes the `edits` at one place, which are all of one kind.
fn describe_edits(text: &str, origin: Origin, edits: &[BracketEdit], blamed: Span) -> String {
    let old = Span::new(edits[0].span().start(), edits[edits.len() - 1].span().end());
    let old = match old.contains(blamed) {
        true => format!("this {}", quote(&text[old.range()])),
        false => format!("the {} {}", quote(&text[old.range()]), position_of(text, origin, old)),
    };
    let new: String = edits.iter().map(|edit| edit.inserted()).collect();
    match edits[0] {
        BracketEdit::Delete(_) => format!("delete {old}"),
        BracketEdit::Replace { .. } => format!("replace {old} with `{new}`"),
        BracketEdit::InsertOpen { operator } => {
            format!(
                "add a `(` before {}{}",
                quote(&text[operator.range()]),
                on_line(text, origin, operator)
            )
        }
        BracketEdit::InsertClose { after, .. } => {
            let article = if edits.len() == 1 { "a " } else { "" };
            let preposition = if ends_line(text, after) { "at " } else { "" };
            format!("add {article}`{new}` {preposition}{}", place_after(text, origin, after))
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
