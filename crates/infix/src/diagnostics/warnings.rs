//! Warns of a valid program that its author very likely meant in another way.
//!
//! A warning must be almost surely right, so each check excludes the ways in which the same text is
//! written on purpose.

use conabe_core::{
    Advice, Code, Diagnostic, Event, Node, Program, Role, Span, Value, eval, eval_with, lines,
};
use conabe_fix::MAX_REPARSE_BYTES;

use super::messages::to_divide;
use crate::roles::roles;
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
        if abe.never_evaluates { None } else { division_as_comment(abe, program, &tokens) },
        comment_as_minus(text, &tokens),
        joined_programs(text),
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

/// An unindented line that looks like a new program, but continues the one above it.
///
/// That is `-2 * 4` under `3 + 5`, but not `- 2 * 4`; or `3 * 4` under `1 +` and a blank line.
fn joined_programs(text: &str) -> Option<Diagnostic> {
    let indent = |span: Span| {
        let line = &text[lines::line_start(text.as_bytes(), span.start())..];
        lines::column_after(0, &line[..line.len() - line.trim_start().len()])
    };
    let roles = roles(text);
    let first = roles.iter().position(|(role, _)| *role != Role::Comment)?;
    let (mut previous, first_indent) = (roles[first], indent(roles[first].1));
    // How many parentheses, and `if`s that lack their `else`, are open.
    let mut depth = 0_usize;
    let mut follows_blank_line = false;
    for (&(_, before), &(role, span)) in roles[first..].iter().zip(&roles[first + 1..]) {
        follows_blank_line |=
            lines::line_number(&text[before.end()..], span.start() - before.end()) > 2;
        if role == Role::Comment {
            continue;
        }
        match previous.0 {
            Role::Open { .. } | Role::If => depth += 1,
            Role::Close | Role::Else => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth == 0 && lines::starts_line(text, span.start()) && indent(span) <= first_indent {
            let follows_operand = matches!(previous.0, Role::Operand | Role::Close);
            if follows_operand && role == Role::Sign {
                return Some(sign_as_operator(text, span));
            }
            if !follows_operand && follows_blank_line {
                return Some(program_as_operand(previous.1, span));
            }
        }
        (previous, follows_blank_line) = ((role, span), false);
    }
    None
}

const CONTINUES: &str = "this line continues the program above it";

fn sign_as_operator(text: &str, sign: Span) -> Diagnostic {
    let to_continue = format!(
        "to continue the program, put a space after the `{}`; for two programs, ",
        &text[sign.range()]
    );
    Diagnostic::new(Code::JoinedPrograms, CONTINUES)
        .label(sign, "an operator, not a sign")
        .advise([to_continue.into(), Advice::RunSeparately.into()])
}

fn program_as_operand(operator: Span, operand: Span) -> Diagnostic {
    Diagnostic::new(Code::JoinedPrograms, CONTINUES)
        .label(operand, "read as the start of that operand")
        .label(operator, "needs an operand after it")
        .help("for two programs, finish the one above; for one, remove the blank line")
}
