//! Bounded exhaustive enumeration of small programs, which do not depend on the seed.
//!
//! The method is equivalence partitioning of operands. A *head* is an operator or a form.
//!
//! 1. Apply each head to 0, 1, 2 and the booleans.
//! 2. For each head, keep one program for each class of outcome. `2 - 2` is a computed zero,
//!    `2 / 0` is a failure, and `if true then 2 else true` is an ill-typed number. These programs
//!    and the literals form the *pool*. So does a well-typed failing boolean, as `isZero (2 / 0)`.
//! 3. Put each member of the pool in each operand position of each head, with small literals of the
//!    right type in the other positions.
//!
//! For example, `2 - 2` joins the pool in step 2, and step 3 produces `isZero (2 - 2)`,
//! `1 / (2 - 2)` and `(2 - 2) + 1`. So every head meets every class of operand, even if the
//! interpreter gets some of the operators that produce that class wrong.

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashSet, VecDeque};
use std::iter;
use std::sync::Arc;

use conabe_core::{Op, Syntax, Type, Value};

use crate::cases::case::Case;
use crate::cases::distinct::distinct;
use crate::cases::operand_context::{OperandContext, combinations, contexts};
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{DerivedForm, Expr, PostfixNode, apply, boolean, has_forms, int};

/// The numbers that every operator is applied to.
const SMALL_NUMBERS: [i64; 3] = [2, 1, 0];
/// The pool's other numbers. Most are at the limits of 8, 32, 53 (a float's precision) or 64 bits.
const BOUNDARY_NUMBERS: [i64; 9] =
    [7, -7, i32::MAX as i64, 127, (1 << 53) + 3, -128, i64::MAX, i64::MIN, -1];
/// How many contexts of one head each pool member is put in. For up to three operands, this covers
/// all of them.
const MAX_CONTEXTS_PER_OPERAND: usize = 27;
/// How many pool members a form is applied to, so that the cases grow linearly with the forms.
const MAX_POOL_SIZE_FOR_FORMS: usize = 100;
/// An optimizer is run on every program of up to this many nodes, since it may match any pattern.
const MAX_TINY_NODES: usize = 5;
/// Those tiny programs use only the first this many operators and forms, which bounds their number.
const MAX_TINY_HEADS: usize = 16;
/// [`Case::suite`] starts with this many enumerated cases. After that, every fourth case is random.
const CASES_BEFORE_RANDOM: usize = 100;

/// Holds the pool of operands, and lists the cases that are built from it.
pub struct Enumerator<'s> {
    oracle: Oracle<'s>,
    /// The operators and the forms.
    pub heads: Vec<PostfixNode>,
    literals: Vec<Expr>,
    /// The members of the pool that are not literals. Those that use forms come last.
    computed: Vec<Expr>,
    /// One computed member for each class of outcome, both well typed and ill typed.
    representatives: Vec<Expr>,
}

/// A class of outcomes that an operator could treat differently from the others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum OutcomeClass {
    /// A failure, identified by the name of its kind.
    Failure(&'static str),
    /// A number, identified by how it compares with zero.
    Number(Ordering),
    Truth(bool),
}

impl Case {
    /// Returns an endless iterator of test cases.
    ///
    /// It starts with small programs that exercise each rule in turn, and mixes in random ones.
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
        // The only quotient that overflows 8 bits serves as the pool's negative quotient.
        let overflow = apply(Op::Div, &[int(-128), int(-1)]);
        let simple = heads.iter().flat_map(on_literals).chain([by_hidden_zero(), overflow]);
        let mut candidates: Vec<Case> = simple.map(|expr| oracle.case(expr)).collect();
        let is_failing_number = |it: &&Case| it.expected.is_err() && it.ty == Some(Type::Int);
        // Without a job, ill-typed operands serve as failing booleans.
        if oracle.options.job.is_some()
            && let Some(number) =
                candidates.iter().filter(is_failing_number).find(|it| is_usable(it))
        {
            candidates.extend(failing_booleans(oracle, &heads, &number.expr));
        }
        for case in candidates {
            let is_failing_boolean = case.expected.is_err() && case.ty == Some(Type::Bool);
            let class = (outcome_class(&case), case.ty.is_some(), is_failing_boolean);
            let kind = (oracle.criteria_of(case.root()), class, case.size());
            if is_usable(&case) && !kinds.contains(&kind) {
                representatives.entry(class).or_insert_with(|| case.expr.clone());
                kinds.push(kind);
                computed.push(case.expr);
            }
        }
        computed.sort_by_key(|member| has_forms(member));
        let representatives = representatives.into_values().collect();
        Self { oracle, heads, literals: distinct(literals), computed, representatives }
    }

    /// Returns all the cases. The heads take turns, so that even a short prefix covers them all.
    pub fn cases(&self) -> impl Iterator<Item = Case> + use<'s> {
        let rooted = self.heads.iter().map(|head| self.cases_rooted_at(head));
        valid_cases(self.oracle, self.literals.clone()).chain(round_robin(rooted.collect()))
    }

    /// Returns the cases that have `head` at their root.
    pub fn cases_rooted_at(&self, head: &PostfixNode) -> impl Iterator<Item = Case> + use<'s> {
        let own = self.computed.iter().filter(|it| it.last() == Some(head)).cloned();
        let on_literals: Vec<Expr> = own.chain(chains(head)).chain(on_literals(head)).collect();
        let contexts =
            contexts(head, |position, needs| self.operand_choices(head, position, needs));
        let lists =
            [self.on_pool(head, &contexts), on_literals, self.on_representatives(&contexts)];
        let programs: Vec<Expr> = round_robin(lists.map(Vec::into_iter).into()).collect();
        // A form that can only fail is tested on failing cases, even if none were asked for.
        let always_fails =
            head.op().is_none() && valid_cases(self.oracle, programs.clone()).next().is_none();
        valid_cases(if always_fails { self.oracle.with_failures() } else { self.oracle }, programs)
    }

    /// Returns every tiny program over 0, 1 and the booleans whose parts are all valid tests.
    pub fn tiny_programs(&self) -> Vec<Case> {
        let literals = vec![int(0), int(1), boolean(true), boolean(false)];
        let mut all: Vec<Case> = valid_cases(self.oracle, literals).collect();
        for size in 2..=MAX_TINY_NODES {
            let heads = self.heads.iter().take(MAX_TINY_HEADS);
            let programs = heads.flat_map(|head| programs_of_size(head, size, &all)).collect();
            all.extend(valid_cases(self.oracle, programs));
        }
        all
    }

    /// Returns programs that have each head in a branch that never runs: ill typed in each way, and
    /// well typed but failing. Only there does a checking evaluator show which of those it rejects.
    pub fn dead_branches(&self) -> impl Iterator<Item = Case> + use<'s> {
        let failing_boolean = apply(Op::Leq, &[by_hidden_zero(), int(1)]);
        let literals = [int(1), boolean(true)];
        let operands = [&literals[..], &[by_hidden_zero(), failing_boolean]].concat();
        let mut branches = Vec::new();
        for head in &self.heads {
            for row in combinations(&vec![operands.clone(); head.arity()]) {
                let case = self.oracle.case(head.with_operands(&row));
                let is_on_literals = case.size() == 1 + head.arity();
                if case.expected.is_err() && (case.ty.is_some() || is_on_literals) {
                    branches.push(case);
                }
            }
        }
        let mut programs = Vec::new();
        for head in self.heads.iter().filter(|it| matches!(it.op(), Some(Op::If(_)))) {
            for dead in &branches {
                for (live, ty) in literals.iter().zip([Type::Int, Type::Bool]) {
                    if dead.ty.is_none_or(|it| it == ty) {
                        let (live, dead) = (live.clone(), dead.expr.clone());
                        programs.push(head.with_operands(&[
                            boolean(true),
                            live.clone(),
                            dead.clone(),
                        ]));
                        programs.push(head.with_operands(&[boolean(false), dead, live]));
                    }
                }
            }
        }
        valid_cases(self.oracle, programs)
    }

    /// Returns the literals to use at an operand position of `head` that is not the open one.
    fn operand_choices(
        &self,
        head: &PostfixNode,
        position: usize,
        needs: Option<Type>,
    ) -> Vec<Expr> {
        let mut fitting = match needs {
            // Division needs a negative operand too, to cover the four combinations of signs.
            Some(Type::Int) if head.op() == Some(Op::Div) => [2, 1, 0, -1].map(int).into(),
            Some(Type::Int) => SMALL_NUMBERS.map(int).into(),
            Some(_) => vec![boolean(true), boolean(false)],
            // In Con every number counts as true, even 0.
            None if position == 0 => vec![boolean(false), int(0), int(1)],
            // Branches must differ, to show which one was taken.
            None => vec![boolean(false), int(position as i64 + 1)],
        };
        fitting.retain(|literal| self.oracle.is_in_language(&self.oracle.case(literal.clone())));
        fitting
    }

    /// Puts each representative in each position, once for each rule. These find the most bugs.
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

    /// Puts each pool member, except the basic literals, in each position. Every member is used
    /// once before any is used twice.
    fn on_pool(&self, head: &PostfixNode, contexts: &[Vec<OperandContext>]) -> Vec<Expr> {
        let (mut left_out, mut limit) = (basic_literals(), usize::MAX);
        if head.op().is_none() {
            // A correct implementation of a form may overflow where its expansion does not.
            left_out.extend([i64::MAX, i64::MIN].map(int));
            limit = MAX_POOL_SIZE_FOR_FORMS;
        }
        let members =
            self.literals.iter().filter(|it| !left_out.contains(it)).chain(&self.computed);
        let positions = contexts.len();
        let contexts_per_position = contexts.iter().map(Vec::len).max().unwrap_or(0);
        let mut programs = Vec::new();
        for turn in 0..MAX_CONTEXTS_PER_OPERAND.min(positions * contexts_per_position) {
            for (index, member) in members.clone().take(limit).enumerate() {
                // A member visits each position before it moves to the next context. Members start
                // at different contexts, so that even the first turn has variety.
                let at_position = &contexts[(index + turn) % positions];
                let nth = index * 5 + turn / positions;
                programs.push(at_position[nth % at_position.len()].around(member));
            }
        }
        programs
    }
}

/// Returns well-typed booleans that fail because `number`, their first operand, does. There are two
/// if `heads` allow it, so that a bug in one operator does not leave the others untested.
fn failing_booleans(oracle: Oracle<'_>, heads: &[PostfixNode], number: &Expr) -> Vec<Case> {
    let on_number = |head: &PostfixNode| {
        let operands = iter::once(number.clone()).chain(iter::repeat(int(1))).take(head.arity());
        oracle.case(head.with_operands(&operands.collect::<Vec<_>>()))
    };
    heads.iter().map(on_number).filter(|it| it.ty == Some(Type::Bool)).take(2).collect()
}

/// Returns every program of exactly `size` nodes that applies `head` to members of `operands`.
fn programs_of_size(head: &PostfixNode, size: usize, operands: &[Case]) -> Vec<Expr> {
    // In postfix order, a list of operands is just their concatenation.
    let mut prefixes: Vec<Expr> = vec![Vec::new()];
    for _ in 0..head.arity() {
        let mut longer = Vec::new();
        for prefix in &prefixes {
            let fitting = operands.iter().filter(|next| prefix.len() + next.size() < size);
            longer.extend(fitting.map(|next| [&prefix[..], &next.expr].concat()));
        }
        prefixes = longer;
    }
    let programs = prefixes.into_iter().map(|operands| head.with_operands(&[operands]));
    programs.filter(|program| program.len() == size).collect()
}

/// Applies `head` to small numbers and booleans, whether or not their types fit.
pub fn on_literals(head: &PostfixNode) -> Vec<Expr> {
    combinations(&vec![basic_literals(); head.arity()])
        .iter()
        .map(|row| head.with_operands(row))
        .collect()
}

/// Returns `7 + 2 * 2`, `7 - 2 - 2` or `7 / 2 / 2`, which test how a parser groups operators.
fn chains(head: &PostfixNode) -> Vec<Expr> {
    let on = |op, a, b| apply(op, &[a, b]);
    match head.op() {
        Some(Op::Add) => vec![on(Op::Add, int(7), on(Op::Mul, int(2), int(2)))],
        Some(op @ (Op::Sub | Op::Div)) => vec![on(op, on(op, int(7), int(2)), int(2))],
        _ => Vec::new(),
    }
}

/// Returns `1 / (1 - 1)`. Type checkers disagree on a literal zero divisor, but not on this one.
fn by_hidden_zero() -> Expr {
    apply(Op::Div, &[int(1), apply(Op::Sub, &[int(1), int(1)])])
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

/// Returns the cases for those `programs` that are valid tests, without duplicates.
fn valid_cases(oracle: Oracle<'_>, programs: Vec<Expr>) -> impl Iterator<Item = Case> {
    let mut seen = HashSet::new();
    let new = programs.into_iter().filter(move |expr| seen.insert(expr.clone()));
    new.map(move |expr| oracle.case(expr)).filter(move |case| oracle.is_valid_test(case))
}

/// Yields the first item of each list, then the second of each, and so on.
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
