//! Parses the results that a driver reports, which have each constructor before its fields, as in
//! `Num (-3)`.

use conabe_core::{Type, Value};

use crate::cases::forms::list::Forms;
use crate::cases::options::Question;
use crate::cases::postfix::{DerivedForm, FormItem, PostfixNode, apply, fill};
use crate::cases::print::bare_words;
use crate::harness::answer::{Answer, abridge, parse_value};
use crate::harness::homework::constructor_map::{ConstructorMap, ConstructorRole};

/// The limit on the total size of all the subterms of one term, after forms are expanded.
const MAX_NODES: usize = 2_000_000;

/// Parses the value or the type in `text`, ignoring constructors that only wrap it.
pub fn answer(text: &str, question: Question, constructor_map: Option<&ConstructorMap>) -> Answer {
    let words: Vec<&str> = bare_words(text).collect();
    let is_operation = |word: &&str| constructor_map.is_some_and(|it| it.is_operation(word));
    let is_constructor = |word: &&str| word.starts_with(char::is_alphabetic);
    if words.iter().take_while(|word| is_constructor(word)).any(|word| is_failure_name(word)) {
        return Answer::Failure(abridge(text));
    }
    let core = match &words[..] {
        _ if words.iter().any(is_operation) => return Answer::Unreadable(abridge(text)),
        [wrappers @ .., core] if wrappers.iter().all(is_constructor) => core,
        _ => return Answer::read(text, question),
    };
    let name = core.to_lowercase();
    let has = |stems: &[&str]| is_constructor(core) && stems.iter().any(|it| name.contains(it));
    match question {
        Question::Value if has(&["tru"]) => Answer::Value(Value::Bool(true)),
        Question::Value if has(&["fals", "fls"]) => Answer::Value(Value::Bool(false)),
        Question::Value => {
            parse_value(core).map_or_else(|| Answer::read(text, question), Answer::Value)
        }
        Question::Type if has(&["bool"]) => Answer::Type(Type::Bool),
        Question::Type if has(&["num", "int", "nat"]) => Answer::Type(Type::Int),
        Question::Type => Answer::read(text, question),
    }
}

pub fn is_failure_name(constructor: &str) -> bool {
    let name = constructor.to_lowercase();
    ["err", "fail", "wrong", "stuck"].iter().any(|stem| name.contains(stem))
        || ["nothing", "none", "left"].contains(&&*name)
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
