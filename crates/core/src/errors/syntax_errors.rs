//! The wording of the syntax errors that both languages have.

use crate::wording::{is_invisible, look_alike, quote};
use crate::{Advice, Code, Diagnostic, Span};

/// The error for a text with no expression. `example` is a valid program to show in the help.
pub fn empty_program(example: &str) -> Diagnostic {
    Diagnostic::new(Code::EmptyProgram, "there is no expression here")
        .label(Span::default(), "expected an expression")
        .help(format!("a program is one expression, such as `{example}`"))
}

/// The error for an expression that starts at `second`, when `first` was a whole program.
pub fn extra_expression(first: Span, second: Span) -> Diagnostic {
    Diagnostic::new(Code::ExtraExpression, "a program is one expression, but a second one follows")
        .label(second, "the second starts here")
        .label(first, "this is already a whole program")
        .advise([Advice::SeparatePrograms.into()])
}

/// The error for the bracket at offset `open`, which is never closed.
pub fn unclosed_bracket(text: &str, open: usize) -> Diagnostic {
    let (opener, closer) = (&text[open..=open], closer_for(text, open));
    Diagnostic::new(Code::UnclosedBracket, format!("this `{opener}` is never closed"))
        .label(Span::at(open, 1), "opened here")
        .help(format!("add a `{closer}` where this expression ends"))
}

/// The error for the bracket at offset `close`, when none is open.
pub fn stray_bracket(text: &str, close: usize) -> Diagnostic {
    let message = format!("this `{}` has nothing to close", &text[close..=close]);
    Diagnostic::new(Code::StrayBracket, message)
        .label(Span::at(close, 1), "no bracket is open here")
        .help("remove it, or add the opening bracket")
}

/// The error for the bracket at offset `at`, when deleting that bracket corrects the program.
pub fn surplus_bracket(text: &str, at: usize, code: Code) -> Diagnostic {
    Diagnostic::new(code, format!("this `{}` is one too many", &text[at..=at]))
        .label(Span::at(at, 1), "it has no partner")
        .help("remove it, or add its partner")
}

/// The error for the bracket at offset `close`, which is not of the kind at `open`.
pub fn mismatched_bracket(text: &str, open: usize, close: usize) -> Diagnostic {
    let (opener, found) = (&text[open..=open], &text[close..=close]);
    let wanted = closer_for(text, open);
    Diagnostic::new(Code::MismatchedBracket, format!("`{found}` cannot close `{opener}`"))
        .label(Span::at(close, 1), format!("expected `{wanted}`"))
        .label(Span::at(open, 1), "opened here")
        .help(format!("write `{wanted}` instead of `{found}`"))
}

/// The error for the comment at offset `open`, which lacks its `close`.
pub fn unclosed_comment(open: usize, close: &str) -> Diagnostic {
    Diagnostic::new(Code::UnclosedComment, "this comment is never closed")
        .label(Span::at(open, 2), "opened here")
        .help(format!("end it with `{close}`; comments nest, so each one inside needs its own"))
        .unfinished()
}

/// The error for `word`, which is not in the chosen language `level` but is in the level `needed`.
pub fn above_level(span: Span, word: &str, level: &str, needed: &'static str) -> Diagnostic {
    let message = format!("`{word}` is not in the language `{level}`; it comes with `{needed}`");
    Diagnostic::new(Code::AboveLevel, message)
        .label(span, format!("not in `{level}`"))
        .advise([Advice::ChooseLevel(needed).into()])
}

/// The help for another language's construct, when the chosen `level` has no such `feature` at all.
pub fn level_lacks(level: &str, feature: &str) -> String {
    format!("the language `{level}` has no {feature}")
}

/// The error for a literal that is `what`, such as "a string", in the given `language`.
pub fn bad_literal(text: &str, span: Span, what: &str, language: &str) -> Diagnostic {
    let literal = quote(&text[span.range()]);
    let message = format!("{literal} is {what}, but {language} has only integers and booleans");
    Diagnostic::new(Code::BadLiteral, message).label(span, what.to_owned())
}

/// The error for a number with thousands separators, such as `1,000`.
pub fn grouped_number(text: &str, span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::BadLiteral,
        format!("{} is not a valid integer", quote(&text[span.range()])),
    )
    .label(span, "an integer has only digits")
    .help("write the number without separators")
}

/// The error for the character at `span`, which is invisible or not ASCII.
pub fn bad_character(text: &str, span: Span) -> Diagnostic {
    let c = text[span.range()].chars().next().unwrap_or_default();
    let code_point = format!("U+{:04X}", u32::from(c));
    let message = match (is_invisible(c), look_alike(c)) {
        (true, _) => format!("there is an invisible character here, {code_point}; delete it"),
        (_, Some(plain)) => format!("`{c}` ({code_point}) is not `{plain}`; type `{plain}`"),
        (_, None) => format!("`{c}` ({code_point}) cannot be part of a program"),
    };
    Diagnostic::new(Code::BadCharacter, message)
        .label(span, code_point)
        .help("such characters come with text pasted from slides, web pages or a terminal")
}

fn closer_for(text: &str, open: usize) -> char {
    match &text[open..=open] {
        "[" => ']',
        "{" => '}',
        _ => ')',
    }
}
