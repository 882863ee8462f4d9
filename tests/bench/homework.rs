//! `compare` on a homework file, beside the time that its host takes just to load it.

use std::fs;

use crate::measure::measure;
use crate::{ABE, BINARIES, HERE, SCRATCH, finished, words};

struct Homework {
    file: &'static str,
    integers: &'static str,
    loader: &'static [&'static str],
    /// Each is a piece of the file, and what to put in its place.
    mistakes: [(&'static str, &'static str); 3],
}

const FILES: [Homework; 2] = [
    Homework {
        file: "p1.hs",
        integers: "natural",
        loader: &["ghc", "-e", "()"],
        mistakes: [("(a + b)", "(a + a)"), ("(a <= b)", "(a < b)"), ("(p || q)", "(p /= q)")],
    },
    Homework {
        file: "hw2.rkt",
        integers: "int8",
        loader: &["racket"],
        mistakes: [("(wrap (add1", "(values (add1"), ("(quotient", "(modulo"), ("(<= (", "(< (")],
    },
];

pub fn against_loading() {
    println!("\n| 1,000 programs | right ÷ loading | three mistakes ÷ loading |\n|---|---|---|");
    for Homework { file, integers, loader, mistakes } in FILES {
        let (right, wrong) = (format!("{HERE}/../homework/{file}"), format!("{SCRATCH}/{file}"));
        let text = fs::read_to_string(&right).expect("the homework is there");
        let text = mistakes.iter().fold(text, |text, (old, new)| text.replacen(old, new, 1));
        fs::write(&wrong, text).expect("the scratch folder is writable");

        let compare =
            |path| words(&[BINARIES[ABE], "compare", "--seed", "1", "--integers", integers, path]);
        let load = words(&[loader, &[&right]].concat());
        let [load, right, wrong] = measure([load, compare(&right), compare(&wrong)]).map(finished);
        assert!(right.output.contains("All 1000") && wrong.output.matches("Rule ").count() == 3);
        let [right, wrong] = [right, wrong].map(|it| it.seconds / load.seconds);
        println!("| `{file}` | {right:.1} | {wrong:.1} |");
    }
}
