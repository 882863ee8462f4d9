//! Con to ABE. ABE takes only booleans as tests, and its `&&` evaluates both operands.

use conabe_core::{Node, NodeId, Op, Test, Type};

use crate::note::Reason;
use crate::rewriter::Piece::{Apply, Bool, Int, Translate};
use crate::rewriter::{Piece, Rewriter, Use};

const IF: Piece = Apply(Op::If(Test::Boolean));

#[inline]
pub fn expand(to: &mut Rewriter<'_>, id: NodeId, wanted: Use) {
    use Op::*;
    let value = |id| Translate(id, Use::Value);
    let test = |id| Translate(id, Use::Test);

    if wanted == Use::Test && to.type_of(id) == Type::Int {
        to.note(id, Reason::IntegerIsTrue);
        return if to.can_fail(id) {
            to.write(id, [value(id), Apply(IsZero), Bool(true), Bool(true), IF])
        } else {
            to.write(id, [Bool(true)])
        };
    }

    // Only `and` and `if` can give either type. They pass the use on to what gives their value.
    let result = |id| Translate(id, wanted);
    match to.source.node(id) {
        Node::Apply(op @ (Add1 | Sub1)) => {
            let [e] = to.operands(id);
            to.write(id, [value(e), Int(1), Apply(if op == Add1 { Add } else { Sub })]);
        }
        Node::Apply(AndThen) => {
            let [a, b] = to.operands(id);
            let gives_boolean = wanted == Use::Test || to.type_of(b) == Type::Bool;
            if gives_boolean && !to.can_fail(b) {
                to.write(id, [test(a), result(b), Apply(And)]);
            } else {
                to.note(
                    b,
                    if gives_boolean { Reason::MayBeSkipped } else { Reason::AndGivesOperand },
                );
                to.write(id, [test(a), result(b), Bool(false), IF]);
            }
        }
        Node::Apply(If(_)) => {
            let [c, a, b] = to.operands(id);
            to.write(id, [test(c), result(a), result(b), IF]);
        }
        Node::Apply(IsZero | Not | Add | Sub | Mul | Div | Leq | And | Or) => to.keep(id),
        Node::Int(_) | Node::Bool(_) => to.keep(id),
    }
}
