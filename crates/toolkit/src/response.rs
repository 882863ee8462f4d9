//! What a job makes of a program.

use std::vec;

use conabe_core::{Program, TypeError};

use crate::{Diagnostic, Language, Plate, Stats, Step, Type, Value};

/// All that a [`Job`](crate::Job) has to say. A failing program's derivation or steps come with
/// its error, so there may be both an answer and errors.
#[derive(Debug)]
#[non_exhaustive]
pub struct Response<'s> {
    /// The first few warnings and notes.
    pub remarks: Vec<Diagnostic>,
    /// How many of those there are in all.
    pub remark_count: usize,
    /// The result.
    pub answer: Option<Answer>,
    /// What is wrong with the program.
    pub errors: Errors<'s>,
}

/// A job's result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Answer {
    /// The program's value. [`Language::spell`] prints it.
    Value(Value),
    /// Its type.
    Type(Type),
    /// It again, translated or laid out.
    Program(String),
    /// Its abstract syntax, or its derivation for a terminal.
    Text(String),
    /// Its derivation as JSON, or as LaTeX to paste.
    Markup(String),
    /// Its derivation or its tree as a document, which may be bound with others.
    Plate(Plate),
    /// Its counts.
    Stats(Stats),
    /// It, and then what each reduction leaves.
    Steps(Vec<Step>),
}

/// A program's errors. Each is worded only when it is asked for, as there may be millions.
#[derive(Debug)]
pub struct Errors<'s>(ErrorSource<'s>);

#[derive(Debug)]
enum ErrorSource<'s> {
    Worded(Option<Diagnostic>),
    Types(Box<(Program<'s>, Language)>, vec::IntoIter<TypeError>),
}

impl<'s> Response<'s> {
    /// How many remarks are worded.
    pub(crate) const MAX_REMARKS: usize = 3;

    pub(crate) fn new(remarks: Vec<Diagnostic>) -> Self {
        Self { remark_count: remarks.len(), remarks, answer: None, errors: None.into() }
    }

    pub(crate) fn remark(&mut self, remarks: impl IntoIterator<Item = Diagnostic>, count: usize) {
        self.remarks.extend(remarks.into_iter().take(Self::MAX_REMARKS));
        self.remark_count += count;
    }
}

impl<'s> Errors<'s> {
    /// The error that stopped the job, if that is all there is. A list of type errors is not.
    pub fn sole(&self) -> Option<&Diagnostic> {
        match &self.0 {
            ErrorSource::Worded(error) => error.as_ref(),
            ErrorSource::Types(..) => None,
        }
    }

    pub(crate) fn of_types(
        errors: Vec<TypeError>,
        program: Program<'s>,
        language: Language,
    ) -> Self {
        Self(ErrorSource::Types(Box::new((program, language)), errors.into_iter()))
    }
}

impl From<Option<Diagnostic>> for Errors<'_> {
    fn from(error: Option<Diagnostic>) -> Self {
        Self(ErrorSource::Worded(error))
    }
}

impl Iterator for Errors<'_> {
    type Item = Diagnostic;

    fn next(&mut self) -> Option<Diagnostic> {
        match &mut self.0 {
            ErrorSource::Worded(error) => error.take(),
            ErrorSource::Types(context, errors) => {
                let (program, language) = &**context;
                Some(errors.next()?.diagnose(program, language.syntax()))
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match &self.0 {
            ErrorSource::Worded(error) => error.iter().size_hint(),
            ErrorSource::Types(_, errors) => errors.size_hint(),
        }
    }
}

impl ExactSizeIterator for Errors<'_> {}
