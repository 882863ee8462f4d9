//! The page's limits on size and nesting, which are lower than those of the command line.

use conabe_core::{Code, Diagnostic, LanguageName, Tree};
use conabe_toolkit::{Language, first_too_deep};

const MAX_PROGRAM_BYTES: usize = 4 << 20;
/// The maximum nesting of ABE. pest recurses, and a browser's stack is small and cannot grow.
const MAX_NESTING: usize = 500;
/// The most nodes in a program whose derivation is drawn. Even a small derivation shows all of them.
const MAX_DRAWN_NODES: usize = 50_000;

/// Returns an error if `text` is too long, or too deeply nested, to process in a browser.
pub fn check(language: Language, text: &str) -> Result<(), Diagnostic> {
    if text.len() > MAX_PROGRAM_BYTES {
        let message = "this program is longer than this page's limit of 4 MiB";
        return Err(Diagnostic::new(Code::TextTooLong, message));
    }
    // Con has no nesting limit, but text that is not valid Con is parsed again as ABE to find a
    // hint. So deeply nested Con is accepted only if it parses.
    let Some(span) = first_too_deep(text, MAX_NESTING) else { return Ok(()) };
    if language.name() == LanguageName::Con {
        return language.syntax().parse(text).map(drop);
    }
    Err(Diagnostic::new(
        Code::NestedTooDeep,
        "this is nested deeper than this page's limit of 500 levels",
    )
    .label(span, "too deep here")
    .help("parentheses, `if`s and prefix operators each count as a level"))
}

/// Returns an error if a browser would take too long to display every term of `tree`.
pub fn check_drawable(tree: &Tree) -> Result<(), Diagnostic> {
    if tree.size() <= MAX_DRAWN_NODES {
        return Ok(());
    }
    let message = "this program is larger than this page's limit of 50,000 nodes for a derivation";
    Err(Diagnostic::new(Code::TooLargeToShow, message))
}

#[cfg(test)]
mod tests {
    use conabe_toolkit::Lang;

    use super::*;
    use crate::panel::Panel;
    use crate::settings::Settings;

    #[test]
    fn a_small_derivation_of_a_huge_program_is_refused() {
        let settings = Settings::default();
        let text =
            |nodes: usize| "if true then 1 else 0".to_owned() + &"*1".repeat((nodes - 4) / 2);
        let tree = |nodes| settings.language().syntax().parse(&text(nodes)).unwrap().tree;
        assert!(check_drawable(&tree(MAX_DRAWN_NODES)).is_ok());
        let larger = MAX_DRAWN_NODES + 2;
        let panel = Panel::of(&settings, &text(larger), &tree(larger), &[]);
        assert!(matches!(panel, Panel::Refused { .. }));
    }

    #[test]
    fn only_what_nests_counts() {
        let fits = |open: &str, close: &str, depth| {
            check(Language::new(Lang::AbePlus), &(open.repeat(depth) + "1" + &close.repeat(depth)))
                .is_ok()
        };
        for (open, close) in
            [("(", ")"), ("!", ""), ("if 1 then 1 else ", ""), ("IF ", " then 1 else 1")]
        {
            assert!(fits(open, close, 500) && !fits(open, close, 501), "{open}");
        }
        for flat in ["!true && ", "!(if 1 then 2 else 3) + ", "/* ( */ "] {
            assert!(fits(flat, "", 2000), "{flat}");
        }
        let deep = "(add1 ".repeat(9000) + "0" + &")".repeat(9000);
        assert!(check(Language::new(Lang::Con), &deep).is_ok());
    }
}
