//! A homework file as it is handed in, under a driver of ours in `ghc` or `racket`.

mod driver;
mod haskell;
mod message;
mod racket;
mod scope;
mod unfit;

use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;

use conabe_core::{Op, Syntax};
use tempfile::TempDir;

use self::driver::Driver;
pub use self::unfit::Unfit;
use super::answer::abridge;
use super::process::Ending;
use super::{Cost, Reply, Subject};
use crate::cases::Maker;
use crate::cases::options::Course;
use crate::{Answer, Case, Error, Forms, Options, Question, Report, Watcher, verdict};

/// A Haskell file for ABE, or a Racket file for Con.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Homework {
    /// Where it is. Nothing is written beside it.
    pub file: PathBuf,
    /// An expression for the function to test. With none, one is found by its type and name.
    pub function: Option<String>,
    /// What the function says of a program.
    pub question: Question,
    /// The forms that it is to be given, beside our own programs.
    pub forms: Option<Forms>,
    /// How long one answer may take.
    pub timeout: Duration,
}

/// A [`Homework`] file in a process that is ready for programs.
pub struct Loaded<'a> {
    setup: Setup,
    syntax: &'a dyn Syntax,
    watcher: &'a dyn Watcher,
    /// There is none between a hang or a crash and the next program.
    driver: Option<Driver>,
    choice: Choice,
}

/// What is tested in a file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Choice {
    /// The function, such as `evalM []`.
    pub function: String,
    /// What it is given.
    pub input: Input,
    /// The constructors of its data type that no program uses.
    pub untested: Vec<String>,
    /// Our constructors that its data type lacks, each with its operation unless it is a literal.
    lacking: Vec<(String, Option<Op>)>,
    tested: Vec<String>,
}

/// What a function is given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// `"1 + 2"`
    #[default]
    Text,
    /// `Plus (Num 1) (Num 2)`
    Constructors,
    /// `'(+ 1 2)`
    Datum,
    /// `(parse '(+ 1 2))`
    Parsed,
}

/// All that it takes to load a file, as often as need be.
struct Setup {
    file: PathBuf,
    function: Option<String>,
    question: Question,
    form_words: Vec<String>,
    timeout: Duration,
    /// The process works here, so that it writes nothing beside the file.
    scratch: TempDir,
}

impl Homework {
    /// The `file`, with its evaluator to be found, and five seconds for an answer.
    pub fn new(file: PathBuf) -> Self {
        let (question, timeout) = (Question::Value, Duration::from_secs(5));
        Self { file, function: None, question, forms: None, timeout }
    }

    /// Starts `ghc` or `racket` on the file, whichever goes with `syntax`.
    pub fn load<'a>(
        &self,
        syntax: &'a dyn Syntax,
        watcher: &'a dyn Watcher,
    ) -> Result<Loaded<'a>, Error> {
        let peek = std::fs::File::open(&self.file).and_then(|mut file| file.read(&mut [0]));
        peek.map_err(|why| Error::Homework(Unfit::Unreadable(why)))?;
        let scratch =
            tempfile::Builder::new().prefix("conabe-").tempdir().map_err(Error::TemporaryFile)?;
        let setup = Setup {
            file: std::path::absolute(&self.file).map_err(Error::Start)?,
            function: self.function.clone(),
            question: self.question,
            form_words: self.forms.iter().flat_map(Forms::words).map(String::from).collect(),
            timeout: self.timeout,
            scratch,
        };
        let (driver, choice) = setup.load(syntax, watcher)?;
        Ok(Loaded { setup, syntax, watcher, driver: Some(driver), choice })
    }
}

impl Loaded<'_> {
    /// What is tested.
    pub fn choice(&self) -> &Choice {
        &self.choice
    }

    /// Tries `cases`, as [`compare`](crate::compare) does.
    pub fn compare(mut self, cases: &[Case], options: Options) -> Result<Report, Error> {
        if cases.is_empty() {
            let why = "its data type can spell none of the cases".to_owned();
            return Err(Error::Homework(Unfit::WrongFunction(why)));
        }
        let (maker, watcher) = (Maker { syntax: self.syntax, options }, self.watcher);
        verdict::reach(maker, cases, &mut self, watcher)
    }
}

impl Choice {
    /// Our constructors that the data type lacks.
    pub fn lacking(&self) -> impl Iterator<Item = &str> {
        self.lacking.iter().map(|(name, _)| &**name)
    }

    /// `options`, without what the data type lacks.
    pub fn narrow(&self, options: Options) -> Options {
        self.lacking.iter().fold(options, |options, (_, op)| match op {
            Some(op) => options.without(*op),
            None => Options { booleans: false, ..options },
        })
    }
}

impl Setup {
    fn load(&self, syntax: &dyn Syntax, watcher: &dyn Watcher) -> Result<(Driver, Choice), Error> {
        match Course::of(syntax) {
            Course::Con => racket::load(self, watcher),
            Course::Abe => haskell::load(self, syntax, watcher),
        }
    }

    fn write(&self, name: impl AsRef<Path>, bytes: &[u8]) -> Result<PathBuf, Error> {
        let path = self.scratch.path().join(name);
        std::fs::write(&path, bytes).map(|()| path).map_err(Error::TemporaryFile)
    }
}

impl Subject for Loaded<'_> {
    fn ask(&mut self, cases: &[&Case]) -> Result<Vec<Option<Reply>>, Error> {
        let mut driver = match self.driver.take() {
            Some(driver) => driver,
            None => self.setup.load(self.syntax, self.watcher)?.0,
        };
        let line = |case: &&Case| match self.spelling(case) {
            Some(constructors) => constructors.replace(['(', ')'], " ") + "\n",
            None => format!("{}\n", case.text),
        };
        driver.send(cases.iter().map(line).collect());
        let Setup { question, timeout, .. } = self.setup;
        let (answers, ending) = driver.answers(cases.len(), question, timeout, self.watcher)?;
        let stderr = driver.take_stderr();
        let priced = answers.into_iter().map(|answer| match answer {
            Answer::OutOfMemory => (answer, Cost::Wait),
            _ => (answer, Cost::Cheap),
        });
        let breakdown = match ending {
            Ending::Done => None,
            Ending::Hung => Some((Answer::Hang, Cost::Wait)),
            Ending::Flooded => Some((Answer::Flood, Cost::Wait)),
            Ending::Exited(status) => {
                Some((Answer::Failure(abridge(format!("{status} {stderr}").trim())), Cost::Restart))
            }
        };
        let reply = |(answer, cost)| {
            Some(Reply { answer, stderr: String::new(), cost, is_confirmed: true })
        };
        let mut replies: Vec<Option<Reply>> = priced.chain(breakdown).map(reply).collect();
        self.driver = replies.iter().flatten().all(|it| it.cost == Cost::Cheap).then_some(driver);
        replies.resize(cases.len(), None);
        Ok(replies)
    }

    fn spelling(&self, case: &Case) -> Option<String> {
        (self.choice.input == Input::Constructors).then(|| haskell::constructors(self.syntax, case))
    }
}
