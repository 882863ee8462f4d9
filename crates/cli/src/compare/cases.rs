//! The programs that `compare` tries: generated ones, or an instructor's own.

use std::io;
use std::path::Path;

use conabe_compare::Case;
use conabe_core::{Code, Diagnostic};

use crate::args::CompareArgs;
use crate::input::{Source, for_each_line};
use crate::job::holds_no_program;
use crate::language::Language;
use crate::output::{Console, Reporter, Status, Style};

/// All the cases are held at once, so their nodes together are limited.
const MOST_NODES: usize = 10_000_000;

/// The cases that `args` ask for. If anything is wrong, that is reported and there are none.
pub fn gather(
    args: &CompareArgs,
    language: Language,
    seed: u64,
    console: &mut Console,
) -> io::Result<Vec<Case>> {
    if let Some(path) = &args.cases {
        let style = if args.json.json { Style::Json } else { Style::Aside };
        return read(path, language, style, console);
    }
    let options = args.generated.options();
    let count = args.generated.count.unwrap_or(if args.batch { 1_000 } else { 200 });
    if (1..=MOST_NODES).contains(&count.saturating_mul(options.size.max(10))) {
        return Ok(Case::suite(language.syntax(), options, seed).take(count).collect());
    }
    console.raise(Status::Unusable);
    console.tell("error: --count times --size must be from 1 to the limit of 10,000,000 nodes")?;
    Ok(Vec::new())
}

fn read(
    path: &Path,
    language: Language,
    style: Style,
    console: &mut Console,
) -> io::Result<Vec<Case>> {
    let source = Source::at(path);
    let name = source.name();
    let mut whole = Reporter::new(console, style, &name, "");
    let mut cases = Vec::new();
    let add = |line: &str, out: &mut Reporter<'_>| {
        match language.parse(line, "compare") {
            Ok(program) => cases.push(Case::new(language.syntax(), program.tree, line.into())),
            Err(error) if holds_no_program(line, &error) => {}
            Err(error) => out.error(error)?,
        }
        Ok(())
    };
    match source.read() {
        Ok(file) if file.text.len() <= MOST_NODES => {
            for_each_line(Source::Argument(&file.text), &mut whole, add)?
        }
        Ok(_) => {
            let message = "the cases are longer than the limit of 10,000,000 bytes";
            whole.error(Diagnostic::new(Code::TextTooLong, message))?;
        }
        Err(error) => whole.error(error)?,
    }
    if cases.is_empty() && console.is_well() {
        let error = Diagnostic::new(Code::EmptyProgram, "there are no programs in it");
        Reporter::new(console, style, &name, "").error(error)?;
    }
    Ok(if console.is_well() { cases } else { Vec::new() })
}
