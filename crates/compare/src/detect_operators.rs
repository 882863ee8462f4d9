//! The operators and forms that a Racket function has, which only running it can tell.
//!
//! A construct is absent if the function treats it as it treats nonsense: the answer to `(% 7 2)` is
//! the answer to `(frobnicate 7 2)`, but for that word.

use conabe_core::{Integers, Syntax};

use crate::cases::case::Case;
use crate::cases::enumerate::Table;
use crate::cases::forms::list::Forms;
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::LooseNode;
use crate::harness::answer::Answer;
use crate::harness::error::Error;
use crate::harness::homework::file::HomeworkFile;
use crate::harness::homework::under_test::Callee;
use crate::harness::under_test::{Cost, Examinee, Reply};

const NONSENSE: &str = "frobnicate";
/// How many programs each construct is tried on.
const PROBES: usize = 6;
/// After so many waits there is no telling, and every operator is asked for.
const MOST_WAITS: usize = 6;

/// The operators of `syntax` that the `function` of `file` has, and those of `forms`.
pub fn repertoire(
    syntax: &dyn Syntax,
    file: &mut HomeworkFile<'_>,
    function: &str,
    forms: &Forms,
) -> Result<(Options, Forms), Error> {
    // Every file reads these literals, whatever its integers.
    let oracle = Oracle { integers: Integers::Int8, ..Oracle::new(syntax, Options::default()) };
    let table = Table::new(oracle, &forms.0);
    let mut prober = Prober { syntax, callee: Callee::new(file, function, oracle)?, waits: 0 };
    let (mut options, mut names) = (Options::default(), Vec::new());
    for head in &table.heads {
        match (head, prober.has(table.rooted_at(head).take(PROBES).collect())?) {
            (LooseNode::Apply(op), false) => options = options.without(*op),
            (LooseNode::Form(form), true) => names.push(&form.name),
            _ => {}
        }
        if prober.waits >= MOST_WAITS {
            options = Options::default();
            break;
        }
    }
    Ok((options, Forms(forms.0.iter().filter(|it| names.contains(&&it.name)).cloned().collect())))
}

struct Prober<'f, 'a> {
    syntax: &'f dyn Syntax,
    callee: Callee<'f, 'a>,
    waits: usize,
}

impl Prober<'_, '_> {
    /// Whether the function has the construct at the root of `probes`.
    fn has(&mut self, probes: Vec<Case>) -> Result<bool, Error> {
        let replies = self.ask(&probes)?;
        // An `else` may take all nonsense for a division.
        let right = probes.iter().zip(&replies).filter(|(it, reply)| reply.answer.is_right_for(it));
        if right.count() == probes.len() {
            return Ok(true);
        }
        let word = probes[0].text.split([' ', '(', ')']).nth(1).unwrap_or_default();
        let garble = |it: &Case| Case { text: it.text.replacen(word, NONSENSE, 1), ..it.clone() };
        let to_nonsense = self.ask(&probes.iter().map(garble).collect::<Vec<_>>())?;
        let is_alike = |reply: &Reply, other: &Reply| match (&reply.answer, &other.answer) {
            (Answer::Failure(a), Answer::Failure(b))
            | (Answer::Unreadable(a), Answer::Unreadable(b)) => *a == b.replace(NONSENSE, word),
            (a, b) => a == b || [reply.cost, other.cost] == [Cost::Wait; 2],
        };
        // `(- 7)` may fail in the clause for `(- 7 2)`, and that is no attempt at it.
        let is_borrowed = probes[0].root().op().is_none()
            && self.syntax.ops().into_iter().any(|op| self.syntax.form(op).spelling == word);
        let mut unlike = replies.iter().zip(&to_nonsense).filter(|(a, b)| !is_alike(a, b));
        Ok(unlike.any(|(reply, _)| reply.answer.is_result() || !is_borrowed))
    }

    fn ask(&mut self, cases: &[Case]) -> Result<Vec<Reply>, Error> {
        let replies = self.callee.ask(&Vec::from_iter(cases))?.into_iter().flatten();
        Ok(replies.inspect(|reply| self.waits += usize::from(reply.cost == Cost::Wait)).collect())
    }
}
