//! `fmt --check` and `fmt --write`, which compare each file with its formatted text.

use std::io;

use conabe_core::files::reason;
use conabe_core::{Code, Diagnostic, limits};
use conabe_toolkit::{Language, split};

use crate::args::FmtAction;
use crate::input::{Source, decode::Decoded};
use crate::output::{Reporter, replace};

/// Lists or rewrites `source`, if its `old` text differs from the `formatted` one.
pub fn apply(
    action: FmtAction,
    source: Source<'_>,
    old: &Decoded,
    formatted: &str,
    reporter: &mut Reporter<'_>,
) -> io::Result<()> {
    match compare_and_write(source, old, formatted, action) {
        Ok(true) if action == FmtAction::Check => reporter.would_be_reformatted(),
        Ok(_) => Ok(()),
        Err(error) => reporter.error(error),
    }
}

/// Returns whether `formatted` gets fewer warnings than `old`. With `each`, both are sheets.
///
/// Writing such a text would make a likely mistake permanent: `5*4 -- 20` becomes `5 * 4 - -20`.
pub fn erases_warning(language: Language, each: bool, old: &str, formatted: &str) -> bool {
    let language = language.without_evaluation();
    let in_program =
        |text: &str| language.syntax().parse_without_fix(text).map_or(0, |it| it.warnings.len());
    let in_sheet = |text: &str| split(language, text).iter().map(|it| in_program(it.text)).sum();
    let count = |text: &str| if each { in_sheet(text) } else { in_program(text) };
    count(formatted) < count(old)
}

/// Returns whether `formatted` differs from the `old` text. With `--write`, also replaces the file.
fn compare_and_write(
    source: Source<'_>,
    old: &Decoded,
    formatted: &str,
    action: FmtAction,
) -> Result<bool, Diagnostic> {
    // The file keeps its line endings and its encoding. If it mixes endings, its first one wins.
    let line_end = old.line_end();
    let new = formatted.replace('\n', line_end) + if formatted.is_empty() { "" } else { line_end };
    // A program given with `-e` does not need a final newline.
    if new == old.text || (matches!(source, Source::Argument(_)) && formatted == old.text) {
        return Ok(false);
    }
    if action == FmtAction::Write {
        // A longer file could not be read back.
        if new.len() > limits::TEXT_BYTES {
            return Err(limits::text_too_long("the reformatted program"));
        }
        let replaced = match source {
            Source::File(path) => replace(path, &old.encoding.encode(&new)),
            Source::Stdin | Source::Argument(_) => Err(io::Error::other("it is not a file")),
        };
        replaced.map_err(|why| {
            Diagnostic::new(Code::FileAccess, format!("cannot be replaced: {}", reason(&why)))
        })?;
    }
    Ok(true)
}
