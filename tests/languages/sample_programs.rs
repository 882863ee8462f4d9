//! Programs for the property tests: every small one, and seeded random ones.

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use conabe_compare::{Generator, Options};
use conabe_core::print::flat;
use conabe_core::{Integers, Span, Syntax, Tree, Value};
use conabe_infix::{Abe, Truthiness};
use conabe_sexpr::Con;

/// Runs `test` for Con, and for ABE with each truthiness.
pub fn each_syntax(mut test: impl FnMut(&dyn Syntax)) {
    test(&Con::default());
    test(&Abe::default());
    test(&Abe::default().with_truthiness(Truthiness::Nonzero));
}

/// Runs `test` for each of those with each integer mode.
pub fn each_syntax_and_range(mut test: impl FnMut(&dyn Syntax)) {
    for &integers in Integers::ALL {
        test(&Con::default().with_integers(integers));
        test(&Abe::default().with_integers(integers));
        test(&Abe::default().with_truthiness(Truthiness::Nonzero).with_integers(integers));
    }
}

pub fn text(syntax: &dyn Syntax, tree: &Tree) -> String {
    flat(syntax, tree, tree.root())
}

/// Every program of at most so many `nodes`, over two integers and both booleans.
pub fn every(syntax: &dyn Syntax, nodes: usize) -> Vec<String> {
    let mut programs = Vec::new();
    let mut partial = vec![(Tree::default(), 0)];
    while let Some((tree, waiting)) = partial.pop() {
        if waiting == 1 {
            programs.push(text(syntax, &tree));
        }
        if tree.size() == nodes {
            continue;
        }
        for leaf in leaves(syntax) {
            let mut tree = tree.clone();
            tree.push_value(leaf, Span::default());
            partial.push((tree, waiting + 1));
        }
        for op in syntax.ops().into_iter().filter(|op| op.arity() <= waiting) {
            let mut tree = tree.clone();
            tree.push_op(op, Span::default());
            partial.push((tree, waiting + 1 - op.arity()));
        }
    }
    programs
}

/// Random programs. Half are well typed and mostly have values, and half ignore types.
pub fn random(syntax: &dyn Syntax, count: usize, size: usize) -> Vec<String> {
    let mut options = Options::default();
    (options.size, options.errors, options.big_ints) = (size, true, true);
    let mut rng = SeededRng::new(size as u64);
    let untyped = std::iter::repeat_with(|| {
        let (mut tree, size) = (Tree::default(), 1 + rng.below(size));
        grow(&mut tree, syntax, size, &mut rng);
        tree
    });
    let trees = Generator::new(syntax, options, 1).take(count / 2).chain(untyped).take(count);
    trees.map(|tree| text(syntax, &tree)).collect()
}

fn grow(tree: &mut Tree, syntax: &dyn Syntax, size: usize, rng: &mut SeededRng) {
    if size <= 1 {
        let odd = if syntax.integers() == Integers::Natural { 3 } else { -3 };
        let leaf = if rng.below(5) == 0 { Value::from(odd) } else { rng.pick(&leaves(syntax)) };
        return tree.push_value(leaf, Span::default());
    }
    let op = rng.pick(&syntax.ops());
    for _ in 0..op.arity() {
        grow(tree, syntax, (size - 1) / op.arity(), rng);
    }
    tree.push_op(op, Span::default());
}

fn leaves(syntax: &dyn Syntax) -> [Value; 4] {
    // 127 is one step from the edge of 8 bits, as 0 is from that of the naturals.
    let other = if syntax.integers() == Integers::Int8 { 127 } else { 1 };
    [0.into(), other.into(), Value::Bool(true), Value::Bool(false)]
}

pub struct SeededRng(ChaCha8Rng);

impl SeededRng {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }
}
