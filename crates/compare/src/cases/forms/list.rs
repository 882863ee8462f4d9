//! The forms of one file or one assignment.

use std::sync::Arc;

use conabe_core::{Diagnostic, Syntax};

use crate::cases::case::{Case, distinct};
use crate::cases::forms::form::DerivedForm;
use crate::cases::forms::{fill, read};
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;

/// The forms of one file, such as `(or $a $b) means (if $a $a $b)`.
#[derive(Clone, Debug, Default)]
pub struct Forms(pub(crate) Vec<Arc<DerivedForm>>);

impl Forms {
    /// Reads a forms file. `syntax` reads the right sides, so it should be a whole language.
    pub fn read(syntax: &dyn Syntax, text: &str) -> Result<Self, Diagnostic> {
        Ok(Self(read::forms(syntax, text)?.into_iter().map(Arc::new).collect()))
    }

    /// Cases for each form, whose holes hold programs of `syntax` within `options`.
    pub fn cases(&self, syntax: &dyn Syntax, options: Options, seed: u64) -> Vec<Case> {
        let oracle = Oracle::new(syntax, options);
        self.0.iter().flat_map(|form| fill::cases(oracle, form, seed)).collect()
    }

    /// The names of their marks.
    pub fn names(&self) -> Vec<&str> {
        distinct(self.0.iter().map(|form| &*form.name))
    }
}

impl FromIterator<Forms> for Forms {
    fn from_iter<I: IntoIterator<Item = Forms>>(lists: I) -> Self {
        Self(lists.into_iter().flat_map(|list| list.0).collect())
    }
}
