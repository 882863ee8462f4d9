//! The templates from ABE to Con.
//!
//! Con accepts any value as a condition, its `and` short-circuits, and it lacks `||` and `!`.

use conabe_core::{Node, NodeId, Op, Test, Type};

use crate::note::RewriteReason;
use crate::translator::Instruction::{Apply, Bool, Int, Translate};
use crate::translator::{Context, Instruction, Translator};

const IF: Instruction = Apply(Op::If(Test::NotFalse));

/// Writes the Con template for the ABE expression at `id`, which is used in `context`.
#[inline]
pub fn expand(to: &mut Translator<'_>, id: NodeId, context: Context) {
    use Op::*;
    let value = |id| Translate(id, Context::Value);
    let boolean = |id| Translate(id, Context::Boolean);

    if context == Context::Boolean && to.type_of(id) == Type::Int {
        // `(<= e #t)` always fails. `(zero? #t)` is shorter, but not every interpreter fails on it.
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
            let is_safe_to_skip = to.type_of(b) == Type::Bool && !to.can_fail(b);
            match (op, is_safe_to_skip) {
                (And, true) => to.write(id, [boolean(a), value(b), Apply(AndThen)]),
                (_, true) => to.write(id, [boolean(a), Bool(true), value(b), IF]),
                // `+` evaluates both operands, so count the true ones: `a && b` becomes
                // `(<= 2 (+ (if a 1 0) (if b 1 0)))`.
                (_, false) => {
                    to.note(b, RewriteReason::AlwaysEvaluated);
                    let (needed, one, zero) = (Int(if op == And { 2 } else { 1 }), Int(1), Int(0));
                    let (a, b, sum) = (boolean(a), boolean(b), Apply(Add));
                    to.write(id, [needed, a, one, zero, IF, b, one, zero, IF, sum, Apply(Leq)]);
                }
            }
        }
        // Only an `if` can return either type. It passes its context on to its branches.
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

#[cfg(test)]
mod tests {
    use conabe_core::{Syntax, print::Width};
    use conabe_infix::Abe;
    use conabe_sexpr::Con;

    #[test]
    fn each_template_has_its_text_and_its_count_of_rewrites() {
        for (abe, con, rewrites) in [
            ("1 + 2 * 3", "(+ 1 (* 2 3))", 0),
            ("!true", "(if #t #f #t)", 0),
            ("true && false", "(and #t #f)", 0),
            ("false || true", "(if #f #t #t)", 0),
            ("if 0 then 1 else 2", "(if (<= 0 #t) 1 2)", 1),
            ("false && isZero (1 / 0)", "(<= 2 (+ (if #f 1 0) (if (zero? (/ 1 0)) 1 0)))", 1),
            ("true || isZero (1 / 0)", "(<= 1 (+ (if #t 1 0) (if (zero? (/ 1 0)) 1 0)))", 1),
        ] {
            let translation = crate::to_con(Abe::default().parse(abe).unwrap()).unwrap();
            let text = Con::default().format(&translation.program, Width::OneLine).unwrap();
            assert_eq!((text.as_str(), translation.rewrites), (con, rewrites), "{abe}");
        }
    }
}
