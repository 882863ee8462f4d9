//! Tab completion for the REPL.

use conabe_toolkit::Language;
use rustyline::Context;
use rustyline::completion::Completer;

use super::commands::{COMMANDS, Command, lang_names, parse_entry};

/// Completes REPL commands, language names, and the keywords of the current language.
///
/// Not every terminal marks a paste, so a tab must also work as white space between two tokens.
pub struct TabCompleter(pub Language);

impl Completer for TabCompleter {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let before =
            line[..cursor].trim_end_matches(|c: char| c.is_alphanumeric() || ":#?".contains(c));
        let (syntax, typed) = (self.0.syntax(), &line[before.len()..cursor]);
        let mut words: Vec<String> = if typed.starts_with(':') {
            COMMANDS.map(|(name, _)| name.to_owned()).to_vec()
        } else if matches!(parse_entry(before), (Ok(Command::Lang), _)) {
            lang_names()
        } else if typed.is_empty() {
            Vec::new()
        } else {
            let operators = syntax.ops().into_iter().flat_map(|op| syntax.form(op).words());
            let booleans = [true, false].map(|truth| syntax.boolean(truth));
            operators
                .chain(booleans.into_iter().filter(|_| syntax.has_booleans()))
                .map(String::from)
                .collect()
        };
        words.retain(|word| word.starts_with(typed));
        Ok(match &words[..] {
            [] => (cursor, vec!["\t".to_owned()]),
            [word] => (before.len(), vec![format!("{word} ")]),
            _ => (before.len(), words),
        })
    }
}

impl rustyline::hint::Hinter for TabCompleter {
    type Hint = String;
}
impl rustyline::highlight::Highlighter for TabCompleter {}
impl rustyline::validate::Validator for TabCompleter {}
impl rustyline::Helper for TabCompleter {}
