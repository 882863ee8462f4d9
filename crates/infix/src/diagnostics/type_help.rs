//! Advice for an operand of the wrong type.

use conabe_core::{NodeId, Op, Program, Span, Type};

use crate::{Abe, Level, Precedence};

/// Returns advice for when the operand at `position` of the node `at` has the wrong type.
pub fn help(abe: Abe, program: &Program<'_>, at: NodeId, position: usize) -> Option<String> {
    let tree = &program.tree;
    let (op, operand) = (tree.node(at).op()?, tree.operand(at, position));
    let text = program.snippet(operand);
    let is_logical = |op: Op| matches!(op, Op::And | Op::Or | Op::Not);
    let nonzero = match abe.level {
        Level::AbePlus => format!("!(isZero {text})"),
        _ => format!("if isZero {text} then false else true"),
    };
    let inner = tree.node(operand).op();
    Some(match op {
        Op::Leq if position == 0 && inner == Some(Op::Leq) => {
            let parts = [tree.operand(operand, 0), tree.operand(operand, 1), tree.operand(at, 1)];
            let [a, b, c] = parts.map(|id| program.snippet(id));
            format!(
                "comparisons do not chain; compare two at a time, as in `({a} <= {b}) && ({b} <= {c})`"
            )
        }
        _ if abe.precedence == Precedence::Chapter
            && (is_logical(op) || inner.is_some_and(is_logical))
            && is_beside_comparison(program.text, tree.span(operand)) =>
        {
            "under the precedence `chapter`, `!`, `&&` and `||` bind tighter than `<=` and `isZero`, \
             so a comparison beside them needs parentheses"
                .to_owned()
        }
        Op::If(_) => {
            format!("to treat every integer but 0 as true, write `{nonzero}`")
        }
        Op::IsZero if abe.level == Level::AbePlus => "to test for `false`, use `!`".to_owned(),
        _ if op.needs(position) == Some(Type::Bool) => {
            format!("to treat every integer but 0 as true, write `({nonzero})`")
        }
        _ => format!("to count a boolean as 1 or 0, write `(if {text} then 1 else 0)`"),
    })
}

/// Returns whether a `<=` or an `isZero` is directly next to the expression at `span`.
fn is_beside_comparison(text: &str, span: Span) -> bool {
    let (before, after) = (text[..span.start()].trim_end(), text[span.end()..].trim_start());
    let last_word = before.get(before.len().saturating_sub("isZero".len())..).unwrap_or_default();
    before.ends_with("<=") || after.starts_with("<=") || last_word.eq_ignore_ascii_case("isZero")
}
