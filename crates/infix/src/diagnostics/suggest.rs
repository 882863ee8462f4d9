//! Works out what the author of a syntax error in ABE most likely meant.
//!
//! `conabe_fix` then turns the suggestion into a fix, and checks it.

use conabe_core::{Op, Span};
use conabe_fix::{Edit, ForeignComment, ForeignOp, Suggestion, typos};

use super::foreign_op_operands;
use super::foreign_tokens::{self, Equivalent};
use crate::Level;
use crate::error::{ErrorKind, SyntaxError};
use crate::operators::{self, COMMENT_MARKS};
use crate::tokenizer::{self, TokenKind};

const DASHES_HELP: &str = "`--` does not start a comment; to write one, put it between `/*` and \
                           `*/`; to negate, subtract from zero: `(0 - (…))`";

pub fn suggest<'t>(text: &'t str, level: Level, error: &SyntaxError) -> Option<Suggestion<'t>> {
    let (span, token) = (error.span, &text[error.span.range()]);
    let rewrite = |op| foreign_op_operands::suggest_rewrite(text, span.start(), op, level);
    match (&error.kind, token) {
        (ErrorKind::Wrapper { wrapper, .. }, _) => wrapper.suggest(text),
        (ErrorKind::AbstractSyntax(term), _) => Some(term.suggest()),
        (ErrorKind::ForeignComment { comment, .. }, _) => Some(comment.suggest(&COMMENT_MARKS)),
        _ if let Some(joined) = join_split_operator(text, span) => Some(joined),
        (ErrorKind::SignWithoutNumber, "-") if may_start_comment(text, span) => {
            Some(Suggestion::HelpOnly(DASHES_HELP.to_owned()))
        }
        (ErrorKind::SignWithoutNumber, "-") => rewrite(ForeignOp::Negate),
        (ErrorKind::MismatchedParen { .. }, _) => Some(Suggestion::replace(text, span, ")")),
        (ErrorKind::BadLiteral, _) if typos::grouped_number_length(token).is_some() => {
            Some(typos::remove_separators(text, span))
        }
        (_, ":") => Some(replace_colon(text, span)),
        (_, ";") => delete_semicolons(text, span),
        (_, "{") if previous_token(text, span).ends_operand() => {
            Some(replace_brace_after_condition(text, span))
        }
        (_, "?") if is_zero_test(previous_token(text, span)) => {
            Some(Suggestion::delete(text, span))
        }
        (_, "return") => Some(Suggestion::delete(text, span)),
        (kind, _) => match (kind, foreign_tokens::equivalent(token)) {
            (_, Some(Equivalent::Operator { op, .. })) => rewrite(op),
            (_, Some(Equivalent::Spelling(native))) => Some(replace_token(text, span, native)),
            (ErrorKind::UnknownName(_), None) => split_joined_words(token, span)
                .or_else(|| typos::misspelt_name(text, span, tokenizer::keywords())),
            (ErrorKind::BadCharacter { .. }, None) => typos::look_alike_character(text, span),
            _ => None,
        },
    }
}

pub fn templates(op: ForeignOp) -> &'static [&'static str] {
    match op {
        ForeignOp::AtLeast => &["B <= A"],
        ForeignOp::Equal => &[
            "isZero (A - B)",
            "(A <= B) && (B <= A)",
            "if A then B else !B",
            "if A then B else if B then false else true",
        ],
        ForeignOp::Remainder | ForeignOp::Modulo => &["A - A / B * B"],
        ForeignOp::Negate => &["0 - A"],
        ForeignOp::Add1 => &["A + 1"],
        ForeignOp::Sub1 => &["A - 1"],
        ForeignOp::Not => &["!A", "if A then false else true"],
        ForeignOp::And => &["A && B", "if A then B else false"],
        ForeignOp::Or => &["A || B", "if A then true else B"],
        ForeignOp::Less | ForeignOp::Greater | ForeignOp::Unequal => &[],
    }
}

/// Returns whether the `-` at `span` is in a run of dashes before a space, as in `5 - 8 -- -3`.
/// That is as likely to be Haskell's comment as a negation.
fn may_start_comment(text: &str, span: Span) -> bool {
    let run = &text[text[..span.start()].trim_end_matches('-').len()..];
    run.starts_with("--") && run.trim_start_matches('-').starts_with([' ', '\t'])
}

/// Suggests `<=` for `< =`, where `span` is the first half.
fn join_split_operator(text: &str, span: Span) -> Option<Suggestion<'static>> {
    let after_space = text[span.end()..].strip_prefix(' ')?.trim_start_matches(' ');
    let second = tokenizer::token_at(text, text.len() - after_space.len());
    let joined = [&text[span.range()], second.text].concat();
    if second.kind == TokenKind::End || operators::by_spelling(&joined).is_none() {
        return None;
    }
    let help = format!("remove the space, to write `{joined}`");
    let span = Span::new(span.start(), second.span.end());
    Some(Suggestion::edit(Edit::replace(span, &joined), help))
}

/// Suggests `if true` for `iftrue`.
fn split_joined_words(word: &str, span: Span) -> Option<Suggestion<'static>> {
    for keyword in tokenizer::keywords() {
        if let Some((head, tail)) = word.split_at_checked(keyword.len())
            && head.eq_ignore_ascii_case(keyword)
            && TokenKind::of(tail).starts_operand()
        {
            let help = format!("put a space after `{head}`");
            return Some(Suggestion::edit(Edit::replace(span, &format!("{head} {tail}")), help));
        }
    }
    None
}

/// Suggests `native` for the token at `span`, with a space if it would run into a number after it.
fn replace_token(text: &str, span: Span, native: &str) -> Suggestion<'static> {
    let would_join = native.ends_with(char::is_alphabetic)
        && text[span.end()..].starts_with(char::is_alphanumeric);
    Suggestion::replace(text, span, &[native, if would_join { " " } else { "" }].concat())
}

/// Suggests ABE's syntax for either colon of Python's `if CONDITION: A else: B`.
fn replace_colon(text: &str, span: Span) -> Suggestion<'static> {
    let space_after = if text[span.end()..].starts_with(char::is_alphanumeric) { " " } else { "" };
    if matches!(previous_token(text, span), TokenKind::Then | TokenKind::Else) {
        return Suggestion::edit(Edit::replace(span, space_after), "delete this `:`");
    }
    let space_before = if text[..span.start()].ends_with(char::is_whitespace) { "" } else { " " };
    let edit = Edit::replace(span, &[space_before, "then", space_after].concat());
    Suggestion::edit(edit, "replace this `:` with `then`")
}

/// Suggests ABE's syntax for the first brace of Java's `if (CONDITION) { A } else { B }`.
fn replace_brace_after_condition(text: &str, span: Span) -> Suggestion<'static> {
    let space = if text[..span.start()].ends_with(char::is_whitespace) { "" } else { " " };
    Suggestion::replace(text, span, &format!("{space}then ("))
}

/// Suggests deleting the run of `;` at `span`, if the expression ends there.
fn delete_semicolons(text: &str, span: Span) -> Option<Suggestion<'static>> {
    let end = text.len() - text[span.start()..].trim_start_matches(';').len();
    let next = tokenizer::next_token(text, end);
    let ends_expression = matches!(
        next.kind,
        TokenKind::End | TokenKind::CloseParen | TokenKind::Then | TokenKind::Else
    ) || next.text == "}"
        || ForeignComment::at(text, next.span.start(), &COMMENT_MARKS).is_some();
    ends_expression.then(|| Suggestion::delete(text, Span::new(span.start(), end)))
}

/// Returns the kind of the token before `span`, or [`TokenKind::End`] if there is none.
fn previous_token(text: &str, span: Span) -> TokenKind {
    tokenizer::tokenize(&text[..span.start()]).last().map_or(TokenKind::End, |token| token.kind)
}

fn is_zero_test(kind: TokenKind) -> bool {
    matches!(kind, TokenKind::Operator(operator) if operator.op == Op::IsZero)
}
