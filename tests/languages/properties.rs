//! Properties that hold of every program. The property tests and the fuzz targets share these.

use conabe_core::print::{Width, flat};
use conabe_core::{Code, Kind, Program, Syntax, Type, Types, Value, eval};
use conabe_infix::{Abe, Precedence};
use conabe_sexpr::Con;

/// A text is a program that prints and reads back, or an error that points into the text.
pub fn parsing_is_sound(syntax: &dyn Syntax, text: &str) {
    match syntax.parse(text) {
        Ok(program) => {
            let printed = flat(syntax, &program.tree, program.tree.root());
            assert_eq!(syntax.parse(&printed).unwrap().tree, program.tree, "{text:?}");
            types_are_sound(&program);
            for id in program.tree.ids() {
                // Each span holds its expression, and each operator is found in it.
                let part = syntax.parse(&text[program.tree.span(id).range()]).unwrap().tree;
                assert_eq!(flat(syntax, &part, part.root()), flat(syntax, &program.tree, id));
                if let Some(op) = program.tree.node(id).op() {
                    let operator = &text[program.operator_span(id, syntax).range()];
                    assert!(operator.eq_ignore_ascii_case(syntax.form(op).spelling), "{text:?}");
                }
            }
        }
        Err(error) => {
            assert_eq!(error.code.kind(), Kind::Syntax, "{text:?}");
            assert!(!error.labels.is_empty() && !error.message.contains(char::is_control));
            assert!(error.labels.iter().all(|label| text.get(label.span.range()).is_some()));
            follow_fixes(syntax, text);
        }
    }
}

/// Applies fixes until there is none left, and checks that they never form a cycle.
pub fn follow_fixes(syntax: &dyn Syntax, text: &str) -> String {
    let mut seen = vec![text.to_owned()];
    loop {
        let now = seen.last().unwrap();
        let Err(error) = syntax.parse(now) else { return now.clone() };
        let plain = syntax.parse_without_fix(now).unwrap_err();
        assert_eq!((error.code, &error.labels), (plain.code, &plain.labels), "{now:?}");
        assert!(error.help.iter().all(|help| !help.contains(char::is_control)), "{now:?}");
        let Some(fix) = error.fix else { return now.clone() };
        let next = fix.apply(now);
        assert!(!seen.contains(&next) && seen.len() <= text.len(), "{seen:?} became {next:?}");
        seen.push(next);
    }
}

/// A program that passes `check` has no type error, and its value has the type that was printed.
pub fn types_are_sound(program: &Program<'_>) {
    let (tree, types) = (&program.tree, Types::of(&program.tree));
    let (ty, passes) = (types.type_of(tree.root()), types.errors(tree).is_empty());
    assert_eq!(passes, types.is_well_typed(tree, tree.root()), "{}", program.text);
    match eval(tree) {
        Ok(value) => assert!(ty == value.ty() || ty == Type::Either, "{}", program.text),
        Err(failure) => {
            assert!(types.can_fail(tree.root()), "{}", program.text);
            assert!(!passes || failure.code() != Code::WrongType, "{}", program.text);
        }
    }
}

/// Formatting keeps the tree and the comments, and a second run changes nothing.
pub fn formatting_is_faithful(
    syntax: &dyn Syntax,
    program: &Program<'_>,
    columns: usize,
) -> String {
    let text = program.text;
    let once = syntax.format(program, Width::Columns(columns)).unwrap();
    let again =
        syntax.parse(&once).unwrap_or_else(|error| panic!("{text:?} became {once:?}: {error}"));
    assert_eq!(again.tree, program.tree, "{text:?} became {once:?}");
    assert_eq!(comments(&again), comments(program), "{text:?} became {once:?}");
    assert_eq!(
        syntax.format(&again, Width::Columns(columns)).unwrap(),
        once,
        "{text:?} at {columns}"
    );
    once
}

/// What is printed reads the same under both precedence tables.
pub fn tables_agree_on(printed: &str) {
    let chapter = Abe::default().with_precedence(Precedence::Chapter);
    assert_eq!(
        chapter.parse(printed).unwrap().tree,
        Abe::default().parse(printed).unwrap().tree,
        "{printed}"
    );
}

/// Translation keeps the outcome, there and back, and stays small.
pub fn translation_is_faithful(syntax: &dyn Syntax, text: &str) {
    let integers = syntax.integers();
    let (con, abe) =
        (Con::default().with_integers(integers), Abe::default().with_integers(integers));
    let (other, back): (&dyn Syntax, &dyn Syntax) =
        if syntax.name() == "Con" { (&abe, &con) } else { (&con, &abe) };
    let there = translated(syntax, other, text);
    translated(other, back, &there);
}

fn translated(from: &dyn Syntax, to: &dyn Syntax, text: &str) -> String {
    let program = from.parse(text).unwrap();
    let (before, size) = (outcome(&program), program.tree.size());
    let headers = comments(&program)
        .iter()
        .filter(|it| ["#lang", "#reader", "#!"].iter().any(|mark| it.starts_with(mark)))
        .filter(|it| !it.starts_with("#! ") && !it.starts_with("#!/"))
        .count();
    let carried = program.comments.len() - headers;

    let translate =
        if from.name() == "Con" { conabe_translate::to_abe } else { conabe_translate::to_con };
    let printed = to.format(&translate(program).unwrap().program, Width::Columns(60)).unwrap();
    let result =
        to.parse(&printed).unwrap_or_else(|error| panic!("{text:?} became {printed:?}: {error}"));
    assert_eq!(outcome(&result), before, "{text:?} became {printed:?}");
    assert!(result.tree.size() <= 8 * size, "{text:?} became {printed:?}");
    assert_eq!(result.comments.len(), carried, "{text:?} became {printed:?}");
    printed
}

fn outcome(program: &Program<'_>) -> Option<Value> {
    eval(&program.tree).ok()
}

/// Each comment, with its line ends made plain.
fn comments(program: &Program<'_>) -> Vec<String> {
    let plain = |text: &str| text.replace("\r\n", "\n").replace('\r', "\n");
    program.comments.iter().map(|comment| plain(&program.text[comment.span().range()])).collect()
}
