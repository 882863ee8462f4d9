//! The one analysis behind `check` and the translator: what each expression may give, and
//! whether it may fail. It evaluates nothing.

use crate::errors::runtime_error::Operand;
use crate::errors::type_error::TypeErrorKind;
use crate::semantics::arithmetic_budget::MAX_UNCOUNTED_BITS;
use crate::{Integers, Node, NodeId, Op, Test, Tree, Type, TypeError};

/// What is known of every node of a tree without running it.
#[derive(Clone, Debug)]
pub struct Types {
    facts: Vec<NodeInfo>,
    /// The operations that no typing rule fits.
    ill_typed: Vec<NodeId>,
    zero_divisors: Vec<NodeId>,
}

#[derive(Clone, Copy, Debug)]
struct NodeInfo {
    ty: Type,
    can_fail: bool,
    /// Its type comes of branches already reported as unlike, so it causes no further error.
    excused: bool,
}

/// The facts of an operand whose operation is still to come.
#[derive(Clone, Copy)]
struct OperandInfo {
    facts: NodeInfo,
    /// No integer it gives has more bits, unless it can fail: huge ones may pass a limit.
    bits: u32,
}

impl Types {
    /// Analyses `tree`.
    pub fn of(tree: &Tree) -> Self {
        let facts = Vec::with_capacity(tree.size());
        let mut types = Self { facts, ill_typed: Vec::new(), zero_divisors: Vec::new() };
        let mut stack: Vec<OperandInfo> = Vec::new();
        for id in tree.ids() {
            let known = match tree.node(id) {
                Node::Int(numeral) => OperandInfo::literal(Type::Int, numeral.bits()),
                Node::Bool(_) => OperandInfo::literal(Type::Bool, 0),
                Node::Apply(op) => {
                    let first = stack.len() - op.arity();
                    let known = types.apply(tree, id, op, &stack[first..]);
                    stack.truncate(first);
                    known
                }
            };
            types.facts.push(known.facts);
            stack.push(known);
        }
        types
    }

    /// The type of any value that the expression at `id` gives.
    #[inline]
    pub fn type_of(&self, id: NodeId) -> Type {
        self.facts[id.index()].ty
    }

    /// False only if the expression at `id` is sure to have a value.
    #[inline]
    pub fn can_fail(&self, id: NodeId) -> bool {
        self.facts[id.index()].can_fail
    }

    /// Whether a typing rule fits the node at `id`, given the types of its operands.
    pub fn fits(&self, id: NodeId) -> bool {
        self.ill_typed.binary_search(&id).is_err()
    }

    /// Whether typing rules fit the whole expression at `id` of the analysed `tree`.
    pub fn is_well_typed(&self, tree: &Tree, id: NodeId) -> bool {
        let up_to_id = &self.ill_typed[..self.ill_typed.partition_point(|&other| other <= id)];
        up_to_id.last().copied() < tree.subtree(id).next()
    }

    /// The divisors that are a literal `0`, which deserve a warning.
    pub fn zero_divisors(&self) -> &[NodeId] {
        &self.zero_divisors
    }

    /// Every type error of the analysed `tree`, in the order of the text.
    pub fn errors(&self, tree: &Tree) -> Vec<TypeError> {
        let mut errors = Vec::new();
        for &at in &self.ill_typed {
            let Node::Apply(op) = tree.node(at) else { continue };
            let facts = |position| self.facts[tree.operand(at, position).index()];
            for position in (0..op.arity()).filter(|&p| facts(p).mismatches(op.needs(p))) {
                errors
                    .push(TypeErrorKind::Operand(Operand { at, op, position }, facts(position).ty));
            }
            if op.arity() == 3 && unlike_branches(op, facts(1), facts(2)) {
                errors.push(TypeErrorKind::Branches(at, facts(1).ty, facts(2).ty));
            }
        }
        errors.sort_by_key(|error| tree.span(error.culprit(tree)).start());
        errors.into_iter().map(TypeError).collect()
    }

    #[inline]
    fn apply(&mut self, tree: &Tree, id: NodeId, op: Op, operands: &[OperandInfo]) -> OperandInfo {
        use Op::*;
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        let (mut can_fail, mut ill_typed, mut excused) = (false, false, false);
        for (position, OperandInfo { facts, .. }) in operands.iter().enumerate() {
            let needs = op.needs(position);
            can_fail |= facts.can_fail || needs.is_some_and(|ty| ty != facts.ty);
            ill_typed |= facts.mismatches(needs);
        }
        let (ty, bits) = match op {
            Add1 | Sub1 | Add | Sub => (Type::Int, first.bits.max(last.bits) + 1),
            Mul => (Type::Int, first.bits + last.bits),
            Div => {
                let divisor = tree.operand(id, 1);
                let is_literal = matches!(tree.node(divisor), Node::Int(_));
                can_fail |= !is_literal || last.bits == 0;
                if is_literal && last.bits == 0 {
                    self.zero_divisors.push(divisor);
                }
                (Type::Int, first.bits.max(last.bits))
            }
            IsZero | Leq | Not | And | Or => (Type::Bool, 0),
            AndThen if first.facts.ty == Type::Int => (last.facts.ty, last.bits),
            AndThen => (last.facts.ty.join(Type::Bool), last.bits),
            If(_) => {
                let (then, otherwise) = (operands[1].facts, last.facts);
                let unlike = unlike_branches(op, then, otherwise);
                ill_typed |= unlike;
                excused = unlike || then.excused || otherwise.excused;
                (then.ty.join(otherwise.ty), operands[1].bits.max(last.bits))
            }
        };
        if ill_typed {
            self.ill_typed.push(id);
        }
        can_fail |= matches!(op, Sub | Sub1) && tree.integers() == Integers::Natural;
        can_fail |= bits as usize > MAX_UNCOUNTED_BITS;
        OperandInfo {
            facts: NodeInfo { ty, can_fail, excused },
            bits: bits.min(MAX_UNCOUNTED_BITS as u32),
        }
    }
}

impl OperandInfo {
    fn literal(ty: Type, bits: usize) -> Self {
        Self { facts: NodeInfo { ty, can_fail: false, excused: false }, bits: bits as u32 }
    }
}

impl NodeInfo {
    fn mismatches(self, needs: Option<Type>) -> bool {
        !self.excused && needs.is_some_and(|ty| ty != self.ty)
    }
}

/// Only the `if` that takes any test may have branches of different types.
fn unlike_branches(op: Op, then: NodeInfo, otherwise: NodeInfo) -> bool {
    op != Op::If(Test::NotFalse) && !then.excused && otherwise.mismatches(Some(then.ty))
}
