//! The typing rules of both languages, and the type checker, which applies them bottom-up.

use crate::errors::runtime_error::Operand;
use crate::errors::type_error::TypeErrorKind;
use crate::semantics::failure_analysis::FailureAnalysis;
use crate::{Node, NodeId, Op, Test, Tree, Type, TypeError};

#[derive(Clone, Copy, Debug)]
struct InferredType {
    ty: Type,
    /// The type comes from an `if` whose branches were already reported as having different types.
    /// Using it is not reported again, so that one mistake causes one error.
    already_reported: bool,
}

/// Applies the typing rule for `op`, at the node `at`, to `premises`, the types of its operands.
///
/// Returns the operation's type, and calls `report` for each premise that breaks the rule.
#[inline]
fn apply_rule(
    at: NodeId,
    op: Op,
    premises: &[InferredType],
    mut report: impl FnMut(TypeErrorKind),
) -> InferredType {
    for (position, &InferredType { ty: found, already_reported }) in premises.iter().enumerate() {
        if !already_reported && op.needs(position).is_some_and(|needed| needed != found) {
            report(TypeErrorKind::Operand { operand: Operand { at, op, position }, found });
        }
    }
    let mut already_reported = false;
    let ty = match (op, premises) {
        // Con's `and` returns its second operand, or else `#f`. An integer is never `#f`.
        (Op::AndThen, [a, b]) if a.ty == Type::Int => b.ty,
        (Op::AndThen, [_, b]) => b.ty.join(Type::Bool),

        // The branches of Con's `if` may have different types, but those of ABE's may not.
        (Op::If(Test::NotFalse), [_, a, b]) => a.ty.join(b.ty),
        (Op::If(_), [_, a, b]) => {
            already_reported = a.already_reported || b.already_reported;
            if a.ty != b.ty && !already_reported {
                report(TypeErrorKind::Branches { at, then: a.ty, otherwise: b.ty });
                already_reported = true;
            }
            a.ty.join(b.ty)
        }

        // Every other operator has a fixed result type.
        _ => op.gives().unwrap_or(Type::Either),
    };
    InferredType { ty, already_reported }
}

/// The result of type checking: each node's type, whether it can fail, and the type errors.
///
/// Its methods may panic if a tree or a [`NodeId`] is not from the tree that was checked.
#[derive(Clone, Debug)]
pub struct Types {
    nodes: Vec<InferredType>,
    /// The operations that break a typing rule, in post-order.
    ill_typed: Vec<NodeId>,
    failures: FailureAnalysis,
}

impl Types {
    /// Type-checks `tree`, without evaluating anything.
    pub fn of(tree: &Tree) -> Self {
        let (mut nodes, mut ill_typed) = (Vec::with_capacity(tree.size()), Vec::new());
        // The types of the expressions whose operator is still to come.
        let mut stack: Vec<InferredType> = Vec::new();
        for id in tree.ids() {
            let inferred = match tree.node(id) {
                Node::Int(_) => InferredType { ty: Type::Int, already_reported: false },
                Node::Bool(_) => InferredType { ty: Type::Bool, already_reported: false },
                Node::Apply(op) => {
                    let first = stack.len() - op.arity();
                    let inferred = apply_rule(id, op, &stack[first..], |_| ill_typed.push(id));
                    stack.truncate(first);
                    inferred
                }
            };
            nodes.push(inferred);
            stack.push(inferred);
        }
        ill_typed.dedup();
        let failures = FailureAnalysis::of(tree, |id| nodes[id.index()].ty);
        Self { nodes, ill_typed, failures }
    }

    /// Returns the type of the expression at `id`.
    #[inline]
    pub fn type_of(&self, id: NodeId) -> Type {
        self.nodes[id.index()].ty
    }

    /// Returns whether evaluating the expression at `id` might fail. `false` is a guarantee.
    #[inline]
    pub fn can_fail(&self, id: NodeId) -> bool {
        self.failures.can_fail[id.index()]
    }

    /// Returns whether the node at `id` obeys its typing rule, given the types of its operands.
    pub fn fits(&self, id: NodeId) -> bool {
        self.ill_typed.binary_search(&id).is_err()
    }

    /// Returns whether the whole expression at `id` has no type error.
    pub fn is_well_typed(&self, tree: &Tree, id: NodeId) -> bool {
        // A subtree is a contiguous run of nodes that ends at `id`. So it is enough to check that
        // the last ill-typed node up to `id` comes before that run.
        let up_to_id = &self.ill_typed[..self.ill_typed.partition_point(|&other| other <= id)];
        up_to_id.last().copied() < tree.subtree(id).next()
    }

    /// Returns the divisors that are the literal `0`, which deserve a warning.
    pub fn zero_divisors(&self) -> &[NodeId] {
        &self.failures.zero_divisors
    }

    /// Returns each `if` and `and` of Con whose condition is an integer, in source order.
    #[doc(hidden)]
    pub fn always_true(&self, tree: &Tree) -> Vec<NodeId> {
        let is_always_true = |&id: &NodeId| {
            matches!(tree.node(id).op(), Some(Op::If(Test::NotFalse) | Op::AndThen))
                && self.type_of(tree.operand(id, 0)) == Type::Int
        };
        let mut conditionals: Vec<NodeId> = tree.ids().filter(is_always_true).collect();
        conditionals.sort_by_key(|&id| tree.span(id).start());
        conditionals
    }

    /// Returns every type error, in source order.
    pub fn errors(&self, tree: &Tree) -> Vec<TypeError> {
        let mut errors = Vec::new();
        for &at in &self.ill_typed {
            let Node::Apply(op) = tree.node(at) else { continue };
            let premises: Vec<_> = tree.operands(at).map(|id| self.nodes[id.index()]).collect();
            apply_rule(at, op, &premises, |error| errors.push(error));
        }
        errors.sort_by_key(|error| tree.span(error.culprit(tree)).start());
        errors.into_iter().map(TypeError).collect()
    }
}
