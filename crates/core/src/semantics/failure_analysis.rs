//! Infers which expressions can fail, since the translator may drop or skip only those that cannot.
//!
//! In `(if #t 1 (/ 1 0))` the division can fail, so the same holds for the whole `if`. Arithmetic
//! on huge integers can fail too, so the analysis tracks an upper bound on each value's bits.

use crate::semantics::arithmetic_budget::MAX_UNCOUNTED_BITS;
use crate::{Integers, Node, NodeId, Op, Tree, Type};

#[derive(Clone, Debug)]
pub(crate) struct FailureAnalysis {
    /// Whether each node can fail, indexed by [`NodeId::index`].
    pub can_fail: Vec<bool>,
    pub zero_divisors: Vec<NodeId>,
}

impl FailureAnalysis {
    pub fn of(tree: &Tree, type_of: impl Fn(NodeId) -> Type) -> Self {
        let (mut can_fail, mut zero_divisors) = (Vec::with_capacity(tree.size()), Vec::new());
        // The expressions whose operator is still to come, each with its bound unless it can fail.
        let mut stack: Vec<(NodeId, Option<usize>)> = Vec::new();
        for id in tree.ids() {
            let bits = match tree.node(id) {
                Node::Int(numeral) => Some(numeral.bits()),
                Node::Bool(_) => Some(0),
                Node::Apply(op) => {
                    let first = stack.len() - op.arity();
                    if let (Op::Div, &[_, (divisor, Some(0))]) = (op, &stack[first..])
                        && matches!(tree.node(divisor), Node::Int(_))
                    {
                        zero_divisors.push(divisor);
                    }
                    let bits = result_bits(tree, op, &stack[first..], &type_of);
                    stack.truncate(first);
                    bits
                }
            };
            can_fail.push(bits.is_none());
            stack.push((id, bits));
        }
        Self { can_fail, zero_divisors }
    }
}

/// Returns an upper bound on the bits of the result of `op`, or `None` if it can fail.
fn result_bits(
    tree: &Tree,
    op: Op,
    operands: &[(NodeId, Option<usize>)],
    type_of: impl Fn(NodeId) -> Type,
) -> Option<usize> {
    use Op::*;
    let mut bits = [0; 3];
    for (position, &(id, bound)) in operands.iter().enumerate() {
        bits[position] = bound.filter(|_| op.needs(position).is_none_or(|ty| ty == type_of(id)))?;
    }
    let [a, b, c] = bits;
    let result = match op {
        Sub | Sub1 if tree.integers() == Integers::Natural => return None,
        Add1 | Sub1 | Add | Sub => a.max(b) + 1,
        Mul => a + b,
        // Only a literal divisor is known not to be 0, which has no bits.
        Div if b == 0 || tree.node(operands[1].0).op().is_some() => return None,
        Div => a.max(b),
        IsZero | Leq | Not | And | Or => 0,
        AndThen | If(_) => b.max(c),
    };
    (result <= MAX_UNCOUNTED_BITS).then_some(result)
}
