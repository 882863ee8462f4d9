//! The errors for a token that is not part of Con, or that cannot stand where it does.

use conabe_core::wording::quote;
use conabe_core::{Code, Diagnostic, Span, syntax_errors};
use conabe_fix::typos;

use crate::diagnostics::foreign_tokens::{self, DOTTED_LIST_HELP, Equivalent, LevelFeature};
use crate::diagnostics::{arity, commas};
use crate::lexer::{Lexer, short_header};
use crate::literal;
use crate::token::{Bracket, Token};
use crate::{Level, operators};

/// The error for `token`, which stands where an operand should.
pub fn bad_operand(text: &str, level: Level, token: Token, span: Span) -> Diagnostic {
    let atom = &text[span.range()];
    let literal = |what: &str| syntax_errors::bad_literal(text, span, what, "Con");
    match token {
        Token::String => literal("a string"),
        Token::Quote if atom == "," => bad_comma(text, span),
        Token::Quote => literal("a quote").help("remove it"),
        _ if atom.starts_with("#\\") => literal("a character"),
        _ if atom == "#" && text[span.end()..].starts_with('(') => literal("a vector"),
        _ => {
            let error = bad_character(text, level, span)
                .or_else(|| bad_number(text, level, span))
                .unwrap_or_else(|| bad_name(atom, level, span));
            reword_if_joined(text, span, error)
        }
    }
}

fn bad_comma(text: &str, span: Span) -> Diagnostic {
    let help = match commas::grouped_number_around(text, span) {
        Some(_) => "write a number without commas, and separate operands with spaces",
        None => "separate operands with spaces only",
    };
    Diagnostic::new(Code::BadLiteral, "Con does not use commas")
        .label(span, "not in Con")
        .help(help)
}

fn bad_character(text: &str, level: Level, span: Span) -> Option<Diagnostic> {
    let (atom, error) = (&text[span.range()], syntax_errors::bad_character(text, span)?);
    Some(match foreign_tokens::equivalent(atom) {
        Some(equivalent) if !atom.contains(['|', '\\']) => error.help(equivalent.help(level)),
        _ => error,
    })
}

/// Rewords `error` if the atom at `span` is longer than its author meant.
///
/// In Racket a `|` or a `\` escapes what follows it, so `2#| note |#` is all one name.
fn reword_if_joined(text: &str, span: Span, error: Diagnostic) -> Diagnostic {
    let atom = &text[span.range()];
    let (at, escape, help) = match (atom.find("#|"), atom.find(['\\', '|'])) {
        (Some(at), _) => (at, "#|", "put a space before `#|`"),
        (_, Some(at)) if atom.contains(char::is_whitespace) => (at, &atom[at..=at], "remove it"),
        _ => return error,
    };
    Diagnostic::new(error.code, format!("here `{escape}` joins what follows it into one name"))
        .label(Span::at(span.start() + at, escape.len()), "taken for part of a name")
        .help(help)
}

/// The error for `token`, which follows the bracket at `open` and is no operator.
pub fn bad_operator(
    text: &str,
    level: Level,
    bracket: Bracket,
    open: Span,
    token: Token,
    span: Span,
) -> Diagnostic {
    let atom = &text[span.range()];
    let missing = |span: Span, found: &str| {
        let opener = &text[open.range()];
        let message = format!("expected an operator after `{opener}`, but found {found}");
        Diagnostic::new(Code::MissingOperator, message).label(span, "expected an operator")
    };
    let no_grouping =
        "brackets always apply an operator, as in `(+ 1 2)`; they are not for grouping";
    match token {
        Token::End => syntax_errors::unclosed_bracket(text, open.start()).unfinished(),
        Token::Close(closer) if closer != bracket => {
            syntax_errors::mismatched_bracket(text, open.start(), span.start())
        }
        Token::Close(_) => {
            missing(Span::new(open.start(), span.end()), "nothing").help(no_grouping)
        }
        Token::Open(_) => missing(span, "another bracket")
            .label(open, "this bracket needs an operator after it")
            .help(no_grouping),
        _ if !literal::is_literal(atom) => bad_operand(text, level, token, span),
        _ => {
            let next = Lexer::new(text, span.end()).next().map_or("", |(_, at)| &text[at.range()]);
            missing(span, &quote(atom)).help(match next {
                "." => DOTTED_LIST_HELP,
                _ if operators::by_spelling(next).is_some() => {
                    "the operator comes first, as in `(+ 1 2)`"
                }
                _ => no_grouping,
            })
        }
    }
}

/// The error for the token at `span`, which follows the complete program `first`.
pub fn after_program(text: &str, level: Level, first: Span, span: Span) -> Diagnostic {
    let atom = &text[span.range()];
    if is_header(atom) {
        return bad_name(atom, level, span);
    }
    let mut error = syntax_errors::bad_character(text, span)
        .unwrap_or_else(|| syntax_errors::extra_expression(first, span));
    if let Some(advice @ Equivalent::Advice { .. }) = foreign_tokens::foreign_word(atom) {
        error = error.help(advice.help(level));
    }
    reword_if_joined(text, span, error)
}

/// Returns the error for the atom at `span`, if it starts like a number.
fn bad_number(text: &str, level: Level, span: Span) -> Option<Diagnostic> {
    let atom = &text[span.range()];
    let literal = |what: &str| syntax_errors::bad_literal(text, span, what, "Con");
    let is_integer = |part: &str| literal::integer(part).is_some();
    let unsigned = atom.trim_start_matches(['+', '-']);
    let has_radix = ["#x", "#b", "#o", "#d", "#e", "#i"].iter().any(|mark| atom.starts_with(mark));
    if !has_radix && !unsigned.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    Some(match atom.split_once('/') {
        Some((numerator, denominator)) if is_integer(numerator) && is_integer(denominator) && atom.len() < 40 => {
            let to_divide = format!("to divide and truncate, write `(/ {numerator} {denominator})`");
            literal("a fraction").help(LevelFeature::Arithmetic.missing_from(level).unwrap_or(to_divide))
        }
        _ if typos::grouped_number_length(atom) == Some(atom.len()) => syntax_errors::grouped_number(text, span),
        _ if atom.parse::<f64>().is_ok() => literal("a decimal").help("write a whole number"),
        _ if atom.contains("#e") || atom.contains("#i") => {
            let message = format!("{} has an exactness prefix, which Con does not read", quote(atom));
            Diagnostic::new(Code::BadLiteral, message)
                .label(span, "not in Con")
                .help("every integer is exact; leave out the `#e` or `#i`")
        }
        _ => Diagnostic::new(Code::BadLiteral, format!("{} is not one of Con's numbers", quote(atom)))
            .label(span, "not an integer literal")
            .help("integers look like `42`, `-8`, `#xFF`, `#o17` or `#b101`, and end at a space or a bracket"),
    })
}

fn bad_name(atom: &str, level: Level, span: Span) -> Diagnostic {
    let name = quote(atom);
    if let Some(operator) = operators::by_spelling(atom) {
        let help = LevelFeature::of_atom(atom)
            .and_then(|feature| feature.missing_from(level))
            .unwrap_or_else(|| {
                format!(
                    "an operator comes first, in brackets with its operands, as in {}",
                    arity::example(operator.op, atom)
                )
            });
        return Diagnostic::new(
            Code::UnexpectedToken,
            format!("{name} is an operator, not a value"),
        )
        .label(span, "expected a value")
        .help(help);
    }
    if is_header(atom) {
        return Diagnostic::new(Code::UnexpectedToken, format!("{name} must come first in a file"))
            .label(span, "not allowed here")
            .help("keep one `#lang` line, above the program");
    }
    let code = if foreign_tokens::foreign_word(atom).is_some() {
        Code::ForeignWord
    } else {
        Code::UnknownName
    };
    let (message, help) = match foreign_tokens::equivalent(atom) {
        Some(equivalent) => (format!("{name} is not part of Con"), equivalent.help(level)),
        None => {
            let in_level = operators::TABLE.iter().filter(|operator| operator.level <= level);
            let names =
                in_level.map(|operator| operator.form.spelling).collect::<Vec<_>>().join(" ");
            (
                format!("unknown name {name}"),
                format!(
                    "Con has no variables, so write the value itself; its only names are `{names}`"
                ),
            )
        }
    };
    Diagnostic::new(code, message).label(span, "not in Con").help(help)
}

fn is_header(atom: &str) -> bool {
    matches!(atom, "#lang" | "#reader") || short_header(atom).is_some()
}
