//! One-hole contexts: an operator or form with one operand left open, such as `2 + □`.

use std::slice;

use conabe_core::Type;

use crate::cases::postfix::{Expr, FormItem, PostfixNode};
use crate::cases::rng::SeededRng;

/// The limit on combinations of operands for one operator or form. Only a form with more than three
/// holes reaches it.
const MAX_COMBINATIONS: usize = 125;

/// A one-hole context, as the postfix nodes before the open operand and those after it.
pub struct OperandContext {
    before: Expr,
    after: Expr,
}

impl OperandContext {
    /// Returns the expression with `operand` in the open position.
    pub fn around(&self, operand: &[PostfixNode]) -> Expr {
        [&self.before, operand, &self.after].concat()
    }
}

/// Returns, for each operand position of `head`, the contexts that leave that position open.
///
/// `fitting` receives a position and the type needed there, and returns the candidate operands.
pub fn contexts(
    head: &PostfixNode,
    fitting: impl Fn(usize, Option<Type>) -> Vec<Expr>,
) -> Vec<Vec<OperandContext>> {
    let choices: Vec<_> =
        operand_types(head).into_iter().enumerate().map(|(at, ty)| fitting(at, ty)).collect();
    let with_open = |position: usize| {
        let others = combinations(&[&choices[..position], &choices[position + 1..]].concat());
        let context = |others: &Vec<Expr>| OperandContext {
            before: others[..position].concat(),
            after: head.with_operands(&others[position..]),
        };
        others.iter().map(context).collect()
    };
    (0..choices.len()).map(with_open).collect()
}

/// Returns the Cartesian product of `choices`, or a fixed sample of it if it is too large.
pub fn combinations(choices: &[Vec<Expr>]) -> Vec<Vec<Expr>> {
    if choices.iter().map(Vec::len).fold(1, usize::saturating_mul) > MAX_COMBINATIONS {
        let mut rng = SeededRng::new(0);
        return (0..MAX_COMBINATIONS)
            .map(|_| choices.iter().map(|it| rng.pick(it)).collect())
            .collect();
    }
    let mut prefixes: Vec<Vec<Expr>> = vec![Vec::new()];
    for operands in choices {
        let mut longer = Vec::new();
        for prefix in &prefixes {
            longer.extend(operands.iter().map(|next| [prefix, slice::from_ref(next)].concat()));
        }
        prefixes = longer;
    }
    prefixes
}

/// Returns the type that each operand of `head` must have. A form's types are inferred from its
/// expansion, from the root down.
fn operand_types(head: &PostfixNode) -> Vec<Option<Type>> {
    let PostfixNode::Form(form) = head else {
        return (0..head.arity()).map(|position| head.op()?.needs(position)).collect();
    };
    let (mut holes, mut open) = (vec![None; form.holes], Vec::new());
    for item in form.expansion.iter().rev() {
        let needed: Option<Type> = open.pop().flatten();
        match item {
            FormItem::Hole(hole) => holes[*hole] = holes[*hole].or(needed),
            FormItem::Fixed(node) => {
                // A branch must have the type that is needed of the whole conditional.
                let inherit =
                    |(position, ty): (usize, Option<Type>)| ty.or(needed.filter(|_| position > 0));
                open.extend(operand_types(node).into_iter().enumerate().map(inherit));
            }
        }
    }
    holes
}
