//! Decides from the source, before anything is printed, which operand each comment belongs to.
//!
//! A comment *trails* the last operand that ends on its line, if it directly follows that operand
//! or ends the line, and no `else` is between them. Any other comment *leads* the next operand.
//!
//! ```text
//! // leads `2 * 3`
//! 2 * 3 + // trails `2 * 3`
//! /* leads `4` */ 4 /* trails `4` */ + 5
//! ```
//!
//! A translation changes operators and brackets, but keeps the literals in order. A trailing
//! comment is therefore attached to the last literal of its operand.

use crate::lines::has_line_break;
use crate::{Comment, NodeId, Op, Program, Span, Tree};

const CLOSING_BRACKETS: [char; 3] = [')', ']', '}'];

/// A comment, and where it belongs in the tree that is printed.
#[derive(Clone, Copy)]
pub(super) struct AttachedComment {
    pub comment: Comment,
    /// The comment comes before every node that starts at or after this offset.
    pub position: usize,
    /// The literal that it trails, or `None` if it leads an operand.
    pub trails: Option<NodeId>,
    pub starts_line: bool,
    /// Whether only comments follow it on its line.
    pub ends_line: bool,
}

/// A literal of the source.
#[derive(Clone, Copy)]
struct Literal {
    /// Its span, which includes any sign and parentheses, and so may hold comments.
    span: Span,
    /// The offset of its first digit or letter.
    token: usize,
}

/// Attaches the comments of `program`, and returns them in source order.
pub(super) fn attach(program: &Program<'_>) -> Vec<AttachedComment> {
    if program.comments.is_empty() {
        return Vec::new();
    }
    let mut comments = place_on_lines(program);
    move_out_of_brackets(program, &mut comments);
    find_trailing(program, &mut comments);
    comments
}

/// Returns the comments as leading ones, and finds which of them start or end a line.
fn place_on_lines(program: &Program<'_>) -> Vec<AttachedComment> {
    let (text, mut comments) = (program.text, Vec::with_capacity(program.comments.len()));
    let (mut next_start, mut ends_line) = (text.len(), true);
    for &comment in program.comments.iter().rev() {
        let (start, end) = (comment.span.start(), comment.span.end());
        let after = &text[end..next_start];
        let space = &after[..after.len() - after.trim_start().len()];
        ends_line = has_line_break(space) || (ends_line && space.len() == after.len());
        let starts_line = has_line_break(&text[text[..start].trim_end().len()..start]);
        comments.push(AttachedComment {
            comment,
            position: end,
            trails: None,
            starts_line,
            ends_line,
        });
        next_start = start;
    }
    comments.reverse();
    comments
}

/// Moves comments out of a node's opening brackets, so that they still precede its first token.
fn move_out_of_brackets(program: &Program<'_>, comments: &mut [AttachedComment]) {
    let source = program.source_tree();
    for id in source.ids() {
        let start = source.span(id).start();
        let Some(token) = own_token(program, id).filter(|&token| token > start + 1) else {
            continue;
        };
        let index = |offset| program.comments.partition_point(|it| it.span.start() < offset);
        let inside = &mut comments[index(start)..index(token)];
        // After a literal, a comment with a line break would belong to the next operand. After an
        // operator it still leads a part of this one, which will do unless it has its own line.
        let last = match source.node(id).op() {
            None => inside.iter().rposition(|it| it.starts_line || it.ends_line),
            Some(_) if inside.iter().any(|it| it.starts_line && it.ends_line) => {
                inside.iter().rposition(|it| it.ends_line)
            }
            Some(_) => None,
        };
        if let Some(last) = last {
            inside[..=last].iter_mut().for_each(|it| it.position = start);
        }
    }
}

/// Attaches each trailing comment to its literal, unless a translation has dropped that literal.
fn find_trailing(program: &Program<'_>, comments: &mut [AttachedComment]) {
    let (source, target) = (program.source_tree(), &program.tree);
    let mut source_literals = literals(source)
        .filter_map(|id| Some(Literal { span: source.span(id), token: own_token(program, id)? }))
        .peekable();
    let mut target_literals = literals(target).peekable();
    let (mut rest, elses) = (comments, else_offsets(program));
    while let Some(literal) = source_literals.next() {
        // A literal that a translation adds may start at the same offset, but comes first.
        let (start, mut trails) = (|id| target.span(id).start(), None);
        while let Some(id) = target_literals.next_if(|&id| start(id) <= literal.span.start()) {
            trails = Some(id).filter(|&id| start(id) == literal.span.start());
        }
        take_before(&mut rest, literal.span.start());
        let next = source_literals.peek().map_or(usize::MAX, |it| it.span.start());
        let next_else = elses.get(elses.partition_point(|&at| at < literal.token));
        let after = take_before(&mut rest, next_else.map_or(next, |&at| at.min(next)));
        let count = count_trailing(program.text, literal, after);
        after[..count].iter_mut().for_each(|it| it.trails = trails);
    }
}

/// Returns the offset of each `else` of the source, in order. Con has nothing between its branches.
fn else_offsets(program: &Program<'_>) -> Vec<usize> {
    let source = program.source_tree();
    let conditionals = source.ids().filter(|&id| matches!(source.node(id).op(), Some(Op::If(_))));
    let between_branches = |id| {
        let [then, otherwise] = [1, 2].map(|position| source.span(source.operand(id, position)));
        let token = program.skip_to_token(then.end()..otherwise.start(), "");
        (token < otherwise.start()).then_some(token)
    };
    let mut offsets: Vec<usize> = conditionals.filter_map(between_branches).collect();
    offsets.sort_unstable();
    offsets
}

/// Removes and returns the first `comments`, as far as they come before `offset`.
fn take_before<'a>(
    comments: &mut &'a mut [AttachedComment],
    offset: usize,
) -> &'a mut [AttachedComment] {
    let count = comments.iter().take_while(|it| it.position <= offset).count();
    comments.split_off_mut(..count).unwrap_or_default()
}

/// Returns how many of the `comments` after `literal` trail an operand that ends with it.
///
/// Comments keep their order, so any that come before a trailing comment count as trailing too.
fn count_trailing(text: &str, literal: Literal, comments: &[AttachedComment]) -> usize {
    let (mut count, mut code_start) = (0, literal.token);
    // Whether an operand has ended on the current line, and whether that is the latest token.
    let (mut is_on_line, mut is_adjacent) = (true, true);
    for (index, attached) in comments.iter().enumerate() {
        // There is no code before a comment inside the literal, as in `- /* sign */ 1`.
        let code = text.get(code_start..attached.comment.span.start()).unwrap_or_default();
        let line = code.rsplit(['\n', '\r']).next().unwrap_or(code);
        is_on_line = is_on_line && line.len() == code.len() || line.contains(CLOSING_BRACKETS);
        let tokens = code.trim_end();
        if !tokens.is_empty() {
            let is_in_literal = code_start + tokens.len() <= literal.span.end();
            is_adjacent = is_in_literal || tokens.ends_with(CLOSING_BRACKETS);
        }
        if is_on_line && (is_adjacent || attached.ends_line) {
            count = index + 1;
        }
        code_start = code_start.max(attached.comment.span.end());
    }
    count
}

/// Returns the offset of the digits, word or prefix operator of the source node `id`, if any.
fn own_token(program: &Program<'_>, id: NodeId) -> Option<usize> {
    let source = program.source_tree();
    let span = source.span(id);
    let (end, signs) = match source.operands(id).next() {
        Some(first) => (source.span(first).start(), ""),
        None => (span.end(), "+-"),
    };
    Some(program.skip_to_token(span.start()..end, signs)).filter(|&token| token < end)
}

fn literals(tree: &Tree) -> impl Iterator<Item = NodeId> {
    tree.ids().filter(|&id| tree.node(id).op().is_none())
}
