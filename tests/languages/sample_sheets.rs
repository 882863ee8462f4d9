//! Programs for the sheets of property tests, whole and damaged.

use conabe_core::Role;
use conabe_toolkit::{Lang, Language, Width};

use super::sample_programs::{SeededRng, random};

/// Returns random programs, as `fmt` lays them out at random widths. Some have comments.
pub fn laid_out(language: Language, count: usize, rng: &mut SeededRng) -> Vec<String> {
    let syntax = language.syntax();
    let [mark, ..] = syntax.comment_marks().unwrap().delimiters();
    let mut programs = random(syntax, count, 12);
    programs.sort_by_cached_key(|_| rng.below(count));
    let lay_out = |text: &String| {
        let width = Width::Columns(10 + rng.below(70));
        let program = syntax.format(&syntax.parse(text).unwrap(), width).unwrap();
        match rng.below(4) {
            0 => format!("{mark} Question (a)\n{program}"),
            1 => format!("{program} {mark} why?"),
            _ => program,
        }
    };
    programs.iter().map(lay_out).collect()
}

/// Returns `program` with one token deleted, doubled, replaced or added.
pub fn damaged(language: Language, program: &str, rng: &mut SeededRng) -> String {
    let strays = match language.lang() {
        Lang::Con => "( ) ] + if add1 7 #t x 1.5 ' , \" |",
        _ => "( ) + * - ! <= if then else isZero 7 true x 1.5 > ; \"",
    };
    let stray = rng.pick(&strays.split(' ').collect::<Vec<_>>());
    let mut tokens = language.syntax().roles(program);
    tokens.retain(|(role, _)| *role != Role::Comment);
    let span = rng.pick(&tokens).1;
    let token = &program[span.range()];
    let new = match rng.below(5) {
        0 => String::new(),
        1 => format!("{token} {token}"),
        2 => format!("{stray} "),
        3 => format!("{stray} {token}"),
        _ => format!("{token} {stray} "),
    };
    [&program[..span.start()], &new, &program[span.end()..]].concat()
}
