//! Parses the results that a driver reports, which have each constructor before its fields, as in
//! `Num (-3)`.

use conabe_core::Value;

use crate::cases::forms::list::Forms;
use crate::cases::options::Question;
use crate::cases::postfix::{DerivedForm, FormItem, PostfixNode, apply, fill};
use crate::cases::print::bare_words;
use crate::harness::answer::{Answer, abridge, parse_value};
use crate::harness::homework::constructor_map::{ConstructorMap, ConstructorRole};
use crate::harness::homework::names;

/// The limit on the total size of all the subterms of one term, after forms are expanded.
const MAX_NODES: usize = 2_000_000;

/// Parses the value or the type in `text`, ignoring constructors that only wrap it.
///
/// `failures` are the constructors that the function's type shows to be failures. Without a type, a
/// failure is told by its name.
pub fn answer(
    text: &str,
    question: Question,
    failures: Option<&[String]>,
    constructor_map: Option<&ConstructorMap>,
) -> Answer {
    // Racket prints a symbol or a list after `'`, and an opaque structure after `#<`.
    let bare = text.strip_prefix('\'').or(text.strip_prefix("#<"));
    let is_constructor = |word: &&str| word.starts_with(char::is_alphabetic);
    let is_failure = |word: &str| match failures {
        Some(failures) => failures.iter().any(|it| it == word),
        None => names::is_failure(word),
    };
    if bare_words(bare.unwrap_or(text)).take_while(is_constructor).any(is_failure) {
        return Answer::Failure(abridge(text));
    }
    let words: Vec<&str> = bare_words(text).collect();
    let core = match &words[..] {
        _ if has_operation(text, constructor_map) => return Answer::Unreadable(abridge(text)),
        [wrappers @ .., core] if wrappers.iter().all(is_constructor) => core,
        _ => return Answer::read(text, question),
    };
    let name = Some(*core).filter(is_constructor);
    let answer = match question {
        Question::Value => {
            name.and_then(names::truth).map(Value::Bool).or(parse_value(core)).map(Answer::Value)
        }
        Question::Type => name.and_then(names::ty).map(Answer::Type),
    };
    answer.unwrap_or_else(|| Answer::read(text, question))
}

/// Returns whether `text` has a constructor of the type of terms that has subterms.
pub fn has_operation(text: &str, constructor_map: Option<&ConstructorMap>) -> bool {
    constructor_map.is_some_and(|map| bare_words(text).any(|word| map.is_operation(word)))
}

/// Parses the term in `text` into a program, with its forms expanded.
pub fn term(
    text: &str,
    constructor_map: &ConstructorMap,
    forms: &Forms,
) -> Option<Vec<PostfixNode>> {
    let words: Vec<&str> = bare_words(text).collect();
    let subterms = vec![Subterm::default(); words.len()];
    let mut reader = TermReader { constructor_map, words, subterms };
    let mut nodes_left = MAX_NODES;
    // The words are read backwards, so that each constructor's fields have already been parsed.
    for start in (0..reader.words.len()).rev() {
        let mut subterm = reader.plain(start)?;
        if subterm.nodes.is_none() {
            subterm.nodes = forms.0.iter().find_map(|form| reader.as_form(form, start));
        }
        nodes_left = nodes_left.checked_sub(subterm.nodes.as_ref().map_or(0, Vec::len))?;
        reader.subterms[start] = subterm;
    }
    reader.subterms.into_iter().next().filter(|whole| whole.end == reader.words.len())?.nodes
}

struct TermReader<'a> {
    constructor_map: &'a ConstructorMap,
    words: Vec<&'a str>,
    /// The subterm that starts at each word.
    subterms: Vec<Subterm>,
}

#[derive(Clone, Default)]
struct Subterm {
    /// The index of the first word after the subterm.
    end: usize,
    /// The subterm as a program, or `None` if it is not one.
    nodes: Option<Vec<PostfixNode>>,
}

impl TermReader<'_> {
    /// Parses the subterm at the word `start`, ignoring forms. Returns `None` if the words run out.
    fn plain(&self, start: usize) -> Option<Subterm> {
        let (mut end, mut fields) = (start + 1, Vec::new());
        for _ in 0..self.constructor_map.arity(self.words[start]) {
            let field = self.subterms.get(end)?;
            fields.push(field.nodes.clone());
            end = field.end;
        }
        let nodes = match self.constructor_map.role_of(self.words[start]) {
            Some(ConstructorRole::Numeral | ConstructorRole::Boolean) => {
                parse_value(self.words[start + 1]).map(|value| vec![value.into()])
            }
            Some(ConstructorRole::Operation(op)) => {
                let operands: Option<Vec<_>> = fields.into_iter().collect();
                operands.map(|operands| apply(op, &operands))
            }
            Some(ConstructorRole::Form(_)) | None => None,
        };
        Some(Subterm { end, nodes })
    }

    /// Returns the expansion of the subterm at the word `start`, if it matches `form`.
    fn as_form(&self, form: &DerivedForm, start: usize) -> Option<Vec<PostfixNode>> {
        let (mut at, mut fillings) = (start, vec![Vec::new(); form.holes]);
        for item in form.words() {
            match item {
                FormItem::Fixed(word)
                    if self.constructor_map.student_name_for(word)? == *self.words.get(at)? =>
                {
                    at += 1
                }
                FormItem::Fixed(_) => return None,
                FormItem::Hole(hole) => {
                    let subterm = self.subterms.get(at)?;
                    (fillings[hole], at) = (subterm.nodes.clone()?, subterm.end);
                }
            }
        }
        let largest = fillings.iter().map(Vec::len).max().unwrap_or(1);
        (largest * form.expansion.len() <= MAX_NODES).then(|| fill(&form.expansion, &fillings))
    }
}

#[cfg(test)]
mod tests {
    use conabe_core::{Op, Type};
    use conabe_infix::Abe;

    use super::*;
    use crate::cases::course::Course;
    use crate::cases::forms::built_in::BuiltInForm;
    use crate::cases::postfix::{boolean, int};
    use crate::harness::homework::constructor_map::{Constructor, FieldKind};

    fn constructor_map() -> ConstructorMap {
        let all = [
            ("Val", vec![FieldKind::Other]),
            ("Flag", vec![FieldKind::Boolean]),
            ("Add", vec![FieldKind::Term; 2]),
            ("IfZero", vec![FieldKind::Term; 3]),
        ];
        let all = all.map(|(name, fields)| Constructor { name: name.into(), fields });
        ConstructorMap::new(&Abe::default(), all.into(), Vec::new())
    }

    fn value(text: &str) -> Answer {
        answer(text, Question::Value, None, Some(&constructor_map()))
    }

    #[test]
    fn a_value_may_have_any_wrappers() {
        for text in ["-3", "Val (-3)", "NumberResult (-3)", "Ok (Inferred (-3))", "NoError -3"] {
            assert_eq!(value(text), Answer::Value((-3).into()), "{text}");
        }
        for text in ["#f", "Flag False", "Ok VFalse", "Truth False", "Fls"] {
            assert_eq!(value(text), Answer::Value(Value::Bool(false)), "{text}");
        }
        for text in ["Struct", "Add (Val 1) (Val 2)", "Pair 1 2", "\"true\"", "'true", "TNum"] {
            assert_eq!(value(text), Answer::Unreadable(text.into()));
        }
    }

    #[test]
    fn a_type_is_read_only_from_a_whole_word() {
        let ty = |text| answer(text, Question::Type, None, None);
        assert_eq!(ty("Inferred NumberType"), Answer::Type(Type::Int));
        assert_eq!(ty("TBoolean"), Answer::Type(Type::Bool));
        assert_eq!(ty("Unconstrained"), Answer::Unreadable("Unconstrained".into()));
    }

    #[test]
    fn a_failure_is_told_by_the_type_or_else_by_its_name() {
        for text in ["Err \"no\"", "Ok TypeError", "'err", "'(error 1)", "#<Err>", "errV 3"] {
            assert_eq!(value(text), Answer::Failure(text.into()));
        }
        let typed = |text| answer(text, Question::Value, Some(&["Oops".to_owned()]), None);
        assert_eq!(typed("Oops \"no\""), Answer::Failure("Oops \"no\"".into()));
        assert_eq!(typed("ErrorOr 3"), Answer::Value(3.into()));
    }

    #[test]
    fn a_term_is_read_whole_with_its_forms_expanded() {
        let forms = BuiltInForm::all(Course::Abe)[0].forms(&Abe::default());
        let read = |text| term(text, &constructor_map(), &forms);
        let sum = apply(Op::Add, &[int(-1), boolean(true)]);
        assert_eq!(read("Add (Val (-1)) (Flag True)"), Some(sum));
        let expansion = fill(&forms.0[0].expansion, &[int(0), int(1), int(2)]);
        assert_eq!(read("IfZero (Val 0) (Val 1) (Val 2)"), Some(expansion));
        for text in ["", "Val", "Add (Val 1)", "Val 1 2", "Id \"x\""] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
