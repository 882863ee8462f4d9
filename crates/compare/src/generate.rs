//! Random programs, built by type.
//!
//! Operands are made first, and the operator is then chosen among those that suit their values.
//! So no program is ever thrown away for dividing by zero or overflowing.

use conabe_core::{Integer, Op, Radix, Span, Syntax, Tree, Type, Value, eval};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// The most bits in a generated integer, when big ones are allowed.
const BIG_BITS: usize = 512;

/// What programs may be like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// About how many nodes each has.
    pub size: usize,
    /// Some may fail.
    pub errors: bool,
    /// Their integers may pass 64 bits.
    pub big_ints: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { size: 15, errors: false, big_ints: false }
    }
}

/// An endless run of programs. A seed gives the same run on every platform.
pub struct Generator {
    ops: Vec<Op>,
    types: &'static [Type],
    options: Options,
    random: ChaCha8Rng,
    tree: Tree,
}

impl Iterator for Generator {
    type Item = Tree;

    fn next(&mut self) -> Option<Tree> {
        let spread = self.options.size / 4;
        let size = self.options.size - spread + self.below(2 * spread + 1);
        let ty = if self.one_in(2) { Type::Int } else { self.pick(self.types) };
        if self.options.errors && self.one_in(3) {
            self.failing(ty, size);
        } else {
            self.expression(ty, size);
        }
        Some(std::mem::take(&mut self.tree))
    }
}

impl Generator {
    /// Programs of the level that `syntax` is at.
    pub fn new(syntax: &dyn Syntax, options: Options, seed: u64) -> Self {
        let types: &[Type] =
            if syntax.has_booleans() { &[Type::Int, Type::Bool] } else { &[Type::Int] };
        let random = ChaCha8Rng::seed_from_u64(seed);
        Self { ops: syntax.ops(), types, options, random, tree: Tree::default() }
    }

    /// Pushes an expression that has a value of type `ty`, and gives that value.
    /// Sizes split at random, so the recursion is only logarithmically deep.
    fn expression(&mut self, ty: Type, size: usize) -> Value {
        let ops = self.ops_where(|op| op.arity() < size && op.gives().is_none_or(|it| it == ty));
        if ops.is_empty() {
            return self.literal(ty);
        }
        let op = self.pick(&ops);
        let Some(needs) = op.gives().and(op.needs(0)) else { return self.choice(op, ty, size) };
        let mut operands = Vec::new();
        if op == Op::IsZero && size > 3 && self.one_in(3) {
            let same = self.expression(Type::Int, size - 3);
            self.push(same);
            self.tree.push_op(Op::Sub, Span::default());
            operands.push(Value::from(0));
        } else if op.arity() == 1 {
            operands.push(self.expression(needs, size - 1));
        } else {
            // Leaning left makes the chains that show associativity.
            let right = if self.one_in(3) { 1 } else { 1 + self.below(size - 2) };
            let left = self.expression(needs, size - 1 - right);
            let equal = right == 1 && self.one_in(5);
            let right = if equal { self.push(left.clone()) } else { self.expression(needs, right) };
            operands.extend([left, right]);
        }
        self.apply(op, &operands)
    }

    /// Pushes `op`, or else its nearest kin that has an allowed value on `operands`.
    /// A sum and a difference cannot both overflow, so there always is one.
    fn apply(&mut self, op: Op, operands: &[Value]) -> Value {
        let kin = if op.arity() == 1 { [op, Op::Add1, Op::Sub1] } else { [op, Op::Add, Op::Sub] };
        let suits = |op| Some((op, value_of(op, operands).filter(|value| self.allows(value))?));
        let (op, value) = kin.into_iter().find_map(suits).unwrap_or((op, operands[0].clone()));
        self.tree.push_op(op, Span::default());
        value
    }

    /// Pushes an `if` or a short-circuit `and`.
    fn choice(&mut self, op: Op, ty: Type, size: usize) -> Value {
        let test_size = 1 + self.below((size - op.arity()).div_ceil(2));
        let test_type =
            op.needs(0).unwrap_or_else(|| self.pick(&[Type::Bool, Type::Bool, Type::Int]));
        let test = self.expression(test_type, test_size);
        let rest = size - 1 - test_size;
        let (op, truth) = match op {
            Op::If(kind) => (op, kind.truth(&test) == Some(true)),
            // An `and` that stops gives no integer, so an `if` takes its place.
            _ if test == Value::Bool(false) && ty == Type::Int => {
                (Op::If(conabe_core::Test::NotFalse), false)
            }
            _ => (op, test != Value::Bool(false)),
        };
        let unused = 1 + self.below(rest.div_ceil(2));
        let value = match (op, truth) {
            (Op::If(_), true) => {
                let value = self.expression(ty, rest.saturating_sub(unused));
                self.never_run(ty, unused);
                value
            }
            (Op::If(_), false) => {
                self.never_run(ty, unused);
                self.expression(ty, rest.saturating_sub(unused))
            }
            (_, true) => self.expression(ty, rest),
            (_, false) => {
                self.never_run(ty, rest);
                test
            }
        };
        self.tree.push_op(op, Span::default());
        value
    }

    fn never_run(&mut self, ty: Type, size: usize) {
        if size >= 2 && self.one_in(2) {
            self.failing(ty, size);
        } else {
            self.expression(ty, size);
        }
    }

    /// Pushes an expression that fails where a `ty` is wanted, if the level has any.
    fn failing(&mut self, ty: Type, size: usize) {
        let (has_booleans, has_division) = (self.types.len() > 1, self.ops.contains(&Op::Div));
        let ops =
            self.ops_where(|op| op.needs(0).is_some() && op.gives().is_none_or(|it| it == ty));
        if !has_booleans && !has_division {
            self.expression(ty, size);
            return;
        }
        let op = self.pick(&ops);
        let share = size.saturating_sub(1) / op.arity();
        let go_deeper = share >= 3 && self.one_in(2);
        if !go_deeper && ty == Type::Int && has_division && (!has_booleans || self.one_in(2)) {
            self.expression(Type::Int, size.saturating_sub(2));
            self.push(Value::from(0));
            return self.tree.push_op(Op::Div, Span::default());
        }
        let culprit = if op.arity() == 2 { self.below(2) } else { 0 };
        for position in 0..op.arity() {
            match op.needs(position).unwrap_or(ty) {
                needs if position != culprit => drop(self.expression(needs, share)),
                needs if go_deeper => self.failing(needs, share),
                Type::Int => drop(self.expression(Type::Bool, share)),
                Type::Bool | Type::Either => drop(self.expression(Type::Int, share)),
            }
        }
        self.tree.push_op(op, Span::default());
    }

    fn literal(&mut self, ty: Type) -> Value {
        if ty == Type::Bool {
            let truth = self.one_in(2);
            return self.push(Value::Bool(truth));
        }
        let magnitude: Integer = match self.below(24) {
            0..=2 if self.options.big_ints => {
                let digits = 19 + self.below(22);
                let digits: String = (0..digits).map(|_| self.below(10).to_string()).collect();
                Integer::parse(&digits, Radix::Decimal).unwrap_or_default()
            }
            3 => self.pick(&[i32::MAX.into(), 1 << 31, 1 << 32, 1_000_000_007]).into(),
            4..=6 => 0.into(),
            7..=9 => (self.below(1000) as i64).into(),
            _ => (1 + self.below(9) as i64).into(),
        };
        let negative = self.one_in(4);
        self.push(Value::Int(if negative { -magnitude } else { magnitude }))
    }

    fn allows(&self, value: &Value) -> bool {
        match value {
            Value::Int(n) if self.options.big_ints => n.bits() <= BIG_BITS,
            Value::Int(n) => n.to_i64().is_some(),
            Value::Bool(_) => true,
        }
    }

    fn push(&mut self, value: Value) -> Value {
        self.tree.push_value(value.clone(), Span::default());
        value
    }

    fn ops_where(&self, suits: impl Fn(Op) -> bool) -> Vec<Op> {
        self.ops.iter().copied().filter(|&op| suits(op)).collect()
    }

    // Only ChaCha's raw stream is used, since that alone is fixed for all versions of the crate.
    fn below(&mut self, bound: usize) -> usize {
        (self.random.next_u64() % bound as u64) as usize
    }

    fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

fn value_of(op: Op, operands: &[Value]) -> Option<Value> {
    let mut tree = Tree::default();
    operands.iter().for_each(|value| tree.push_value(value.clone(), Span::default()));
    tree.push_op(op, Span::default());
    eval(&tree).ok()
}
