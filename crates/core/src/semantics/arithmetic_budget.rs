//! The limit on arithmetic with huge integers.
//!
//! A few bytes such as `* 3 / 3` can cost a pass over a million digits, so a text within its own
//! limit could otherwise run for an hour. Work is counted, not timed, so that a program's outcome
//! is the same on every machine.

use crate::{Integer, Op, Value};

/// Arithmetic on integers of at most so many bits is not counted.
pub(crate) const MAX_UNCOUNTED_BITS: usize = 1 << 12;
/// The most operations on 64-bit words in one evaluation: a few seconds' worth.
const LIMIT: u64 = 1 << 32;
/// Past this many words in the smaller operand, faster algorithms take over.
const SCHOOLBOOK_WORDS: u64 = 256;
/// Dividing a word takes about as long as so many multiplications.
const DIVISION: u64 = 4;

#[derive(Default)]
pub(crate) struct ArithmeticBudget(u64);

impl ArithmeticBudget {
    /// Counts `op` on `operands`, and says whether the evaluation may go on.
    #[inline]
    pub fn allows(&mut self, op: Op, operands: &[Value]) -> bool {
        if integers(operands).any(|n| n.bits() > MAX_UNCOUNTED_BITS) && operands.len() == op.arity()
        {
            self.0 += cost(op, operands);
        }
        self.0 <= LIMIT
    }
}

fn cost(op: Op, operands: &[Value]) -> u64 {
    let words = |bits: usize| bits.div_ceil(64) as u64;
    let sizes = || integers(operands).map(Integer::bits);
    let (smaller, larger) = (sizes().min().unwrap_or(0), sizes().max().unwrap_or(0));
    // Multiplying by 0 or 1 is no work.
    let product = words(larger) * words(smaller.saturating_sub(1)).min(SCHOOLBOOK_WORDS);
    match op {
        Op::Mul => product,
        Op::Div => product * DIVISION,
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
