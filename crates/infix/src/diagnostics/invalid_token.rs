//! Names the token at which parsing stopped, and words the error if it is not ABE at all.

use conabe_core::wording::{self, quote};
use conabe_core::{Code, Diagnostic, Span};

use crate::diagnostics::foreign_tokens::{self, Equivalent};
use crate::operators;

/// The words of ABE.
pub fn keywords() -> impl Iterator<Item = &'static str> {
    let named = operators::spellings().filter(|spelling| spelling.starts_with(char::is_alphabetic));
    ["if", "then", "else", "true", "false"].into_iter().chain(named)
}

/// What a reader would take for the token at offset `at`. It is empty at the end of the text.
pub fn token_at(text: &str, at: usize) -> Span {
    let rest = &text[at..];
    let run = |is_part: fn(char) -> bool| rest.len() - rest.trim_start_matches(is_part).len();
    let length = match rest.chars().next() {
        None => 0,
        Some(c) if is_word_part(c) => run(is_word_part),
        Some('"') => rest[1..].find(['"', '\n', '\r']).map_or(rest.len(), |end| end + 2),
        Some('<' | '>' | '=' | '&' | '|') => run(|c| "<>=&|".contains(c)),
        Some(_) if ["!=", "/=", "*/"].iter().any(|pair| rest.starts_with(pair)) => 2,
        Some(c) => c.len_utf8(),
    };
    Span::at(at, length)
}

/// The whole of a number such as `1.5`, when the parser read only up to the token at `tail`.
pub fn with_leading_digits(text: &str, tail: Span) -> Span {
    let head = text[..tail.start()].trim_end_matches(is_word_part);
    let glued = text[head.len()..].starts_with(|c: char| c.is_ascii_digit());
    let token = &text[tail.range()];
    if glued && token.starts_with(is_word_part) && !is_keyword(token) {
        Span::new(head.len(), tail.end())
    } else {
        tail
    }
}

/// The error for the token at `span`, unless ABE has such a token.
pub fn not_abe(text: &str, span: Span) -> Option<Diagnostic> {
    let token = &text[span.range()];
    let is_operator = operators::spelled(token).is_some();
    let is_number = token.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit());
    if matches!(token, "" | "(" | ")") || is_operator || is_keyword(token) || is_integer(token) {
        return None;
    }
    // A character that cannot be seen may have cut a good token short.
    let glued = text[span.end()..].chars().next().filter(|c| !c.is_whitespace());
    let with_glued = Span::new(span.start(), span.end() + glued.map_or(0, char::len_utf8));
    let error =
        |code: Code, message: String| Diagnostic::new(code, message).label(span, "not in ABE");
    let (name, remedy) = (quote(token), foreign_tokens::remedy(token));
    Some(if token.starts_with(['"', '\'']) {
        wording::bad_literal(text, span, if token == "'" { "a quote" } else { "a string" }, "ABE")
    } else if let Some(error) = wording::bad_character(text, with_glued) {
        remedy.into_iter().fold(error, |error, remedy| error.help(remedy.words()))
    } else if is_number && token.parse::<f64>().is_ok() {
        wording::bad_literal(text, span, "a decimal", "ABE").help("write a whole number")
    } else if is_number {
        Diagnostic::new(Code::BadLiteral, format!("{name} is not a number"))
            .label(span, "not an integer")
            .help("integers look like `42`, `-8`, `0x1F` or `0o17`")
    } else if let Some(remedy) = foreign_tokens::word(token) {
        error(Code::ForeignWord, format!("{name} is not part of ABE")).help(remedy.words())
    } else if token.starts_with(is_word_part) {
        let words = keywords().collect::<Vec<_>>().join(" ");
        let help = format!("ABE has no variables; its only words are `{words}`");
        error(Code::UnknownName, format!("unknown name {name}"))
            .help(remedy.map_or(help, Equivalent::words))
    } else if let Some(remedy) = remedy {
        error(Code::UnknownOperator, format!("ABE has no operator {name}")).help(remedy.words())
    } else {
        let spellings: Vec<&str> = operators::spellings().collect();
        error(Code::UnknownOperator, format!("{name} means nothing in ABE"))
            .help(format!("the operators are `{}`", spellings.join(" ")))
    })
}

pub fn starts_operand(token: &str) -> bool {
    let is_part_of_if = ["then", "else"].iter().any(|word| word.eq_ignore_ascii_case(token));
    let is_prefix = operators::spelled(token).is_some_and(|row| row.op.arity() == 1);
    token == "(" || is_prefix || is_integer(token) || (is_keyword(token) && !is_part_of_if)
}

fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || "_#?.".contains(c)
}

fn is_keyword(token: &str) -> bool {
    keywords().any(|keyword| keyword.eq_ignore_ascii_case(token))
}

fn is_integer(token: &str) -> bool {
    let (digits, base) = match token.get(..2) {
        Some("0x" | "0X") => (&token[2..], 16),
        Some("0o" | "0O") => (&token[2..], 8),
        _ => (token, 10),
    };
    !digits.is_empty() && digits.chars().all(|c| c.is_digit(base))
}

/// The keyword that `name` starts with, if an operand follows with no space between.
pub fn glued_keyword(name: &str) -> Option<&str> {
    let mut splits = keywords().filter_map(|keyword| name.split_at_checked(keyword.len()));
    splits.find(|(head, tail)| is_keyword(head) && starts_operand(tail)).map(|(head, _)| head)
}

/// The token at `span` and the next, if but for a space they are one of ABE's, as in `< =`.
pub fn split_token(text: &str, span: Span) -> Option<(Span, String)> {
    let next = token_at(text, text.len() - text[span.end()..].trim_start_matches(' ').len());
    let joined = [&text[span.range()], &text[next.range()]].concat();
    let is_one = next.start() > span.end()
        && next.end() > next.start()
        && operators::spelled(&joined).is_some();
    is_one.then(|| (Span::new(span.start(), next.end()), joined))
}
