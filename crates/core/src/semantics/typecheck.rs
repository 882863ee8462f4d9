//! The type checker, which the `check` command and the translator share.
//!
//! It makes one bottom-up pass over the tree and evaluates nothing. Besides each node's type, it
//! infers whether evaluating the node can fail, since the translator may drop or reorder only those
//! expressions that cannot. In `(if #t 1 (/ 1 0))`, the division has the type `Int` and can fail,
//! so the same holds for the whole `if`.

use crate::errors::runtime_error::Operand;
use crate::errors::type_error::TypeErrorKind;
use crate::semantics::arithmetic_budget::MAX_UNCOUNTED_BITS;
use crate::{Integers, Node, NodeId, Op, Test, Tree, Type, TypeError};

/// The result of type checking: each node's type, whether it can fail, and the type errors.
#[derive(Clone, Debug)]
pub struct Types {
    nodes: Vec<InferredType>,
    /// The operations that break a typing rule, in post-order.
    ill_typed: Vec<NodeId>,
    zero_divisors: Vec<NodeId>,
}

/// What the type checker infers about one node.
#[derive(Clone, Copy, Debug)]
struct InferredType {
    ty: Type,
    can_fail: bool,
    /// The type comes from an `if` whose branches were already reported as having different types.
    /// Using it is not reported again, so that one mistake causes one error.
    already_reported: bool,
}

/// An entry on the checker's stack: an expression whose parent has not been reached yet.
#[derive(Clone, Copy)]
struct OperandInfo {
    info: InferredType,
    /// An upper bound on the bits of its value, which tells whether arithmetic could pass a limit.
    /// The bound is not reliable once `can_fail` is set.
    bits: u32,
}

impl Types {
    /// Type-checks `tree`.
    pub fn of(tree: &Tree) -> Self {
        let nodes = Vec::with_capacity(tree.size());
        let mut types = Self { nodes, ill_typed: Vec::new(), zero_divisors: Vec::new() };
        let mut stack: Vec<OperandInfo> = Vec::new();
        for id in tree.ids() {
            let operand = match tree.node(id) {
                Node::Int(numeral) => OperandInfo::literal(Type::Int, numeral.bits()),
                Node::Bool(_) => OperandInfo::literal(Type::Bool, 0),
                Node::Apply(op) => {
                    let first = stack.len() - op.arity();
                    let operand = types.apply(tree, id, op, &stack[first..]);
                    stack.truncate(first);
                    operand
                }
            };
            types.nodes.push(operand.info);
            stack.push(operand);
        }
        types
    }

    /// Returns the type of the expression at `id`.
    #[inline]
    pub fn type_of(&self, id: NodeId) -> Type {
        self.nodes[id.index()].ty
    }

    /// Returns whether evaluating the expression at `id` might fail. `false` is a guarantee.
    #[inline]
    pub fn can_fail(&self, id: NodeId) -> bool {
        self.nodes[id.index()].can_fail
    }

    /// Returns whether the node at `id` obeys its typing rule, given the types of its operands.
    pub fn fits(&self, id: NodeId) -> bool {
        self.ill_typed.binary_search(&id).is_err()
    }

    /// Returns whether the whole expression at `id` has no type error.
    ///
    /// `tree` must be the tree that was checked.
    pub fn is_well_typed(&self, tree: &Tree, id: NodeId) -> bool {
        // A subtree is a contiguous run of nodes that ends at `id`. So it is enough to check that
        // the last ill-typed node up to `id` comes before that run.
        let up_to_id = &self.ill_typed[..self.ill_typed.partition_point(|&other| other <= id)];
        up_to_id.last().copied() < tree.subtree(id).next()
    }

    /// Returns the divisors that are the literal `0`, which deserve a warning.
    pub fn zero_divisors(&self) -> &[NodeId] {
        &self.zero_divisors
    }

    /// Returns every type error, in source order. `tree` must be the tree that was checked.
    pub fn errors(&self, tree: &Tree) -> Vec<TypeError> {
        let mut errors = Vec::new();
        for &at in &self.ill_typed {
            let Node::Apply(op) = tree.node(at) else { continue };
            let info = |position| self.nodes[tree.operand(at, position).index()];
            for position in (0..op.arity()).filter(|&p| info(p).mismatches(op.needs(p))) {
                errors.push(TypeErrorKind::Operand {
                    operand: Operand { at, op, position },
                    found: info(position).ty,
                });
            }
            if op.arity() == 3 && branches_conflict(op, info(1), info(2)) {
                errors.push(TypeErrorKind::Branches {
                    at,
                    then: info(1).ty,
                    otherwise: info(2).ty,
                });
            }
        }
        errors.sort_by_key(|error| tree.span(error.culprit(tree)).start());
        errors.into_iter().map(TypeError).collect()
    }

    /// Applies the typing rule of `op` to the node at `id`, and records any error or warning.
    #[inline]
    fn apply(&mut self, tree: &Tree, id: NodeId, op: Op, operands: &[OperandInfo]) -> OperandInfo {
        use Op::*;
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        let (mut can_fail, mut ill_typed, mut already_reported) = (false, false, false);
        for (position, OperandInfo { info, .. }) in operands.iter().enumerate() {
            let needs = op.needs(position);
            can_fail |= info.can_fail || needs.is_some_and(|ty| ty != info.ty);
            ill_typed |= info.mismatches(needs);
        }
        let (ty, bits) = match op {
            Add1 | Sub1 | Add | Sub => (Type::Int, first.bits.max(last.bits) + 1),
            Mul => (Type::Int, first.bits + last.bits),
            Div => {
                // Division is safe only if the divisor is a literal other than 0, which has no
                // bits.
                let divisor = tree.operand(id, 1);
                let is_literal = matches!(tree.node(divisor), Node::Int(_));
                can_fail |= !is_literal || last.bits == 0;
                if is_literal && last.bits == 0 {
                    self.zero_divisors.push(divisor);
                }
                (Type::Int, first.bits.max(last.bits))
            }
            IsZero | Leq | Not | And | Or => (Type::Bool, 0),
            AndThen if first.info.ty == Type::Int => (last.info.ty, last.bits),
            AndThen => (last.info.ty.join(Type::Bool), last.bits),
            If(_) => {
                let (then, otherwise) = (operands[1].info, last.info);
                let conflict = branches_conflict(op, then, otherwise);
                ill_typed |= conflict;
                already_reported = conflict || then.already_reported || otherwise.already_reported;
                (then.ty.join(otherwise.ty), operands[1].bits.max(last.bits))
            }
        };
        if ill_typed {
            self.ill_typed.push(id);
        }
        can_fail |= matches!(op, Sub | Sub1) && tree.integers() == Integers::Natural;
        can_fail |= bits as usize > MAX_UNCOUNTED_BITS;
        OperandInfo {
            info: InferredType { ty, can_fail, already_reported },
            bits: bits.min(MAX_UNCOUNTED_BITS as u32),
        }
    }
}

impl OperandInfo {
    fn literal(ty: Type, bits: usize) -> Self {
        Self {
            info: InferredType { ty, can_fail: false, already_reported: false },
            bits: bits as u32,
        }
    }
}

impl InferredType {
    /// Returns whether using this node where the type `needs` is required is a new error.
    fn mismatches(self, needs: Option<Type>) -> bool {
        !self.already_reported && needs.is_some_and(|ty| ty != self.ty)
    }
}

/// Returns whether the branches of an `if` have different types where that is an error. Con's `if`
/// allows it.
fn branches_conflict(op: Op, then: InferredType, otherwise: InferredType) -> bool {
    op != Op::If(Test::NotFalse) && !then.already_reported && otherwise.mismatches(Some(then.ty))
}
