//! The rubric: the criteria that get a mark, and the cases that are planned to test them.

use conabe_core::{Op, Rule, Syntax};

use crate::cases::case::{Case, Criterion, MAX_SMALL_NODES};
use crate::cases::distinct::distinct;
use crate::cases::enumerate::on_literals;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{PostfixNode, boolean, has_forms, int};

/// How many small programs are added for a rule that has none.
const MAX_ADDED_CASES: usize = 3;

pub struct Rubric<'c> {
    cases: &'c [Case],
    /// The criteria, which do not depend on the interpreter's answers.
    pub criteria: Vec<Criterion>,
    /// Small programs for the rules that `cases` use only in large or failing programs.
    added: Vec<Case>,
    /// The operators that occur in `cases`.
    ops: Vec<Op>,
}

impl<'c> Rubric<'c> {
    pub fn new(oracle: Oracle<'_>, cases: &'c [Case]) -> Self {
        let ops = distinct(cases.iter().flat_map(|case| &case.expr).filter_map(PostfixNode::op));
        let criteria = criteria(oracle.syntax, cases);
        let mut rubric = Self { cases, criteria, added: Vec::new(), ops };
        let operations = rubric.ops.iter().flat_map(|&op| on_literals(&PostfixNode::Apply(op)));
        let plain = [int(1), boolean(true), boolean(false)].into_iter().chain(operations);
        for criterion in &rubric.criteria {
            let shows_it =
                |case: &Case| case.size() <= MAX_SMALL_NODES && is_evidence_for(criterion, case);
            if !cases.iter().any(shows_it) {
                let plain = plain.clone().map(|expr| oracle.case(expr));
                let fit = plain
                    .filter(|it| shows_it(it) && oracle.is_valid_test(it) && rubric.covers(it));
                rubric.added.extend(fit.take(MAX_ADDED_CASES).collect::<Vec<_>>());
            }
        }
        rubric
    }

    pub fn planned(&self) -> impl Iterator<Item = &Case> + Clone {
        self.cases.iter().chain(&self.added)
    }

    /// Returns whether `case` uses only rules and operators that are on the rubric.
    pub fn covers(&self, case: &Case) -> bool {
        case.criteria_used.iter().all(|criterion| self.criteria.contains(criterion))
            && case.expr.iter().filter_map(PostfixNode::op).all(|op| self.ops.contains(&op))
    }
}

/// Returns whether a correct answer to `case` shows that `criterion` can produce a value.
pub fn is_evidence_for(criterion: &Criterion, case: &Case) -> bool {
    // An operand of a form may never be evaluated, so it is not evidence.
    let is_run = !has_forms(&case.expr) && case.criteria_used.contains(criterion);
    (case.criterion == *criterion || is_run) && !case.fails()
}

/// Returns the rules that `cases` use, in the language's order, followed by their forms.
pub fn criteria(syntax: &dyn Syntax, cases: &[Case]) -> Vec<Criterion> {
    let operations = syntax.ops().into_iter().flat_map(|op| op.rules()).copied();
    let rules = [Rule::Int, Rule::True, Rule::False].into_iter().chain(operations);
    let names = rules.map(|rule| syntax.rule_names(rule));
    let rules = names.flat_map(|names| [names.evaluation, names.typing]).map(Criterion::Rule);
    let used = distinct(cases.iter().flat_map(|case| &case.criteria_used));
    let roots = cases.iter().map(|case| &case.criterion).chain(used.iter().copied());
    distinct(rules.filter(|it| used.contains(&it)).chain(distinct(roots).into_iter().cloned()))
}
