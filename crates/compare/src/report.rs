//! A whole comparison: try every case, then trace the wrong answers to the rules at fault.

use conabe_core::{Node, Op, Syntax};

use crate::marks::{self, Mark};
use crate::session::{Reply, Session};
use crate::shrink::Shrinker;
use crate::{Answer, Case, Error, Interpreter, Options, Watcher};

/// What a comparison found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// How many cases were tried.
    pub tried: usize,
    /// How many were not, because too many hung or the first ones all failed.
    pub untried: usize,
    /// How many were answered wrongly.
    pub wrong: usize,
    /// One difference for each rule at fault.
    pub differences: Vec<Difference>,
    /// No program got a value, so the fault is not in any one rule.
    /// The only difference is then the first wrong answer.
    pub never_answered: bool,
    /// The operations that never gave a value, though others did.
    pub unsupported: Vec<Op>,
    /// A verdict on each rule that the cases use.
    pub marks: Vec<Mark>,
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
}

/// Tries `cases` on `interpreter`. Shrinking keeps programs within `options`.
pub fn compare(
    syntax: &dyn Syntax,
    cases: &[Case],
    options: Options,
    interpreter: &Interpreter,
    watcher: &dyn Watcher,
) -> Result<Report, Error> {
    let session = Session::new(syntax, interpreter, watcher);
    let replies = cases.iter().zip(session.ask(cases)?);
    let tried: Vec<(&Case, Reply)> =
        replies.filter_map(|(case, reply)| Some((case, reply?))).collect();
    let mut wrong: Vec<_> =
        tried.iter().filter(|(case, reply)| !case.accepts(&reply.answer)).collect();
    let never_answered = !wrong.is_empty() && !tried.iter().any(|(_, reply)| gave_value(reply));

    let mut differences: Vec<Difference> = Vec::new();
    let mut unsupported = Vec::new();
    if never_answered {
        let (case, reply) = wrong[0];
        differences.push(Difference::new(case, (*case).clone(), reply.clone()));
    } else if !wrong.is_empty() {
        watcher.shrinking();
        session.renew_patience();
        unsupported = syntax.ops();
        unsupported.retain(|&op| never_gives_value(op, &tried));
        let mut shrinker = Shrinker::new(&session, &tried);
        wrong.sort_by_key(|(case, _)| case.tree.size());
        for (original, reply) in &wrong {
            if !differences.iter().any(|known| known.explains(original, &unsupported)) {
                let (case, reply) = shrinker.shrink(original, reply, options)?;
                if differences.iter().all(|known| known.case.rule != case.rule) {
                    differences.push(Difference::new(original, case, reply));
                }
            }
        }
    }
    let marks = marks::of(syntax, cases, &tried, &differences, never_answered);
    Ok(Report {
        tried: tried.len(),
        untried: cases.len() - tried.len(),
        wrong: wrong.len(),
        differences,
        never_answered,
        unsupported,
        marks,
    })
}

impl Report {
    /// Whether every case got the right answer.
    pub fn passed(&self) -> bool {
        self.wrong == 0 && self.untried == 0
    }
}

impl Difference {
    fn new(original: &Case, case: Case, reply: Reply) -> Self {
        Self { case, original: original.text.clone(), actual: reply.answer, stderr: reply.stderr }
    }

    /// Whether this mistake is enough to account for a wrong answer to `other`.
    fn explains(&self, other: &Case, unsupported: &[Op]) -> bool {
        match self.case.tree.node(self.case.tree.root()) {
            // Its parser may refuse the operator even in a branch that never runs.
            Node::Apply(op) if unsupported.contains(&op) => {
                other.nodes().any(|it| it.op() == Some(op))
            }
            Node::Apply(_) => other.rules.contains(&self.case.rule),
            Node::Bool(truth) => other.nodes().any(|it| it == Node::Bool(truth)),
            Node::Int(misread) => other.nodes().any(|node| {
                matches!(node, Node::Int(n) if n.is_negative() == misread.is_negative()
                    && n.value().bits() >= misread.value().bits())
            }),
        }
    }
}

fn gave_value(reply: &Reply) -> bool {
    matches!(reply.answer, Answer::Value(_))
}

fn never_gives_value(op: Op, tried: &[(&Case, Reply)]) -> bool {
    let mut trials =
        tried.iter().filter(|(case, _)| case.root_op() == Some(op) && case.expected.is_ok());
    trials.clone().next().is_some() && trials.all(|(_, reply)| !gave_value(reply))
}
