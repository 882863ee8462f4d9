//! The results of a comparison.

use conabe_core::{Integers, Op, Syntax};

use crate::cases::case::Case;
use crate::cases::postfix::has_forms;
use crate::cases::print::expanded;
use crate::harness::answer::Answer;
use crate::harness::under_test::{InterpreterUnderTest, Note, Reply};
use crate::verdict::marks::{Mark, Verdict};

/// The results of a comparison: a mark for each rule, and an example of each bug.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// How many cases were tried.
    pub tried: usize,
    /// How many cases were skipped, because too many hung or crashed, or the first ones all failed.
    pub untried: usize,
    /// How many cases were answered wrongly.
    pub wrong: usize,
    /// One difference for each rule at fault.
    pub differences: Vec<Difference>,
    /// Whether no program got a value, so that no single rule is at fault. The only difference is
    /// then the smallest wrong answer.
    pub never_answered: bool,
    /// The operators that never returned a value, although others did.
    pub unsupported: Vec<Op>,
    /// A verdict on each rule that the cases use.
    pub marks: Vec<Mark>,
    /// Whether every program with a boolean value failed, although other programs worked.
    pub lacks_booleans: bool,
    /// Another integer mode under which the interpreter passed more rules, if there is one.
    pub integers: Option<Integers>,
    /// Observations about the interpreter that do not affect its marks.
    pub notes: Vec<Note>,
}

/// A program that the interpreter gets wrong.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// The smallest program that was found to show the bug.
    pub case: Case,
    /// The program that `case` was shrunk from.
    pub original: String,
    /// What the interpreter answered.
    pub actual: Answer,
    /// The start of the interpreter's standard error, if the program ran in its own process.
    pub stderr: String,
    /// The kind of bug that the difference shows.
    pub cause: Cause,
    /// The constructors that the interpreter was given, if not the text.
    pub sent: Option<String>,
    /// The program's expansion, if it has a form. For a rewrite, the expected result.
    pub means: Option<String>,
    /// The term that an optimizer returned. `actual` is the outcome of that term.
    pub optimized: Option<String>,
    /// The operand that has the bug, if that shows only inside `case`. The blamed rule is its rule.
    pub operand: Option<String>,
}

/// The kind of bug that a [`Difference`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The interpreter does not follow the program's rule.
    Rule,
    /// All values of this class are printed in an unknown way. No other rule is blamed for that.
    Printing,
    /// The correct answer is printed, but among other output.
    OtherOutput,
    /// A lone integer is answered wrongly, though integers work as operands.
    LoneInteger,
    /// An optimizer keeps the value, but does not make this rewrite.
    NotRewritten,
    /// The parser groups operators wrongly: with full parentheses the answer is right.
    Grouping,
    /// The blamed rule is an operand's, which is evaluated correctly alone but gets the wrong type.
    Mistyped,
    /// A checking evaluator accepts a program that is ill typed in a branch that never runs.
    DeadBranch,
}

impl Report {
    /// Returns whether every case was answered correctly and every mark passed.
    pub fn passed(&self) -> bool {
        self.wrong == 0 && self.untried == 0 && self.marks.iter().all(|mark| mark.passed)
    }

    /// Turns a report that no program got a value into an ordinary one, after a later program did.
    pub(crate) fn retract_never_answered(&mut self) {
        if !std::mem::take(&mut self.never_answered) {
            return;
        }
        for mark in &mut self.marks {
            if self.differences.iter().any(|it| it.case.criterion == mark.criterion) {
                mark.verdict = Verdict::Wrong;
            }
        }
    }

    /// Returns the number of marks that passed.
    pub fn score(&self) -> usize {
        self.marks.iter().filter(|mark| mark.passed).count()
    }
}

impl Difference {
    pub(crate) fn new(
        case: &Case,
        reply: &Reply,
        cause: Cause,
        syntax: &dyn Syntax,
        interpreter: &dyn InterpreterUnderTest,
    ) -> Self {
        Self {
            case: case.clone(),
            original: case.original().to_owned(),
            actual: reply.answer.clone(),
            stderr: reply.stderr.clone(),
            cause,
            sent: interpreter.input_for(case),
            means: has_forms(&case.expr).then(|| expanded(syntax, &case.expr)),
            optimized: reply.term.as_ref().map(|term| term.text.clone()),
            operand: None,
        }
    }
}
