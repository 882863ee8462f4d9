//! Reaching a verdict: try every case, then trace the wrong answers to the rules at fault.

mod avoid;
mod blame;
mod evidence;
mod hints;
mod inquiry;
mod log;
pub mod marks;
mod printing;
mod sheet;
mod shrink;
#[cfg(test)]
mod tests;

use conabe_core::print::flat;
use conabe_core::{Integers, Op, Syntax};

use self::blame::Blame;
use self::inquiry::Inquiry;
use self::log::Entry;
use self::sheet::Sheet;
use crate::cases::Maker;
use crate::talk::Subject;
use crate::talk::session::Session;
use crate::{Answer, Case, Error, Interpreter, Mark, Note, Options, Watcher};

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
    /// Other integers, which fit the wrong answers better.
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
    /// The program of ours that it stands for, if it is a form.
    pub means: Option<String>,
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
}

/// Tries `cases` on `interpreter`. The programs that it makes up stay within `options`.
pub fn compare(
    syntax: &dyn Syntax,
    cases: &[Case],
    options: Options,
    interpreter: &Interpreter,
    watcher: &dyn Watcher,
) -> Result<Report, Error> {
    let maker = Maker { syntax, options };
    reach(maker, cases, &mut Session::open(maker, interpreter, watcher)?, watcher)
}

pub fn reach(
    maker: Maker<'_>,
    cases: &[Case],
    subject: &mut dyn Subject,
    watcher: &dyn Watcher,
) -> Result<Report, Error> {
    let sheet = Sheet::new(maker, cases);
    let inquiry = Inquiry::hold(maker, &sheet, subject, watcher)?;
    let (log, blame) = (&inquiry.log, Blame::read(maker, &inquiry.log));
    let tried: Vec<&Entry> = cases.iter().filter_map(|case| log.get(case)).collect();
    let findings = blame.findings().into_iter();
    let mut report = Report {
        tried: tried.len(),
        untried: cases.len() - tried.len(),
        wrong: tried.iter().filter(|entry| !entry.is_right()).count(),
        differences: findings.map(|entry| Difference::new(entry, &inquiry, &blame)).collect(),
        never_answered: false,
        unsupported: Vec::new(),
        marks: marks::of(&inquiry, &blame),
        lacks_booleans: false,
        integers: None,
        notes: inquiry.subject.notes(),
    };
    if !report.differences.is_empty() && inquiry.has_a_value() {
        report.unsupported = hints::unsupported(maker, log);
        report.lacks_booleans = hints::lacks_booleans(log);
        report.integers = hints::integers(maker, log, &report.unsupported);
    } else if !report.differences.is_empty() {
        report.never_answered = true;
        report.differences.truncate(1);
        report.marks = Mark::all_failed(maker.syntax, cases);
    }
    Ok(report)
}

impl Report {
    /// Whether every case got the right answer, and every rule its mark.
    pub fn passed(&self) -> bool {
        self.wrong == 0 && self.untried == 0 && self.marks.iter().all(|mark| mark.passed)
    }
}

impl Difference {
    fn new(entry: &Entry, inquiry: &Inquiry<'_>, blame: &Blame<'_>) -> Self {
        let (Entry { case, reply, .. }, Maker { syntax, options }) = (entry, inquiry.maker);
        let cause = if reply.answer.among(options.question).iter().any(|it| case.accepts(it)) {
            Cause::OtherOutput
        } else if blame.printing.is_right(entry) {
            Cause::Printing
        } else {
            Cause::Rule
        };
        let meaning = case.form.as_ref().map(|form| form.meaning(&case.tree));
        Self {
            case: case.clone(),
            original: entry.original.clone(),
            actual: reply.answer.clone(),
            stderr: reply.stderr.clone(),
            cause,
            sent: inquiry.subject.spelling(case),
            means: meaning.map(|tree| flat(syntax, &tree, tree.root())),
        }
    }
}
