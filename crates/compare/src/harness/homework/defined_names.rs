//! Lists the names that a source file defines, from its text, since it may not load.

use std::path::Path;

use crate::cases::course::Course;
use crate::harness::homework::workspace::read_source;

/// Returns the names that `file` defines at its top level. A file that cannot be read has none.
pub fn defined_names(file: &Path) -> Vec<String> {
    let bytes = read_source(file).unwrap_or_default();
    let text = String::from_utf8_lossy(&bytes);
    let names = match Course::of_file(file) {
        Some(Course::Con) => in_racket(&text),
        _ => in_haskell(&text),
    };
    names.into_iter().filter(|name| !name.is_empty()).map(String::from).collect()
}

/// Takes the first word of each line that is not indented.
fn in_haskell(text: &str) -> Vec<&str> {
    let code = text.lines().map(|line| line.strip_prefix("> ").unwrap_or(line));
    let is_end = |c: char| !c.is_alphanumeric() && !"_'".contains(c);
    code.filter_map(|line| line.split(is_end).next()).collect()
}

/// Takes the name after each `define`, or a relative such as `define/match`, outside a line comment.
fn in_racket(text: &str) -> Vec<&str> {
    let code = text.lines().filter_map(|line| line.split(';').next());
    let is_end = |c: char| c.is_whitespace() || "()[]".contains(c);
    let words: Vec<&str> =
        code.flat_map(|it| it.split(is_end)).filter(|it| !it.is_empty()).collect();
    words.windows(2).filter(|pair| pair[0].starts_with("define")).map(|pair| pair[1]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_that_is_only_used_is_not_defined() {
        let haskell = "f, g :: T\nf' = 1\n  where h = 2\n-- i = 3\n> j(Num n) = k n";
        assert_eq!(in_haskell(haskell), ["f", "f'", "", "", "j"]);
        let racket = "(define (f e) (g e))\n; (define h 1)\n(define/match\n  [i-j e])";
        assert_eq!(in_racket(racket), ["f", "i-j"]);
    }
}
