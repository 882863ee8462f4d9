//! Recognizes text around a whole program: a prompt, a call such as `interp`, quotes or a fence.
//!
//! Such text comes with an example that is pasted from notes or from a terminal. It is peeled off
//! one layer at a time, and the innermost text that parses, or is abstract syntax, is the program:
//!
//! ```text
//! > (interp (parse '(add1 1)))
//!   (interp (parse '(add1 1)))    without the prompt
//!           (parse '(add1 1))     without a call
//!                  '(add1 1)      without a call
//!                   (add1 1)      without the quote
//! ```

use conabe_core::{Code, Diagnostic, Role, Span, lines};

use crate::{AbstractSyntax, Edit, FrontEnd, MAX_REPARSE_BYTES, Suggestion};

/// The prompts of Racket, Python, GHCi and Conabe's own REPL.
const PROMPTS: &[&str] = &[
    ">",
    ">>>",
    "ghci>",
    "Prelude>",
    "*Main>",
    "λ>",
    "amount>",
    "arithmetic>",
    "con>",
    "ae>",
    "abe>",
    "abe+>",
];
/// The functions that only run, show or test a program. A call of any other, such as `abs(3 - 10)`
/// or `evalPower(2 + 1)`, may have a meaning, so leaving it out could change the value.
const CALLS: &[&str] = &[
    "interp",
    "interpret",
    "eval",
    "parse",
    "run",
    "check",
    "quote",
    "print",
    "println",
    "display",
    "displayln",
    "check-interp",
    "check-equal?",
    "check-eqv?",
    "parseAE",
    "parseABE",
    "evalAE",
    "evalAEMaybe",
    "evalM",
    "evalErr",
    "evalMaybe",
    "evalMonad",
    "evalTypeM",
    "interpAE",
    "interpOptM",
    "interpOptEval",
    "interpTypeEval",
];
/// Each layer costs one parse.
const MAX_LAYERS: usize = 12;

/// The text around a program.
#[derive(Clone, Copy, Debug)]
pub struct Wrapper {
    /// The first token of the outermost layer.
    pub opener: Span,
    kind: Kind,
    /// The wrapper and everything in it.
    whole: Span,
    /// The valid program in it, if there is one.
    program: Option<Span>,
    /// Whether that program is written as abstract syntax.
    is_abstract: bool,
}

#[derive(Clone, Copy)]
struct Layer {
    kind: Kind,
    opener: Span,
    inside: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Prompt,
    Call,
    Quote,
    Fence,
    /// The parentheses of a call, which are no wrapper on their own.
    Parens,
}

impl Wrapper {
    /// Returns the wrapper around `text`.
    pub fn find(front_end: &impl FrontEnd, text: &str) -> Option<Self> {
        if text.len() > MAX_REPARSE_BYTES {
            return None;
        }
        let mut code = front_end.roles(text);
        code.retain(|&(role, _)| role != Role::Comment);
        let whole = trim(text, Span::new(code.first()?.1.start(), code.last()?.1.end()));
        if !starts_wrapper(&text[whole.range()]) {
            return None;
        }
        let Layer { kind, opener, inside } =
            layers(text, whole).find(|it| it.kind != Kind::Parens)?;

        let size = |text: &str| match front_end.read_valid(text) {
            Some(program) => Some(program.tree.size()),
            None => AbstractSyntax::read(front_end, text).map(|term| term.size),
        };
        let is_program = |inside: &Span| size(&text[inside.range()]).is_some();
        let program_in = |span| layers(text, span).map(|it| it.inside).filter(is_program).last();
        // In a transcript, the lines after the first are the response.
        let line_end = lines::line_end(text.as_bytes(), whole.start()).0.min(whole.end());
        let (first_line, later) =
            (Span::new(whole.start(), line_end), text[line_end..whole.end()].trim());
        let is_response = || {
            let next = code.iter().find(|(_, span)| span.start() > line_end);
            !matches!(next, Some((Role::Infix | Role::Else, _)))
                && !later.split(['\n', '\r']).any(|line| starts_wrapper(line.trim_start()))
                && size(later).is_none_or(|nodes| nodes == 1)
        };
        let program =
            program_in(whole).or_else(|| program_in(first_line).filter(|_| is_response()));
        let is_abstract =
            program.is_some_and(|it| front_end.read_valid(&text[it.range()]).is_none());

        // With no program inside, `"one"` is just a string, and `> 3 2` is a comparison.
        let inside = &text[inside.range()];
        let may_be_code = kind == Kind::Quote
            || (&text[opener.range()] == ">"
                && !inside.starts_with('(')
                && !starts_wrapper(inside));
        (program.is_some() || !may_be_code).then_some(Self {
            opener,
            kind,
            whole,
            program,
            is_abstract,
        })
    }

    /// Suggests deleting everything but the program.
    pub fn suggest(&self, text: &str) -> Option<Suggestion<'static>> {
        let (whole, program) = (self.whole, self.program?);
        if self.is_abstract {
            // The search fixes the errors in an expression, so one fix does both steps.
            let meant = text[program.range()].to_owned();
            let summary = "write only the program that this abstract syntax stands for";
            return Some(Suggestion::Expression { span: whole, meant, summary });
        }
        let around =
            [Span::new(whole.start(), program.start()), Span::new(program.end(), whole.end())];
        let edits =
            around.into_iter().filter(|it| !it.range().is_empty()).map(Edit::delete).collect();
        Some(Suggestion::Edits { edits, help: "keep only the program".to_owned() })
    }

    /// Words the error that this wrapper causes.
    pub fn describe(&self, code: Code) -> Diagnostic {
        let noun = match self.kind {
            Kind::Prompt => "prompt",
            Kind::Call | Kind::Parens => "call",
            Kind::Quote => "quote",
            Kind::Fence => "code fence",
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

/// Returns each layer of the text at `span`, from the outside in.
fn layers(text: &str, span: Span) -> impl Iterator<Item = Layer> {
    let peel_at = move |span: Span| {
        let span = trim(text, span);
        let (kind, before, after) = peel(&text[span.range()])?;
        let inside = Span::new(span.start() + before, span.end() - after);
        Some(Layer { kind, opener: Span::at(span.start(), before), inside: trim(text, inside) })
    };
    std::iter::successors(peel_at(span), move |layer| peel_at(layer.inside)).take(MAX_LAYERS)
}

/// Returns the outermost layer of `text`, and its lengths at the start and at the end.
fn peel(text: &str) -> Option<(Kind, usize, usize)> {
    if text.starts_with("```") && lines::has_line_break(text) {
        let first_line = lines::line_end(text.as_bytes(), 0).0;
        let closer = if text[first_line..].ends_with("```") { "```".len() } else { 0 };
        return Some((Kind::Fence, first_line, closer));
    }
    if let Some(length) = prompt_length(text) {
        return Some((Kind::Prompt, length, 0));
    }
    if let Some(length) = call_length(text) {
        return Some((Kind::Call, length, 0));
    }
    // A statement such as `print(1);` may end with a semicolon.
    let statement = text.strip_suffix(';').unwrap_or(text);
    match statement.as_bytes() {
        [b'(', .., b')'] => Some((Kind::Parens, 1, 1 + text.len() - statement.len())),
        [open @ (b'"' | b'`' | b'\''), .., close] if open == close => {
            Some((Kind::Quote, 1, 1 + text.len() - statement.len()))
        }
        [b'\'' | b'`', ..] => Some((Kind::Quote, 1, 0)),
        _ => None,
    }
}

fn prompt_length(text: &str) -> Option<usize> {
    let mut rests = PROMPTS.iter().filter_map(|prompt| text.strip_prefix(prompt));
    rests.find(|rest| !rest.starts_with(['>', '='])).map(|rest| text.len() - rest.len())
}

/// Returns the length of the name that `text` starts with, if it is in [`CALLS`] and has an argument.
fn call_length(text: &str) -> Option<usize> {
    let argument = text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || "-_?".contains(c));
    let name = text[..text.len() - argument.len()].trim_end_matches('-');
    // Before an operator, as in `run - 1`, the name is a variable's.
    let is_operator = |word: &str| word.chars().all(|c| "+-*/%<=>!&|".contains(c));
    let has_argument = argument.starts_with([' ', '\t', '\n', '\r', '(', '"', '\''])
        && !argument.split_whitespace().next().is_some_and(is_operator);
    (has_argument && CALLS.contains(&name)).then_some(name.len())
}

fn trim(text: &str, span: Span) -> Span {
    let rest = text[span.range()].trim_start();
    Span::at(span.end() - rest.len(), rest.trim_end().len())
}
