//! The forms that the two courses add to their languages.

use std::sync::Arc;

use conabe_core::{Syntax, Value};

use crate::cases::course::Course;
use crate::cases::forms::list::Forms;
use crate::cases::forms::parse;
use crate::cases::postfix::{DerivedForm, Domain};

/// A form that a course's homework adds, such as `cond`. All its shapes share one mark.
#[derive(Debug)]
pub struct BuiltInForm {
    /// The form's name, both as a mark and in an assignment file.
    pub name: &'static str,
    /// The definitions, in the syntax of a forms file, with one line for each shape.
    equations: &'static str,
    domain: Option<Domain>,
}

const fn form(name: &'static str, equations: &'static str) -> BuiltInForm {
    BuiltInForm { name, equations, domain: None }
}

const ABE_FORMS: &[BuiltInForm] = &[
    form("If0", "If0 $c $a $b means if isZero $c then $a else $b"),
    form("Between", "Between $a $b $c means !($b <= $a) && !($c <= $b)"),
    BuiltInForm {
        name: "Exp",
        equations: "Exp $a $b means (if isZero $b then 1 else $a) * (if $b <= 1 then 1 else $a) \
                 * (if $b <= 2 then 1 else $a) * (if $b <= 3 then 1 else $a) \
                 * (if $b <= 4 then 1 else $a)",
        domain: Some(is_small_power),
    },
];

const CON_FORMS: &[BuiltInForm] = &[
    form("or", "(or $a $b) means (if $a $a $b)"),
    form("not", "(not $a) means (if $a #f #t)"),
    form("-", "(- $a) means (- 0 $a)"),
    form("%", "(% $a $b) means (- $a (* $b (/ $a $b)))"),
    form(
        "cond",
        "(cond [else $e]) means $e
         (cond [$p $a] [else $e]) means (if $p $a $e)
         (cond [$p $a] [$q $b] [else $e]) means (if $p $a (if $q $b $e))
         (cond [$p $a] [$q $b] [$r $c] [else $e]) means (if $p $a (if $q $b (if $r $c $e)))",
    ),
];

/// The domain of `Exp`. Its expansion is right only for exponents up to 5, and solutions differ on
/// `0 ^ 0` and on whether the base of a zeroth power is evaluated.
fn is_small_power(operands: &[Option<Value>]) -> bool {
    let [base, Some(Value::Int(exponent))] = operands else { return true };
    match exponent.to_i64() {
        Some(0) => matches!(base, Some(Value::Int(base)) if !base.is_zero()),
        Some(1..=5) => true,
        _ => false,
    }
}

impl BuiltInForm {
    /// Returns the built-in forms of `course`.
    pub fn all(course: Course) -> &'static [Self] {
        match course {
            Course::Con => CON_FORMS,
            Course::Abe => ABE_FORMS,
        }
    }

    /// Parses the form's definitions. `syntax` must be the full language of the form's course.
    pub fn forms(&self, syntax: &dyn Syntax) -> Forms {
        let equations = parse::forms(syntax, self.equations).into_iter().flatten();
        let rename =
            |equation| DerivedForm { name: self.name.into(), domain: self.domain, ..equation };
        Forms(equations.map(rename).map(Arc::new).collect())
    }
}
