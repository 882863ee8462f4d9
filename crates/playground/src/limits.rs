//! The page's limits on size and nesting, which are lower than those of the command line.
//!
//! Nesting must be measured before parsing, because parsing is what would overflow the stack. So
//! ABE's tokens are scanned with a stack of open constructs. For `!(if true then 1 else 2)`:
//!
//! ```text
//! token    stack afterwards
//! !        Prefix
//! (        Prefix, Parenthesis
//! if       Prefix, Parenthesis, If
//! else     Prefix, Parenthesis, Else
//! )        empty, because the `)` also completes the operand of `!`
//! ```

use conabe_core::{Code, Diagnostic, Op, Span};
use conabe_toolkit::{Lang, Language};

use crate::tokenizer::{TokenClass, tokens};

const MAX_PROGRAM_BYTES: usize = 4 << 20;
/// The maximum nesting of ABE. pest recurses, and a browser's stack is small and cannot grow.
const MAX_NESTING: usize = 500;

/// A construct of ABE that is open, and so counts as one level of nesting.
#[derive(Clone, Copy, PartialEq, Eq)]
enum OpenConstruct {
    Parenthesis,
    /// `!` or `isZero`, whose operand is not complete yet.
    Prefix,
    /// An `if`, before its `else`.
    If,
    /// An `if`, after its `else`.
    Else,
}

/// Returns an error if `text` is too long, or too deeply nested, to process in a browser.
pub fn check(language: Language, text: &str) -> Result<(), Diagnostic> {
    if text.len() > MAX_PROGRAM_BYTES {
        let message = "this program is longer than this page's limit of 4 MiB";
        return Err(Diagnostic::new(Code::TextTooLong, message));
    }
    // Con has no nesting limit, but text that is not valid Con is parsed again as ABE to find a
    // hint. So deeply nested Con is accepted only if it parses.
    let abe = language.with(Lang::AbePlus);
    let Some(span) = first_too_deep(abe, text) else { return Ok(()) };
    if language.whole().lang() == Lang::Con {
        return language.syntax().parse(text).map(drop);
    }
    Err(Diagnostic::new(
        Code::NestedTooDeep,
        "this is nested deeper than this page's limit of 500 levels",
    )
    .label(span, "too deep here")
    .help("parentheses, `if`s and prefix operators each count as a level"))
}

/// Returns the span of the first ABE token that is nested deeper than [`MAX_NESTING`].
fn first_too_deep(abe: Language, text: &str) -> Option<Span> {
    let syntax = abe.syntax();
    let prefixes: Vec<&str> = [Op::IsZero, Op::Not].map(|op| syntax.form(op).spelling).into();
    let mut open: Vec<OpenConstruct> = Vec::new();
    let close = |open: &mut Vec<OpenConstruct>, levels: &[OpenConstruct]| {
        while open.pop_if(|it| levels.contains(it)).is_some() {}
    };
    for (class, range) in tokens(syntax, text) {
        let is = |word: &str| word.eq_ignore_ascii_case(&text[range.clone()]);
        if is("(") || is("if") {
            open.push(if is("(") { OpenConstruct::Parenthesis } else { OpenConstruct::If });
        } else if prefixes.iter().any(|prefix| is(prefix)) {
            open.push(OpenConstruct::Prefix);
        } else if is("then") || is("else") {
            close(&mut open, &[OpenConstruct::Prefix, OpenConstruct::Else]);
            if is("else") && open.pop_if(|it| *it == OpenConstruct::If).is_some() {
                open.push(OpenConstruct::Else);
            }
        } else if is(")") {
            close(&mut open, &[OpenConstruct::Prefix, OpenConstruct::If, OpenConstruct::Else]);
            open.pop();
            close(&mut open, &[OpenConstruct::Prefix]);
        } else if class == TokenClass::Literal {
            close(&mut open, &[OpenConstruct::Prefix]);
        }
        if open.len() > MAX_NESTING {
            return Some(Span::new(range.start, range.end));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_nests_counts() {
        let fits = |open: &str, close: &str, depth| {
            check(Language::new(Lang::AbePlus), &(open.repeat(depth) + "1" + &close.repeat(depth)))
                .is_ok()
        };
        for (open, close) in
            [("(", ")"), ("!", ""), ("if 1 then 1 else ", ""), ("IF ", " then 1 else 1")]
        {
            assert!(fits(open, close, 500) && !fits(open, close, 501), "{open}");
        }
        for flat in ["!true && ", "!(if 1 then 2 else 3) + ", "/* ( */ "] {
            assert!(fits(flat, "", 2000), "{flat}");
        }
        let deep = "(add1 ".repeat(9000) + "0" + &")".repeat(9000);
        assert!(check(Language::new(Lang::Con), &deep).is_ok());
    }
}
