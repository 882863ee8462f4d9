//! Puts ABE's syntax errors into words. A help recommends only what the language level has.

use conabe_core::wording::quote;
use conabe_core::{Advice, Diagnostic, Span, lines, syntax_errors};
use conabe_fix::{HasCode, typos};

use super::foreign_tokens::{self, Equivalent, LevelFeature};
use crate::Level;
use crate::error::{Cause, Closer, ErrorKind, SyntaxError, WordUse};
use crate::operators::{self, COMMENT_MARKS};
use crate::tokenizer::{self, TokenKind};

/// The help for Python's `A if CONDITION else B`.
const IF_COMES_FIRST: &str = "an `if` comes before its branches: `if CONDITION then A else B`";

pub fn describe(text: &str, level: Level, error: &SyntaxError) -> Diagnostic {
    let token = &text[error.span.range()];
    let mut described = Wording { text, level, error, token }.word();
    described.unfinished = error.unfinished;
    described
}

struct Wording<'a> {
    text: &'a str,
    level: Level,
    error: &'a SyntaxError,
    /// The text that the error blames.
    token: &'a str,
}

impl Wording<'_> {
    fn word(&self) -> Diagnostic {
        let Self { text, level, token, .. } = *self;
        let (span, name) = (self.error.span, quote(foreign_tokens::without_backquotes(token)));
        let is_if = TokenKind::of(token) == TokenKind::If;
        match self.error.kind {
            ErrorKind::Limit(ref error) => (**error).clone(),
            ErrorKind::EmptyProgram => syntax_errors::empty_program("1 + 2"),
            ErrorKind::ExtraExpression { first }
                if is_if && !lines::starts_line(text, span.start()) =>
            {
                syntax_errors::extra_expression(first, span).help(self.about_if(IF_COMES_FIRST))
            }
            ErrorKind::ExtraExpression { first } => syntax_errors::extra_expression(first, span),
            ErrorKind::MissingOperand { previous: None } => self.say(
                format!("expected an operand, but found {name}"),
                "expected an operand before this",
            ),
            ErrorKind::MissingOperand { previous: Some(previous) } => {
                let expectation =
                    format!("expected an operand after {}", quote(&text[previous.range()]));
                let error = self.unexpected(&expectation, "an operand");
                // Two of ABE's operators in a row may be one of another language, such as `**`.
                match foreign_tokens::equivalent(&text[previous.start()..span.end()]) {
                    Some(hint @ Equivalent::Hint { .. }) => error.help(hint.help(level)),
                    _ => error,
                }
            }
            ErrorKind::SignWithoutNumber => self
                .say(
                    name + " needs a left operand, unless it is a number's sign",
                    "no number follows this sign",
                )
                .help(match token {
                    "-" => "to negate, subtract from zero: `(0 - (…))`",
                    _ => "remove the `+`",
                }),
            ErrorKind::MissingOperator { opener } => self
                .missing_operator(Closer::Paren)
                .label(opener, "opened here")
                .help(match is_if {
                    true => self.about_if(IF_COMES_FIRST),
                    false => "an operator stands between its operands, as in `(1 + 2)`".to_owned(),
                }),
            ErrorKind::MissingCloser { closer, opener, found, cause } => {
                self.missing_closer(closer, opener, found, cause)
            }
            ErrorKind::StrayParen if text[..span.start()].contains(')') => {
                syntax_errors::stray_bracket(text, span.start())
                    .help("delete this `)` or an earlier one, or add the missing `(`")
            }
            ErrorKind::StrayParen => syntax_errors::stray_bracket(text, span.start()),
            ErrorKind::SurplusParen { .. } => {
                syntax_errors::surplus_bracket(text, span.start(), self.error.kind.code())
            }
            ErrorKind::MismatchedParen { opener } => {
                syntax_errors::mismatched_bracket(text, opener.start(), span.start())
            }
            ErrorKind::KeywordWithoutIf => self
                .say(format!("this {name} has no `if`"), "no `if` is waiting for this")
                .help(self.about_if("write `if CONDITION then A else B`")),
            ErrorKind::UnclosedComment => syntax_errors::unclosed_comment(span.start(), "*/"),
            ErrorKind::AboveLevel { needed } => {
                syntax_errors::above_level(span, token, level.name(), needed.name())
            }
            ErrorKind::BadLiteral => self.bad_literal(),
            ErrorKind::BadCharacter { token } => {
                let (error, token) =
                    (syntax_errors::bad_character(text, span), &text[token.range()]);
                let help = foreign_tokens::equivalent(token).map(|it| it.help(level));
                match help.or_else(|| foreign_tokens::look_alike_above_level(token, level)) {
                    Some(help) => error.help(help),
                    None => error,
                }
            }
            ErrorKind::ForeignWord if token == "#lang" => {
                self.unknown_token(name + " is not part of ABE").advise([Advice::RunConFile.into()])
            }
            ErrorKind::ForeignWord => self.unknown_token(name + " is not part of ABE"),
            ErrorKind::UnknownName(WordUse::Operator)
                if foreign_tokens::equivalent(token).is_none() =>
            {
                self.unknown_token(format!("unknown operator {name}"))
            }
            ErrorKind::UnknownName(_) => self.unknown_token(format!("unknown name {name}")),
            ErrorKind::UnknownOperator => {
                self.unknown_token(match foreign_tokens::equivalent(token) {
                    Some(_) => format!("ABE has no operator {name}"),
                    None => name + " means nothing in ABE",
                })
            }
            ErrorKind::Wrapper { wrapper, code } => wrapper.describe(code),
            ErrorKind::AbstractSyntax(ref term) => term.describe(self.error.kind.code()),
            ErrorKind::ForeignComment { comment, code } => {
                comment.describe(text, code, &COMMENT_MARKS)
            }
        }
    }

    fn missing_closer(
        &self,
        closer: Closer,
        opener: Span,
        found: Span,
        cause: Option<Cause>,
    ) -> Diagnostic {
        let (name, found_name) = (quote(closer.spelling()), quote(&self.text[found.range()]));
        let mut error = match closer {
            Closer::Paren => syntax_errors::unclosed_bracket(self.text, opener.start()).help(
                "add a `)` where you meant the group to end, which may be before its last operator",
            ),
            Closer::Then | Closer::Else => self
                .unexpected(&format!("this `if` needs its {name}"), &name)
                .label(opener, "the `if` starts here")
                .help("write `if CONDITION then A else B`; an `if` always has both branches"),
        };
        if closer == Closer::Paren && !self.error.unfinished {
            error = error.label(found, "expected a `)` somewhere before this");
        }
        match cause {
            None => error,
            Some(Cause::Comment { marker, is_division }) => {
                let advice = match is_division {
                    true => to_divide(self.level),
                    false => format!("move the {name} before the comment"),
                };
                let help = format!("`//` starts a comment, which hides the {name}; {advice}");
                error.label(marker, "the rest of this line is a comment").help(help)
            }
            Some(Cause::LateParen) => {
                error.message = format!("this `(` is not closed before the {found_name}").into();
                error.help(format!("its `)` comes too late; move that to before the {found_name}"))
            }
            Some(Cause::EarlyParen) => self
                .say(
                    format!("this `)` closes the `if` before its {name}"),
                    "this `)` comes too early",
                )
                .label(opener, "the `if` starts here")
                .help("move it to the end of the `else` branch"),
            Some(Cause::MissingOperator) => self
                .missing_operator(closer)
                .help("two operands need an operator between them, even for a product"),
        }
    }

    fn missing_operator(&self, closer: Closer) -> Diagnostic {
        let (closer, found) = (closer.spelling(), quote(self.token));
        let message = format!("expected an operator or `{closer}`, but found {found}");
        self.say(message, "expected an operator before this")
    }

    fn bad_literal(&self) -> Diagnostic {
        let is_a = |what| syntax_errors::bad_literal(self.text, self.error.span, what, "ABE");
        match self.token {
            "'" => is_a("a quote"),
            token if token.starts_with('"') => is_a("a string"),
            token if typos::grouped_number_length(token).is_some() => {
                syntax_errors::grouped_number(self.text, self.error.span)
            }
            token if token.parse::<f64>().is_ok() => is_a("a decimal").help("write a whole number"),
            token => self
                .say(quote(token) + " is not a number", "not an integer")
                .help("integers look like `42`, `-8`, `0x1F` or `0o17`"),
        }
    }

    fn unknown_token(&self, message: String) -> Diagnostic {
        let is_in_level = |word: &&str| TokenKind::of(word).level() <= self.level;
        let words = tokenizer::keywords().filter(is_in_level).collect::<Vec<_>>().join(" ");
        let operators = operators::spellings().filter(is_in_level).collect::<Vec<_>>().join(" ");
        let help = match (foreign_tokens::equivalent(self.token), &self.error.kind) {
            (Some(equivalent), _) => equivalent.help(self.level),
            (None, ErrorKind::UnknownName(word_use)) => match word_use {
                _ if words.is_empty() => syntax_errors::level_lacks(
                    self.level.name(),
                    "variables, functions or other words",
                ),
                WordUse::Value => {
                    format!("ABE has no variables or definitions; its only words are `{words}`")
                }
                WordUse::Operator => format!(
                    "ABE has no functions or definitions; its only operators are `{operators}`"
                ),
                WordUse::Other => {
                    format!("ABE's only words are `{words}`, and a comment starts with `//`")
                }
            },
            (None, _) => format!("the operators are `{operators}`"),
        };
        self.say(message, "not in ABE").help(help)
    }

    /// Builds the error "`expectation`, but found …", with a label that asks for `wanted`.
    fn unexpected(&self, expectation: &str, wanted: &str) -> Diagnostic {
        let (found, side) = match self.error.unfinished {
            true => ("the program ends".to_owned(), "after"),
            false => (format!("found {}", quote(self.token)), "before"),
        };
        self.say(format!("{expectation}, but {found}"), &format!("expected {wanted} {side} this"))
    }

    fn say(&self, message: String, label: &str) -> Diagnostic {
        Diagnostic::new(self.error.kind.code(), message).label(self.error.span, label.to_owned())
    }

    /// Returns `help`, unless the language level has no `if` to recommend.
    fn about_if(&self, help: &str) -> String {
        LevelFeature::Conditionals.missing_from(self.level).unwrap_or(help.to_owned())
    }
}

/// The advice for a `//` that is meant as Python's division.
pub fn to_divide(level: Level) -> String {
    let lacking = LevelFeature::Multiplication.missing_from(level);
    lacking.unwrap_or("to divide, rounding toward zero, write `/`".to_owned())
}
