//! `fmt --check` and `fmt --write`, which compare each file with its formatted text.

use std::io;

use conabe_compare::files::reason;
use conabe_core::print::Width;
use conabe_core::wording::printable;
use conabe_core::{Code, Diagnostic, limits};
use conabe_toolkit::{Answer, Job, Language};

use crate::args::{FmtAction, InputArgs};
use crate::input::{Source, decode::Decoded};
use crate::output::{Console, ExitStatus, Reporter, replace};

pub fn run(
    input: &InputArgs,
    language: Language,
    width: Width,
    action: FmtAction,
    console: &mut Console,
) -> io::Result<()> {
    for source in Source::all(input, console)? {
        let name = source.name();
        let decoded = match source.read() {
            Ok(decoded) => decoded,
            Err(error) => {
                Reporter::plain(console, &name, "").error(error)?;
                continue;
            }
        };
        let mut reporter = Reporter::plain(console, &name, &decoded.text);
        let response = Job::Format(width).perform(language, &decoded.text);
        reporter.remarks(&response.remarks, response.remark_count)?;
        reporter.errors(response.errors)?;
        reporter.finish()?;
        let Some(Answer::Program(formatted)) = response.answer else { continue };
        match compare_and_write(source, &decoded, &formatted, action) {
            Ok(true) if action == FmtAction::Check => {
                console.raise_status(ExitStatus::ProgramError);
                console.line(&format!("{}: would be reformatted", printable(&name)))?;
            }
            Ok(_) => {}
            Err(error) => reporter.error(error)?,
        }
    }
    Ok(())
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
    let new = formatted.replace('\n', line_end) + line_end;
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
