//! Reads what a driver has taken apart: constructors before their fields, as in `Num (-3)`.

use conabe_core::{Type, Value};

use crate::cases::forms::list::Forms;
use crate::cases::options::Question;
use crate::cases::postfix::{DerivedForm, LooseNode, Slot, apply, fill};
use crate::cases::print::bare_words;
use crate::harness::answer::{Answer, abridge, read_value};
use crate::harness::homework::constructor_map::{Meaning, Vocabulary};

/// The most nodes that the expressions within one term may stand for, all together.
const MOST_NODES: usize = 2_000_000;

/// The value or the type in `text`, under any constructors that only wrap it.
pub fn answer(text: &str, question: Question, vocabulary: Option<&Vocabulary>) -> Answer {
    let words: Vec<&str> = bare_words(text).collect();
    let is_operation = |word: &&str| vocabulary.is_some_and(|it| it.is_operation(word));
    let is_constructor = |word: &&str| word.starts_with(char::is_alphabetic);
    if words.iter().take_while(|word| is_constructor(word)).any(|word| names_a_failure(word)) {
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
            read_value(core).map_or_else(|| Answer::read(text, question), Answer::Value)
        }
        Question::Type if has(&["bool"]) => Answer::Type(Type::Bool),
        Question::Type if has(&["num", "int", "nat"]) => Answer::Type(Type::Int),
        Question::Type => Answer::read(text, question),
    }
}

pub fn names_a_failure(constructor: &str) -> bool {
    let name = constructor.to_lowercase();
    ["err", "fail", "wrong", "stuck"].iter().any(|stem| name.contains(stem))
        || ["nothing", "none", "left"].contains(&&*name)
}

/// The program of ours that the term in `text` stands for.
pub fn term(text: &str, vocabulary: &Vocabulary, forms: &Forms) -> Option<Vec<LooseNode>> {
    let words: Vec<&str> = bare_words(text).collect();
    let subterms = vec![Subterm::default(); words.len()];
    let mut reader = TermReader { vocabulary, words, subterms };
    let mut nodes_left = MOST_NODES;
    // From the last word back, each constructor finds its fields already read.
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
    vocabulary: &'a Vocabulary,
    words: Vec<&'a str>,
    /// The one that starts at each word.
    subterms: Vec<Subterm>,
}

#[derive(Clone, Default)]
struct Subterm {
    /// The index of the word after it.
    end: usize,
    /// Unless it is no program of ours.
    nodes: Option<Vec<LooseNode>>,
}

impl TermReader<'_> {
    /// The subterm at the word `start`, read with no forms. There is none if the words run out.
    fn plain(&self, start: usize) -> Option<Subterm> {
        let (mut end, mut fields) = (start + 1, Vec::new());
        for _ in 0..self.vocabulary.arity(self.words[start]) {
            let field = self.subterms.get(end)?;
            fields.push(field.nodes.clone());
            end = field.end;
        }
        let nodes = match self.vocabulary.meaning(self.words[start]) {
            Some(Meaning::Numeral | Meaning::Boolean) => {
                read_value(self.words[start + 1]).map(|value| vec![value.into()])
            }
            Some(Meaning::Operation(op)) => {
                let operands: Option<Vec<_>> = fields.into_iter().collect();
                operands.map(|operands| apply(op, &operands))
            }
            Some(Meaning::Form(_)) | None => None,
        };
        Some(Subterm { end, nodes })
    }

    /// The meaning of the subterm at the word `start`, if it has the shape of `form`.
    fn as_form(&self, form: &DerivedForm, start: usize) -> Option<Vec<LooseNode>> {
        let (mut at, mut fillings) = (start, vec![Vec::new(); form.holes]);
        for slot in form.words() {
            match slot {
                Slot::Fixed(word)
                    if self.vocabulary.their_word(word)? == *self.words.get(at)? =>
                {
                    at += 1
                }
                Slot::Fixed(_) => return None,
                Slot::Hole(hole) => {
                    let subterm = self.subterms.get(at)?;
                    (fillings[hole], at) = (subterm.nodes.clone()?, subterm.end);
                }
            }
        }
        let largest = fillings.iter().map(Vec::len).max().unwrap_or(1);
        (largest * form.right.len() <= MOST_NODES).then(|| fill(&form.right, &fillings))
    }
}
