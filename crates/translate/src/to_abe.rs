//! Con to ABE. ABE takes only booleans as tests, and its `&&` evaluates both operands.

use conabe_core::{Node, NodeId, Op, Test, Type};

use crate::note::RewriteReason;
use crate::translator::TemplateItem::{Apply, Bool, Int, Translate};
use crate::translator::{Context, TemplateItem, Translator};

const IF: TemplateItem = Apply(Op::If(Test::Boolean));

#[inline]
pub fn expand(to: &mut Translator<'_>, id: NodeId, context: Context) {
    use Op::*;
    let value = |id| Translate(id, Context::Value);
    let condition = |id| Translate(id, Context::Condition);

    if context == Context::Condition && to.type_of(id) == Type::Int {
        to.note(id, RewriteReason::IntegerIsTrue);
        return if to.can_fail(id) {
            to.write(id, [value(id), Apply(IsZero), Bool(true), Bool(true), IF])
        } else {
            to.write(id, [Bool(true)])
        };
    }

    // Only `and` and `if` can give either type. They pass the use on to what gives their value.
    let result = |id| Translate(id, context);
    match to.source.node(id) {
        Node::Apply(op @ (Add1 | Sub1)) => {
            let [e] = to.operands(id);
            to.write(id, [value(e), Int(1), Apply(if op == Add1 { Add } else { Sub })]);
        }
        Node::Apply(AndThen) => {
            let [a, b] = to.operands(id);
            let returns_boolean = context == Context::Condition || to.type_of(b) == Type::Bool;
            if returns_boolean && !to.can_fail(b) {
                to.write(id, [condition(a), result(b), Apply(And)]);
            } else {
                to.note(
                    b,
                    if returns_boolean {
                        RewriteReason::MayBeSkipped
                    } else {
                        RewriteReason::AndReturnsOperand
                    },
                );
                to.write(id, [condition(a), result(b), Bool(false), IF]);
            }
        }
        Node::Apply(If(_)) => {
            let [c, a, b] = to.operands(id);
            to.write(id, [condition(c), result(a), result(b), IF]);
        }
        Node::Apply(IsZero | Not | Add | Sub | Mul | Div | Leq | And | Or) => to.word_for_word(id),
        Node::Int(_) | Node::Bool(_) => to.word_for_word(id),
    }
}
