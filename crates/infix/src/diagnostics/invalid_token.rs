//! The errors for tokens that ABE does not have at all, such as `1.5`, `x` or `==`.

use conabe_core::wording::quote;
use conabe_core::{Code, Diagnostic, Span, syntax_errors};
use conabe_fix::typos;

use super::foreign_tokens;
use super::tokenizer::{self, Token, TokenKind};
use crate::{Level, operators};

/// Returns the error for `token`, or `None` if it is one of ABE's. The help suits `level`.
pub fn error(text: &str, token: Token<'_>, level: Level) -> Option<Diagnostic> {
    let error = match token.kind {
        TokenKind::String => {
            return Some(syntax_errors::bad_literal(text, token.span, "a string", "ABE"));
        }
        TokenKind::BadNumber => bad_number(text, token),
        TokenKind::UnknownWord | TokenKind::UnknownSymbol => unknown_token(text, token, level),
        _ => return None,
    };
    Some(bad_character(text, token, level).unwrap_or(error))
}

/// Returns the error for a non-ASCII character in `token`, or just after it.
fn bad_character(text: &str, token: Token<'_>, level: Level) -> Option<Diagnostic> {
    // An invisible character in the middle of a valid word ends the token early.
    let next = text[token.span.end()..].chars().next().filter(|c| !c.is_whitespace());
    let span = Span::new(token.span.start(), token.span.end() + next.map_or(0, char::len_utf8));
    let error = syntax_errors::bad_character(text, span)?;
    let help = match foreign_tokens::equivalent(token.text) {
        Some(equivalent) => Some(equivalent.help(level)),
        None => foreign_tokens::look_alike_above_level(token.text, level),
    };
    Some(match help {
        Some(help) => error.help(help),
        None => error,
    })
}

fn bad_number(text: &str, token: Token<'_>) -> Diagnostic {
    if typos::grouped_number_length(token.text).is_some() {
        return syntax_errors::grouped_number(text, token.span);
    }
    if token.text.parse::<f64>().is_ok() {
        return syntax_errors::bad_literal(text, token.span, "a decimal", "ABE")
            .help("write a whole number");
    }
    Diagnostic::new(Code::BadLiteral, format!("{} is not a number", quote(token.text)))
        .label(token.span, "not an integer")
        .help("integers look like `42`, `-8`, `0x1F` or `0o17`")
}

fn unknown_token(text: &str, token: Token<'_>, level: Level) -> Diagnostic {
    if token.text == "'" {
        return syntax_errors::bad_literal(text, token.span, "a quote", "ABE");
    }
    let name = quote(foreign_tokens::without_backquotes(token.text));
    let equivalent = foreign_tokens::equivalent(token.text);
    let (code, message) = if foreign_tokens::foreign_word(token.text).is_some() {
        (Code::ForeignWord, format!("{name} is not part of ABE"))
    } else if token.kind == TokenKind::UnknownWord {
        (Code::UnknownName, format!("unknown name {name}"))
    } else if equivalent.is_some() {
        (Code::UnknownOperator, format!("ABE has no operator {name}"))
    } else {
        (Code::UnknownOperator, format!("{name} means nothing in ABE"))
    };
    let is_in_level = |word: &&str| TokenKind::of(word).level() <= level;
    let help = match equivalent {
        Some(equivalent) => equivalent.help(level),
        None if token.kind == TokenKind::UnknownWord => {
            let words: Vec<&str> = tokenizer::keywords().filter(is_in_level).collect();
            match words[..] {
                [] => syntax_errors::level_lacks(level.name(), "variables, and no other words"),
                _ => format!(
                    "ABE has no variables, so write the value itself; its only words are `{}`",
                    words.join(" ")
                ),
            }
        }
        None => {
            let spellings: Vec<&str> = operators::spellings().filter(is_in_level).collect();
            format!("the operators are `{}`", spellings.join(" "))
        }
    };
    Diagnostic::new(code, message).label(token.span, "not in ABE").help(help)
}
