//! Type-directed random generation of programs.
//!
//! The generator picks a type and a size, picks an operator that returns that type, and splits the
//! size among the operands. It evaluates as it goes, so it knows the operands' values before it
//! commits to the operator. If the operator would fail on them, a similar one is used, and so no
//! program is thrown away.
//!
//! For example, to make an integer of size 3, it picks `/` and generates the operands `7` and `0`.
//! `7 / 0` would fail, so it tries `+`, and produces `7 + 0`.
//!
//! The order of the calls to the random number generator is part of the stable interface, because a
//! seed must produce the same programs in every release.

use conabe_core::{Integer, Integers, Op, Radix, Syntax, Test, Tree, Type, Value};

use crate::cases::course::Course;
use crate::cases::options::{Options, Question};
use crate::cases::postfix::{PostfixNode, eval_op, to_tree};
use crate::cases::rng::SeededRng;

/// The limit on the bits of a generated integer, when big integers are allowed.
const MAX_BIG_INT_BITS: usize = 512;

/// An endless iterator of random programs.
///
/// A seed produces the same programs on every platform and in every release. The [crate's
/// documentation](crate) has an example.
#[derive(Debug)]
pub struct Generator {
    ops: Vec<Op>,
    types: &'static [Type],
    options: Options,
    /// If set, programs avoid the operations on which this course's interpreters disagree.
    course: Option<Course>,
    integers: Integers,
    rng: SeededRng,
    nodes: Vec<PostfixNode>,
}

impl Iterator for Generator {
    type Item = Tree;

    fn next(&mut self) -> Option<Tree> {
        let spread = self.options.size / 4;
        let size = self.options.size - spread + self.rng.below(2 * spread + 1);
        let ty = if self.rng.one_in(2) { Type::Int } else { self.rng.pick(self.types) };
        if self.options.errors && self.rng.one_in(3) {
            self.failing_expression(ty, size);
        } else {
            self.expression(ty, size);
        }
        Some(to_tree(&std::mem::take(&mut self.nodes), self.integers))
    }
}

impl Generator {
    /// Creates a generator of programs at the language level of `syntax`.
    pub fn new(syntax: &dyn Syntax, options: Options, seed: u64) -> Self {
        Self {
            ops: options.ops(syntax),
            types: if options.has_booleans(syntax) {
                &[Type::Int, Type::Bool]
            } else {
                &[Type::Int]
            },
            options,
            course: None,
            integers: syntax.integers(),
            rng: SeededRng::new(seed),
            nodes: Vec::new(),
        }
    }

    pub(crate) fn for_grading(self, course: Course, integers: Integers) -> Self {
        Self { course: Some(course), integers, ..self }
    }

    /// Pushes an expression that has a value of type `ty`, and returns that value. Sizes are split
    /// at random, so the recursion is only logarithmically deep.
    fn expression(&mut self, ty: Type, size: usize) -> Value {
        let ops = self.ops_where(|op| op.arity() < size && op.gives().is_none_or(|it| it == ty));
        if ops.is_empty() {
            return self.literal(ty);
        }
        let op = self.rng.pick(&ops);
        let Some(needs) = op.gives().and(op.needs(0)) else {
            return self.conditional(op, ty, size);
        };
        let (mut operands, mut first_end) = (Vec::new(), None);
        if op == Op::IsZero && size > 3 && self.ops.contains(&Op::Sub) && self.rng.one_in(3) {
            let same = self.expression(Type::Int, size - 3);
            self.push(same);
            self.nodes.push(PostfixNode::Apply(Op::Sub));
            operands.push(Value::from(0));
        } else if op.arity() == 1 {
            operands.push(self.expression(needs, size - 1));
        } else if op == Op::Div && self.integers == Integers::Int8 && self.rng.one_in(8) {
            operands.extend([-128, -1].map(|n| self.push(Value::from(n))));
        } else {
            // A small right operand makes the left-leaning chains that test associativity.
            let right = if self.rng.one_in(3) { 1 } else { 1 + self.rng.below(size - 2) };
            let left = self.expression(needs, size - 1 - right);
            first_end = Some(self.nodes.len());
            let equal = right == 1 && self.rng.one_in(5);
            let right = if equal { self.push(left.clone()) } else { self.expression(needs, right) };
            operands.extend([left, right]);
        }
        self.apply(op, &operands).unwrap_or_else(|| {
            self.nodes.truncate(first_end.unwrap_or(self.nodes.len()));
            operands.swap_remove(0)
        })
    }

    /// Pushes `op`, or else the first similar operator that has an allowed value on `operands`, and
    /// returns that value. Returns `None`, and pushes nothing, if there is no such operator.
    fn apply(&mut self, op: Op, operands: &[Value]) -> Option<Value> {
        let similar =
            if op.arity() == 1 { [op, Op::Add1, Op::Sub1] } else { [op, Op::Add, Op::Sub] };
        let (op, value) = similar.into_iter().find_map(|op| {
            let value = eval_op(op, operands, self.integers)?;
            let suits =
                self.ops.contains(&op) && self.allows(&value) && self.is_specified(op, operands);
            suits.then_some((op, value))
        })?;
        self.nodes.push(PostfixNode::Apply(op));
        Some(value)
    }

    /// Pushes an `if` or a short-circuit `and`.
    fn conditional(&mut self, op: Op, ty: Type, size: usize) -> Value {
        let condition_size = 1 + self.rng.below((size - op.arity()).div_ceil(2));
        let condition_type =
            op.needs(0).unwrap_or_else(|| self.rng.pick(&[Type::Bool, Type::Bool, Type::Int]));
        let start = self.nodes.len();
        let condition = self.expression(condition_type, condition_size);
        let rest = size - 1 - condition_size;
        let (op, truth) = match op {
            Op::If(kind) => (op, kind.truth(&condition) == Some(true)),
            // An `and` that short-circuits returns `#f`, not an integer, so use an `if`.
            _ if condition == Value::Bool(false) && ty == Type::Int => {
                if !self.ops.contains(&Op::If(Test::NotFalse)) {
                    self.nodes.truncate(start);
                    return self.expression(ty, rest);
                }
                (Op::If(Test::NotFalse), false)
            }
            _ => (op, condition != Value::Bool(false)),
        };
        let unused = 1 + self.rng.below(rest.div_ceil(2));
        let value = match (op, truth) {
            (Op::If(_), true) => {
                let value = self.expression(ty, rest.saturating_sub(unused));
                self.unevaluated_operand(ty, unused);
                value
            }
            (Op::If(_), false) => {
                self.unevaluated_operand(ty, unused);
                self.expression(ty, rest.saturating_sub(unused))
            }
            (_, true) => self.expression(ty, rest),
            (_, false) => {
                self.unevaluated_operand(ty, rest);
                condition
            }
        };
        self.nodes.push(PostfixNode::Apply(op));
        value
    }

    /// Pushes an operand that will not be evaluated. It often fails, to catch eager evaluation.
    fn unevaluated_operand(&mut self, ty: Type, size: usize) {
        if self.options.question == Question::Value && size >= 2 && self.rng.one_in(2) {
            self.failing_expression(ty, size);
        } else {
            self.expression(ty, size);
        }
    }

    /// Pushes a failing expression for a position of type `ty`, if the language level has any.
    fn failing_expression(&mut self, ty: Type, size: usize) {
        let (has_booleans, has_division) = (self.types.len() > 1, self.ops.contains(&Op::Div));
        let can_underflow = self.integers == Integers::Natural && self.ops.contains(&Op::Sub);
        let ops = self.ops_where(|op| {
            op.needs(0).is_some()
                && op.gives().is_none_or(|it| it == ty)
                && self.is_specified(op, &[Value::Bool(false)])
        });
        if ops.is_empty() || !(has_booleans || has_division || can_underflow) {
            self.expression(ty, size);
            return;
        }
        let op = self.rng.pick(&ops);
        let share = size.saturating_sub(1) / op.arity();
        let go_deeper = share >= 3 && self.rng.one_in(2);
        let has_other_way = has_booleans || has_division;
        if !go_deeper && ty == Type::Int && can_underflow && (!has_other_way || self.rng.one_in(3))
        {
            let minuend = self.expression(Type::Int, size.saturating_sub(2));
            let one_more = eval_op(Op::Add1, &[minuend], self.integers);
            self.push(one_more.filter(|it| self.allows(it)).unwrap_or(Value::from(0)));
            return self.nodes.push(PostfixNode::Apply(Op::Sub));
        }
        if !go_deeper && ty == Type::Int && has_division && (!has_booleans || self.rng.one_in(2)) {
            self.expression(Type::Int, size.saturating_sub(2));
            self.push(Value::from(0));
            return self.nodes.push(PostfixNode::Apply(Op::Div));
        }
        let culprit = if op.arity() == 2 { self.rng.below(2) } else { 0 };
        for position in 0..op.arity() {
            match op.needs(position).unwrap_or(ty) {
                needs if position != culprit => drop(self.expression(needs, share)),
                needs if go_deeper => self.failing_expression(needs, share),
                Type::Int => drop(self.expression(Type::Bool, share)),
                Type::Bool | Type::Either => drop(self.expression(Type::Int, share)),
            }
        }
        self.nodes.push(PostfixNode::Apply(op));
    }

    fn literal(&mut self, ty: Type) -> Value {
        if ty == Type::Bool {
            let truth = self.rng.one_in(2);
            return self.push(Value::Bool(truth));
        }
        if self.integers == Integers::Int8 && self.rng.one_in(3) {
            let any = self.rng.below(256) as i64 - 128;
            let n = self.rng.pick(&[127, -128, 126, -127, 64, any, any]);
            return self.push(n.into());
        }
        let magnitude: Integer = match self.rng.below(24) {
            0..=2 if self.options.big_ints => {
                let digits = 19 + self.rng.below(22);
                let digits: String = (0..digits).map(|_| self.rng.below(10).to_string()).collect();
                Integer::parse(&digits, Radix::Decimal).unwrap_or_default()
            }
            3 => self.rng.pick(&[i32::MAX.into(), 1 << 31, 1 << 32, 1_000_000_007]).into(),
            4..=6 => 0.into(),
            7..=9 => (self.rng.below(1000) as i64).into(),
            _ => (1 + self.rng.below(9) as i64).into(),
        };
        let negative = self.rng.one_in(4);
        let signed = if negative { -magnitude.clone() } else { magnitude.clone() };
        let in_range = [signed, magnitude].into_iter().find(|n| self.integers.contains(n));
        self.push(Value::Int(in_range.unwrap_or(1.into())))
    }

    fn allows(&self, value: &Value) -> bool {
        match value {
            Value::Int(n) if self.options.big_ints => n.bits() <= MAX_BIG_INT_BITS,
            Value::Int(n) => n.to_i64().is_some(),
            Value::Bool(_) => true,
        }
    }

    fn is_specified(&self, op: Op, operands: &[Value]) -> bool {
        self.course.is_none_or(|course| !course.is_unspecified(op, operands))
    }

    fn push(&mut self, value: Value) -> Value {
        self.nodes.push(value.clone().into());
        value
    }

    fn ops_where(&self, suits: impl Fn(Op) -> bool) -> Vec<Op> {
        self.ops.iter().copied().filter(|&op| suits(op)).collect()
    }
}
