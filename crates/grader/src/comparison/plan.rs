//! The plan for a `compare` run, and its result.

use conabe_compare::{
    Case, Choice, Error, Forms, Homework, Interpreter, Mark, Options, Report, Watcher, compare,
};
use conabe_toolkit::Language;

/// The programs that `compare` will run, and their language.
#[derive(Debug)]
pub struct ComparisonPlan {
    /// The language of the programs.
    pub language: Language,
    /// The restrictions on generated programs.
    pub options: Options,
    /// The seed for random programs, including those that fill the forms.
    pub seed: u64,
    /// Where the programs come from.
    pub programs: ProgramSource,
    /// The forms that are tested in addition.
    pub forms: Forms,
}

/// Where the programs come from.
#[derive(Debug)]
pub enum ProgramSource {
    /// This many programs are generated.
    Generated(usize),
    /// The programs come from the user's `--cases` file.
    Given(Vec<Case>),
}

/// The interpreter that `compare` tests.
#[derive(Debug)]
pub enum ComparisonTarget {
    /// An arbitrary command.
    Command(Interpreter),
    /// One function of a homework file.
    File(Homework),
}

/// The report of a `compare` run, with the context that is needed to print it.
#[derive(Debug)]
pub struct ComparisonResult {
    /// The marks and the differences.
    pub report: Report,
    /// The function that was tested, if the target is a homework file.
    pub(crate) choice: Option<Choice>,
    /// The data type has no recognized operator, so the operators that it lacks were tested anyway.
    pub(crate) kept_missing_operators: bool,
    /// The rules of the language that no program used, and that therefore have no mark.
    pub(crate) unreached: Vec<&'static str>,
    pub(crate) language: Language,
    pub(crate) options: Options,
    /// The command that repeats the run.
    pub(crate) repeat: String,
}

impl ComparisonPlan {
    /// Tests `target`. `expect` receives the number of programs, and `repeat` is the command line
    /// to show in the report.
    ///
    /// # Errors
    ///
    /// Fails if the target cannot be started or loaded, or if `watcher` interrupts the run.
    pub fn run(
        &self,
        target: ComparisonTarget,
        repeat: String,
        expect: impl Fn(usize),
        watcher: &dyn Watcher,
    ) -> Result<ComparisonResult, Error> {
        let (language, options, syntax) = (self.language, self.options, self.language.syntax());
        let mut tried = options;
        let (report, choice, kept_missing_operators) = match target {
            ComparisonTarget::Command(interpreter) => {
                let cases = self.cases(options, &self.forms);
                expect(cases.len());
                (compare(syntax, &cases, options, &interpreter, watcher)?, None, false)
            }
            ComparisonTarget::File(mut homework) => {
                (homework.forms, homework.question) = (Some(self.forms.clone()), options.question);
                let loaded = homework.load(syntax, watcher)?;
                let choice = loaded.choice().clone();
                tried = choice.narrow(options);
                let mut cases = self.cases(tried, &choice.narrow_forms(&self.forms));
                // Literals alone would test nothing, so in that case the missing operators are not
                // left out.
                let kept_missing_operators =
                    !cases.is_empty() && cases.iter().all(Case::is_literal);
                if kept_missing_operators {
                    (tried, cases) = (options, self.cases(options, &self.forms));
                }
                expect(cases.len());
                (loaded.compare(&cases, tried)?, Some(choice), kept_missing_operators)
            }
        };
        let mut unreached = tried.rule_names(syntax);
        unreached.retain(|rule| report.marks.iter().all(|mark| mark.name() != *rule));
        Ok(ComparisonResult {
            report,
            choice,
            kept_missing_operators,
            unreached,
            language,
            options,
            repeat,
        })
    }

    /// Returns the plan's marks, all untried, for an interpreter that could not be run.
    pub fn untried_marks(&self) -> Vec<Mark> {
        Mark::all_failed(self.language.syntax(), &self.cases(self.options, &self.forms))
    }

    fn cases(&self, options: Options, forms: &Forms) -> Vec<Case> {
        let syntax = self.language.syntax();
        let mut cases: Vec<Case> = match &self.programs {
            ProgramSource::Given(given) => {
                given.iter().filter(|it| it.is_spelled_within(options)).cloned().collect()
            }
            ProgramSource::Generated(count) => {
                Case::suite(syntax, options, self.seed).take(*count).collect()
            }
        };
        cases.extend(forms.cases(syntax, options, self.seed));
        cases
    }
}
