//! The forms of one file or one assignment.

use std::sync::Arc;

use conabe_core::{Diagnostic, Syntax};

use crate::cases::case::{Case, distinct};
use crate::cases::enumerate::Enumerator;
use crate::cases::forms::parse;
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{DerivedForm, PostfixNode};

/// How much of each form's table `compare` asks, since a program may cost it a process.
const MAX_ENUMERATED_CASES: usize = 200;

/// The forms of one file, such as `(or $a $b) means (if $a $a $b)`.
#[derive(Clone, Debug, Default)]
pub struct Forms(pub(crate) Vec<Arc<DerivedForm>>);

impl Forms {
    /// Reads a forms file. `syntax` reads the right sides, so it should be a whole language.
    pub fn read(syntax: &dyn Syntax, text: &str) -> Result<Self, Diagnostic> {
        Ok(Self(parse::forms(syntax, text)?.into_iter().map(Arc::new).collect()))
    }

    /// Cases for each form, whose holes hold programs of `syntax` within `options`.
    pub fn cases(&self, syntax: &dyn Syntax, options: Options, seed: u64) -> Vec<Case> {
        let oracle = Oracle::new(syntax, options);
        let enumerator = Enumerator::new(oracle, &self.0);
        let of_form = |form: &Arc<DerivedForm>| {
            let small = enumerator
                .cases_rooted_at(&PostfixNode::Form(form.clone()))
                .take(MAX_ENUMERATED_CASES);
            small.chain(oracle.random_form_cases(form, seed)).collect::<Vec<_>>()
        };
        self.0.iter().flat_map(of_form).collect()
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
