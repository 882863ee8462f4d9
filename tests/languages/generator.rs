//! What `gen` promises.

use conabe_compare::{Generator, Options};
use conabe_core::{Event, Op, Rule, Syntax, Tree, Value, eval, eval_with};
use conabe_infix::Abe;
use conabe_sexpr::Con;

use super::sample_programs::{SeededRng, each_syntax, each_syntax_and_range, text};
use crate::support::{ABE, CON, run, run_with_stdin, sample};

fn programs(syntax: &dyn Syntax, change: impl Fn(&mut Options)) -> Vec<Tree> {
    let mut options = Options::default();
    change(&mut options);
    Generator::new(syntax, options, 5).take(500).collect()
}

/// The rule and the value of each conclusion in an evaluation.
fn conclusions(tree: &Tree) -> Vec<(Rule, Value)> {
    let mut conclusions = Vec::new();
    let _ = eval_with(tree, tree.root(), |event| {
        if let Event::Conclude(_, rule, value) = event {
            conclusions.push((rule, value.clone()));
        }
    });
    conclusions
}

fn has_big_int(tree: &Tree) -> bool {
    conclusions(tree)
        .iter()
        .any(|(_, value)| matches!(value, Value::Int(n) if n.to_i64().is_none()))
}

#[test]
fn every_level_gets_programs_that_have_values() {
    let count = sample("20", "200");
    for lang in ["amount", "arithmetic", "con", "ae", "abe", "abe+"] {
        for &size in sample(&["1", "40"][..], &["1", "2", "4", "40"]) {
            let generate = |more: &[&str]| {
                run(
                    ABE,
                    &[
                        &["gen", "--lang", lang, "--size", size, "--count", count, "--seed", "1"],
                        more,
                    ]
                    .concat(),
                )
                .ok()
            };
            assert_eq!(
                run_with_stdin(ABE, &["run", "--lines", "--lang", lang], generate(&["--big-ints"]))
                    .ok()
                    .lines()
                    .count()
                    .to_string(),
                count
            );
            run_with_stdin(ABE, &["ast", "--lines", "--lang", lang], generate(&["--errors"])).ok();
        }
    }
}

#[test]
fn the_flags_decide_what_is_mixed_in() {
    each_syntax(|syntax| {
        assert!(
            programs(syntax, |it| it.size = 60)
                .iter()
                .all(|tree| eval(tree).is_ok() && !has_big_int(tree))
        );
        assert!(programs(syntax, |it| it.big_ints = true).iter().any(has_big_int));
        let mixed = programs(syntax, |it| it.errors = true);
        assert!((100..250).contains(&mixed.iter().filter(|tree| eval(tree).is_err()).count()));
        assert!(!mixed.iter().any(has_big_int));
    });
}

#[test]
fn programs_have_about_the_size_asked_for() {
    each_syntax(|syntax| {
        for size in [15, sample(40, 100)] {
            let sizes: Vec<usize> =
                programs(syntax, |it| it.size = size).iter().map(Tree::size).collect();
            assert!(
                sizes.iter().all(|nodes| (size / 2..=size * 3 / 2).contains(nodes)),
                "{sizes:?}"
            );
        }
    });
}

#[test]
fn programs_reach_the_corners() {
    let con = programs(&Con::default(), |_| {});
    let has = |wanted: fn(Op, &[Option<Value>]) -> bool| {
        con.iter().any(|tree| {
            tree.ids().any(|id| {
                let operands: Vec<_> =
                    tree.operands(id).map(|it| eval_with(tree, it, |_| {}).ok()).collect();
                tree.node(id).op().is_some_and(|op| wanted(op, &operands))
            })
        })
    };
    fn int(value: &Option<Value>) -> Option<i64> {
        if let Some(Value::Int(n)) = value { n.to_i64() } else { None }
    }
    assert!(has(|op, values| op == Op::IsZero && int(&values[0]) == Some(0)));
    assert!(has(|op, values| op == Op::Leq && values[0] == values[1]));
    assert!(has(|op, values| op == Op::Div
        && int(&values[0]).zip(int(&values[1])).is_some_and(|(a, b)| b != 0 && a % b < 0)));
    assert!(has(|op, values| matches!(op, Op::If(_)) && int(&values[0]) == Some(0)));
    assert!(has(|op, values| matches!(op, Op::If(_)) && values[1..].contains(&None)));
    assert!(has(|op, values| op == Op::AndThen && values[1].is_none()));
    let is_chain =
        |words: &[&str]| words[0] == "-" && words[2] == "-" && words[1].parse::<i64>().is_ok();
    let abe = programs(&Abe::default(), |_| {});
    assert!(abe.iter().any(|tree| {
        text(&Abe::default(), tree).split(' ').collect::<Vec<_>>().windows(3).any(is_chain)
    }));
}

#[test]
fn a_new_seed_is_reported_and_repeats_the_run() {
    let first = run(ABE, &["gen"]);
    let seed = first.stderr.trim().strip_prefix("seed: ").unwrap();
    assert_eq!(run(ABE, &["gen", "--seed", seed]).ok(), first.stdout);
}

#[test]
fn programs_stay_in_range_and_reach_its_edges() {
    let generate = |binary, flags: &str| {
        run(binary, &format!("gen --seed 1 --count 2000 {flags}").split(' ').collect::<Vec<_>>())
            .ok()
    };
    for (binary, integers) in [(ABE, "natural"), (CON, "natural"), (ABE, "int8"), (CON, "int8")] {
        let programs = generate(binary, &format!("--big-ints --integers {integers}"));
        run_with_stdin(binary, &["run", "--lines", "--integers", integers], programs).ok();
    }
    assert!(generate(CON, "--integers int8").contains("(/ -128 -1)"));
    let small = generate(ABE, "--integers natural --lang ae --errors --size 3");
    assert!(["1 - 1", "0 - 1"].iter().all(|edge| small.lines().any(|line| line == *edge)));
}

#[test]
fn any_operators_can_be_left_out() {
    each_syntax_and_range(|syntax| {
        let mut rng = SeededRng::new(3);
        for seed in 0..sample(12, 60) {
            let left_out: Vec<Op> =
                syntax.ops().into_iter().filter(|_| rng.below(3) < seed % 4).collect();
            let mut options = left_out.iter().fold(Options::default(), |it, &op| it.without(op));
            options.errors = seed % 3 == 0;
            for tree in Generator::new(syntax, options, seed as u64).take(30) {
                assert!(
                    tree.ids()
                        .filter_map(|id| tree.node(id).op())
                        .all(|op| !left_out.contains(&op))
                );
                assert!(options.errors || eval(&tree).is_ok(), "{}", text(syntax, &tree));
            }
        }
    });
}
