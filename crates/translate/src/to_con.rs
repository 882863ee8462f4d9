//! ABE to Con. Con takes anything as a test, stops its `and` early, and lacks `||` and `!`.

use conabe_core::{Node, NodeId, Op, Test, Type};

use crate::note::RewriteReason;
use crate::translator::TemplateItem::{Apply, Bool, Int, Translate};
use crate::translator::{Context, TemplateItem, Translator};

const IF: TemplateItem = Apply(Op::If(Test::NotFalse));

#[inline]
pub fn expand(to: &mut Translator<'_>, id: NodeId, context: Context) {
    use Op::*;
    let value = |id| Translate(id, Context::Value);
    let boolean = |id| Translate(id, Context::Boolean);

    if context == Context::Boolean && to.type_of(id) == Type::Int {
        // `zero?` would be shorter, but not every interpreter fails on a boolean there.
        to.note(id, RewriteReason::IntegerMustFail);
        return to.write(id, [value(id), Bool(true), Apply(Leq)]);
    }
    if context == Context::Condition && to.type_of(id) == Type::Int {
        to.note(id, RewriteReason::ZeroIsFalse);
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
                    to.note(b, RewriteReason::AlwaysEvaluated);
                    let (needed, one, zero) = (Int(if op == And { 2 } else { 1 }), Int(1), Int(0));
                    let (a, b, sum) = (boolean(a), boolean(b), Apply(Add));
                    to.write(id, [needed, a, one, zero, IF, b, one, zero, IF, sum, Apply(Leq)]);
                }
            }
        }
        // Only an `if` can give either type. It passes the use on to its branches.
        Node::Apply(If(test)) => {
            let [c, a, b] = to.operands(id);
            let c =
                if test == Test::NonZero { Translate(c, Context::Condition) } else { boolean(c) };
            to.write(id, [c, Translate(a, context), Translate(b, context), IF]);
        }
        Node::Apply(Add1 | Sub1 | IsZero | Add | Sub | Mul | Div | Leq | AndThen) => {
            to.word_for_word(id)
        }
        Node::Int(_) | Node::Bool(_) => to.word_for_word(id),
    }
}
