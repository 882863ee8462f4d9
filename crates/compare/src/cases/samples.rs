//! Small expressions to fill a rewrite's holes with, and to stand beside its instances.

use conabe_core::Op;

use crate::cases::loose::{LooseNode, apply, boolean, int};
use crate::cases::oracle::Oracle;

/// The most holes to fill at once. Each is tried with both types.
pub const MOST_HOLES: usize = 6;

/// One expression or a row of them, before and after a rewrite.
pub type Pair = [Vec<LooseNode>; 2];

/// An integer and a boolean for each of three places in a row. No integer is a zero or a one, so
/// an optimizer has nothing to make of them but their values.
pub struct Samples([[Vec<LooseNode>; 2]; 3]);

const NUMBERS: [i64; 3] = [4, 3, 2];

impl Samples {
    pub fn literals() -> Self {
        Self(NUMBERS.map(|n| [int(n), boolean(n == NUMBERS[0])]))
    }

    /// Operations on literals, as far as the language has any.
    pub fn compound(oracle: Oracle<'_>) -> Self {
        let first_fair = |ways: [Vec<LooseNode>; 3]| {
            let fair = ways.iter().find(|nodes| oracle.may_ask(&oracle.case(nodes.to_vec())));
            fair.unwrap_or(&ways[2]).clone()
        };
        let on = |op, a, b| apply(op, &[int(a), int(b)]);
        Self(NUMBERS.map(|n| {
            let integer = first_fair([on(Op::Sub, n + 5, 5), on(Op::Add, n, 2), int(n)]);
            let is_zero = apply(Op::IsZero, &[int(n)]);
            [integer, first_fair([on(Op::Leq, NUMBERS[0], n), is_zero, boolean(n == NUMBERS[0])])]
        }))
    }

    /// Rows of `length` samples, with integers and booleans in every order.
    pub fn rows(&self, length: usize) -> Vec<Vec<Vec<LooseNode>>> {
        let mut rows = vec![Vec::new()];
        for choices in self.0.iter().cycle().take(length) {
            let extend = |row: Vec<_>| choices.clone().map(|it| [row.clone(), vec![it]].concat());
            rows = rows.into_iter().flat_map(extend).collect();
        }
        rows
    }

    /// Rows of `length` expressions, with `inner` in each place and samples in the others.
    pub fn around(&self, inner: &Pair, length: usize) -> Vec<Pair> {
        if !(1..=MOST_HOLES).contains(&length) {
            return Vec::new();
        }
        let mut rows = Vec::new();
        for others in self.rows(length - 1) {
            for place in 0..length {
                let (left, right) = (others[..place].concat(), others[place..].concat());
                rows.push(inner.each_ref().map(|inner| [&left[..], inner, &right].concat()));
            }
        }
        rows
    }

    /// `inner` as each operand of each operation. Many of these are ill-typed.
    pub fn under_each_operation(&self, oracle: Oracle<'_>, inner: &Pair) -> Vec<Pair> {
        let mut pairs = Vec::new();
        for op in oracle.options.ops(oracle.syntax) {
            let rows = self.around(inner, op.arity()).into_iter();
            pairs.extend(rows.map(|row| row.map(|operands| apply(op, &[operands]))));
        }
        pairs
    }
}
