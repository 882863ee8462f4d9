//! The list of forms that a forms file or an assignment defines.

use std::sync::Arc;

use conabe_core::{Diagnostic, Syntax};

use crate::cases::case::Case;
use crate::cases::distinct::distinct;
use crate::cases::enumerate::Enumerator;
use crate::cases::forms::parse;
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;
use crate::cases::postfix::{DerivedForm, PostfixNode};

/// How many enumerated cases `compare` runs for each form. Each may cost a process launch.
const MAX_ENUMERATED_CASES: usize = 200;

/// A list of extra constructs to test, each defined as in `(or $a $b) means (if $a $a $b)`.
#[derive(Clone, Debug, Default)]
pub struct Forms(pub(crate) Vec<Arc<DerivedForm>>);

impl Forms {
    /// Parses the text of a forms file.
    ///
    /// `syntax` parses the right sides, so it should be a full language and not a lower level.
    ///
    /// ```
    /// use conabe_compare::Forms;
    /// use conabe_sexpr::Con;
    ///
    /// let forms = Forms::read(&Con::default(), "(not $a) means (if $a #f #t)").unwrap();
    /// assert_eq!(forms.names(), ["(not $a)"]);
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the first error in the file: a malformed or duplicate definition, a syntax error in
    /// a right side, or an exceeded limit. A file with no definitions is an error too.
    pub fn read(syntax: &dyn Syntax, text: &str) -> Result<Self, Diagnostic> {
        Ok(Self(parse::forms(syntax, text)?.into_iter().map(Arc::new).collect()))
    }

    /// Returns test cases for each form, whose holes are filled with programs that `options` allow.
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

    /// Returns the names of the forms' marks.
    pub fn names(&self) -> Vec<&str> {
        distinct(self.0.iter().map(|form| &*form.name))
    }
}

impl FromIterator<Forms> for Forms {
    fn from_iter<I: IntoIterator<Item = Forms>>(lists: I) -> Self {
        Self(lists.into_iter().flat_map(|list| list.0).collect())
    }
}
