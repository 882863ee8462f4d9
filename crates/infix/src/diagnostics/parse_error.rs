//! Words the error for the place at which the grammar expected something else.

use conabe_core::wording::quote;
use conabe_core::{Code, Diagnostic, Span, syntax_errors};

use super::foreign_tokens::{self, Equivalent, LevelFeature};
use super::invalid_token;
use super::tokenizer::{self, Token, TokenKind};
use crate::Level;

/// The help for Python's `A if CONDITION else B`.
const IF_COMES_FIRST: &str = "an `if` comes before its branches: `if CONDITION then A else B`";

/// What the grammar expected next. Each has a rule in `abe.pest`, such as `no_operand`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expected {
    Operand,
    CloseParen,
    Then,
    Else,
    /// The end of the text, after a complete expression.
    End,
}

/// The state of the parser at a syntax error.
pub struct ParseError<'s> {
    pub text: &'s str,
    /// The offset at which parsing stopped.
    pub at: usize,
    pub expected: Expected,
    /// The token before `at`, if there is one.
    pub previous: Option<Span>,
    /// For [`Expected::End`], the expression before `at`.
    pub complete_program: Option<Span>,
    /// The offset of the innermost `(` or `if` that is not finished.
    pub opener: usize,
    /// The chosen language level. The help recommends nothing from a higher one.
    pub level: Level,
}

impl ParseError<'_> {
    pub fn into_diagnostic(self) -> Diagnostic {
        let error = self.describe();
        let ends_too_early = self.at == self.text.len() && self.previous.is_some();
        if ends_too_early { error.unfinished() } else { error }
    }

    fn describe(&self) -> Diagnostic {
        let found = tokenizer::token_around(self.text, self.at);
        if self.expected == Expected::CloseParen && matches!(found.text, "]" | "}") {
            return syntax_errors::mismatched_bracket(self.text, self.opener, self.at);
        }
        let is_outside_parens = self.expected == Expected::End || self.previous.is_none();
        if found.kind == TokenKind::CloseParen && is_outside_parens {
            let error = syntax_errors::stray_bracket(self.text, self.at);
            return match self.text[..self.at].contains(')') {
                true => error.help("delete this `)` or an earlier one, or add the missing `(`"),
                false => error,
            };
        }
        if let Some(error) = invalid_token::error(self.text, found, self.level) {
            return error;
        }
        match self.expected {
            Expected::Operand => self.missing_operand(found),
            Expected::CloseParen => self.missing_close_paren(found),
            Expected::Then => self.missing_keyword(Code::MissingThen, "then", found),
            Expected::Else => self.missing_keyword(Code::MissingElse, "else", found),
            Expected::End => self.text_after_program(found),
        }
    }

    fn missing_operand(&self, found: Token<'_>) -> Diagnostic {
        if let TokenKind::Operator(operator) = found.kind
            && operator.can_be_sign()
            && !self.text[found.span.end()..].trim_start().is_empty()
        {
            return self.sign_without_number(found);
        }
        let Some(previous) = self.previous else {
            if found.kind == TokenKind::End {
                return syntax_errors::empty_program("1 + 2");
            }
            let message = format!("expected an operand, but found {}", quote(found.text));
            return Diagnostic::new(Code::MissingOperand, message)
                .label(found.span, "expected an operand before this");
        };
        let expectation =
            format!("expected an operand after {}", quote(&self.text[previous.range()]));
        let error = self.unexpected(Code::MissingOperand, &expectation, "an operand", found);
        // Two of ABE's operators in a row may be one operator of another language, such as `**`.
        match foreign_tokens::equivalent(&self.text[previous.start()..error.span().end()]) {
            Some(advice @ Equivalent::Advice { .. }) => error.help(advice.help(self.level)),
            _ => error,
        }
    }

    /// The error for `-(3)` or `-x`. In ABE a sign is part of a literal, and not an operator.
    fn sign_without_number(&self, sign: Token<'_>) -> Diagnostic {
        let next = tokenizer::next_token(self.text, sign.span.end());
        if let Some(error) = invalid_token::error(self.text, next, self.level) {
            return error;
        }
        let message = format!("`{}` needs a left operand, unless it is a number's sign", sign.text);
        let help = match sign.text {
            "-" => "to negate, subtract from zero: `(0 - (…))`",
            _ => "remove the `+`",
        };
        Diagnostic::new(Code::MissingOperand, message)
            .label(sign.span, "no number follows this sign")
            .help(help)
    }

    fn missing_close_paren(&self, found: Token<'_>) -> Diagnostic {
        if found.kind.starts_operand() {
            let help = match found.kind {
                TokenKind::If => self.if_conditionals_exist(IF_COMES_FIRST),
                _ => "an operator stands between its operands, as in `(1 + 2)`".to_owned(),
            };
            let message = format!("expected an operator or `)`, but found {}", quote(found.text));
            return Diagnostic::new(Code::MissingOperator, message)
                .label(found.span, "expected an operator before this")
                .label(Span::at(self.opener, "(".len()), "opened here")
                .help(help);
        }
        let error = syntax_errors::unclosed_bracket(self.text, self.opener).help(
            "add a `)` where you meant the group to end, which may be before its last operator",
        );
        match found.kind {
            TokenKind::End => error,
            _ => error.label(found.span, "expected a `)` somewhere before this"),
        }
    }

    fn missing_keyword(&self, code: Code, keyword: &str, found: Token<'_>) -> Diagnostic {
        let keyword = quote(keyword);
        self.unexpected(code, &format!("this `if` needs its {keyword}"), &keyword, found)
            .label(Span::at(self.opener, "if".len()), "the `if` starts here")
            .help("write `if CONDITION then A else B`; an `if` always has both branches")
    }

    fn text_after_program(&self, found: Token<'_>) -> Diagnostic {
        let extra = || {
            syntax_errors::extra_expression(self.complete_program.unwrap_or_default(), found.span)
        };
        match found.kind {
            TokenKind::If => extra().help(self.if_conditionals_exist(IF_COMES_FIRST)),
            kind if kind.starts_operand() => extra(),
            _ => Diagnostic::new(
                Code::UnexpectedToken,
                format!("this {} has no `if`", quote(found.text)),
            )
            .label(found.span, "no `if` is waiting for this")
            .help(self.if_conditionals_exist("write `if CONDITION then A else B`")),
        }
    }

    /// Returns `help`, unless the language level has no `if` to recommend.
    fn if_conditionals_exist(&self, help: &str) -> String {
        LevelFeature::Conditionals.missing_from(self.level).unwrap_or(help.to_owned())
    }

    /// Builds the error "`expectation`, but found …", with a label that asks for `wanted`.
    fn unexpected(
        &self,
        code: Code,
        expectation: &str,
        wanted: &str,
        found: Token<'_>,
    ) -> Diagnostic {
        match (found.kind, self.previous) {
            // The end of the text cannot be underlined, so the label goes on the last token.
            (TokenKind::End, Some(last)) => {
                Diagnostic::new(code, format!("{expectation}, but the program ends"))
                    .label(last, format!("expected {wanted} after this"))
            }
            _ => Diagnostic::new(code, format!("{expectation}, but found {}", quote(found.text)))
                .label(found.span, format!("expected {wanted} before this")),
        }
    }
}
