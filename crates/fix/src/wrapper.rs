//! Recognizes text around a whole program: a prompt, a call such as `interp`, quotes or a fence.
//!
//! Such text comes with an example that is pasted from notes or from a terminal. It is peeled off
//! one layer at a time, and the innermost text that parses is the program:
//!
//! ```text
//! > (interp (parse '(add1 1)))
//!   (interp (parse '(add1 1)))    without the prompt
//!           (parse '(add1 1))     without a call
//!                  '(add1 1)      without a call
//!                   (add1 1)      without the quote
//! ```

use conabe_core::{Code, Diagnostic, Span, Syntax, TokenClass, lines};

use crate::{Edit, MAX_REPARSE_BYTES, Suggestion};

/// What may stand before the `>` of a prompt: Racket's and Python's have nothing, and then come
/// GHCi's and Conabe's own.
const PROMPTS: &str = " >> ghci Prelude *Main λ amount arithmetic con ae abe abe+";
/// The first words of the functions that only run, show or test a program, as `evalM` does. A call
/// of any other, such as `abs(3 - 10)`, has a meaning, so leaving it out would change the value.
const CALLS: &str = "interp interpret eval parse run print println display displayln quote check";
/// Each layer costs one parse.
const MAX_LAYERS: usize = 12;

/// The text around a program.
#[derive(Clone, Copy, Debug)]
pub struct Wrapper {
    /// The first token of the outermost layer.
    pub opener: Span,
    layer: Layer,
    /// The wrapper and everything in it.
    whole: Span,
    /// The valid program in it, if there is one.
    program: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Layer {
    Prompt,
    Call,
    Quote,
    Fence,
    /// The parentheses of a call, which are no wrapper on their own.
    Parens,
}

impl Wrapper {
    /// Returns the wrapper around `text`. `size` counts the nodes of a text, if it is a program.
    pub fn find(
        syntax: &dyn Syntax,
        text: &str,
        size: impl Fn(&str) -> Option<usize>,
    ) -> Option<Self> {
        let code = without_leading_comments(syntax, text);
        if text.len() > MAX_REPARSE_BYTES || !starts_wrapper(&text[code.range()]) {
            return None;
        }
        let whole = without_trailing_comments(syntax, text, code);
        let program_in =
            |span| layers(text, span).filter(|it| size(&text[it.2.range()]).is_some()).last();
        // In a transcript, the lines after the first are the response.
        let line_end = lines::line_end(text.as_bytes(), whole.start()).0.min(whole.end());
        let (first_line, later) =
            (Span::new(whole.start(), line_end), text[line_end..whole.end()].trim());
        let is_response = || {
            let continues =
                |(class, span): (_, Span)| span.start() == 0 && class != TokenClass::Literal;
            !syntax.highlights(later).take(1).any(continues)
                && !later.lines().any(|line| starts_wrapper(line.trim_start()))
                && size(later).is_none_or(|nodes| nodes == 1)
        };
        let innermost =
            program_in(whole).or_else(|| program_in(first_line).filter(|_| is_response()));

        let (layer, opener, inside) = layers(text, whole).find(|it| it.0 != Layer::Parens)?;
        // With no program inside, `"one"` is just a string, and `> 3 2` is a comparison.
        let is_plain = match layer {
            Layer::Prompt if opener.range().len() == 1 => {
                starts_wrapper_or_list(&text[inside.range()])
            }
            _ => layer != Layer::Quote,
        };
        let program = innermost.map(|it| it.2);
        (is_plain || program.is_some()).then_some(Self { opener, layer, whole, program })
    }

    /// Suggests deleting everything but the program.
    pub fn suggest(&self) -> Option<Suggestion<'static>> {
        let (whole, program) = (self.whole, self.program?);
        let around =
            [Span::new(whole.start(), program.start()), Span::new(program.end(), whole.end())];
        let edits =
            around.into_iter().filter(|it| !it.range().is_empty()).map(Edit::delete).collect();
        Some(Suggestion::Edits { edits, help: "keep only the program".to_owned() })
    }

    /// Words the error that this wrapper causes.
    pub fn describe(&self, code: Code) -> Diagnostic {
        let noun = match self.layer {
            Layer::Prompt => "prompt",
            Layer::Call | Layer::Parens => "call",
            Layer::Quote => "quote",
            Layer::Fence => "code fence",
        };
        Diagnostic::new(code, format!("this {noun} is not part of a program"))
            .label(self.opener, "text around the program")
            .help("keep only one program, with nothing around it")
    }
}

fn starts_wrapper(text: &str) -> bool {
    let name = text.strip_prefix('(').unwrap_or(text).trim_start();
    call_length(name).is_some()
        || prompt_length(text).is_some()
        || text.starts_with(['`', '"', '\''])
}

fn starts_wrapper_or_list(text: &str) -> bool {
    text.starts_with('(') || starts_wrapper(text)
}

/// Returns each layer of the text at `span`, with its first token and what is inside it.
fn layers(text: &str, span: Span) -> impl Iterator<Item = (Layer, Span, Span)> {
    let peel_at = move |span: Span| {
        let span = trim(text, span);
        let (layer, before, after) = peel(&text[span.range()])?;
        let inside = Span::new(span.start() + before, span.end() - after);
        Some((layer, Span::at(span.start(), before), trim(text, inside)))
    };
    std::iter::successors(peel_at(span), move |&(_, _, inside)| peel_at(inside)).take(MAX_LAYERS)
}

/// Returns the outermost layer of `text`, and its lengths at the start and at the end.
fn peel(text: &str) -> Option<(Layer, usize, usize)> {
    if text.starts_with("```") && lines::has_line_break(text) {
        let first_line = lines::line_end(text.as_bytes(), 0).0;
        let closer = if text[first_line..].ends_with("```") { "```".len() } else { 0 };
        return Some((Layer::Fence, first_line, closer));
    }
    if let Some(length) = prompt_length(text) {
        return Some((Layer::Prompt, length, 0));
    }
    if let Some(length) = call_length(text) {
        return Some((Layer::Call, length, 0));
    }
    // A statement such as `print(1);` may end with a semicolon.
    let statement = text.strip_suffix(';').unwrap_or(text);
    match statement.as_bytes() {
        [b'(', .., b')'] => Some((Layer::Parens, 1, 1 + text.len() - statement.len())),
        [open @ (b'"' | b'`' | b'\''), .., close] if open == close => {
            Some((Layer::Quote, 1, 1 + text.len() - statement.len()))
        }
        [b'\'' | b'`', ..] => Some((Layer::Quote, 1, 0)),
        _ => None,
    }
}

fn prompt_length(text: &str) -> Option<usize> {
    let is_prompt = |name: &&str| {
        let after = text.strip_prefix(name).and_then(|rest| rest.strip_prefix('>'));
        after.is_some_and(|after| !after.starts_with(['>', '=']))
    };
    PROMPTS.split(' ').find(is_prompt).map(|name| name.len() + ">".len())
}

/// Returns the length of the name that `text` starts with, if it is in [`CALLS`] and has an argument.
fn call_length(text: &str) -> Option<usize> {
    let argument = text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || "-_?".contains(c));
    let name = text[..text.len() - argument.len()].trim_end_matches('-');
    let first_word = name.split(|c: char| !c.is_ascii_lowercase()).next()?;
    let has_argument = argument.starts_with([' ', '\t', '\n', '\r', '(', '"', '\'']);
    (has_argument && CALLS.split(' ').any(|call| call == first_word)).then_some(name.len())
}

fn without_leading_comments(syntax: &dyn Syntax, text: &str) -> Span {
    let mut code = trim(text, Span::at(0, text.len()));
    for (class, comment) in syntax.highlights(text) {
        if class != TokenClass::Comment || comment.start() != code.start() {
            break;
        }
        code = trim(text, Span::new(comment.end().min(code.end()), code.end()));
    }
    code
}

fn without_trailing_comments(syntax: &dyn Syntax, text: &str, mut code: Span) -> Span {
    let comments = syntax.highlights(text).filter(|it| it.0 == TokenClass::Comment);
    for (_, comment) in comments.collect::<Vec<_>>().into_iter().rev() {
        if comment.start() > code.start() && comment.end() >= code.end() {
            code = trim(text, Span::new(code.start(), comment.start()));
        }
    }
    code
}

fn trim(text: &str, span: Span) -> Span {
    let rest = text[span.range()].trim_start();
    Span::at(span.end() - rest.len(), rest.trim_end().len())
}
