//! Expands `*` and `?` in a path, because shells on Windows leave that to the program.
//!
//! The `wild` crate would expand every argument, which would break `-e 2*3` and `--without *`.

use std::path::PathBuf;

use glob::{MatchOptions, glob_with};

/// Returns the paths that match `path`, in order.
///
/// If none match, returns `path` itself, so that it is reported as missing.
pub fn expand(path: PathBuf) -> Vec<PathBuf> {
    let Some(pattern) = path.to_str() else { return vec![path] };
    if !pattern.contains(['*', '?']) || path.exists() {
        return vec![path];
    }
    // Brackets are escaped, because they are common in names and are not wildcards on Windows.
    let pattern = pattern.replace('[', "[[]");
    let options = MatchOptions { require_literal_leading_dot: true, ..MatchOptions::default() };
    let Ok(matches) = glob_with(&pattern, options) else { return vec![path] };
    // An unreadable folder stays in the list, so that it is reported too.
    let found: Vec<PathBuf> =
        matches.map(|entry| entry.unwrap_or_else(|why| why.path().into())).collect();
    if found.is_empty() { vec![path] } else { found }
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
