//! A Racket file. `driver.rkt` does most of the finding, since only running the file can tell.

use std::fs;
use std::path::{Path, PathBuf};

use crate::harness::error::Error;
use crate::harness::homework::driver::Driver;
use crate::harness::homework::function::{Call, Function, Gives, Input};
use crate::harness::homework::host::{Contents, Host, Started};
use crate::harness::homework::load_config::Submitted;
use crate::harness::homework::protocol::Message;
use crate::harness::homework::workspace::{Workspace, read_source};
use crate::harness::homework_error::Unfit;
use crate::harness::watcher::Watcher;

const PARSER_FILES: [&str; 2] = ["parser.rkt", "parse.rkt"];
const MOST_PARSER_FILES: usize = 20;

pub struct Racket<'w> {
    driver: Driver<'w>,
}

impl<'w> Racket<'w> {
    pub fn load(submitted: &Submitted, watcher: &'w dyn Watcher) -> Result<Started<'w>, Error> {
        let file = &submitted.file;
        let source = read_source(file).map_err(Unfit::Unreadable)?;
        let (mut racket, folder) = (Driver::command("racket")?, file.parent().unwrap_or(file));
        let workspace = Workspace::new().map_err(Error::TemporaryFile)?;
        let driver = workspace.root().join("driver.rkt");
        let furnish = || {
            workspace.copy_folder(submitted.folder.as_deref().unwrap_or(folder))?;
            workspace.write(file, &source)?;
            fs::write(&driver, include_bytes!("driver.rkt"))
        };
        furnish().map_err(Error::TemporaryFile)?;

        let top = file.ancestors().last().unwrap_or(file);
        racket.current_dir(workspace.copy_of(folder)).args(["-n", "-u"]).arg(driver);
        racket.arg(workspace.copy_of(top)).arg(top).arg(workspace.copy_of(file));
        racket.args(parser_files(submitted, folder).iter().map(|it| workspace.copy_of(it)));
        let mut driver = Driver::start(racket, workspace, submitted.user, watcher)?;
        driver.send(format!("{}\n", driver.tag()));

        let messages = driver.until_ready()?;
        let mut functions = Vec::new();
        for message in &messages {
            match message {
                Message::Function(name) => functions.push(Function {
                    name: name.clone(),
                    input: Some(Input::Datum),
                    gives: Gives::Other,
                }),
                Message::Trouble(why) => return Err(Unfit::Broken(driver.in_own_terms(why)).into()),
                _ => {}
            }
        }
        Ok((Box::new(Self { driver }), Contents { functions, vocabulary: None }))
    }
}

impl<'w> Host<'w> for Racket<'w> {
    fn driver(&mut self) -> &mut Driver<'w> {
        &mut self.driver
    }

    fn call(&mut self, expression: &str) -> Result<Call, Error> {
        self.driver.send(format!("\n{}\n", expression.replace(['\n', '\r'], " ")));
        let messages = self.driver.until_ready()?;
        let takes = messages.iter().find_map(|message| match message {
            Message::Takes(what) => Some(&**what),
            _ => None,
        });
        let (input, parser) = match takes {
            Some("datum") => (Input::Datum, None),
            Some("text") => (Input::Text, None),
            Some(parser) => (Input::Parsed, Some(parser.to_owned())),
            None => return Err(Unfit::WrongFunction(self.driver.words_of(&messages)).into()),
        };
        Ok(Call { expression: expression.to_owned(), input, parser, can_refuse: false })
    }
}

/// The files that may hold a parser: in the file's `folder`, and then in the folders beside it.
fn parser_files(submitted: &Submitted, folder: &Path) -> Vec<PathBuf> {
    let is_handed_in = |it: &&Path| submitted.folder.as_ref().is_none_or(|all| it.starts_with(all));
    let entries = folder.parent().filter(is_handed_in).and_then(|parent| parent.read_dir().ok());
    let mut sisters: Vec<PathBuf> =
        entries.into_iter().flatten().flatten().map(|it| it.path()).collect();
    // Loading a parser runs it, so one of another user's is never looked at.
    sisters.retain(|sister| {
        sister != folder && !sister.is_symlink() && has_same_owner(sister, &submitted.file)
    });
    sisters.sort();
    let folders = std::iter::once(folder).chain(sisters.iter().map(PathBuf::as_path));
    let files = folders.flat_map(|folder| PARSER_FILES.map(|name| folder.join(name)));
    files.filter(|file| file.is_file()).take(MOST_PARSER_FILES).collect()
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
