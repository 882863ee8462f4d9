//! Puts Con's syntax errors into words. A help recommends only what the language level has.

use conabe_core::print::Notation;
use conabe_core::wording::quote;
use conabe_core::{Code, Diagnostic, Op, Span, syntax_errors};
use conabe_fix::HasCode;

use super::foreign_tokens::{self, DOTTED_LIST_HELP, Equivalent, LevelFeature};
use super::{brackets, commas};
use crate::error::{BadLiteral, ErrorKind, SyntaxError};
use crate::lexer::Lexer;
use crate::operators::{self, COMMENT_MARKS};
use crate::token::Token;
use crate::{Con, Level};

pub fn describe(text: &str, level: Level, error: &SyntaxError) -> Diagnostic {
    use Code::{EmptyProgram, ExtraExpression, ForeignWord, MissingOperator, UnknownName};
    let mut described = word(text, level, error);
    described.unfinished = error.unfinished;
    match (&error.kind, described.code) {
        (
            ErrorKind::ForeignComment { .. }
            | ErrorKind::Wrapper { .. }
            | ErrorKind::AbstractSyntax(_)
            | ErrorKind::Brackets { .. },
            _,
        ) => described,
        // The usual helps recommend operators and brackets.
        (_, EmptyProgram | ExtraExpression | MissingOperator | UnknownName | ForeignWord)
            if level == Level::Amount =>
        {
            described.help("a program of the language `amount` is one integer, such as `42`")
        }
        _ => described,
    }
}

fn word(text: &str, level: Level, error: &SyntaxError) -> Diagnostic {
    let (span, token) = (error.span, &text[error.span.range()]);
    let name = quote(token);
    let new = |message: String, label: &'static str| {
        Diagnostic::new(error.kind.code(), message).label(span, label)
    };
    match error.kind {
        ErrorKind::Limit(ref error) => (**error).clone(),
        ErrorKind::EmptyProgram => syntax_errors::empty_program("(+ 1 2)"),
        ErrorKind::ExtraExpression { first } => match foreign_tokens::foreign_word(token) {
            Some(hint @ Equivalent::Hint { .. }) => {
                syntax_errors::extra_expression(first, span).help(hint.help(level))
            }
            _ => syntax_errors::extra_expression(first, span),
        },
        ErrorKind::UnclosedBracket { overfull } => {
            let unclosed = syntax_errors::unclosed_bracket(text, span.start());
            let Some((op, last)) = overfull else { return unclosed };
            unclosed.label(last, format!("{}, so a `)` may be missing after this", takes(op)))
        }
        ErrorKind::StrayBracket => syntax_errors::stray_bracket(text, span.start()),
        ErrorKind::MismatchedBracket { opener } => {
            syntax_errors::mismatched_bracket(text, opener, span.start())
        }
        ErrorKind::UnclosedComment => syntax_errors::unclosed_comment(span.start(), "|#"),
        ErrorKind::MissingDatum => {
            new(name + " has nothing after it", "expected an expression after this")
        }
        ErrorKind::NamelessHeader => new(name + " lacks a language", "expected a name after this")
            .help("write `#lang racket`"),
        ErrorKind::LateHeader => new(name + " must come first in a file", "not allowed here")
            .help("keep one `#lang` line, above the program"),
        ErrorKind::AboveLevel { needed } => {
            syntax_errors::above_level(span, token, level.name(), needed.name())
        }
        ErrorKind::WrongArity { op, count, .. } => wrong_arity(op, count, span),
        ErrorKind::MissingOperator { opener, found } => missing_operator(text, opener, found, span),
        ErrorKind::OperatorAsValue { op } => {
            let usage = format!(
                "an operator comes first, in brackets with its operands, as in {}",
                example(op)
            );
            let lacking = LevelFeature::of_atom(token).and_then(|it| it.missing_from(level));
            new(name + " is an operator, not a value", "expected a value")
                .help(lacking.unwrap_or(usage))
        }
        ErrorKind::ForeignWord | ErrorKind::UnknownName { .. } => {
            let only = format!("its only names are `{}`", names(level));
            let (message, help) = match (foreign_tokens::equivalent(token), &error.kind) {
                (Some(equivalent), _) => (name + " is not part of Con", equivalent.help(level)),
                (None, ErrorKind::UnknownName { is_applied: true }) => (
                    format!("unknown operator {name}"),
                    format!("Con has no functions or definitions; {only}"),
                ),
                (None, _) => (
                    format!("unknown name {name}"),
                    format!("Con has no variables or definitions; {only}"),
                ),
            };
            new(message, "not in Con").help(help)
        }
        ErrorKind::BadLiteral(literal) => bad_literal(text, level, literal, span),
        ErrorKind::BadCharacter { atom } => {
            let atom = atom.map(|atom| &text[atom.range()]).filter(|it| !it.contains(['|', '\\']));
            match atom.and_then(foreign_tokens::equivalent) {
                Some(equivalent) => {
                    syntax_errors::bad_character(text, span).help(equivalent.help(level))
                }
                None => syntax_errors::bad_character(text, span),
            }
        }
        ErrorKind::JoinedName { .. } => new(
            format!("here `{token}` joins what follows it into one name"),
            "taken for part of a name",
        )
        .help(if token == "#|" { "put a space before `#|`" } else { "remove it" }),
        ErrorKind::Wrapper { wrapper, code } => wrapper.describe(code),
        ErrorKind::AbstractSyntax(ref term) => term.describe(error.kind.code()),
        ErrorKind::ForeignComment { comment, code } => comment.describe(text, code, &COMMENT_MARKS),
        ErrorKind::Brackets { ref error, .. } => {
            brackets::messages::describe(text, error, |symptom| word(text, level, symptom))
        }
    }
}

fn wrong_arity(op: Op, count: usize, span: Span) -> Diagnostic {
    let (name, arity) = (spelling(op), op.arity());
    let label =
        format!("{} too {}", count.abs_diff(arity), if count > arity { "many" } else { "few" });
    let help = match op {
        Op::If(_) => {
            "write `(if CONDITION THEN ELSE)`; an `if` always has both branches".to_owned()
        }
        Op::Sub if count == 1 => "to negate, subtract from zero: `(- 0 a)`".to_owned(),
        Op::Leq if count > 2 => "compare two at a time, and join those with `and`".to_owned(),
        _ if arity == 2 && count > 2 => format!("nest them, as in `({name} ({name} a b) c)`"),
        _ => format!("check its operands and its `)`; a correct use is {}", example(op)),
    };
    let message = format!("{}, but here it has {count}", takes(op));
    Diagnostic::new(Code::WrongArity, message).label(span, label).help(help)
}

fn missing_operator(text: &str, opener: Span, found: Token, span: Span) -> Diagnostic {
    let missing = |found: &str| {
        let message =
            format!("expected an operator after `{}`, but found {found}", &text[opener.range()]);
        Diagnostic::new(Code::MissingOperator, message)
            .label(span, "expected an operator")
            .help("brackets always apply an operator, as in `(+ 1 2)`; they are not for grouping")
    };
    let next = Lexer::new(text, span.end()).next().map_or("", |(_, at)| &text[at.range()]);
    let literal = || missing(&quote(&text[span.range()]));
    match found {
        Token::Close(_) => missing("nothing"),
        Token::Open(_) => {
            missing("another bracket").label(opener, "this bracket needs an operator after it")
        }
        _ if next == "." => literal().help(DOTTED_LIST_HELP),
        _ if operators::by_spelling(next).is_some() => {
            literal().help("the operator comes first, as in `(+ 1 2)`")
        }
        _ => literal(),
    }
}

fn bad_literal(text: &str, level: Level, literal: BadLiteral, span: Span) -> Diagnostic {
    let atom = &text[span.range()];
    let is_a = |what: &str| syntax_errors::bad_literal(text, span, what, "Con");
    let new = |message: String, label: &'static str| {
        Diagnostic::new(Code::BadLiteral, message).label(span, label)
    };
    match literal {
        BadLiteral::String => is_a("a string"),
        BadLiteral::Quote => is_a("a quote").help("remove it"),
        BadLiteral::Character => is_a("a character"),
        BadLiteral::Vector => is_a("a vector"),
        BadLiteral::Decimal => is_a("a decimal").help("write a whole number"),
        BadLiteral::Fraction => {
            let to_divide =
                format!("to divide and truncate, write `(/ {})`", atom.replace('/', " "));
            is_a("a fraction")
                .help(LevelFeature::Arithmetic.missing_from(level).unwrap_or(to_divide))
        }
        BadLiteral::Comma => new("Con does not use commas".to_owned(), "not in Con").help(
            match commas::grouped_number_around(text, span) {
                Some(_) => "write a number without commas, and separate operands with spaces",
                None => "separate operands with spaces only",
            },
        ),
        BadLiteral::Grouped => syntax_errors::grouped_number(text, span),
        BadLiteral::Exactness => {
            new(quote(atom) + " has an exactness prefix, which Con does not read", "not in Con")
                .help("every integer is exact; leave out the `#e` or `#i`")
        }
        BadLiteral::Malformed => {
            let help = "integers look like `42`, `-8`, `#xFF`, `#o17` or `#b101`, and end at a space \
                        or a bracket";
            new(quote(atom) + " is not one of Con's numbers", "not an integer literal").help(help)
        }
    }
}

fn names(level: Level) -> String {
    let in_level = operators::TABLE.iter().filter(|operator| operator.level <= level);
    in_level.map(|operator| operator.form.spelling).collect::<Vec<_>>().join(" ")
}

fn takes(op: Op) -> String {
    let plural = if op.arity() == 1 { "" } else { "s" };
    format!("`{}` takes {} operand{plural}", spelling(op), op.arity())
}

/// Returns a small, correct use of `op`, in backticks.
pub fn example(op: Op) -> String {
    format!("`({} {})`", spelling(op), ["1", "1 2", "#t 1 2"][op.arity() - 1])
}

fn spelling(op: Op) -> &'static str {
    Con::default().form(op).spelling
}
