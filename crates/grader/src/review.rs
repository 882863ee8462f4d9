//! Whether a grade can be trusted, and if not, what a person has to look at.

use std::path::PathBuf;

use crate::points::Points;

/// The result of grading a submission, apart from its points.
#[derive(Debug)]
pub enum Standing {
    /// The points are the student's own result.
    Graded,
    /// Some functions were not understood, so only the others' points are known.
    NeedsReview(Vec<Review>),
    /// There was no source file to read, or its host was killed on every attempt.
    Missing,
}

/// One thing that a person has to look at.
#[derive(Debug)]
pub struct Review {
    pub reason: Doubt,
    /// The assignment's functions whose points depend on it.
    pub functions: Vec<String>,
}

/// A reason why the points of a function cannot be known.
#[derive(Clone, Debug, PartialEq)]
pub enum Doubt {
    /// The file needs this module, collection or file, which is not there.
    MissingDependency(String),
    /// Each of these files could be the homework. Their scores differ, and are `None` if unknown.
    SeveralFiles { wanted: String, scores: Vec<(PathBuf, Option<Points>)> },
    /// The function is not there, but one of the `candidates` could be it. The likeliest is first.
    UnmatchedFunction { wanted: String, candidates: Vec<String> },
    /// The data type lacks these constructors, and has others that could be them.
    UnmatchedConstructors(Vec<(String, Vec<String>)>),
    /// The function cannot be called on a program, for this reason.
    Uncallable(String),
    /// The function's answer to a program cannot be read, and may be right.
    UnknownNotation { program: String, answer: String },
}

impl Standing {
    /// Returns the standing of a submission with these `doubts`, each about one function.
    pub fn of<'f>(doubts: impl IntoIterator<Item = (&'f str, Doubt)>) -> Self {
        let mut reviews: Vec<Review> = Vec::new();
        for (function, reason) in doubts {
            match reviews.iter_mut().find(|it| it.reason == reason) {
                Some(same) => same.functions.push(function.to_owned()),
                None => reviews.push(Review { reason, functions: vec![function.to_owned()] }),
            }
        }
        if reviews.is_empty() { Self::Graded } else { Self::NeedsReview(reviews) }
    }

    pub fn reviews(&self) -> &[Review] {
        match self {
            Self::NeedsReview(reviews) => reviews,
            Self::Graded | Self::Missing => &[],
        }
    }

    /// Returns the review that the points of `function` wait for, if any.
    pub fn review_of(&self, function: &str) -> Option<&Review> {
        self.reviews().iter().find(|it| it.functions.iter().any(|name| name == function))
    }

    /// Returns whether the points of `function` are known.
    pub fn knows(&self, function: &str) -> bool {
        !matches!(self, Self::Missing) && self.review_of(function).is_none()
    }
}
