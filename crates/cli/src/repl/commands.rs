//! The REPL's own commands, such as `:type`.

use conabe_toolkit::{Drawing, Format, Job, Lang, Named, Width};

pub const HELP: &str = "\
Type a program to see its value. An unfinished program continues on the next line.

  :type [PROGRAM]       show its type, without running it
  :explain [PROGRAM]    draw its derivation tree
  :step [PROGRAM]       show each step of its evaluation
  :translate [PROGRAM]  translate it between Con and ABE
  :ast [PROGRAM]        show its abstract syntax
  :lang [NAME]          show or change the language level
  :help                 show this text
  :quit                 exit, as Ctrl-D does

Without a PROGRAM, a command takes the last one.
Tab completes a word, Up recalls an entry, and Ctrl-C cancels the one being typed.";

#[derive(Clone, Copy)]
pub enum Command {
    Job(Job),
    Lang,
    Help,
    Quit,
}

pub const COMMANDS: [(&str, Command); 8] = [
    (":type", Command::Job(Job::Check)),
    (":explain", Command::Job(Job::Explain(Drawing::new(Format::Text)))),
    (":step", Command::Job(Job::Step)),
    (":translate", Command::Job(Job::Translate(Width::Columns(80)))),
    (":ast", Command::Job(Job::Ast)),
    (":lang", Command::Lang),
    (":help", Command::Help),
    (":quit", Command::Quit),
];

/// Splits a REPL entry into its command and the text after the command.
///
/// An unknown command is an `Err` that holds its name, and an entry with no command is run as a
/// program. A command may be abbreviated, and then means the first in [`COMMANDS`] that matches.
pub fn parse_entry(entry: &str) -> (Result<Command, &str>, &str) {
    let trimmed = entry.trim_start();
    // New users try `exit`, `(quit)` and `help` first, and none of those is a valid program.
    match trimmed.trim_end().trim_matches(['(', ')', ':']) {
        word if ["exit", "quit"].iter().any(|it| it.eq_ignore_ascii_case(word)) => {
            return (Ok(Command::Quit), "");
        }
        word if ["help", "?"].iter().any(|it| it.eq_ignore_ascii_case(word)) => {
            return (Ok(Command::Help), "");
        }
        _ => {}
    }
    if !trimmed.starts_with(':') {
        return (Ok(Command::Job(Job::Run)), entry);
    }
    let (name, rest) = trimmed.split_at(trimmed.find(char::is_whitespace).unwrap_or(trimmed.len()));
    let rest = rest.strip_prefix(' ').unwrap_or(rest);
    let command = COMMANDS.iter().find(|(full, _)| name.len() > 1 && full.starts_with(name));
    (command.map(|&(_, command)| command).ok_or(name), rest)
}

/// Returns whether `line` is meant as a command even below a program, unlike the `: 2` of C's `?:`.
pub fn is_command(line: &str) -> bool {
    match parse_entry(line).0 {
        Ok(command) => !matches!(command, Command::Job(Job::Run)),
        Err(name) => name[":".len()..].starts_with(char::is_alphabetic),
    }
}

pub fn lang_names() -> Vec<String> {
    Lang::CHOICES.iter().map(|lang| lang.name().to_owned()).collect()
}
