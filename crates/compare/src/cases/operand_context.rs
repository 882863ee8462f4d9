//! An operator or a form with one place left open, and fitting operands in the others.

use std::slice;

use conabe_core::Type;

use crate::cases::postfix::{Expr, LooseNode, Slot};
use crate::cases::rng::Dice;

/// The most ways to fill the places of one operator or form. Only a form of many holes has more.
const MOST_ROWS: usize = 125;

/// The nodes that go before an operand, and those that go after it.
pub struct Context(Expr, Expr);

impl Context {
    pub fn around(&self, operand: &[LooseNode]) -> Expr {
        [&self.0, operand, &self.1].concat()
    }
}

/// For each place of `head`, the ways to fill the others. `fitting` gives the choices for a place,
/// and is told the type that it needs.
pub fn contexts(
    head: &LooseNode,
    fitting: impl Fn(usize, Option<Type>) -> Vec<Expr>,
) -> Vec<Vec<Context>> {
    let choices: Vec<_> =
        needs(head).into_iter().enumerate().map(|(at, ty)| fitting(at, ty)).collect();
    let with_open = |place: usize| {
        let others = rows(&[&choices[..place], &choices[place + 1..]].concat());
        others.iter().map(|row| Context(row[..place].concat(), head.on(&row[place..]))).collect()
    };
    (0..choices.len()).map(with_open).collect()
}

/// Every way to take one of the `choices` for each place, or else a fixed sample of them.
pub fn rows(choices: &[Vec<Expr>]) -> Vec<Vec<Expr>> {
    if choices.iter().map(Vec::len).fold(1, usize::saturating_mul) > MOST_ROWS {
        let mut dice = Dice::new(0);
        return (0..MOST_ROWS).map(|_| choices.iter().map(|it| dice.pick(it)).collect()).collect();
    }
    choices.iter().fold(vec![Vec::new()], |rows, choices| {
        let extend = |row: &Vec<Expr>| {
            choices.iter().map(|it| [row, slice::from_ref(it)].concat()).collect::<Vec<_>>()
        };
        rows.iter().flat_map(extend).collect()
    })
}

/// The type that each place of `head` needs. A form's are read off its meaning, from the root down.
fn needs(head: &LooseNode) -> Vec<Option<Type>> {
    let LooseNode::Form(form) = head else {
        return (0..head.arity()).map(|place| head.op()?.needs(place)).collect();
    };
    let (mut holes, mut open) = (vec![None; form.holes], Vec::new());
    for slot in form.right.iter().rev() {
        let needed: Option<Type> = open.pop().flatten();
        match slot {
            Slot::Hole(hole) => holes[*hole] = holes[*hole].or(needed),
            Slot::Fixed(node) => {
                // A branch needs what the whole choice does.
                let inherit =
                    |(place, ty): (usize, Option<Type>)| ty.or(needed.filter(|_| place > 0));
                open.extend(needs(node).into_iter().enumerate().map(inherit));
            }
        }
    }
    holes
}
