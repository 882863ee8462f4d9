//! Launches a host on a file. If that fails, an empty file is tried, to tell whether the file or
//! the machine is at fault.

use std::path::Path;
use std::{fs, io};

use conabe_core::Syntax;
use conabe_core::wording::quote;

use crate::cases::course::Course;
use crate::harness::error::{Error, Unfit, is_shortage};
use crate::harness::homework::find_host;
use crate::harness::homework::haskell::host::HaskellHost;
use crate::harness::homework::host::{LoadConfig, LoadedHost};
use crate::harness::homework::racket::RacketHost;
use crate::harness::homework::workspace::{Workspace, read_source};
use crate::harness::under_test::Watcher;

/// Launches a host, and loads the file in it.
///
/// An [`Unfit`] other than [`Unfit::NoHost`] concerns only this file, and [`Error::Killed`] may.
/// Any other error would affect every file.
pub fn launch<'w>(
    config: &LoadConfig,
    syntax: &dyn Syntax,
    watcher: &'w dyn Watcher,
) -> Result<LoadedHost<'w>, Error> {
    let course = Course::of(syntax);
    let quoted = |message: &str| {
        format!("{} says:\n{}", find_host::with_version(course.host()), message.trim_start())
    };
    let unfit = match load(config, syntax, watcher) {
        // A shortage is the machine's fault, even though the empty file below might still load.
        Err(Error::Start(why) | Error::TemporaryFile(why)) if !is_shortage(&why) => {
            Unfit::Unreadable(why)
        }
        Err(Error::Homework(Unfit::Broken(why))) => match binary_kind(&config.file) {
            Some(kind) => {
                let name = config.file.file_name().unwrap_or_default().to_string_lossy();
                let why = format!("{} is {kind}, not {}", quote(&name), course.host_language());
                Unfit::Unreadable(io::Error::other(why))
            }
            None => Unfit::Broken(quoted(&why)),
        },
        Err(Error::Homework(Unfit::MissingDependency { name, message })) => {
            Unfit::MissingDependency { name, message: quoted(&message) }
        }
        other => return other,
    };
    load_empty_file(config, syntax, watcher)?;
    Err(unfit.into())
}

/// Checks that the machine works, by loading an empty file in place of the one in `config`.
///
/// # Errors
///
/// Any error is the machine's fault, or an interruption.
pub fn load_empty_file(
    config: &LoadConfig,
    syntax: &dyn Syntax,
    watcher: &dyn Watcher,
) -> Result<(), Error> {
    let workspace = Workspace::new().map_err(Error::temporary_file)?;
    let (file, folder) = (workspace.root().join("empty"), Some(workspace.root().to_owned()));
    fs::write(&file, syntax.header().unwrap_or_default()).map_err(Error::temporary_file)?;
    match load(&LoadConfig { file, folder, ..config.clone() }, syntax, watcher) {
        Ok(_) => Ok(()),
        Err(Error::Homework(
            Unfit::Broken(why) | Unfit::MissingDependency { message: why, .. },
        )) => {
            let host = Course::of(syntax).host();
            let why = why.split_whitespace().collect::<Vec<_>>().join(" ");
            Err(Error::Start(io::Error::other(format!("`{host}` fails on an empty file: {why}"))))
        }
        Err(error) => Err(error),
    }
}

fn load<'w>(
    config: &LoadConfig,
    syntax: &dyn Syntax,
    watcher: &'w dyn Watcher,
) -> Result<LoadedHost<'w>, Error> {
    match Course::of(syntax) {
        Course::Con => RacketHost::load(config, watcher),
        Course::Abe => HaskellHost::load(config, syntax, watcher),
    }
}

/// Describes the contents of `file`, if it is not text.
fn binary_kind(file: &Path) -> Option<&'static str> {
    match &read_source(file).ok()?[..] {
        [b'P', b'K', 3, 4, ..] => Some("a zip"),
        [b'%', b'P', b'D', b'F', ..] => Some("a PDF"),
        bytes => bytes.contains(&0).then_some("binary data"),
    }
}
