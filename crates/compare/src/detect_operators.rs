//! Detects which operators and forms a Racket function implements, by running it.
//!
//! Racket has no data type to inspect, so each construct is compared with a control. If the answer
//! to `(% 7 2)` equals the answer to `(frobnicate 7 2)`, apart from that word, the function does
//! not implement `%`. An operator that is written but always throws its own error is therefore
//! detected, and later blamed.

use conabe_core::{Integers, Syntax};

use crate::cases::case::Case;
use crate::cases::enumerate::Enumerator;
use crate::cases::forms::list::Forms;
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::PostfixNode;
use crate::harness::answer::Answer;
use crate::harness::error::Error;
use crate::harness::homework::file::HomeworkFile;
use crate::harness::homework::under_test::FunctionUnderTest;
use crate::harness::under_test::{InterpreterUnderTest, Reply, RerunCost};

const UNKNOWN_OPERATOR: &str = "frobnicate";
/// How many programs each construct is tried on.
const PROGRAMS_PER_OPERATOR: usize = 6;
/// After this many timeouts, detection stops and the function is assumed to have every operator.
const MAX_TIMEOUTS: usize = 6;

/// Returns the operators of `syntax` and of `forms` that the `function` of `file` implements.
///
/// # Errors
///
/// Fails if the function cannot be called, if the host is killed, or if the run is interrupted.
pub fn detect_operators(
    syntax: &dyn Syntax,
    file: &mut HomeworkFile<'_>,
    function: &str,
    forms: &Forms,
) -> Result<(Options, Forms), Error> {
    // Every file accepts 8-bit literals, whichever integers it computes with.
    let oracle = Oracle { integers: Integers::Int8, ..Oracle::new(syntax, Options::default()) };
    let enumerator = Enumerator::new(oracle, &forms.0);
    let mut detector = OperatorDetector {
        syntax,
        function_under_test: FunctionUnderTest::new(file, function, oracle)?,
        timeouts: 0,
    };
    let (mut options, mut names) = (Options::default(), Vec::new());
    for head in &enumerator.heads {
        let probes = enumerator.cases_rooted_at(head).take(PROGRAMS_PER_OPERATOR).collect();
        let is_implemented = detector.is_implemented(probes)?;
        match head {
            PostfixNode::Apply(op) if !is_implemented => options = options.without(*op),
            PostfixNode::Form(form) if is_implemented => names.push(&form.name),
            _ => {}
        }
        if detector.timeouts >= MAX_TIMEOUTS {
            options = Options::default();
            break;
        }
    }
    Ok((options, Forms(forms.0.iter().filter(|it| names.contains(&&it.name)).cloned().collect())))
}

struct OperatorDetector<'f, 'a> {
    syntax: &'f dyn Syntax,
    function_under_test: FunctionUnderTest<'f, 'a>,
    timeouts: usize,
}

impl OperatorDetector<'_, '_> {
    /// Returns whether the function implements the construct at the root of `probes`.
    fn is_implemented(&mut self, probes: Vec<Case>) -> Result<bool, Error> {
        let replies = self.ask(&probes)?;
        // Right answers settle it. The control would not: an `else` clause may treat every unknown
        // operator as a division.
        let right =
            probes.iter().zip(&replies).filter(|(it, reply)| reply.answer.is_correct_for(it));
        if right.count() == probes.len() {
            return Ok(true);
        }
        let word = probes[0].text.split([' ', '(', ')']).nth(1).unwrap_or_default();
        let with_unknown_operator =
            |it: &Case| Case { text: it.text.replacen(word, UNKNOWN_OPERATOR, 1), ..it.clone() };
        let control_replies =
            self.ask(&probes.iter().map(with_unknown_operator).collect::<Vec<_>>())?;
        let is_alike = |reply: &Reply, other: &Reply| match (&reply.answer, &other.answer) {
            (Answer::Failure(a), Answer::Failure(b))
            | (Answer::Unreadable(a), Answer::Unreadable(b)) => {
                *a == b.replace(UNKNOWN_OPERATOR, word)
            }
            (a, b) => a == b || [reply.cost, other.cost] == [RerunCost::Timeout; 2],
        };
        // `(- 7)` may fail inside the clause for `(- 7 2)`, which does not mean that unary minus
        // was attempted.
        let shares_an_operators_name = probes[0].root().op().is_none()
            && self.syntax.ops().into_iter().any(|op| self.syntax.form(op).spelling == word);
        let mut unlike = replies.iter().zip(&control_replies).filter(|(a, b)| !is_alike(a, b));
        Ok(unlike.any(|(reply, _)| reply.answer.is_result() || !shares_an_operators_name))
    }

    fn ask(&mut self, cases: &[Case]) -> Result<Vec<Reply>, Error> {
        let replies = self.function_under_test.ask(&Vec::from_iter(cases))?.into_iter().flatten();
        Ok(replies
            .inspect(|reply| self.timeouts += usize::from(reply.cost == RerunCost::Timeout))
            .collect())
    }
}
