//! The job `check`: a program's type or its type errors, and the warnings that its types give.

use conabe_core::{Code, NodeId, Op, Program, Types, limits};

use crate::{Answer, Diagnostic, Errors, Language, Response};

pub(crate) fn check<'s>(program: Program<'s>, language: Language, response: &mut Response<'s>) {
    let (tree, types) = (&program.tree, Types::of(&program.tree));

    let (divisors, conditionals) = (types.zero_divisors(), types.always_true(tree));
    let mut warnings = Vec::new();
    warnings.extend(divisors.iter().take(limits::REMARKS).map(|&id| zero_divisor(&program, id)));
    warnings.extend(conditionals.iter().take(limits::REMARKS).map(|&id| never_false(&program, id)));
    warnings.sort_by_key(|warning| warning.span().start());
    response.add_remarks(warnings, divisors.len() + conditionals.len());

    if types.is_well_typed(tree, tree.root()) {
        response.answer = Some(Answer::Type(types.type_of(tree.root())));
    } else {
        response.errors = Errors::of_types(types.errors(tree), program, language);
    }
}

fn zero_divisor(program: &Program<'_>, divisor: NodeId) -> Diagnostic {
    Diagnostic::new(Code::ZeroDivisor, "this division fails if it is evaluated")
        .label(program.tree.span(divisor), "the divisor is `0`")
}

/// The warning for Con's `if` or `and` at `id`, whose condition is an integer.
fn never_false(program: &Program<'_>, id: NodeId) -> Diagnostic {
    let tree = &program.tree;
    let operand = |position| program.snippet(tree.operand(id, position));
    let (condition, then) = (operand(0), operand(1));
    let (how, otherwise) = match tree.node(id).op() {
        Some(Op::If(_)) => (" and swap the branches", operand(2)),
        _ => ("", "#f"),
    };
    Diagnostic::new(Code::IntegerCondition, "this condition is an integer, so it is never false")
        .label(tree.span(tree.operand(id, 0)), "only `#f` is false, and even 0 is true")
        .help(format!(
            "to treat 0 as false, use `zero?`{how}: `(if (zero? {condition}) {otherwise} {then})`"
        ))
}
