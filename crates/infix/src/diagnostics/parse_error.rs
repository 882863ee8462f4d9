//! Words the error for a place where the grammar expected something else.

use conabe_core::wording::{self, quote};
use conabe_core::{Code, Diagnostic, Span};

use crate::diagnostics::foreign_tokens::{self, Equivalent};
use crate::diagnostics::invalid_token;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expected {
    Operand,
    Close,
    Then,
    Else,
    End,
}

pub struct Fault<'s> {
    pub text: &'s str,
    pub at: usize,
    pub expected: Expected,
    /// The token before `at`, or all that is before it when the program should have ended.
    pub previous: Option<Span>,
    /// Where the innermost unfinished parenthesis or `if` starts.
    pub opener: usize,
}

impl Fault<'_> {
    pub fn diagnose(&self) -> Diagnostic {
        let error = self.describe();
        let awaits_more = self.at == self.text.len() && self.previous.is_some();
        if awaits_more { error.unfinished() } else { error }
    }

    fn describe(&self) -> Diagnostic {
        let text = self.text;
        let span = invalid_token::with_leading_digits(text, invalid_token::token_at(text, self.at));
        let token = &text[span.range()];
        let previous = self.previous.unwrap_or_default();

        if self.expected == Expected::Close && matches!(token, "]" | "}") {
            return wording::mismatched_bracket(text, self.opener, self.at);
        }
        if token == ")" && (self.expected == Expected::End || self.previous.is_none()) {
            return wording::stray_bracket(text, self.at);
        }
        if let Some(error) = invalid_token::not_abe(text, span) {
            return error;
        }
        match self.expected {
            Expected::Operand => self.missing_operand(span),
            Expected::Then => self.missing_keyword(Code::MissingThen, "then", span),
            Expected::Else => self.missing_keyword(Code::MissingElse, "else", span),
            Expected::Close if invalid_token::starts_operand(token) => {
                let message = format!("expected an operator or `)`, but found {}", quote(token));
                Diagnostic::new(Code::MissingOperator, message)
                    .label(span, "expected an operator before this")
                    .label(Span::at(self.opener, 1), "opened here")
                    .help("an operator stands between its operands, as in `(1 + 2)`")
            }
            Expected::Close if token.is_empty() => wording::unclosed_bracket(text, self.opener),
            Expected::Close => {
                wording::unclosed_bracket(text, self.opener).label(span, "expected `)` before this")
            }
            Expected::End if token.eq_ignore_ascii_case("if") => {
                wording::extra_expression(previous, span)
                    .help("an `if` comes before its branches: `if TEST then A else B`")
            }
            Expected::End if invalid_token::starts_operand(token) => {
                wording::extra_expression(previous, span)
            }
            Expected::End => {
                Diagnostic::new(Code::UnexpectedToken, format!("this {} has no `if`", quote(token)))
                    .label(span, "no `if` is waiting for this")
                    .help("write `if TEST then A else B`")
            }
        }
    }

    fn missing_operand(&self, span: Span) -> Diagnostic {
        let token = &self.text[span.range()];
        let error = |message: String| Diagnostic::new(Code::MissingOperand, message);
        let is_sign = matches!(token, "+" | "-");
        let after_sign = self.text[span.end()..].trim_start();
        match self.previous {
            _ if is_sign && !after_sign.is_empty() => {
                let next = invalid_token::token_at(self.text, self.text.len() - after_sign.len());
                let is_comment = after_sign.starts_with('/');
                invalid_token::not_abe(self.text, next).filter(|_| !is_comment).unwrap_or_else(
                    || {
                        let help = if token == "-" {
                            "to negate, subtract from zero: `(0 - (…))`"
                        } else {
                            "remove the `+`"
                        };
                        error(format!(
                            "`{token}` needs a left operand, unless it is a number's sign"
                        ))
                        .label(span, "no number follows this sign")
                        .help(help)
                    },
                )
            }
            None if token.is_empty() => wording::empty_program("1 + 2"),
            None => error(format!("expected an operand, but found {}", quote(token)))
                .label(span, "expected an operand before this"),
            Some(previous) => {
                let after = quote(&self.text[previous.range()]);
                let (found, span, label) = self.found_instead(span, "an operand");
                let error = error(format!("expected an operand after {after}, but {found}"));
                match foreign_tokens::remedy(&self.text[previous.start()..span.end()]) {
                    Some(Equivalent::Words(words)) => error.label(span, label).help(words),
                    _ => error.label(span, label),
                }
            }
        }
    }

    fn missing_keyword(&self, code: Code, keyword: &str, span: Span) -> Diagnostic {
        let (found, span, label) = self.found_instead(span, &format!("`{keyword}`"));
        Diagnostic::new(code, format!("this `if` needs its `{keyword}`, but {found}"))
            .label(span, label)
            .label(Span::at(self.opener, 2), "the `if` starts here")
            .help("write `if TEST then A else B`; an `if` always has both branches")
    }

    /// What stands at `span` in place of `wanted`, and a label for it. The end of the text cannot
    /// be pointed at, so the last token stands in for it.
    fn found_instead(&self, span: Span, wanted: &str) -> (String, Span, String) {
        match (&self.text[span.range()], self.previous) {
            ("", Some(last)) => {
                ("the program ends".to_owned(), last, format!("expected {wanted} after this"))
            }
            (token, _) => {
                (format!("found {}", quote(token)), span, format!("expected {wanted} before this"))
            }
        }
    }
}
