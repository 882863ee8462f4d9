//! Printing, and then parsing what was printed.

use conabe_core::Syntax;
use conabe_core::print::{Width, flat, sketch, widths};
use conabe_infix::Abe;
use conabe_sexpr::Con;

use super::properties;
use super::sample_programs::{SeededRng, each_syntax, every, random, text};
use crate::support::sample;

#[test]
fn printing_then_parsing_gives_the_same_tree() {
    each_syntax(|syntax| {
        let mut rng = SeededRng::new(1);
        for source in [every(syntax, 4), random(syntax, sample(60, 300), 60)].concat() {
            let program = syntax.parse(&source).unwrap();
            assert_eq!(text(syntax, &program.tree), source);
            let printed = properties::formatting_is_faithful(syntax, &program, 1 + rng.below(100));
            if syntax.name() == "ABE" {
                properties::tables_agree_on(&printed);
            }
        }
    });
    assert_ne!(Abe::default().parse("1").unwrap().tree, Abe::default().parse("2").unwrap().tree);
}

#[test]
fn lines_keep_to_the_width_and_break_only_when_they_must() {
    each_syntax(|syntax| {
        for source in random(syntax, sample(40, 200), 120)
            .iter()
            .filter(|it| it.split(' ').all(|word| word.len() < 20))
        {
            let program = syntax.parse(source).unwrap();
            for columns in [44, 80, source.len().max(44)] {
                let printed = syntax.format(&program, Width::Columns(columns)).unwrap();
                assert!(
                    printed.lines().all(|line| line.len() <= columns && !line.ends_with(' ')),
                    "{printed}"
                );
                assert_eq!(printed == *source, source.len() <= columns, "{printed}");
            }
        }
    });
}

#[test]
fn comments_survive_anywhere() {
    let con = [
        "; a\n",
        "\n; b\n",
        " #! \n",
        " #| c |# ",
        "#| d\n */ e |#",
        " #;(f \")\") ",
        "\n\n;; g\n\n",
        "\n",
        " ",
    ];
    let abe =
        ["// a\n", "\n// b\n", " /* c */ ", " /* d\n |# e */", " /**/", "\n\n// g\n\n", "\n", " "];
    let mut rng = SeededRng::new(2);
    each_syntax(|syntax| {
        for source in random(syntax, sample(80, 500), 14) {
            let mut commented = String::new();
            for token in source.replace('(', "( ").replace(')', " )").split(' ').chain([""]) {
                while rng.below(4) == 0 {
                    commented += rng.pick(if syntax.name() == "Con" { &con[..] } else { &abe });
                }
                commented += &format!("{token} ");
            }
            properties::formatting_is_faithful(
                syntax,
                &syntax.parse(&commented).unwrap(),
                10 + rng.below(70),
            );
            properties::translation_is_faithful(syntax, &commented);
            properties::parsing_is_sound(syntax, &commented);
            properties::parsing_is_sound(syntax, &commented[..rng.below(commented.len())]);
        }
    });
}

#[test]
fn widths_are_exact() {
    let large = format!("(+ #b-101 (* #o17 (- #xff {})))", "9".repeat(300));
    for source in random(&Con::default(), 50, 30).into_iter().chain([large]) {
        let tree = Con::default().parse(&source).unwrap().tree;
        let printed = tree.ids().map(|id| flat(&Con::default(), &tree, id).len() as u32);
        assert_eq!(widths(&Con::default(), &tree), printed.collect::<Vec<_>>());
    }
    let tree = Con::default().parse(&"9".repeat(5000)).unwrap().tree;
    assert!((5000..=5001).contains(&widths(&Con::default(), &tree)[0]));
}

#[test]
fn sketches_fit_and_hide_nothing_that_fits() {
    each_syntax(|syntax| {
        for source in random(syntax, 100, 25) {
            let tree = syntax.parse(&source).unwrap().tree;
            assert_eq!(sketch(syntax, &tree, tree.root(), source.len()), source);
            for columns in 3..source.len().min(50) {
                let short = sketch(syntax, &tree, tree.root(), columns);
                assert!(short.len() <= columns && short.contains("..."), "{short}");
            }
        }
    });
}
