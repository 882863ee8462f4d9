//! The interactive loop. Each entry becomes a [`Job`], as on the command line.

use std::io::{self, IsTerminal};

use clap::ValueEnum;
use conabe_core::print::Width;
use conabe_core::wording::{nearest, quote};
use conabe_core::{Code, Diagnostic};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{Config, Context, Editor};

use crate::args::Drawing;
use crate::job::{Job, holds_no_program};
use crate::language::{Lang, Language, word};
use crate::output::{Console, Reporter};

const HELP: &str = "\
Type a program to see its value. An unfinished one goes on until it is whole, or a line is empty.

  :type PROGRAM       its type, without running it
  :explain PROGRAM    its derivation
  :step PROGRAM       each of its reductions
  :translate PROGRAM  the same in the other syntax
  :ast PROGRAM        its abstract syntax
  :lang [NAME]        show or change the language
  :help               this text
  :quit               leave, as Ctrl-D does

Tab completes a word, Up recalls an entry, and Ctrl-C drops the one being typed.";

#[derive(Clone, Copy)]
enum Command {
    Job(Job),
    Lang,
    Help,
    Quit,
}

const COMMANDS: [(&str, Command); 8] = [
    (":type", Command::Job(Job::Check)),
    (":explain", Command::Job(Job::Explain(Drawing::PLAIN))),
    (":step", Command::Job(Job::Step)),
    (":translate", Command::Job(Job::Translate(Width::Columns(80)))),
    (":ast", Command::Job(Job::Ast)),
    (":lang", Command::Lang),
    (":help", Command::Help),
    (":quit", Command::Quit),
];

pub fn run(language: Language, console: &mut Console) -> io::Result<()> {
    let config = Config::builder().completion_type(rustyline::CompletionType::List).build();
    let mut editor = Editor::with_config(config).map_err(io::Error::other)?;
    if io::stdin().is_terminal() {
        let (version, lang) = (env!("CARGO_PKG_VERSION"), word(language.lang));
        console.line(&format!("Conabe {version}, reading {lang}. Type :help for help."))?;
    }
    editor.set_helper(Some(Words(language)));
    Repl { editor, language, console }.converse()
}

struct Repl<'c> {
    editor: Editor<Words, DefaultHistory>,
    language: Language,
    console: &'c mut Console,
}

impl Repl<'_> {
    fn converse(&mut self) -> io::Result<()> {
        loop {
            // An error belongs to its entry, and not to the session.
            self.console.forgive();
            self.console.flush()?;
            let entry = match self.read_entry() {
                Ok(entry) => entry,
                Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Eof) => return Ok(()),
                Err(ReadlineError::Io(why)) if why.kind() == io::ErrorKind::InvalidData => {
                    self.console.tell("that line is not UTF-8 text")?;
                    continue;
                }
                Err(why) => {
                    let error = Diagnostic::new(Code::FileAccess, format!("cannot be read: {why}"));
                    return Reporter::plain(self.console, "<stdin>", "").error(error);
                }
            };
            match split(&entry) {
                (Ok(Command::Job(job)), text) => self.perform(job, text)?,
                (Ok(Command::Lang), name) => self.lang(name.trim())?,
                (Ok(Command::Help), _) => self.console.line(HELP)?,
                (Ok(Command::Quit), _) => return Ok(()),
                (Err(unknown), _) => {
                    let guess = nearest(unknown, COMMANDS.map(|(name, _)| name)).unwrap_or(":help");
                    self.console
                        .tell(&format!("there is no command {}; try `{guess}`", quote(unknown)))?;
                }
            }
        }
    }

    /// Reads lines until they make an entry that more lines could not cure.
    fn read_entry(&mut self) -> Result<String, ReadlineError> {
        let prompt = format!("{}> ", word(self.language.lang));
        let mut entry = self.editor.readline(&prompt)?;
        while let (Ok(Command::Job(_)), text) = split(&entry)
            && self.language.syntax().parse(text).is_err_and(|error| error.unfinished)
        {
            match self.editor.readline(&format!("{:>1$}", "| ", prompt.len())) {
                Ok(line) if !line.trim().is_empty() => entry = entry + "\n" + &line,
                Ok(_) | Err(ReadlineError::Eof) => break,
                Err(other) => return Err(other),
            }
        }
        self.editor.add_history_entry(&entry)?;
        Ok(entry)
    }

    fn perform(&mut self, job: Job, text: &str) -> io::Result<()> {
        let is_blank =
            || self.language.syntax().parse(text).is_err_and(|it| holds_no_program(text, &it));
        if matches!(job, Job::Run) && is_blank() {
            return Ok(());
        }
        let mut reporter = Reporter::plain(self.console, "<repl>", text);
        job.perform(self.language, text, &mut reporter)?;
        reporter.finish()
    }

    fn lang(&mut self, name: &str) -> io::Result<()> {
        match Lang::from_str(name, true) {
            Ok(lang) => self.language = self.language.with(lang),
            Err(_) if name.is_empty() => {}
            Err(_) => {
                let names = lang_names().join(", ");
                return self
                    .console
                    .tell(&format!("there is no language {}; try one of {names}", quote(name)));
            }
        }
        self.editor.set_helper(Some(Words(self.language)));
        self.console.line(&word(self.language.lang))
    }
}

/// The command that `entry` gives, or the unknown name it gives, and the text after it.
/// A command may be cut short, and then means the first that it begins.
fn split(entry: &str) -> (Result<Command, &str>, &str) {
    let trimmed = entry.trim_start();
    if !trimmed.starts_with(':') {
        return (Ok(Command::Job(Job::Run)), entry);
    }
    let (name, rest) = trimmed.split_once(char::is_whitespace).unwrap_or((trimmed, ""));
    let command = COMMANDS.iter().find(|(full, _)| name.len() > 1 && full.starts_with(name));
    (command.map(|&(_, command)| command).ok_or(name), rest)
}

fn lang_names() -> Vec<String> {
    Lang::value_variants().iter().copied().map(word).collect()
}

/// Completes commands, the names of languages, and this language's keywords.
struct Words(Language);

impl Completer for Words {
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
        } else if matches!(split(before), (Ok(Command::Lang), _)) {
            lang_names()
        } else {
            let operators = syntax.ops().into_iter().flat_map(|op| syntax.form(op).words());
            let booleans = [true, false].map(|truth| syntax.boolean(truth));
            operators
                .chain(booleans.into_iter().filter(|_| syntax.has_booleans()))
                .map(String::from)
                .collect()
        };
        words.retain(|word| word.starts_with(typed));
        Ok((before.len(), words))
    }
}

impl rustyline::hint::Hinter for Words {
    type Hint = String;
}
impl rustyline::highlight::Highlighter for Words {}
impl rustyline::validate::Validator for Words {}
impl rustyline::Helper for Words {}
