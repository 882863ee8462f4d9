//! Operators that other languages have and Con or ABE lacks, and what they mean in those languages.

use conabe_core::{Integer, Op, Span, Tree, Value, eval};

/// An operator that students know from Python, Haskell, C or Racket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ForeignOp {
    /// `a < b`
    Less,
    /// `a > b`
    Greater,
    /// `a >= b`
    AtLeast,
    /// `a == b`
    Equal,
    /// `a != b`
    Unequal,
    /// The remainder with the sign of the dividend, as in C.
    Remainder,
    /// The remainder with the sign of the divisor, as in Python. The templates use truncating
    /// division, so they are accepted only for operands on which the two remainders agree.
    Modulo,
    /// `-(a)`
    Negate,
    /// `add1 a`
    Add1,
    /// `sub1 a`
    Sub1,
    /// `not a`
    Not,
    /// `a and b`, which does not evaluate `b` if `a` is false.
    And,
    /// `a or b`, which does not evaluate `b` if `a` is true.
    Or,
}

/// The result of evaluating an expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Evaluated {
    Value(Value),
    /// A run-time error of any kind.
    Error,
}

impl ForeignOp {
    /// Returns the number of operands that the operator takes.
    pub fn arity(self) -> usize {
        if matches!(self, Self::Negate | Self::Add1 | Self::Sub1 | Self::Not) { 1 } else { 2 }
    }

    /// Computes what the operator returns in the languages that have it.
    ///
    /// Returns `None` for operands of unsuitable types, as in `1 < true`. `or` and `not` accept any
    /// value, and treat it as Racket does.
    pub(crate) fn apply(self, operands: &[Evaluated]) -> Option<Evaluated> {
        const FALSE: Evaluated = Evaluated::Value(Value::Bool(false));
        const TRUE: Evaluated = Evaluated::Value(Value::Bool(true));

        if operands.len() != self.arity() {
            return None;
        }
        match (self, operands) {
            // `and` and `or` short-circuit, so an error in the second operand may not count.
            (Self::And, [first, _]) if *first == FALSE => Some(FALSE),
            (Self::And, [first, second]) if *first == TRUE => Some(second.clone()),
            (Self::Or, [first, second]) if *first == FALSE => Some(second.clone()),
            (Self::Or, [first, _]) => Some(first.clone()),

            (_, [Evaluated::Value(a)]) => self.apply_unary(a).map(Evaluated::Value),
            (_, [Evaluated::Value(a), Evaluated::Value(b)]) => self.apply_binary(a, b),
            _ => Some(Evaluated::Error),
        }
    }

    fn apply_unary(self, operand: &Value) -> Option<Value> {
        match (self, operand) {
            (Self::Not, _) => Some(Value::Bool(*operand == Value::Bool(false))),
            (Self::Negate, Value::Int(a)) => Some(Value::Int(-a.clone())),
            (Self::Add1, Value::Int(a)) => exactly(a, Op::Add, &1.into()).map(Value::Int),
            (Self::Sub1, Value::Int(a)) => exactly(a, Op::Sub, &1.into()).map(Value::Int),
            _ => None,
        }
    }

    fn apply_binary(self, left: &Value, right: &Value) -> Option<Evaluated> {
        use Value::{Bool, Int};
        let value = match (self, left, right) {
            (Self::Equal, a, b) if a.ty() == b.ty() => Bool(a == b),
            (Self::Unequal, a, b) if a.ty() == b.ty() => Bool(a != b),
            (Self::Less, Int(a), Int(b)) => Bool(a < b),
            (Self::Greater, Int(a), Int(b)) => Bool(a > b),
            (Self::AtLeast, Int(a), Int(b)) => Bool(a >= b),
            (Self::Remainder | Self::Modulo, Int(_), Int(b)) if b.is_zero() => {
                return Some(Evaluated::Error);
            }
            (Self::Remainder, Int(a), Int(b)) => Int(remainder(a, b)?),
            (Self::Modulo, Int(a), Int(b)) => {
                Int(remainder(&exactly(&remainder(a, b)?, Op::Add, b)?, b)?)
            }
            _ => return None,
        };
        Some(Evaluated::Value(value))
    }
}

fn remainder(a: &Integer, b: &Integer) -> Option<Integer> {
    exactly(a, Op::Sub, &exactly(b, Op::Mul, &exactly(a, Op::Div, b)?)?)
}

/// Evaluates `a op b` with exact integers.
fn exactly(a: &Integer, op: Op, b: &Integer) -> Option<Integer> {
    let mut tree = Tree::default();
    tree.push_value(Value::Int(a.clone()), Span::default());
    tree.push_value(Value::Int(b.clone()), Span::default());
    tree.push_op(op, Span::default());
    if let Ok(Value::Int(result)) = eval(&tree) { Some(result) } else { None }
}
