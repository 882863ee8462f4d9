//! Rewords help for the page. The libraries suggest flags and commands, but the page has menus.

/// Pairs of a phrase from the libraries and its replacement on the page.
const PHRASES: [(&str, &str); 9] = [
    ("use `--lang ", "set Language to `"),
    ("use `--integers ", "set Integers to `"),
    ("use `--truthiness ", "set Truthiness to `"),
    ("under `--truthiness ", "when Truthiness is `"),
    ("use `abe run`", "set Language to `abe+`"),
    ("use `con run`", "set Language to `con`"),
    (", which `con run` runs", "; set Language to `con`"),
    ("`abe translate` rewrites it", "the translation then shows it"),
    ("`con translate` rewrites it", "the translation then shows it"),
];

/// Replaces each mention of a flag or command in `text` with the page's equivalent.
pub fn reword_for_page(text: &str) -> String {
    PHRASES.iter().fold(text.to_owned(), |text, (phrase, instead)| text.replace(phrase, instead))
}

// On Windows the libraries suggest `abe --lang con`, but the page is never built for Windows.
#[cfg(not(windows))]
#[cfg(test)]
mod tests {
    #[test]
    fn no_flag_or_command_is_advised() {
        for (settings, program, advice) in [
            (r#""lang":"ae""#, "2 * 3", "set Language to `abe+`"),
            (r#""integers":"natural""#, "0 - 1", "set Integers to `exact`"),
            (r#""integers":"int8""#, "128", "set Integers to `exact`"),
            (r#""of":"value""#, "if 0 then 1 else 2", "set Truthiness to `nonzero`"),
            (r#""truthiness":"nonzero""#, "if 0 then 1 else 2", "when Truthiness is `nonzero`"),
            (r#""lang":"con""#, "(add1 1) (add1 2)", "or remove one"),
            (r#""lang":"con""#, "1 + 2", "not Con; set Language to `abe+`"),
            (r#""lang":"con""#, "true", "if this is ABE, set Language to `abe+`"),
            (r#""lang":"abe""#, "(add1 1)", "the translation then shows it in ABE"),
            (r#""lang":"abe""#, "#lang racket\n(", "a Con file; set Language to `con`"),
            (r#""view":"steps""#, &["1"; 1200].join("+"), "try a part"),
            (r#""view":"derivation""#, &["1"; 1200].join("+"), "try a part"),
        ] {
            let request = format!(r#"{{"kind":"analyse","settings":{{{settings}}}}}"#);
            let reply = crate::respond(&request, program);
            assert!(reply.contains(advice), "{reply}");
            assert!(!["--", "`abe ", "`con "].iter().any(|it| reply.contains(it)), "{reply}");
        }
    }
}
