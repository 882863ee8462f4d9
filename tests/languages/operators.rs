//! Every place that must know an operator does, where the compiler cannot tell.

use std::fs::read_to_string;

use conabe_core::print::flat;
use conabe_core::{Op, RuleNames, Span, Syntax, Tree};
use conabe_infix::Abe;
use conabe_sexpr::Con;

use crate::languages::sample_programs::each_syntax;
use crate::support::root;

#[test]
fn each_has_an_index_of_its_own_and_a_row_in_a_table() {
    let mut ops = [Con::default().ops(), Abe::default().ops()].concat();
    ops.sort_by_key(|op| op.index());
    ops.dedup_by_key(|op| std::mem::discriminant(op));
    let indexes: Vec<usize> = ops.iter().map(|op| op.index()).collect();
    assert_eq!(indexes, Vec::from_iter(0..Op::COUNT), "see the tables in `operators.rs`: {ops:?}");
}

#[test]
fn the_parser_reads_each_as_the_table_spells_it() {
    each_syntax(|syntax| {
        for op in syntax.ops() {
            let mut tree = Tree::default();
            (0..op.arity()).for_each(|_| tree.push_value(1.into(), Span::default()));
            tree.push_op(op, Span::default());
            let text = flat(syntax, &tree, tree.root());
            assert_eq!(syntax.parse(&text).map(|it| it.tree), Ok(tree), "see the grammar: {text}");
        }
    });
}

#[test]
fn each_has_named_rules_and_is_in_the_manual() {
    let manual = read_to_string(root().join("docs/languages.md")).unwrap();
    each_syntax(|syntax| {
        let (_, section) = manual.split_once(&format!("\n## {}\n", syntax.name())).unwrap();
        let grammar = section.split("```").nth(1).unwrap();
        for op in syntax.ops() {
            assert!(grammar.contains(syntax.form(op).spelling), "the manual lacks {op:?}");
            for names in op.rules().iter().map(|&rule| syntax.rule_names(rule)) {
                assert_ne!(names, RuleNames::FOREIGN, "see `rule_names`: {op:?}");
                assert!(section.contains(names.evaluation), "the manual lacks {names:?}");
            }
        }
    });
}

#[test]
fn the_ebnf_has_each_of_cons() {
    let (con, ebnf) = (Con::default(), read_to_string(root().join("grammars/sexpr.ebnf")).unwrap());
    for op in con.ops() {
        let spelling = conabe_core::print::Notation::form(&con, op).spelling;
        assert!(ebnf.contains(&format!("\"{spelling}\"")), "{op:?}");
    }
}
