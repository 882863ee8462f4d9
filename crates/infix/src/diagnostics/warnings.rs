//! Warns of a valid program that its author very likely meant in another way.
//!
//! A warning must be almost surely right, so each check excludes the ways in which the same text is
//! written on purpose.

use conabe_core::{
    Advice, Code, Diagnostic, Event, Node, Program, Span, Value, eval, eval_with, lines,
};
use conabe_fix::MAX_REPARSE_BYTES;

use super::messages::to_divide;
use crate::tokenizer::{self, Token, TokenKind};
use crate::{Abe, lower};

/// The longest comment that is read as a divisor. Its integers are then quick to compute with.
const MAX_DIVISOR_BYTES: usize = 80;

/// Returns the first warning of each kind, in source order.
pub fn find(abe: Abe, program: &Program<'_>) -> Vec<Diagnostic> {
    let text = program.text;
    if text.len() > MAX_REPARSE_BYTES
        || !(text.contains("//") || text.contains("--") || lines::has_line_break(text.trim_end()))
    {
        return Vec::new();
    }
    let tokens: Vec<Token<'_>> = tokenizer::tokenize(text).collect();
    let found = [
        division_as_comment(abe, program, &tokens),
        comment_as_minus(text, &tokens),
        joined_programs(text, &tokens),
    ];
    let mut warnings: Vec<Diagnostic> = found.into_iter().flatten().collect();
    warnings.sort_by_key(|warning| warning.span().start());
    warnings
}

/// `(7 + 8) // 2`, but not `1 + 2 // 3`, where the comment notes the value.
fn division_as_comment(
    abe: Abe,
    program: &Program<'_>,
    tokens: &[Token<'_>],
) -> Option<Diagnostic> {
    let (text, tree) = (program.text, &program.tree);
    let dividends =
        tokens.iter().filter(|it| matches!(it.kind, TokenKind::Integer | TokenKind::CloseParen));
    let mut suspects: Vec<Suspect> =
        dividends.filter_map(|it| Suspect::after(abe, text, it.span.end())).collect();
    if suspects.is_empty() {
        return None;
    }

    // A comment may note the value of the program, or of an operation that ends just before it.
    // An operation that is never evaluated has no known value, so it gets the benefit of the doubt.
    let suspect_after = |suspects: &[Suspect], id| {
        suspects.binary_search_by_key(&tree.span(id).end(), |it| it.operand_end).ok()
    };
    let mut is_explained: Vec<bool> =
        tree.ids().map(|id| matches!(tree.node(id), Node::Apply(_))).collect();
    let value = eval_with(tree, tree.root(), |event| match event {
        Event::Conclude(id, _, value) => {
            is_explained[id.index()] &=
                suspect_after(&suspects, id).is_some_and(|at| suspects[at].divisor == *value);
        }
        Event::SameAs(id, ..) => is_explained[id.index()] = false,
        _ => {}
    });
    for id in tree.ids().filter(|id| is_explained[id.index()]) {
        if let Some(at) = suspect_after(&suspects, id) {
            suspects[at].is_note = true;
        }
    }
    let suspect =
        suspects.iter().find(|it| !it.is_note && value.as_ref().ok() != Some(&it.divisor))?;
    let help = format!("{}; to keep it as a comment, add a word to it", to_divide(abe.level));
    let warning =
        Diagnostic::new(Code::DivisionAsComment, "`//` starts a comment, and does not divide");
    Some(warning.label(suspect.comment, "this is ignored").help(help))
}

/// A `//` comment that follows an operand on its line, and holds only an expression.
struct Suspect {
    operand_end: usize,
    comment: Span,
    /// The value of that expression.
    divisor: Value,
    is_note: bool,
}

impl Suspect {
    fn after(abe: Abe, text: &str, operand_end: usize) -> Option<Self> {
        let rest = text[operand_end..].trim_start_matches([' ', '\t']);
        let body = rest.strip_prefix("//")?;
        let body = body[..lines::line_end(body.as_bytes(), 0).0].trim_end();
        let has_word = body
            .split(|c: char| !c.is_alphanumeric())
            .any(|it| it.starts_with(char::is_alphabetic));
        if has_word || body.len() > MAX_DIVISOR_BYTES {
            return None;
        }
        let divisor = eval(&lower::parse(body, abe).ok()?.tree).ok()?;
        let comment = Span::at(text.len() - rest.len(), "//".len() + body.len());
        Some(Self { operand_end, comment, divisor, is_note: false })
    }
}

/// `5 * 4 -- 20`, but not `5 - -4` or `5--4`.
fn comment_as_minus(text: &str, tokens: &[Token<'_>]) -> Option<Diagnostic> {
    let starts_comment =
        |at: &usize| text[*at..].strip_prefix("--").is_some_and(|it| it.starts_with([' ', '\t']));
    let at = tokens.iter().map(|token| token.span.start()).find(starts_comment)?;
    let message = "`--` subtracts a negative number, and does not start a comment";
    let help = "to write a comment, put it between `/*` and `*/`; to subtract, write `- -`, as in `5 - -4`";
    Some(
        Diagnostic::new(Code::CommentAsMinus, message)
            .label(Span::at(at, "--".len()), "a minus and a sign")
            .help(help),
    )
}

/// `3 + 5` above `-2 * 4`, but not if the second line is indented, or has a space after its `-`.
fn joined_programs(text: &str, tokens: &[Token<'_>]) -> Option<Diagnostic> {
    let indent = |token: &Token<'_>| {
        let line = &text[lines::line_start(text.as_bytes(), token.span.start())..];
        lines::column_after(0, &line[..line.len() - line.trim_start().len()])
    };
    let first_indent = indent(tokens.first()?);
    // How many parentheses, and `if`s that lack their `else`, are open.
    let mut depth = 0_usize;
    let sign = tokens.windows(3).find_map(|window| {
        let [before, sign, number] = window else { return None };
        match before.kind {
            TokenKind::OpenParen | TokenKind::If => depth += 1,
            TokenKind::CloseParen | TokenKind::Else => depth = depth.saturating_sub(1),
            _ => {}
        }
        let is_signed_number = matches!(sign.kind, TokenKind::Operator(it) if it.can_be_sign())
            && number.kind == TokenKind::Integer
            && number.span.start() == sign.span.end();
        let follows_program = depth == 0 && before.kind.ends_operand();
        (is_signed_number
            && follows_program
            && lines::starts_line(text, sign.span.start())
            && indent(sign) <= first_indent)
            .then_some(sign)
    })?;
    let to_continue = format!(
        "to continue the program, put a space after the `{}`; for two programs, ",
        sign.text
    );
    let warning = Diagnostic::new(Code::JoinedPrograms, "this line continues the program above it");
    Some(
        warning
            .label(sign.span, "an operator, not a sign")
            .advise([to_continue.into(), Advice::RunSeparately.into()]),
    )
}
