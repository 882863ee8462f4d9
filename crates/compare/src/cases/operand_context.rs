//! An operator or a form with one place left open, and fitting operands in the others.

use std::slice;

use conabe_core::Type;

use crate::cases::postfix::{Expr, PostfixNode, TemplateItem};
use crate::cases::rng::SeededRng;

/// The most ways to fill the places of one operator or form. Only a form of many holes has more.
const MAX_COMBINATIONS: usize = 125;

/// The nodes that go before an operand, and those that go after it.
pub struct OperandContext(Expr, Expr);

impl OperandContext {
    pub fn around(&self, operand: &[PostfixNode]) -> Expr {
        [&self.0, operand, &self.1].concat()
    }
}

/// For each place of `head`, the ways to fill the others. `fitting` gives the choices for a place,
/// and is told the type that it needs.
pub fn contexts(
    head: &PostfixNode,
    fitting: impl Fn(usize, Option<Type>) -> Vec<Expr>,
) -> Vec<Vec<OperandContext>> {
    let choices: Vec<_> =
        operand_types(head).into_iter().enumerate().map(|(at, ty)| fitting(at, ty)).collect();
    let with_open = |position: usize| {
        let others = combinations(&[&choices[..position], &choices[position + 1..]].concat());
        others
            .iter()
            .map(|row| {
                OperandContext(row[..position].concat(), head.with_operands(&row[position..]))
            })
            .collect()
    };
    (0..choices.len()).map(with_open).collect()
}

/// Every way to take one of the `choices` for each place, or else a fixed sample of them.
pub fn combinations(choices: &[Vec<Expr>]) -> Vec<Vec<Expr>> {
    if choices.iter().map(Vec::len).fold(1, usize::saturating_mul) > MAX_COMBINATIONS {
        let mut rng = SeededRng::new(0);
        return (0..MAX_COMBINATIONS)
            .map(|_| choices.iter().map(|it| rng.pick(it)).collect())
            .collect();
    }
    choices.iter().fold(vec![Vec::new()], |rows, choices| {
        let extend = |row: &Vec<Expr>| {
            choices.iter().map(|it| [row, slice::from_ref(it)].concat()).collect::<Vec<_>>()
        };
        rows.iter().flat_map(extend).collect()
    })
}

/// The type that each place of `head` needs. A form's are read off its meaning, from the root down.
fn operand_types(head: &PostfixNode) -> Vec<Option<Type>> {
    let PostfixNode::Form(form) = head else {
        return (0..head.arity()).map(|position| head.op()?.needs(position)).collect();
    };
    let (mut holes, mut open) = (vec![None; form.holes], Vec::new());
    for item in form.expansion.iter().rev() {
        let needed: Option<Type> = open.pop().flatten();
        match item {
            TemplateItem::Hole(hole) => holes[*hole] = holes[*hole].or(needed),
            TemplateItem::Fixed(node) => {
                // A branch needs what the whole choice does.
                let inherit =
                    |(position, ty): (usize, Option<Type>)| ty.or(needed.filter(|_| position > 0));
                open.extend(operand_types(node).into_iter().enumerate().map(inherit));
            }
        }
    }
    holes
}
