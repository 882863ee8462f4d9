//! ABE to Con. Con takes anything as a test, stops its `and` early, and lacks `||` and `!`.

use conabe_core::{Node, NodeId, Op, Test, Type};

use crate::note::Reason;
use crate::rewriter::Piece::{Apply, Bool, Int, Translate};
use crate::rewriter::{Piece, Rewriter, Use};

const IF: Piece = Apply(Op::If(Test::NotFalse));

#[inline]
pub fn expand(to: &mut Rewriter<'_>, id: NodeId, wanted: Use) {
    use Op::*;
    let value = |id| Translate(id, Use::Value);
    let boolean = |id| Translate(id, Use::Boolean);

    if wanted == Use::Boolean && to.type_of(id) == Type::Int {
        // `zero?` would be shorter, but not every interpreter fails on a boolean there.
        to.note(id, Reason::IntegerMustFail);
        return to.write(id, [value(id), Bool(true), Apply(Leq)]);
    }
    if wanted == Use::Test && to.type_of(id) == Type::Int {
        to.note(id, Reason::ZeroIsFalse);
        return to.write(id, [value(id), Apply(IsZero), Bool(false), Bool(true), IF]);
    }

    match to.source.node(id) {
        Node::Apply(Not) => {
            let [a] = to.operands(id);
            to.write(id, [boolean(a), Bool(false), Bool(true), IF]);
        }
        Node::Apply(op @ (And | Or)) => {
            let [a, b] = to.operands(id);
            match (op, to.type_of(b) == Type::Bool && !to.can_fail(b)) {
                (And, true) => to.write(id, [boolean(a), value(b), Apply(AndThen)]),
                (_, true) => to.write(id, [boolean(a), Bool(true), value(b), IF]),
                // Count the true operands, since `+` evaluates both.
                (_, false) => {
                    to.note(b, Reason::AlwaysEvaluated);
                    let (needed, one, zero) = (Int(if op == And { 2 } else { 1 }), Int(1), Int(0));
                    let (a, b, sum) = (boolean(a), boolean(b), Apply(Add));
                    to.write(id, [needed, a, one, zero, IF, b, one, zero, IF, sum, Apply(Leq)]);
                }
            }
        }
        // Only an `if` can give either type. It passes the use on to its branches.
        Node::Apply(If(test)) => {
            let [c, a, b] = to.operands(id);
            let c = if test == Test::NonZero { Translate(c, Use::Test) } else { boolean(c) };
            to.write(id, [c, Translate(a, wanted), Translate(b, wanted), IF]);
        }
        Node::Apply(Add1 | Sub1 | IsZero | Add | Sub | Mul | Div | Leq | AndThen) => to.keep(id),
        Node::Int(_) | Node::Bool(_) => to.keep(id),
    }
}
