//! Gathers lines into an *entry*: a command, or a sheet of programs, or a command and then a sheet.
//!
//! An entry takes all the lines that were pasted or piped together, up to the next command, so that
//! it is split as a file would be. It then waits for more lines only if it is unfinished.

use conabe_core::{Code, limits};
use conabe_toolkit::{Language, Named, is_unfinished, split};

use super::commands::{Command, is_command, parse_entry};
use super::input::{ReadError, ReplInput};

/// The size past which the first programs of an entry are answered, so that a stream may be endless.
const BATCH_BYTES: usize = 1 << 20;

/// How many lines like `help` the comments of one entry may hold. Each costs a pass over the entry.
const MAX_COMMANDS_IN_COMMENTS: usize = 100;

pub fn read(input: &mut ReplInput, language: Language) -> Result<String, ReadError> {
    let prompt = format!("{}> ", language.lang().name());
    let more = format!("{:>1$}", "| ", prompt.len());
    let mut entry = input.read_line(&prompt, language)?;
    let (Ok(Command::Job(_)), text) = parse_entry(&entry) else { return Ok(entry) };
    let sheet_start = entry.len() - text.len();
    let (mut batch_bytes, mut commands_seen) = (BATCH_BYTES, 0);
    let mut ends_with_blank_line = false;
    loop {
        let sheet = &entry[sheet_start..];
        if sheet.len() > limits::TEXT_BYTES {
            return Err(ReadError::Failed(limits::text_too_long("this entry")));
        }
        if sheet.len() > batch_bytes {
            if let Some(middle) = middle_boundary(language, sheet) {
                input.put_back(entry.split_off(sheet_start + middle));
                return Ok(entry);
            }
            batch_bytes *= 8;
        }
        let goes_on = match input.peek() {
            Some(line) if is_command(line) => {
                commands_seen += 1;
                commands_seen <= MAX_COMMANDS_IN_COMMENTS && ends_in_comment(language, sheet)
            }
            Some(_) => true,
            None => !ends_with_blank_line && is_unfinished(language, sheet),
        };
        if !goes_on {
            return Ok(entry);
        }
        let line = match input.read_line(&more, language) {
            Err(ReadError::Ended) => return Ok(entry),
            line => line?,
        };
        ends_with_blank_line = line.trim().is_empty();
        entry.extend(["\n", &line]);
    }
}

/// Returns the last offset in the first half of `sheet` at which one program follows another.
///
/// Nearer the end, a bracket could seem unclosed only because the rest has not been read.
fn middle_boundary(language: Language, sheet: &str) -> Option<usize> {
    let starts = split(language, sheet).into_iter().skip(1).map(|part| part.offset);
    starts.take_while(|&offset| offset <= sheet.len() / 2).last()
}

fn ends_in_comment(language: Language, sheet: &str) -> bool {
    let Some((_, last)) = language.syntax().roles(sheet).pop() else { return false };
    let parsed = language.syntax().parse_without_fix(&sheet[last.range()]);
    parsed.is_err_and(|error| error.code == Code::UnclosedComment)
}
