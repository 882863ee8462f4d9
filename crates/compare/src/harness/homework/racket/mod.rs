//! The Racket host. `driver.rkt` does most of the work, because a Racket file can only be inspected
//! by running it.

use std::fs;
use std::path::{Path, PathBuf};

use crate::harness::error::{Error, Unfit};
use crate::harness::homework::driver::{Driver, start_with_retry};
use crate::harness::homework::function_info::{CallingConvention, Function, Input, ReturnKind};
use crate::harness::homework::host::{Definitions, Host, LoadConfig, LoadedHost};
use crate::harness::homework::protocol::DriverMessage;
use crate::harness::homework::workspace::{Workspace, read_source};
use crate::harness::under_test::Watcher;

const PARSER_FILES: [&str; 2] = ["parser.rkt", "parse.rkt"];
const MAX_PARSER_FILES: usize = 20;

pub struct RacketHost<'w> {
    driver: Driver<'w>,
}

impl<'w> RacketHost<'w> {
    /// Starts the driver in a new copy of the student's folder, and waits until it is about to load
    /// the file.
    fn start(config: &LoadConfig, watcher: &'w dyn Watcher) -> Result<Driver<'w>, Error> {
        let file = &config.file;
        let source = read_source(file).map_err(Unfit::Unreadable)?;
        let (mut racket, folder) = (Driver::command("racket")?, file.parent().unwrap_or(file));
        let workspace = Workspace::new().map_err(Error::temporary_file)?;
        let driver = workspace.root().join("driver.rkt");
        let populate = || {
            workspace.copy_folder(config.folder.as_deref().unwrap_or(folder))?;
            workspace.write(file, &source)?;
            fs::write(&driver, include_bytes!("driver.rkt"))
        };
        populate().map_err(Error::temporary_file)?;

        let top = file.ancestors().last().unwrap_or(file);
        racket.current_dir(workspace.path_in_copy(folder)).args(["-n", "-u"]).arg(driver);
        racket.arg(workspace.path_in_copy(top)).arg(top).arg(workspace.path_in_copy(file));
        racket.args(parser_files(config, folder).iter().map(|it| workspace.path_in_copy(it)));
        let mut driver = Driver::start(racket, workspace, config.user, watcher)?;
        driver.send(format!("{}\n", driver.tag()));
        driver.wait_until_ready()?;
        Ok(driver)
    }

    pub fn load(config: &LoadConfig, watcher: &'w dyn Watcher) -> Result<LoadedHost<'w>, Error> {
        let mut driver = start_with_retry(|| Self::start(config, watcher))?;
        let messages = driver.wait_until_ready()?;
        let (mut functions, mut missing) = (Vec::new(), None);
        for message in &messages {
            let (name, input) = match message {
                DriverMessage::Function(name) => (name.clone(), Some(Input::Datum)),
                DriverMessage::Uncallable(name) => (name.clone(), None),
                DriverMessage::Missing(name) => {
                    missing = Some(&**name);
                    continue;
                }
                DriverMessage::Error(why) => {
                    return Err(Unfit::of_failed_load(driver.restore_paths(why), missing).into());
                }
                _ => continue,
            };
            functions.push(Function { name, input, returns: ReturnKind::Other });
        }
        Ok((Box::new(Self { driver }), Definitions { functions, constructor_map: None }))
    }
}

impl<'w> Host<'w> for RacketHost<'w> {
    fn driver(&mut self) -> &mut Driver<'w> {
        &mut self.driver
    }

    fn select_function(&mut self, expression: &str) -> Result<CallingConvention, Error> {
        self.driver.send(format!("\n{}\n", expression.replace(['\n', '\r'], " ")));
        let messages = self.driver.wait_until_ready()?;
        let takes = messages.iter().find_map(|message| match message {
            DriverMessage::Takes(what) => Some(&**what),
            _ => None,
        });
        let (input, parser) = match takes {
            Some("datum") => (Input::Datum, None),
            Some("text") => (Input::Text, None),
            Some(parser) => (Input::Parsed, Some(parser.to_owned())),
            None => return Err(Unfit::WrongFunction(self.driver.text_of(&messages)).into()),
        };
        Ok(CallingConvention {
            expression: expression.to_owned(),
            input,
            parser,
            takes_anything: false,
            can_return_failure: false,
            failures: None,
        })
    }
}

/// Returns the files that may hold a parser: those in the file's `folder`, then in its siblings.
fn parser_files(config: &LoadConfig, folder: &Path) -> Vec<PathBuf> {
    let is_handed_in = |it: &&Path| config.folder.as_ref().is_none_or(|all| it.starts_with(all));
    let entries = folder.parent().filter(is_handed_in).and_then(|parent| parent.read_dir().ok());
    let mut siblings: Vec<PathBuf> =
        entries.into_iter().flatten().flatten().map(|it| it.path()).collect();
    // Loading a parser runs it, so another user's folder is never searched.
    siblings.retain(|sibling| {
        sibling != folder && !sibling.is_symlink() && has_same_owner(sibling, &config.file)
    });
    siblings.sort();
    let folders = std::iter::once(folder).chain(siblings.iter().map(PathBuf::as_path));
    let files = folders.flat_map(|folder| PARSER_FILES.map(|name| folder.join(name)));
    files.filter(|file| file.is_file()).take(MAX_PARSER_FILES).collect()
}

#[cfg(unix)]
fn has_same_owner(a: &Path, b: &Path) -> bool {
    let owner =
        |path: &Path| path.metadata().map(|it| std::os::unix::fs::MetadataExt::uid(&it)).ok();
    owner(a) == owner(b)
}

#[cfg(not(unix))]
fn has_same_owner(_: &Path, _: &Path) -> bool {
    true
}
