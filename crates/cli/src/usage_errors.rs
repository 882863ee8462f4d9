//! Handles a command line that clap rejected or answered with help, so that no flags were parsed.

use std::env;
use std::path::Path;

use clap::ValueEnum;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use conabe_toolkit::{Lang, Language};

use crate::args::Binary;
use crate::output::{Color, quote_for_message};

/// Returns the value of the last `--color` before any `--`, read from the raw arguments.
pub fn color() -> Color {
    let words = arguments();
    let options = words.iter().take_while(|word| *word != "--");
    let words: Vec<&str> = options.flat_map(|word| word.splitn(2, '=')).collect();
    let named = words.windows(2).rfind(|pair| pair[0] == "--color");
    named.and_then(|pair| Color::from_str(pair[1], false).ok()).unwrap_or(Color::Auto)
}

/// Adds a tip to `error` if the user gave a file or a program in place of a subcommand.
pub fn with_tip(mut error: clap::Error, binary: Binary) -> clap::Error {
    let word = match (error.kind(), error.get(ContextKind::InvalidSubcommand), &arguments()[..]) {
        (ErrorKind::InvalidSubcommand, Some(ContextValue::String(word)), _) => word.clone(),
        (ErrorKind::UnknownArgument, _, [flag, text, ..]) if flag == "-e" => text.clone(),
        _ => return error,
    };
    let path = Path::new(&word);
    let (purpose, command) = match path.extension() {
        _ if is_a_program(&word) && !path.is_file() => ("run this program", "run -e"),
        Some(extension) if extension == "hs" => ("test this file", "test"),
        extension if extension.is_some() || path.is_file() => ("run this file", "run"),
        _ => return error,
    };
    let tip =
        format!("to {purpose}, use `{} {command} {}`", binary.name, quote_for_message(&*word));
    error.remove(ContextKind::SuggestedSubcommand);
    error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    error
}

/// Returns whether `word` parses as a program in either syntax.
pub fn is_a_program(word: &str) -> bool {
    [Lang::AbePlus, Lang::Con]
        .into_iter()
        .any(|lang| Language::new(lang).syntax().parse_without_fix(word).is_ok())
}

fn arguments() -> Vec<String> {
    env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect()
}
