//! Compares one interpreter with ours: a command, or one function of a homework file.

use std::path::PathBuf;
use std::time::Duration;

use conabe_core::Syntax;

use crate::cases::case::{Case, distinct};
use crate::cases::forms::list::Forms;
use crate::cases::options::{Options, Question};
use crate::cases::oracle::Oracle;
use crate::harness::command::interpreter::Interpreter;
use crate::harness::command::runner::CommandRunner;
use crate::harness::command::under_test::CommandUnderTest;
use crate::harness::error::Error;
use crate::harness::homework::constructor_map::ConstructorMap;
use crate::harness::homework::file::HomeworkFile;
use crate::harness::homework::function::{CallingConvention, Input, choose};
use crate::harness::homework::load_config::LoadConfig;
use crate::harness::homework::under_test::FunctionUnderTest;
use crate::harness::homework_error::Unfit;
use crate::harness::watcher::Watcher;
use crate::verdict::judge::judge_with_hints;
use crate::verdict::report::Report;

/// Tries `cases` on `interpreter`. The programs that it makes up stay within `options`.
pub fn compare(
    syntax: &dyn Syntax,
    cases: &[Case],
    options: Options,
    interpreter: &Interpreter,
    watcher: &dyn Watcher,
) -> Result<Report, Error> {
    let oracle = Oracle::new(syntax, options);
    let mut session = CommandUnderTest::new(CommandRunner::open(oracle, interpreter, watcher)?);
    judge_with_hints(oracle, cases, &mut session, watcher)
}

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
#[derive(Debug)]
pub struct Loaded<'a> {
    file: HomeworkFile<'a>,
    /// The function, as it was chosen or asked for.
    expression: String,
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
    /// Each constructor that is taken for one of ours with another name, and that name.
    pub renamed: Vec<(String, String)>,
    /// What makes its input, if that is [`Input::Parsed`].
    pub parser: Option<String>,
    lacking: Vec<String>,
    constructor_map: Option<ConstructorMap>,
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
        let (file, forms) = (self.file.clone(), self.forms.clone().unwrap_or_default());
        let config = LoadConfig { file, folder: None, forms, timeout: self.timeout, user: None };
        let mut file = HomeworkFile::load(config, syntax, watcher)?;
        let expression = match &self.function {
            Some(expression) => expression.clone(),
            None => {
                let chosen = choose(file.functions(), self.question);
                chosen.ok_or_else(|| file.no_function_error())?.name.clone()
            }
        };
        let CallingConvention { expression: function, input, parser, .. } =
            file.call(&expression)?;
        let mut choice = Choice { function, input, parser, ..Choice::default() };
        if let Some(constructor_map) = file.constructor_map() {
            let forms = &file.config.forms;
            choice.untested = constructor_map.unused(syntax, Options::default(), forms);
            choice.renamed = constructor_map.renamed();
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
    /// What is tested.
    pub fn choice(&self) -> &Choice {
        &self.choice
    }

    /// Tries `cases`, as [`compare`] does. One that the data type cannot spell is a wrong answer.
    pub fn compare(mut self, cases: &[Case], options: Options) -> Result<Report, Error> {
        if cases.is_empty() {
            let why = "its data type can spell none of the cases".to_owned();
            return Err(Unfit::WrongFunction(why).into());
        }
        let (oracle, watcher) = (Oracle::new(self.file.syntax, options), self.file.watcher);
        let mut function_under_test =
            FunctionUnderTest::new(&mut self.file, &self.expression, oracle)?;
        judge_with_hints(oracle, cases, &mut function_under_test, watcher)
    }
}

impl Choice {
    /// Our constructors that the data type lacks, and those of the forms.
    pub fn lacking(&self) -> impl Iterator<Item = &str> {
        self.lacking.iter().map(String::as_str)
    }

    /// `options`, without what the data type lacks.
    pub fn narrow(&self, options: Options) -> Options {
        self.constructor_map
            .as_ref()
            .map_or(options, |constructor_map| constructor_map.narrow(options))
    }

    /// `forms`, without those that need a constructor that the data type lacks.
    pub fn narrow_forms(&self, forms: &Forms) -> Forms {
        let is_lacking =
            |word: &str| self.input == Input::Constructors && self.lacking().any(|it| it == word);
        Forms(forms.0.iter().filter(|form| !form.fixed_words().any(is_lacking)).cloned().collect())
    }
}
