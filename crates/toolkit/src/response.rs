//! The results of a [`Job`](crate::Job), as data.

use std::vec;

use conabe_core::{Op, Program, Syntax, Tree, TypeError, limits};

use crate::{Diagnostic, Language, Plate, Step, Type, Value};

/// The answer, warnings and errors from one [`Job`](crate::Job).
///
/// There may be both an answer and errors: a program that fails still has a partial derivation.
#[derive(Debug)]
#[non_exhaustive]
pub struct Response<'s> {
    /// The first few warnings and notes.
    pub remarks: Vec<Diagnostic>,
    /// The total number of warnings and notes.
    pub remark_count: usize,
    /// The result, unless an error prevented one.
    pub answer: Option<Answer>,
    /// The errors in the program.
    pub errors: Errors<'s>,
}

/// The result of a [`Job`](crate::Job).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Answer {
    /// The program's value. [`Language::spell`] prints it.
    Value(Value),
    /// The program's type.
    Type(Type),
    /// The translated or formatted program.
    Program(String),
    /// The program's abstract syntax, or its derivation as plain text.
    Text(String),
    /// The derivation as JSON, or as a LaTeX fragment.
    Markup(String),
    /// The derivation or the syntax tree as a complete SVG or LaTeX document.
    Plate(Plate),
    /// The program's size and operator counts.
    Stats(Stats),
    /// The program itself, followed by the result of each reduction step.
    Steps(Vec<Step>),
}

/// A program's size, and how often it uses each operator.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The number of literals and operations.
    pub nodes: usize,
    /// The number of nodes on the longest path from the root to a literal.
    pub depth: usize,
    /// The number of operations that take or return a boolean, as the course notes count them.
    pub boolean_operations: usize,
    /// Each operator that the program uses, and how often.
    pub operators: Vec<(&'static str, usize)>,
}

/// An iterator over a program's errors.
///
/// Each message is built only when it is reached, since there may be millions of type errors.
#[derive(Debug)]
pub struct Errors<'s>(ErrorsIterState<'s>);

#[derive(Debug)]
enum ErrorsIterState<'s> {
    Single(Option<Diagnostic>),
    TypeErrors { errors: vec::IntoIter<TypeError>, program: Box<Program<'s>>, language: Language },
}

impl<'s> Response<'s> {
    pub(crate) fn new(remarks: Vec<Diagnostic>) -> Self {
        Self { remark_count: remarks.len(), remarks, answer: None, errors: None.into() }
    }

    pub(crate) fn add_remarks(
        &mut self,
        remarks: impl IntoIterator<Item = Diagnostic>,
        count: usize,
    ) {
        self.remarks.extend(remarks.into_iter().take(limits::REMARKS));
        self.remark_count += count;
    }
}

impl Stats {
    pub(crate) fn of(tree: &Tree, syntax: &dyn Syntax) -> Self {
        let mut by_op = [0; Op::COUNT];
        tree.ids().filter_map(|id| tree.node(id).op()).for_each(|op| by_op[op.index()] += 1);
        let counts = syntax.ops().into_iter().map(|op| (op, by_op[op.index()]));
        let counts: Vec<(Op, usize)> = counts.filter(|&(_, count)| count > 0).collect();
        let boolean = counts.iter().filter(|(op, _)| op.gives() != Some(Type::Int));
        Self {
            nodes: tree.size(),
            depth: tree.depth(),
            boolean_operations: boolean.map(|(_, count)| count).sum(),
            operators: counts
                .iter()
                .map(|&(op, count)| (syntax.form(op).spelling, count))
                .collect(),
        }
    }
}

impl<'s> Errors<'s> {
    /// Returns the one error that stopped the job, without consuming it.
    ///
    /// Returns `None` if there is no error, or if the errors come from the type checker.
    pub fn sole(&self) -> Option<&Diagnostic> {
        match &self.0 {
            ErrorsIterState::Single(error) => error.as_ref(),
            ErrorsIterState::TypeErrors { .. } => None,
        }
    }

    pub(crate) fn of_types(
        errors: Vec<TypeError>,
        program: Program<'s>,
        language: Language,
    ) -> Self {
        Self(ErrorsIterState::TypeErrors {
            errors: errors.into_iter(),
            program: Box::new(program),
            language,
        })
    }
}

impl From<Option<Diagnostic>> for Errors<'_> {
    fn from(error: Option<Diagnostic>) -> Self {
        Self(ErrorsIterState::Single(error))
    }
}

impl Iterator for Errors<'_> {
    type Item = Diagnostic;

    fn next(&mut self) -> Option<Diagnostic> {
        match &mut self.0 {
            ErrorsIterState::Single(error) => error.take(),
            ErrorsIterState::TypeErrors { errors, program, language } => {
                Some(errors.next()?.diagnose(program, language.syntax()))
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match &self.0 {
            ErrorsIterState::Single(error) => error.iter().size_hint(),
            ErrorsIterState::TypeErrors { errors, .. } => errors.size_hint(),
        }
    }
}

impl ExactSizeIterator for Errors<'_> {}
