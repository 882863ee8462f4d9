//! The templates from Con to ABE.
//!
//! ABE accepts only booleans as conditions, its `&&` always evaluates both operands, and it lacks
//! `add1` and `sub1`.

use conabe_core::{Node, NodeId, Op, Test, Type};

use crate::note::RewriteReason;
use crate::translator::Instruction::{Apply, Bool, Int, Translate};
use crate::translator::{Context, Instruction, Translator};

const IF: Instruction = Apply(Op::If(Test::Boolean));

/// Writes the ABE template for the Con expression at `id`, which is used in `context`.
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
            // `true` stands where the condition's last literal did, and so takes its comments.
            let literals = to.source.subtree(id).filter(|&id| to.source.node(id).op().is_none());
            to.write(literals.last().unwrap_or(id), [Bool(true)])
        };
    }

    // Only `and` and `if` can return either type. They pass their context on to the operands that
    // supply their value.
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

#[cfg(test)]
mod tests {
    use conabe_core::{Syntax, print::Width};
    use conabe_infix::Abe;
    use conabe_sexpr::Con;

    #[test]
    fn each_template_has_its_text_and_its_count_of_rewrites() {
        for (con, abe, rewrites) in [
            ("(* (+ 1 2) 3)", "(1 + 2) * 3", 0),
            ("(add1 (sub1 5))", "5 - 1 + 1", 0),
            ("(and #t #f)", "true && false", 0),
            ("(if #t 1 2)", "if true then 1 else 2", 0),
            ("(if 0 1 2)", "if true then 1 else 2", 1),
            ("(if (/ 1 0) 1 2)", "if if isZero (1 / 0) then true else true then 1 else 2", 1),
            ("(and #t 5)", "if true then 5 else false", 1),
            ("(and #f (zero? (/ 1 0)))", "if false then isZero (1 / 0) else false", 1),
        ] {
            let translation = crate::to_abe(Con::default().parse(con).unwrap()).unwrap();
            let text = Abe::default().format(&translation.program, Width::OneLine).unwrap();
            assert_eq!((text.as_str(), translation.rewrites), (abe, rewrites), "{con}");
        }
    }
}
