//! The operators and forms that a Racket function has, which only running it can tell.
//!
//! A construct is absent if the function treats it as it treats nonsense: the answer to `(% 7 2)` is
//! the answer to `(frobnicate 7 2)`, but for that word.

use conabe_core::{Integers, Syntax};

use crate::cases::case::Case;
use crate::cases::forms::list::Forms;
use crate::cases::loose::LooseNode;
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;
use crate::cases::table::Table;
use crate::talk::answer::Answer;
use crate::talk::error::Error;
use crate::talk::examinee::{Cost, Examinee};
use crate::talk::homework::callee::Callee;
use crate::talk::homework::file::HomeworkFile;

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
    let mut prober = Prober { oracle, callee: Callee::new(file, function, oracle)?, waits: 0 };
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
    oracle: Oracle<'f>,
    callee: Callee<'f, 'a>,
    waits: usize,
}

impl Prober<'_, '_> {
    /// Whether the function has the construct at the root of `probes`.
    fn has(&mut self, probes: Vec<Case>) -> Result<bool, Error> {
        let (syntax, waits) = (self.oracle.syntax, self.waits);
        // `(- 7)` may fail in the clause for `(- 7 2)`, and that is no attempt at it.
        let is_borrowed = |probe: &Case| {
            probe.root().op().is_none()
                && syntax.ops().into_iter().any(|op| syntax.form(op).spelling == word(probe))
        };
        let mut right = Vec::new();
        for probe in &probes {
            let answer = self.ask(probe)?;
            if answer.is_right_for(probe) {
                right.push((probe, answer));
            } else if self.tells_from_nonsense(probe, &answer)?
                && self.waits < waits + 2
                && (answer.is_result() || !is_borrowed(probe))
            {
                return Ok(true);
            } else if self.waits > waits {
                break;
            }
        }
        // An `else` may take all nonsense for a division, and a parser may refuse only operands.
        let Some((probe, answer)) = right.first() else { return Ok(false) };
        Ok(right.len() == probes.len() || self.tells_from_nonsense(probe, answer)?)
    }

    fn tells_from_nonsense(&mut self, probe: &Case, answer: &Answer) -> Result<bool, Error> {
        let text = probe.text.replacen(word(probe), NONSENSE, 1);
        Ok(match (answer, self.ask(&Case { text, ..probe.clone() })?) {
            (Answer::Failure(a), Answer::Failure(b))
            | (Answer::Unreadable(a), Answer::Unreadable(b)) => {
                *a != b.replace(NONSENSE, word(probe))
            }
            (answer, other) => *answer != other,
        })
    }

    fn ask(&mut self, case: &Case) -> Result<Answer, Error> {
        let reply = self.callee.confirm(case)?;
        self.waits += usize::from(reply.as_ref().is_some_and(|it| it.cost == Cost::Wait));
        Ok(reply.map_or(Answer::Hang, |it| it.answer))
    }
}

fn word(probe: &Case) -> &str {
    probe.text.split([' ', '(', ')']).nth(1).unwrap_or_default()
}
