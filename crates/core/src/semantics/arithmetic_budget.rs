//! The limit on arithmetic with huge integers.
//!
//! A few bytes such as `* 3 / 3` can cost a pass over a million digits, so a text within the size
//! limit could otherwise run for an hour. Work is counted, not timed, so that a program's outcome
//! is the same on every machine.

use crate::{Integer, Op, Value};

/// Arithmetic is not counted unless an operand has more bits than this.
pub(crate) const MAX_UNCOUNTED_BITS: usize = 1 << 12;
/// The most operations on 64-bit words in one evaluation: a few seconds' worth.
const MAX_WORD_OPERATIONS: u64 = 1 << 32;
/// Schoolbook multiplication costs the product of the operands' lengths. Once the smaller operand
/// has more words than this, faster algorithms take over.
const MAX_SCHOOLBOOK_WORDS: u64 = 256;
/// Dividing by a word takes about as long as this many multiplications.
const DIVISION_COST: u64 = 4;

/// The number of word operations that an evaluation has used so far.
#[derive(Default)]
pub(crate) struct ArithmeticBudget(u64);

impl ArithmeticBudget {
    /// Adds the cost of `op` on `operands`. Returns `false` once the total is over the limit.
    #[inline]
    pub fn allows(&mut self, op: Op, operands: &[Value]) -> bool {
        if integers(operands).any(|n| n.bits() > MAX_UNCOUNTED_BITS) && operands.len() == op.arity()
        {
            self.0 += cost(op, operands);
        }
        self.0 <= MAX_WORD_OPERATIONS
    }
}

/// Estimates the number of word operations that `op` takes on `operands`.
fn cost(op: Op, operands: &[Value]) -> u64 {
    let words = |bits: usize| bits.div_ceil(64) as u64;
    let sizes = || integers(operands).map(Integer::bits);
    let (smaller, larger) = (sizes().min().unwrap_or(0), sizes().max().unwrap_or(0));
    // Multiplying by 0 or 1 is no work.
    let product = words(larger) * words(smaller.saturating_sub(1)).min(MAX_SCHOOLBOOK_WORDS);
    match op {
        Op::Mul => product,
        Op::Div => product * DIVISION_COST,
        // A sum is made in place. It is slow only if it borrows through a run of zeros, or
        // carries back through the ones that the borrow leaves.
        Op::Add | Op::Sub | Op::Add1 | Op::Sub1 => {
            2 * words(integers(operands).filter_map(|n| n.0.trailing_zeros()).sum())
        }
        Op::IsZero | Op::Not | Op::Leq | Op::And | Op::Or | Op::AndThen | Op::If(_) => 0,
    }
}

#[inline]
fn integers(operands: &[Value]) -> impl Iterator<Item = &Integer> {
    operands.iter().filter_map(|value| match value {
        Value::Int(n) => Some(n),
        Value::Bool(_) => None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Radix;

    fn power_of_two(exponent: usize) -> Value {
        Value::Int(Integer::parse(&format!("1{}", "0".repeat(exponent)), Radix::Binary).unwrap())
    }

    fn counted(op: Op, exponents: &[usize]) -> u64 {
        let operands: Vec<Value> = exponents.iter().copied().map(power_of_two).collect();
        let mut work = ArithmeticBudget(7);
        assert!(work.allows(op, &operands));
        work.0 - 7
    }

    #[test]
    fn only_arithmetic_on_huge_integers_counts() {
        assert_eq!(counted(Op::Mul, &[4095, 4095]), 0);
        assert_eq!(counted(Op::Mul, &[6399, 0]), 0);
        assert_eq!(counted(Op::Mul, &[6399]), 0);
        assert_eq!(counted(Op::Leq, &[6399, 6399]), 0);
        assert_eq!(counted(Op::Mul, &[128, 6399]), 200);
        assert_eq!(counted(Op::Div, &[6399, 128]), 800);
        assert_eq!(counted(Op::Mul, &[63_999, 63_999]), 256_000);
        assert_eq!(counted(Op::Sub1, &[6400]), 200);
    }

    #[test]
    fn the_limit_itself_is_allowed() {
        let operands = [power_of_two(6400)];
        assert!(ArithmeticBudget(4_294_967_096).allows(Op::Sub1, &operands));
        assert!(!ArithmeticBudget(4_294_967_097).allows(Op::Sub1, &operands));
    }
}
