//! The programs that are timed, in both syntaxes.

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use conabe_core::print::flat;
use conabe_core::{Op, Span, Syntax, Test, Tree, Type, Value};
use conabe_infix::Abe;
use conabe_sexpr::Con;

pub struct Workload {
    pub name: &'static str,
    /// The input in Con's syntax, and in ABE's.
    pub texts: [String; 2],
    pub flags: &'static [&'static str],
}

pub fn tiny() -> Workload {
    Workload { name: "tiny", texts: ["(+ 1 2)\n".into(), "1 + 2\n".into()], flags: &[] }
}

pub fn balanced(name: &'static str, nodes: usize) -> Workload {
    Workload { flags: &[], ..programs(name, 1, nodes, |_| {}) }
}

pub fn chain() -> Workload {
    let con = format!("{}0{}\n", "(+ ".repeat(1_000_000), " 1)".repeat(1_000_000));
    Workload { name: "chain", texts: [con, format!("0{}\n", " + 1".repeat(1_000_000))], flags: &[] }
}

/// Returns a deeply nested program. ABE's nesting limit keeps it to a tenth of Con's depth.
pub fn nest() -> Workload {
    let con = format!("{}0{}\n", "(add1 ".repeat(1_000_000), ")".repeat(1_000_000));
    let abe = format!("{}0{}\n", "(10 + ".repeat(100_000), ")".repeat(100_000));
    Workload { name: "nest", texts: [con, abe], flags: &[] }
}

pub fn good_lines(name: &'static str, count: usize) -> Workload {
    programs(name, count, 15, |_| {})
}

/// Returns lines that each add `true` to a valid program of 13 nodes, and so fail.
pub fn failing_lines() -> Workload {
    programs("failing lines", 100_000, 13, |tree| {
        tree.push_value(Value::Bool(true), Span::default());
        tree.push_op(Op::Add, Span::default());
    })
}

pub fn huge_integers() -> Workload {
    let (a, b) = ("1234567890".repeat(100_000), "9876543210".repeat(100_000));
    Workload {
        name: "million digits",
        texts: [format!("(+ {a} {b})\n"), format!("{a} + {b}\n")],
        flags: &[],
    }
}

/// Generates `count` random programs of about `nodes` nodes, and applies `modify` to each.
fn programs(name: &'static str, count: usize, nodes: usize, modify: fn(&mut Tree)) -> Workload {
    let text = |syntax: &dyn Syntax, syntax_ops: [Op; 2]| {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let line = |_| {
            let mut tree = Tree::default();
            push_random_expression(&mut tree, Type::Int, nodes, syntax_ops, &mut random);
            modify(&mut tree);
            flat(syntax, &tree, tree.root()) + "\n"
        };
        (0..count).map(line).collect()
    };
    let con = text(&Con::default(), [Op::AndThen, Op::If(Test::NotFalse)]);
    let abe = text(&Abe::default(), [Op::And, Op::If(Test::Boolean)]);
    Workload { name, texts: [con, abe], flags: &["--lines"] }
}

/// Pushes a random expression of type `ty`, whose operands are all of about the same size.
///
/// `syntax_ops` holds the syntax's own operators for conjunction and for `if`.
fn push_random_expression(
    tree: &mut Tree,
    ty: Type,
    nodes: usize,
    syntax_ops @ [and, conditional]: [Op; 2],
    random: &mut ChaCha8Rng,
) {
    let choice = random.next_u32() as usize;
    let op = match (ty, nodes) {
        (Type::Int, ..3) => {
            return tree.push_value(Value::from(choice as i64 % 1000), Span::default());
        }
        (Type::Int, 3..7) => [Op::Add, Op::Sub][choice % 2],
        (Type::Int, _) => [Op::Add, Op::Sub, Op::Add, Op::Sub, conditional][choice % 5],
        (_, ..3) => Op::IsZero,
        (_, _) => [Op::Leq, and, Op::IsZero][choice % 3],
    };
    for position in 0..op.arity() {
        let is_condition = op == and || (op == conditional && position == 0);
        let share = (nodes + position).saturating_sub(1) / op.arity();
        push_random_expression(
            tree,
            if is_condition { Type::Bool } else { Type::Int },
            share,
            syntax_ops,
            random,
        );
    }
    tree.push_op(op, Span::default());
}

/// `count` nested `if`s that all end at the same place, just before a comment as long as they are.
pub fn conditionals_before_comment(name: &'static str, count: usize) -> Workload {
    let comment = "x".repeat(22 * count);
    let con = format!("{}1{} ; {comment}\n", "(+ 1 (if #t 1 ".repeat(count), "))".repeat(count));
    let abe = format!("{}1+1 // {comment}\n", "1+if true then 1 else ".repeat(count));
    Workload { name, texts: [con, abe], flags: &[] }
}
