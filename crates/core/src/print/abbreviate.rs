//! Prints shortened forms of expressions and values, for places where there is little room.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use dashu_int::UBig;
use dashu_int::ops::UnsignedAbs;

use super::Notation;
use super::flat::{flat, width};
use crate::{Integer, NodeId, Radix, Tree, Value};

const ELLIPSIS: &str = "...";

/// Prints the expression at `root` in at most `columns` columns, with `...` for what is left out.
///
/// Nodes are chosen breadth-first, so the outer operations are shown first. In 12 columns,
/// `(+ 1 (* 20 30))` becomes `(+ 1 ...)`.
pub fn sketch(notation: &dyn Notation, tree: &Tree, root: NodeId, columns: usize) -> String {
    // Only the nodes to show are visited, however large the tree.
    let hidden_width = |id| match tree.node(id).op() {
        Some(_) => ELLIPSIS.len(),
        None => width(notation, tree, id, |_| 0).min(ELLIPSIS.len()),
    };
    let mut used = hidden_width(root);
    let mut shown = Vec::new();
    let mut queue = VecDeque::from([root]);
    while let Some(id) = queue.pop_front() {
        let with_node = used - hidden_width(id) + width(notation, tree, id, hidden_width);
        if with_node <= columns.max(used) {
            used = with_node;
            shown.push(id);
            queue.extend(tree.operands(id));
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
            let inner = inner.as_deref().unwrap_or(ELLIPSIS);
            text = [form.before(position), wrap.open(), inner, wrap.close(), &text].concat();
        }
        texts.push(text);
    }
    texts.pop().unwrap_or_else(|| ELLIPSIS.to_owned())
}

/// Prints `value`, or only its length if it is an integer of more than about `digits` digits.
pub fn abridged(notation: &dyn Notation, value: &Value, digits: usize) -> String {
    match value {
        Value::Bool(truth) => notation.boolean(*truth).to_owned(),
        Value::Int(n) => match Radix::Decimal.digits_for(n.bits()) {
            count if count > digits => format!("<about {count} digits>"),
            _ => n.to_string(),
        },
    }
}

/// Prints each of `values`. An integer that is wider than `columns` becomes its sign and its exact
/// count of digits, such as `-<100 digits>`.
pub fn spell_within(notation: &dyn Notation, values: &[Value], columns: usize) -> Vec<String> {
    let mut texts = vec![String::new(); values.len()];
    let mut shortest_first = BinaryHeap::new();
    for (index, value) in values.iter().enumerate() {
        match value {
            Value::Bool(truth) => texts[index].push_str(notation.boolean(*truth)),
            Value::Int(n) => shortest_first.push(Reverse((n.bits(), index, n))),
        }
    }

    // An integer's bits give two possible counts, and a power of ten decides between them. A huge
    // power is slow to compute, so each is built on the one before, from the smallest up.
    let (mut exponent, mut power) = (0, UBig::ONE);
    while let Some(Reverse((bits, index, n))) = shortest_first.pop() {
        let most = Radix::Decimal.digits_for(bits).max(1);
        power *= UBig::from(10u8).pow(most - 1 - exponent);
        exponent = most - 1;
        let digits = if (&n.0).unsigned_abs() < power { exponent.max(1) } else { most };
        let sign = if *n < Integer::default() { "-" } else { "" };
        let fits = sign.len() + digits <= columns;
        texts[index] = if fits { n.to_string() } else { format!("{sign}<{digits} digits>") };
    }
    texts
}
