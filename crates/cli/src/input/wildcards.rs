//! Expands `*` and `?` in a path, which no shell on Windows does.
//!
//! The `wild` crate would expand every argument, and so spoil `-e 2*3` and `--without *`.

use std::path::PathBuf;

use glob::{MatchOptions, glob_with};

/// The paths that `path` stands for, in order; or else `path`, to be reported as missing.
pub fn expand(path: PathBuf) -> Vec<PathBuf> {
    let options = MatchOptions { require_literal_leading_dot: true, ..MatchOptions::default() };
    let pattern = path.to_str().filter(|it| it.contains(['*', '?']) && !path.exists());
    // Brackets are common in names, and Windows gives them no meaning.
    let found = pattern.and_then(|it| glob_with(&it.replace('[', "[[]"), options).ok());
    // A folder that cannot be read is kept, to be reported too.
    let found = found.into_iter().flatten().map(|it| it.unwrap_or_else(|why| why.path().into()));
    Some(found.collect::<Vec<_>>()).filter(|it| !it.is_empty()).unwrap_or(vec![path])
}

#[cfg(test)]
mod tests {
    use super::expand;

    #[test]
    fn a_pattern_stands_for_what_it_matches_or_for_itself() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name: &str| folder.path().join(name);
        for name in ["b.ABE", "a.abe", ".c.abe", "[1].abe", "1.rkt"] {
            std::fs::write(at(name), "").unwrap();
        }
        assert_eq!(expand(at("*.abe")), ["[1].abe", "a.abe", "b.ABE"].map(at));
        assert_eq!(expand(at("[?].*")), [at("[1].abe")]);
        assert_eq!(expand(at("*.hs")), [at("*.hs")]);
    }
}
