//! What `compare` is to try, and what it finds.

use conabe_compare::{
    Case, Choice, Error, Forms, Homework, Interpreter, Mark, Options, Report, Watcher, compare,
};
use conabe_toolkit::Language;

/// What `compare` is to try.
#[derive(Debug)]
pub struct ComparisonPlan {
    /// The language.
    pub language: Language,
    /// What programs may be like.
    pub options: Options,
    /// The seed of generated programs, and of what fills the forms.
    pub seed: u64,
    /// Where the programs come from.
    pub programs: ProgramSource,
    /// What is tried beside them.
    pub forms: Forms,
}

/// Where the programs come from.
#[derive(Debug)]
pub enum ProgramSource {
    /// So many are generated.
    Generated(usize),
    /// The instructor's own.
    Given(Vec<Case>),
}

/// What is tested.
#[derive(Debug)]
pub enum ComparisonTarget {
    /// Any interpreter.
    Command(Interpreter),
    /// One function of a homework file.
    File(Homework),
}

/// What `compare` found.
#[derive(Debug)]
pub struct ComparisonResult {
    /// The verdict.
    pub report: Report,
    /// What was tested, if it is a homework file.
    pub(crate) choice: Option<Choice>,
    /// The data type has no operator of ours, so nothing that it lacks was left out.
    pub(crate) kept_missing_operators: bool,
    pub(crate) language: Language,
    pub(crate) options: Options,
    /// The command that repeats the run.
    pub(crate) repeat: String,
}

impl ComparisonPlan {
    /// Tests `target`. `expect` is told how many programs there are, and `repeat` is the command.
    pub fn run(
        &self,
        target: ComparisonTarget,
        repeat: String,
        expect: impl Fn(usize),
        watcher: &dyn Watcher,
    ) -> Result<ComparisonResult, Error> {
        let (language, options, syntax) = (self.language, self.options, self.language.syntax());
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
                let mut tried = choice.narrow(options);
                let mut cases = self.cases(tried, &choice.narrow_forms(&self.forms));
                // To try only literals would be no test, unless that is all that was asked for.
                let kept_missing_operators =
                    !cases.is_empty() && cases.iter().all(Case::is_literal);
                if kept_missing_operators {
                    (tried, cases) = (options, self.cases(options, &self.forms));
                }
                expect(cases.len());
                (loaded.compare(&cases, tried)?, Some(choice), kept_missing_operators)
            }
        };
        Ok(ComparisonResult { report, choice, kept_missing_operators, language, options, repeat })
    }

    /// The marks that an interpreter loses if it cannot be tried.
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
