//! Splits any text into tokens, for error messages, fixes and highlighting.
//!
//! The parser does not use this: pest reads characters directly. But pest stops at the first
//! error, and knows nothing of tokens that ABE lacks, such as `==` or `1.5`. On valid programs the
//! two must agree, and a test below checks that they do.

use conabe_core::Span;
use conabe_fix::typos;

use crate::Level;
use crate::operators::{self, COMMENT_MARKS, Operator};

/// A token, with its place in the text.
#[derive(Clone, Copy, Debug)]
pub struct Token<'t> {
    pub kind: TokenKind,
    pub span: Span,
    pub text: &'t str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// `42` or `0x1F`. A sign is a token of its own.
    Integer,
    Boolean,
    If,
    Then,
    Else,
    OpenParen,
    CloseParen,
    /// One of ABE's operators, such as `+` or `isZero`.
    Operator(&'static Operator),
    /// A number that is not one of ABE's integers, such as `1.5`, `1,000` or `0b101`.
    BadNumber,
    /// `"text"`
    String,
    /// A word that ABE does not have, such as `x`, `and` or `#t`.
    UnknownWord,
    /// Any other characters that ABE does not have, such as `==` or `≤`.
    UnknownSymbol,
    /// The end of the text.
    End,
}

const KEYWORDS: [(&str, TokenKind); 5] = [
    ("if", TokenKind::If),
    ("then", TokenKind::Then),
    ("else", TokenKind::Else),
    ("true", TokenKind::Boolean),
    ("false", TokenKind::Boolean),
];

impl TokenKind {
    /// Returns the kind of the token that is spelled `text`.
    pub fn of(text: &str) -> Self {
        if let Some(operator) = operators::by_spelling(text) {
            return Self::Operator(operator);
        }
        if let Some(&(_, kind)) = KEYWORDS.iter().find(|(word, _)| word.eq_ignore_ascii_case(text))
        {
            return kind;
        }
        match text {
            "" => Self::End,
            "(" => Self::OpenParen,
            ")" => Self::CloseParen,
            _ if integer_length(text) == text.len() => Self::Integer,
            _ if starts_number(text) => Self::BadNumber,
            _ if text.starts_with('"') => Self::String,
            _ if word_length(text) > 0 => Self::UnknownWord,
            _ => Self::UnknownSymbol,
        }
    }

    /// Returns the first language level that has this token.
    pub fn level(self) -> Level {
        match self {
            Self::Operator(operator) => operator.level,
            Self::If | Self::Then | Self::Else => operators::IF_LEVEL,
            Self::Boolean => Level::Abe,
            _ => Level::Ae,
        }
    }

    /// Returns whether an operand can start with this token, leaving signs aside.
    pub fn starts_operand(self) -> bool {
        match self {
            Self::Integer | Self::Boolean | Self::If | Self::OpenParen => true,
            Self::Operator(operator) => operator.is_prefix(),
            _ => false,
        }
    }

    pub fn ends_operand(self) -> bool {
        matches!(self, Self::Integer | Self::Boolean | Self::CloseParen)
    }
}

/// Returns every word that ABE has.
pub fn keywords() -> impl Iterator<Item = &'static str> {
    let operators = operators::spellings().filter(|it| it.starts_with(char::is_alphabetic));
    KEYWORDS.into_iter().map(|(word, _)| word).chain(operators)
}

/// Returns the tokens of `text`, without its comments and without [`TokenKind::End`].
pub fn tokenize(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        let token = next_token(text, offset);
        offset = token.span.end();
        (token.kind != TokenKind::End).then_some(token)
    })
}

/// Returns the first token from `offset` on, after any white space and comments.
pub fn next_token(text: &str, mut offset: usize) -> Token<'_> {
    loop {
        offset = text.len() - text[offset..].trim_start().len();
        match COMMENT_MARKS.length_at(text, offset) {
            Some(Ok(length)) => offset += length,
            Some(Err(_unclosed)) => offset = text.len(),
            None => return token_at(text, offset),
        }
    }
}

/// Returns the token that starts exactly at `offset`.
pub fn token_at(text: &str, offset: usize) -> Token<'_> {
    token_in(text, Span::at(offset, token_length(&text[offset..])))
}

/// Returns the token in which the parser stopped at `offset`.
///
/// For `1.5` the parser accepts the `1` and stops at the `.`, but a reader sees one number.
pub fn token_around(text: &str, offset: usize) -> Token<'_> {
    let word_start = text[..offset].trim_end_matches(is_number_character).len();
    let whole = token_at(text, word_start);
    if whole.kind == TokenKind::BadNumber && whole.span.end() > offset {
        whole
    } else {
        token_at(text, offset)
    }
}

fn token_in(text: &str, span: Span) -> Token<'_> {
    let text = &text[span.range()];
    Token { kind: TokenKind::of(text), span, text }
}

fn token_length(rest: &str) -> usize {
    let Some(first) = rest.chars().next() else { return 0 };
    match first {
        _ if starts_number(rest) => number_length(rest),
        _ if word_length(rest) > 0 => word_length(rest),
        '"' => string_length(rest),
        '<' | '>' | '=' | '&' | '|' => run_length(rest, |c| "<>=&|".contains(c)),
        '!' | '/' => 1 + run_length(&rest[1..], |c| c == '='),
        // In `2 *// note` and `2 */* note */ 3`, the `/` starts a comment.
        '*' if rest[1..].starts_with('/') && COMMENT_MARKS.length_at(rest, 1).is_none() => 2,
        _ => first.len_utf8(),
    }
}

/// A string that is never closed ends with its line.
fn string_length(rest: &str) -> usize {
    let unclosed = "\"".len() + run_length(&rest[1..], |c| !matches!(c, '"' | '\n' | '\r'));
    if rest[unclosed..].starts_with('"') { unclosed + 1 } else { unclosed }
}

fn number_length(rest: &str) -> usize {
    if let Some(length) = typos::grouped_number_length(rest) {
        return length;
    }
    let number = &rest[..run_length(rest, is_number_character)];
    // As in the grammar, a keyword may follow an integer without a space: `2then`.
    let (integer, tail) = number.split_at(integer_length(number));
    let is_keyword = keywords().any(|keyword| keyword.eq_ignore_ascii_case(tail));
    if is_keyword { integer.len() } else { number.len() }
}

/// Returns the length of the word that `text` starts with, which is 0 if there is none.
///
/// Racket's `#t` and `zero?` are one word each, and so is a name between Haskell's backquotes.
fn word_length(text: &str) -> usize {
    let name_length = |text| run_length(text, is_word_character);
    if let Some(quoted) = text.strip_prefix('`') {
        let length = name_length(quoted);
        return if length > 0 && quoted[length..].starts_with('`') {
            length + "``".len()
        } else {
            0
        };
    }
    match text.strip_prefix('#') {
        Some(name) => "#".len() + name_length(name),
        None if text.starts_with("zero?") => "zero?".len(),
        None => name_length(text),
    }
}

/// Returns the length of the integer that `text` starts with, which is 0 if there is none.
fn integer_length(text: &str) -> usize {
    let radix = match text.get(..2) {
        Some("0x" | "0X") => 16,
        Some("0o" | "0O") => 8,
        _ => return run_length(text, |c| c.is_ascii_digit()),
    };
    match run_length(&text[2..], |c| c.is_digit(radix)) {
        0 => "0".len(),
        digits => "0x".len() + digits,
    }
}

fn starts_number(text: &str) -> bool {
    text.strip_prefix('.').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit())
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn is_number_character(c: char) -> bool {
    is_word_character(c) || c == '.'
}

fn run_length(text: &str, is_in_run: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(is_in_run).len()
}

#[cfg(test)]
mod tests {
    use conabe_grammars::{AbeParser, Rule};
    use pest::Parser;

    use super::*;
    use crate::{Abe, lower};

    /// The tokens of a valid program, as the grammar reads them.
    fn tokens_by_grammar(text: &str) -> Vec<(usize, usize, TokenKind)> {
        let mut tokens = Vec::new();
        for pair in AbeParser::parse(Rule::program, text).unwrap().flatten() {
            let (start, end) = (pair.as_span().start(), pair.as_span().end());
            let operator = |rule| TokenKind::Operator(operators::by_grammar_rule(rule).unwrap());
            let kind = match pair.as_rule() {
                Rule::conditional | Rule::line_comment | Rule::block_comment | Rule::EOI => {
                    continue;
                }
                Rule::group => {
                    tokens.push((start, start + 1, TokenKind::OpenParen));
                    tokens.push((end - 1, end, TokenKind::CloseParen));
                    continue;
                }
                Rule::decimal | Rule::octal | Rule::hexadecimal => TokenKind::Integer,
                Rule::true_word | Rule::false_word => TokenKind::Boolean,
                Rule::if_word => TokenKind::If,
                Rule::then_word => TokenKind::Then,
                Rule::else_word => TokenKind::Else,
                Rule::negative => operator(Rule::subtract),
                Rule::positive => operator(Rule::add),
                rule => operator(rule),
            };
            tokens.push((start, end, kind));
        }
        tokens.sort_by_key(|token| token.0);
        tokens
    }

    /// Puts each kind of token next to each other kind, with each kind of gap between them.
    #[test]
    fn agrees_with_the_grammar_on_valid_programs() {
        let operands = [
            "7",
            "007",
            "-7",
            "+ 7",
            "0x1f",
            "0XE",
            "0o17",
            "TRUE",
            "false",
            "(1)",
            "!1",
            "ISZERO(1)",
        ];
        let mut templates = vec!["if~A~then~B~else~A".to_owned(), "(~A~)~+~(~B~)".to_owned()];
        for operator in operators::TABLE {
            let left = if operator.is_prefix() { "" } else { "A~" };
            templates.push(format!("{left}{}~B", operator.form.spelling));
        }
        let mut valid = 0;
        for template in &templates {
            for gap in ["", " ", "\u{A0}\n", "/* /**/ */", "// (\r"] {
                for (a, b) in operands.iter().flat_map(|a| operands.map(|b| (a, b))) {
                    let pieces = template.split('~').map(|piece| match piece {
                        "A" => a,
                        "B" => b,
                        _ => piece,
                    });
                    let text = pieces.collect::<Vec<_>>().join(gap);
                    if lower::parse(&text, Abe::default()).is_ok() {
                        let tokens =
                            tokenize(&text).map(|it| (it.span.start(), it.span.end(), it.kind));
                        assert_eq!(tokens.collect::<Vec<_>>(), tokens_by_grammar(&text), "{text}");
                        valid += 1;
                    }
                }
            }
        }
        assert!(valid > 7_000, "{valid}");
    }

    #[test]
    fn keeps_invalid_tokens_whole() {
        for (text, token, kind) in [
            ("1.5 + 2", "1.5", TokenKind::BadNumber),
            ("1,000,000 + 2", "1,000,000", TokenKind::BadNumber),
            ("true?1:2", "true", TokenKind::Boolean),
            ("`div` 2", "`div`", TokenKind::UnknownWord),
            ("!== 3", "!==", TokenKind::UnknownSymbol),
            ("0b101", "0b101", TokenKind::BadNumber),
            ("\"a b\" + 1", "\"a b\"", TokenKind::String),
            ("zero? 1", "zero?", TokenKind::UnknownWord),
            ("#t)", "#t", TokenKind::UnknownWord),
            ("=== 1", "===", TokenKind::UnknownSymbol),
            ("/= 1", "/=", TokenKind::UnknownSymbol),
            ("", "", TokenKind::End),
        ] {
            let first = token_at(text, 0);
            assert_eq!((first.text, first.kind), (token, kind));
        }
    }
}
