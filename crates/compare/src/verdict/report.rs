//! What a comparison found.

use conabe_core::{Integers, Op, Syntax};

use crate::cases::case::Case;
use crate::cases::postfix::has_forms;
use crate::cases::print::expanded;
use crate::harness::answer::Answer;
use crate::harness::under_test::{InterpreterUnderTest, Note, Reply};
use crate::verdict::marks::Mark;

/// What a comparison found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// How many cases were tried.
    pub tried: usize,
    /// How many were not, because too many hung or crashed, or the first ones all failed.
    pub untried: usize,
    /// How many were answered wrongly.
    pub wrong: usize,
    /// One difference for each rule at fault.
    pub differences: Vec<Difference>,
    /// No program got a value, so the fault is not in any one rule.
    /// The only difference is then the smallest wrong answer.
    pub never_answered: bool,
    /// The operations that never gave a value, though others did.
    pub unsupported: Vec<Op>,
    /// A verdict on each rule that the cases use.
    pub marks: Vec<Mark>,
    /// No program whose value is a boolean got one, though others did.
    pub lacks_booleans: bool,
    /// Other integers, under which it was tried too and passed more rules.
    pub integers: Option<Integers>,
    /// Habits that cost no mark.
    pub notes: Vec<Note>,
}

/// A program that the interpreter gets wrong.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// The smallest form that was found.
    pub case: Case,
    /// The program that it was shrunk from.
    pub original: String,
    /// What the interpreter answered.
    pub actual: Answer,
    /// The start of what it wrote to standard error, if it had the program to itself.
    pub stderr: String,
    /// What sort of fault it shows.
    pub cause: Cause,
    /// The constructors that the interpreter was given, if not the text.
    pub sent: Option<String>,
    /// The program of ours that it stands for, if it is a form; or what a rewrite should come to.
    pub means: Option<String>,
    /// The term that an optimizer gave, of which `actual` is the outcome.
    pub optimized: Option<String>,
}

/// What sort of fault a [`Difference`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// Its rule is not followed.
    Rule,
    /// All values like this one are printed oddly. No other rule is blamed for that.
    Printing,
    /// The right answer is there, among other output.
    OtherOutput,
    /// A lone integer is answered wrongly, though integers work as operands.
    LoneInteger,
    /// An optimizer keeps the value, but does not make this rewrite.
    NotRewritten,
    /// The parser groups operators wrongly: with full parentheses the answer is right.
    Grouping,
    /// The rule is that of an operand, which is answered rightly alone but given the wrong type.
    Mistyped,
}

impl Report {
    /// Whether every case got the right answer, and every rule its mark.
    pub fn passed(&self) -> bool {
        self.wrong == 0 && self.untried == 0 && self.marks.iter().all(|mark| mark.passed)
    }

    /// How many marks were earned.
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
        }
    }
}
