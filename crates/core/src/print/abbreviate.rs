//! Printing within a budget of columns, with `...` for what does not fit.

use super::Notation;
use super::flat::{flat, width};
use crate::{NodeId, Radix, Tree, Value};

const ELLIPSIS: &str = "...";

/// The expression at `root` in at most `columns`, showing its outer parts first.
pub fn sketch(notation: &dyn Notation, tree: &Tree, root: NodeId, columns: usize) -> String {
    // Only the nodes to show are visited, however large the tree.
    let least = |id| match tree.node(id).op() {
        Some(_) => ELLIPSIS.len(),
        None => width(notation, tree, id, |_| 0).min(ELLIPSIS.len()),
    };
    let mut used = least(root);
    let mut shown = Vec::new();
    let mut hidden = std::collections::VecDeque::from([root]);
    while let Some(id) = hidden.pop_front() {
        let with_node = used - least(id) + width(notation, tree, id, least);
        if with_node <= columns.max(used) {
            used = with_node;
            shown.push(id);
            hidden.extend(tree.operands(id));
        }
    }
    shown.sort_unstable();

    // Operands sort before their operation, so their texts are on the stack when it comes.
    let mut texts: Vec<String> = Vec::new();
    for &id in &shown {
        let Some(op) = tree.node(id).op() else {
            texts.push(flat(notation, tree, id));
            continue;
        };
        let form = notation.form(op);
        let mut text = form.close.to_owned();
        for position in (0..op.arity()).rev() {
            let operand = tree.operand(id, position);
            let wrap = notation.wrap(op, position, tree.node(operand));
            let inner = shown.binary_search(&operand).ok().and_then(|_| texts.pop());
            let before = position.checked_sub(1).map_or(form.open, |joint| form.joints[joint]);
            let inner = inner.as_deref().unwrap_or(ELLIPSIS);
            text = [before, wrap.open(), inner, wrap.close(), &text].concat();
        }
        texts.push(text);
    }
    texts.pop().unwrap_or_else(|| ELLIPSIS.to_owned())
}

/// `value` in full, or its size if it has more than about so many `digits`.
pub fn abridged(notation: &dyn Notation, value: &Value, digits: usize) -> String {
    match value {
        Value::Bool(truth) => notation.boolean(*truth).to_owned(),
        Value::Int(n) => match Radix::Decimal.digits_for(n.bits()) {
            count if count > digits => format!("<about {count} digits>"),
            _ => n.to_string(),
        },
    }
}
