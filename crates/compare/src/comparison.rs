//! The entry points that compare a command, or a homework function, with the reference interpreter.

use std::path::PathBuf;
use std::time::Duration;

use conabe_core::Syntax;

use crate::cases::case::Case;
use crate::cases::distinct::distinct;
use crate::cases::forms::list::Forms;
use crate::cases::options::{Options, Question};
use crate::cases::oracle::Oracle;
use crate::harness::command::interpreter::Interpreter;
use crate::harness::command::runner::CommandRunner;
use crate::harness::command::under_test::CommandUnderTest;
use crate::harness::error::{Error, Unfit};
use crate::harness::homework::constructor_map::ConstructorMap;
use crate::harness::homework::file::HomeworkFile;
use crate::harness::homework::function_info::{CallingConvention, Function, Input, choose};
use crate::harness::homework::host::LoadConfig;
use crate::harness::homework::under_test::FunctionUnderTest;
use crate::harness::under_test::Watcher;
use crate::verdict::build_report::build_report_with_hints;
use crate::verdict::report::Report;

/// Runs `cases` on the command `interpreter`, and reports the rules that it gets wrong.
///
/// Any further programs that are generated to isolate a bug stay within `options`. The [crate's
/// documentation](crate) has an example.
///
/// # Errors
///
/// Fails if the command cannot be started, if a temporary file cannot be written, or if `watcher`
/// interrupts the run. Wrong answers are not errors: they are in the [`Report`].
pub fn compare(
    syntax: &dyn Syntax,
    cases: &[Case],
    options: Options,
    interpreter: &Interpreter,
    watcher: &dyn Watcher,
) -> Result<Report, Error> {
    let oracle = Oracle::new(syntax, options);
    let mut session = CommandUnderTest::new(CommandRunner::open(oracle, interpreter, watcher)?);
    build_report_with_hints(oracle, cases, &mut session, watcher)
}

/// A homework file to test: Haskell for ABE, or Racket for Con.
///
/// ```no_run
/// use conabe_compare::{Case, Homework, Options};
/// use conabe_infix::Abe;
///
/// let abe = Abe::default();
/// let loaded = Homework::new("p1.hs".into()).load(&abe, &())?;
/// let options = loaded.choice().narrow(Options::default());
/// let cases: Vec<Case> = Case::suite(&abe, options, 1).take(1000).collect();
/// let report = loaded.compare(&cases, options)?;
/// println!("{} of {} rules pass", report.score(), report.marks.len());
/// # Ok::<(), conabe_compare::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Homework {
    /// The path of the file. Nothing is written to its folder.
    pub file: PathBuf,
    /// An expression for the function to test. With `None`, a function is chosen by type and name.
    pub function: Option<String>,
    /// Whether the function returns a program's value or its type.
    pub question: Question,
    /// The forms that the function is tested on, in addition to the language's own operators.
    pub forms: Option<Forms>,
    /// The time limit for one program.
    pub timeout: Duration,
}

/// A [`Homework`] file that is loaded in GHC or Racket, and ready to be tested.
#[derive(Debug)]
pub struct Loaded<'a> {
    file: HomeworkFile<'a>,
    /// The expression for the function under test, as it was chosen or given.
    expression: String,
    choice: Choice,
}

/// The function that was chosen for testing in a homework file, and how it is called.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Choice {
    /// The expression that calls the function, such as `evalM []`.
    pub function: String,
    /// The representation in which the function takes a program.
    pub input: Input,
    /// The constructors of the file's data type that no test program uses.
    pub untested: Vec<String>,
    /// Constructors with nonstandard names, as pairs of the file's name and the standard name.
    pub renamed: Vec<(String, String)>,
    /// The parser that produces the function's input, if `input` is [`Input::Parsed`].
    pub parser: Option<String>,
    lacking: Vec<String>,
    constructor_map: Option<ConstructorMap>,
}

impl Homework {
    /// Creates the default settings for `file`: find its evaluator, and allow 5 seconds an answer.
    pub fn new(file: PathBuf) -> Self {
        let (question, timeout) = (Question::Value, Duration::from_secs(5));
        Self { file, function: None, question, forms: None, timeout }
    }

    /// Loads the file in `ghc` or `racket`, whichever goes with `syntax`, and selects the function.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Homework`] if the host is not installed, the file does not load, or it has
    /// no suitable function. The other variants mean that the machine is at fault, or that
    /// `watcher` interrupted the run.
    pub fn load<'a>(
        &self,
        syntax: &'a dyn Syntax,
        watcher: &'a dyn Watcher,
    ) -> Result<Loaded<'a>, Error> {
        let (file, forms) = (self.file.clone(), self.forms.clone().unwrap_or_default());
        let config = LoadConfig { file, folder: None, forms, timeout: self.timeout, user: None };
        let mut file = HomeworkFile::load(config, syntax, watcher)?;
        let expression = match &self.function {
            Some(expression) => expression.clone(),
            None => {
                // Selecting an exercise that cannot be called says what the obstacle is.
                let is_uncallable = |it: &&Function| it.input.is_none() && it.has_standard_name();
                let chosen = choose(file.functions(), self.question)
                    .or(file.functions().iter().find(is_uncallable));
                chosen.ok_or_else(|| file.no_function_error())?.name.clone()
            }
        };
        let CallingConvention { expression: function, input, parser, .. } =
            file.select_function(&expression)?;
        let mut choice = Choice { function, input, parser, ..Choice::default() };
        if let Some(constructor_map) = file.constructor_map() {
            let forms = &file.config.forms;
            choice.untested = constructor_map.unused(syntax, Options::default(), forms);
            choice.renamed = constructor_map.renamed(&choice.untested);
            choice.lacking = constructor_map.lacking(syntax);
            if input == Input::Constructors {
                choice.lacking =
                    distinct([choice.lacking, constructor_map.missing_for_forms(forms)].concat());
            }
            choice.constructor_map = Some(constructor_map.clone());
        }
        Ok(Loaded { file, expression, choice })
    }
}

impl Loaded<'_> {
    /// Returns the function that will be tested.
    pub fn choice(&self) -> &Choice {
        &self.choice
    }

    /// Runs `cases` on the function, and reports the rules that it gets wrong.
    ///
    /// A case that needs a constructor which the file's data type lacks counts as a wrong answer.
    ///
    /// # Errors
    ///
    /// Fails if `cases` is empty, the host is killed or cannot restart, or the run is interrupted.
    pub fn compare(mut self, cases: &[Case], options: Options) -> Result<Report, Error> {
        if cases.is_empty() {
            let why = "its data type cannot represent any of the test programs".to_owned();
            return Err(Unfit::WrongFunction(why).into());
        }
        let (oracle, watcher) = (Oracle::new(self.file.syntax, options), self.file.watcher);
        let mut function_under_test =
            FunctionUnderTest::new(&mut self.file, &self.expression, oracle)?;
        build_report_with_hints(oracle, cases, &mut function_under_test, watcher)
    }
}

impl Choice {
    /// Returns the constructors of the language and the forms that the file's data type lacks.
    pub fn lacking(&self) -> impl Iterator<Item = &str> {
        self.lacking.iter().map(String::as_str)
    }

    /// Returns `options` without the operators and booleans that the file's data type lacks.
    pub fn narrow(&self, options: Options) -> Options {
        self.constructor_map
            .as_ref()
            .map_or(options, |constructor_map| constructor_map.narrow(options))
    }

    /// Returns `forms` without those that need a constructor which the file's data type lacks.
    pub fn narrow_forms(&self, forms: &Forms) -> Forms {
        let is_lacking =
            |word: &str| self.input == Input::Constructors && self.lacking().any(|it| it == word);
        Forms(forms.0.iter().filter(|form| !form.fixed_words().any(is_lacking)).cloned().collect())
    }
}
