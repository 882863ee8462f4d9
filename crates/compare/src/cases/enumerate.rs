//! The table: the small programs that every interpreter is asked, whatever the seed.
//!
//! Each operator and form is applied to a few literals. Of those programs, one for each kind of
//! outcome joins the literals in a pool: `2 - 2` is a computed zero, `2 / 0` a failure, and
//! `if true then 2 else true` an ill-typed number. Each member of the pool then stands in each place
//! of each operator and form, beside fitting literals. So whatever an operator does with one kind of
//! operand is seen, even if some operators that make that kind are wrong.

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashSet, VecDeque};
use std::iter;
use std::sync::Arc;

use conabe_core::{Op, Syntax, Type, Value};

use crate::cases::case::{Case, distinct};
use crate::cases::operand_context::{OperandContext, combinations, contexts};
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{DerivedForm, Expr, PostfixNode, apply, boolean, has_forms, int};

/// The numbers that every operator is applied to.
const SMALL_NUMBERS: [i64; 3] = [2, 1, 0];
/// The pool's other numbers. Most are at an edge: of 8 bits, of 32, of a float's 53, or of 64.
const BOUNDARY_NUMBERS: [i64; 9] =
    [7, -7, i32::MAX as i64, 127, (1 << 53) + 3, -128, i64::MAX, i64::MIN, -1];
/// How many contexts a member meets in one operator or form. Up to three operands, that is all.
const MAX_CONTEXTS_PER_OPERAND: usize = 27;
/// How many members a form meets, so that a long list of forms costs no more than its length.
const MAX_POOL_SIZE_FOR_FORMS: usize = 100;
/// Every program of up to so many nodes is tiny, as far as the first operators and forms go.
const MAX_TINY_NODES: usize = 5;
const MAX_TINY_HEADS: usize = 16;
/// A suite opens with so many of the table's cases. After that, every fourth is a random one.
const CASES_BEFORE_RANDOM: usize = 100;

pub struct Enumerator<'s> {
    oracle: Oracle<'s>,
    /// The operators and the forms.
    pub heads: Vec<PostfixNode>,
    literals: Vec<Expr>,
    /// The rest of the pool, with what forms make last.
    computed: Vec<Expr>,
    /// One of those for each sort, well typed or not.
    representatives: Vec<Expr>,
}

/// What an operator could tell apart in its operand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum OutcomeClass {
    /// By the name of its kind.
    Failure(&'static str),
    /// As it compares with zero.
    Number(Ordering),
    Truth(bool),
}

impl Case {
    /// An endless run of cases. The first are small ones that meet each rule in turn, with random
    /// ones among them.
    pub fn suite(syntax: &dyn Syntax, options: Options, seed: u64) -> impl Iterator<Item = Self> {
        let oracle = Oracle::new(syntax, options);
        let (mut enumerator, mut random) =
            (Enumerator::new(oracle, &[]).cases(), oracle.random_cases(seed));
        (1..).map_while(move |turn: usize| {
            let is_enumerated = turn < CASES_BEFORE_RANDOM || !turn.is_multiple_of(4);
            is_enumerated.then(|| enumerator.next()).flatten().or_else(|| random.next())
        })
    }
}

impl<'s> Enumerator<'s> {
    pub fn new(oracle: Oracle<'s>, forms: &[Arc<DerivedForm>]) -> Self {
        let ops = oracle.options.ops(oracle.syntax).into_iter().map(PostfixNode::Apply);
        let heads: Vec<PostfixNode> =
            ops.chain(forms.iter().cloned().map(PostfixNode::Form)).collect();
        let is_usable = |case: &Case| oracle.is_in_language(case) && !case.is_unspecified;

        let mut literals =
            [&[int(BOUNDARY_NUMBERS[0])][..], &basic_literals(), &BOUNDARY_NUMBERS.map(int)]
                .concat();
        literals.retain(|literal| is_usable(&oracle.case(literal.clone())));
        let (mut computed, mut kinds, mut representatives) =
            (Vec::new(), Vec::new(), BTreeMap::new());
        // Type checkers differ on a literal zero divisor, so this joins the pool beside it.
        let hidden_zero = apply(Op::Div, &[int(1), apply(Op::Sub, &[int(1), int(1)])]);
        // In 8 bits this is the one quotient that overflows, and so the pool's negative one.
        let overflow = apply(Op::Div, &[int(-128), int(-1)]);
        for expr in heads.iter().flat_map(on_literals).chain([hidden_zero, overflow]) {
            let case = oracle.case(expr);
            let kind = (
                oracle.criteria_of(case.root()),
                outcome_class(&case),
                case.is_well_typed,
                case.size(),
            );
            if is_usable(&case) && !kinds.contains(&kind) {
                representatives.entry((kind.1, kind.2)).or_insert_with(|| case.expr.clone());
                kinds.push(kind);
                computed.push(case.expr);
            }
        }
        computed.sort_by_key(|member| has_forms(member));
        let representatives = representatives.into_values().collect();
        Self { oracle, heads, literals: distinct(literals), computed, representatives }
    }

    /// All of it. The operators take turns, so that even a short run meets them all.
    pub fn cases(&self) -> impl Iterator<Item = Case> + use<'s> {
        let rooted = self.heads.iter().map(|head| self.cases_rooted_at(head));
        valid_cases(self.oracle, self.literals.clone()).chain(round_robin(rooted.collect()))
    }

    /// The cases with `head` at their root.
    pub fn cases_rooted_at(&self, head: &PostfixNode) -> impl Iterator<Item = Case> + use<'s> {
        let own = self.computed.iter().filter(|it| it.last() == Some(head)).cloned();
        let on_literals: Vec<Expr> = own.chain(chains(head)).chain(on_literals(head)).collect();
        let contexts =
            contexts(head, |position, needs| self.operand_choices(head, position, needs));
        let lists =
            [self.on_pool(head, &contexts), on_literals, self.on_representatives(&contexts)];
        let programs: Vec<Expr> = round_robin(lists.map(Vec::into_iter).into()).collect();
        // If a form always fails, that is what there is to test.
        let always_fails =
            head.op().is_none() && valid_cases(self.oracle, programs.clone()).next().is_none();
        valid_cases(if always_fails { self.oracle.with_failures() } else { self.oracle }, programs)
    }

    /// Every tiny program over 0, 1 and the booleans that is fair to ask, and whose parts are.
    pub fn tiny_programs(&self) -> Vec<Case> {
        let literals = vec![int(0), int(1), boolean(true), boolean(false)];
        let mut all: Vec<Case> = valid_cases(self.oracle, literals).collect();
        for size in 2..=MAX_TINY_NODES {
            let extend = |rows: Vec<Expr>, _| {
                let rows = rows.iter().flat_map(|row| all.iter().map(move |it| [row, &it.expr]));
                let fitting = rows.filter(|[row, next]| row.len() + next.len() < size);
                fitting.map(|[row, next]| [&row[..], next].concat()).collect()
            };
            let programs = self.heads.iter().take(MAX_TINY_HEADS).flat_map(|head| {
                let rows = (0..head.arity()).fold(vec![Vec::new()], extend);
                rows.into_iter().map(|row| head.with_operands(&[row])).filter(|it| it.len() == size)
            });
            all.extend(valid_cases(self.oracle, programs.collect()));
        }
        all
    }

    fn operand_choices(
        &self,
        head: &PostfixNode,
        position: usize,
        needs: Option<Type>,
    ) -> Vec<Expr> {
        let mut fitting = match needs {
            // A quotient has four cases of signs.
            Some(Type::Int) if head.op() == Some(Op::Div) => [2, 1, 0, -1].map(int).into(),
            Some(Type::Int) => SMALL_NUMBERS.map(int).into(),
            Some(_) => vec![boolean(true), boolean(false)],
            // A number passes for true in Con, even 0.
            None if position == 0 => vec![boolean(false), int(0), int(1)],
            // Branches must differ, to show which one was taken.
            None => vec![boolean(false), int(position as i64 + 1)],
        };
        fitting.retain(|literal| self.oracle.is_in_language(&self.oracle.case(literal.clone())));
        fitting
    }

    /// Each typical member in each place, once for each rule. These show most, and so come early.
    fn on_representatives(&self, contexts: &[Vec<OperandContext>]) -> Vec<Expr> {
        let in_place = |member: &Expr, rows: &[OperandContext]| {
            let mut cases: Vec<Case> = rows
                .iter()
                .take(MAX_CONTEXTS_PER_OPERAND)
                .map(|it| self.oracle.case(it.around(member)))
                .collect();
            cases.dedup_by_key(|it| it.rule);
            cases.into_iter().map(|it| it.expr)
        };
        self.representatives
            .iter()
            .flat_map(|it| contexts.iter().flat_map(move |rows| in_place(it, rows)))
            .collect()
    }

    /// Each member but the basic literals in each place. Every member has one turn before any has a second.
    fn on_pool(&self, head: &PostfixNode, contexts: &[Vec<OperandContext>]) -> Vec<Expr> {
        let (mut left_out, mut limit) = (basic_literals(), usize::MAX);
        if head.op().is_none() {
            // A fair way to work out a form may overflow where ours does not.
            left_out.extend([i64::MAX, i64::MIN].map(int));
            limit = MAX_POOL_SIZE_FOR_FORMS;
        }
        let members =
            self.literals.iter().filter(|it| !left_out.contains(it)).chain(&self.computed);
        let mut programs = Vec::new();
        for turn in 0..MAX_CONTEXTS_PER_OPERAND
            .min(contexts.iter().map(Vec::len).max().unwrap_or(0) * contexts.len())
        {
            for (index, member) in members.clone().take(limit).enumerate() {
                let rows = &contexts[(index + turn) % contexts.len()];
                let row = index * 5 + turn / contexts.len();
                programs.push(rows[row % rows.len()].around(member));
            }
        }
        programs
    }
}

/// `head` applied to small numbers and booleans, whether or not they fit.
pub fn on_literals(head: &PostfixNode) -> Vec<Expr> {
    combinations(&vec![basic_literals(); head.arity()])
        .iter()
        .map(|row| head.with_operands(row))
        .collect()
}

/// `7 + 2 * 2` and `7 - 2 - 2`, which show how a parser groups operators.
fn chains(head: &PostfixNode) -> Vec<Expr> {
    let on = |op, a, b| apply(op, &[a, b]);
    match head.op() {
        Some(Op::Add) => vec![on(Op::Add, int(7), on(Op::Mul, int(2), int(2)))],
        Some(op @ (Op::Sub | Op::Div)) => vec![on(op, on(op, int(7), int(2)), int(2))],
        _ => Vec::new(),
    }
}

fn basic_literals() -> Vec<Expr> {
    SMALL_NUMBERS.map(int).into_iter().chain([true, false].map(boolean)).collect()
}

fn outcome_class(case: &Case) -> OutcomeClass {
    match &case.expected {
        Ok(Value::Int(n)) => OutcomeClass::Number(n.cmp(&0.into())),
        Ok(Value::Bool(truth)) => OutcomeClass::Truth(*truth),
        Err(failure) => OutcomeClass::Failure(failure.code().kind().name()),
    }
}

/// Those of `programs` that are fair to ask, once each.
fn valid_cases(oracle: Oracle<'_>, programs: Vec<Expr>) -> impl Iterator<Item = Case> {
    let mut seen = HashSet::new();
    let new = programs.into_iter().filter(move |expr| seen.insert(expr.clone()));
    new.map(move |expr| oracle.case(expr)).filter(move |case| oracle.is_valid_test(case))
}

/// The first item of each list, then the second of each, and so on.
fn round_robin<I: Iterator>(mut waiting: VecDeque<I>) -> impl Iterator<Item = I::Item> {
    iter::from_fn(move || {
        loop {
            let mut list = waiting.pop_front()?;
            if let Some(item) = list.next() {
                waiting.push_back(list);
                return Some(item);
            }
        }
    })
}
