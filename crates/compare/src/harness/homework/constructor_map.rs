//! A Haskell file's constructors, set beside ours.

use conabe_core::{Op, Syntax};

use crate::cases::case::{Case, distinct};
use crate::cases::forms::list::Forms;
use crate::cases::options::Options;
use crate::cases::print::constructors;

const LITERALS: [(&str, Meaning); 2] = [("Num", Meaning::Numeral), ("Boolean", Meaning::Boolean)];
const FORMS: [(&str, Meaning); 3] =
    [("If0", Meaning::Form(3)), ("Between", Meaning::Form(3)), ("Exp", Meaning::Form(2))];

/// The usual other names for each of our constructors, in small letters.
const OTHER_NAMES: &[(&str, &[&str])] = &[
    ("Num", &["val", "lit", "number", "numeral", "nat", "int", "const", "value", "literal"]),
    ("Boolean", &["bool", "val", "lit"]),
    ("Plus", &["add", "sum"]),
    ("Minus", &["sub", "subtract", "diff"]),
    ("Mult", &["mul", "times", "multiply", "prod"]),
    ("Div", &["divide", "quot"]),
    ("Leq", &["le", "lte", "lteq", "lesseq"]),
    ("IsZero", &["zero", "isz"]),
    ("If", &["ifthenelse", "ite", "cond"]),
    ("If0", &["ifzero", "ifz"]),
    ("Exp", &["pow", "power"]),
];

/// What a name may have before or after it, as in `ENum` or `IntLit`.
const AFFIXES: [&str; 5] = ["", "e", "exp", "expr", "lit"];

/// A constructor of a file's type of terms.
#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: String,
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Term,
    Boolean,
    Text,
    /// A number, most likely.
    Other,
}

/// A constructor that we may write: one of the language, or of a built-in form.
#[derive(Clone, Debug)]
struct Ours {
    name: &'static str,
    stands_for: Meaning,
    /// The file's name for it, if it has one.
    theirs: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Numeral,
    Boolean,
    Operation(Op),
    /// A built-in form with so many holes.
    Form(usize),
}

/// The constructors of a file's type of terms, and which of ours each is taken for.
#[derive(Clone, Debug)]
pub struct Vocabulary {
    ours: Vec<Ours>,
    theirs: Vec<Constructor>,
    /// Those of the file's other types, which a form may name too.
    others: Vec<String>,
}

impl Vocabulary {
    pub(crate) fn new(syntax: &dyn Syntax, theirs: Vec<Constructor>, others: Vec<String>) -> Self {
        let operations =
            syntax.ops().into_iter().map(|op| (syntax.constructor(op), Meaning::Operation(op)));
        let all = LITERALS.into_iter().chain(operations).chain(FORMS);
        let match_up = |(name, stands_for): (&'static str, Meaning)| {
            let fitting = || theirs.iter().filter(|it| stands_for.has_fields(&it.fields));
            let same = fitting().find(|it| it.name == name);
            let found = same.or_else(|| fitting().find(|it| is_other_name(&it.name, name)));
            Ours { theirs: found.map(|it| it.name.clone()), name, stands_for }
        };
        Self { ours: all.map(match_up).collect(), theirs, others }
    }

    /// How many of our constructors it has, unless it has no numerals.
    pub(crate) fn likeness(&self) -> Option<usize> {
        let found = self.ours.iter().filter(|it| it.theirs.is_some());
        found.clone().any(|it| it.stands_for == Meaning::Numeral).then(|| found.count())
    }

    /// `options`, without what the data type lacks.
    pub fn narrow(&self, options: Options) -> Options {
        let lacking = self.ours.iter().filter(|it| it.theirs.is_none());
        lacking.fold(options, |options, ours| match ours.stands_for {
            Meaning::Boolean => options.without_booleans(),
            Meaning::Operation(op) => options.without(op),
            Meaning::Numeral | Meaning::Form(_) => options,
        })
    }

    /// The constructors of `syntax` that it lacks.
    pub fn lacking(&self, syntax: &dyn Syntax) -> Vec<String> {
        let lacking = self.of_language(syntax).filter(|it| it.theirs.is_none());
        lacking.map(|it| it.name.to_owned()).collect()
    }

    /// Each constructor that is taken for one of ours with another name, and that name.
    pub fn renamed(&self) -> Vec<(String, String)> {
        let pairs =
            self.ours.iter().filter_map(|it| Some((it.theirs.clone()?, it.name.to_owned())));
        pairs.filter(|(theirs, ours)| theirs != ours).collect()
    }

    /// The constructors that neither `syntax` within `options` nor `forms` would use.
    pub fn unused(&self, syntax: &dyn Syntax, options: Options, forms: &Forms) -> Vec<String> {
        let is_allowed = |ours: &&Ours| match ours.stands_for {
            Meaning::Operation(op) => options.allows(op),
            Meaning::Boolean => options.booleans,
            Meaning::Numeral | Meaning::Form(_) => true,
        };
        let ours = self.of_language(syntax).filter(is_allowed).map(|it| it.name);
        let in_forms = forms.0.iter().flat_map(|form| form.fixed_words());
        let used: Vec<&str> = ours.chain(in_forms).filter_map(|it| self.their_word(it)).collect();
        self.theirs.iter().map(|it| it.name.clone()).filter(|it| !used.contains(&&**it)).collect()
    }

    /// The constructors that `forms` need and it lacks.
    pub fn lacking_for(&self, forms: &Forms) -> Vec<String> {
        let words = forms.0.iter().flat_map(|form| form.fixed_words());
        distinct(words.filter(|word| self.their_word(word).is_none()).map(String::from))
    }

    /// `case` in the file's constructors, or else the first of ours in it that the file lacks.
    pub(crate) fn spell(&self, syntax: &dyn Syntax, case: &Case) -> Result<String, String> {
        let ours = constructors(syntax, &case.expr);
        let mut theirs = String::with_capacity(ours.len());
        for piece in ours.split_inclusive([' ', '(', ')']) {
            let word = piece.trim_end_matches([' ', '(', ')']);
            theirs += self.their_word(word).ok_or(word)?;
            theirs += &piece[word.len()..];
        }
        Ok(theirs)
    }

    /// Whether the constructor `name` holds other terms, and so is no value.
    pub(crate) fn is_operation(&self, name: &str) -> bool {
        self.theirs.iter().any(|it| it.name == name && it.fields.contains(&Field::Term))
    }

    /// How many fields the constructor `name` has. Any other word has none.
    pub(crate) fn arity(&self, name: &str) -> usize {
        self.theirs.iter().find(|it| it.name == name).map_or(0, |it| it.fields.len())
    }

    /// What the file's constructor `name` is taken for.
    pub(crate) fn meaning(&self, name: &str) -> Option<Meaning> {
        self.ours.iter().find(|it| it.theirs.as_deref() == Some(name)).map(|it| it.stands_for)
    }

    /// What the file calls our `word`, unless that is a constructor that it lacks.
    pub(crate) fn their_word<'s>(&'s self, word: &'s str) -> Option<&'s str> {
        if let Some(ours) = self.ours.iter().find(|it| it.name == word) {
            let is_own_shape = matches!(ours.stands_for, Meaning::Form(_))
                && self
                    .theirs
                    .iter()
                    .any(|it| it.name == word && it.fields.contains(&Field::Other));
            return if is_own_shape { Some(word) } else { ours.theirs.as_deref() };
        }
        let is_known = !word.starts_with(char::is_uppercase)
            || ["True", "False"].contains(&word)
            || self.theirs.iter().any(|it| it.name == word)
            || self.others.iter().any(|it| it == word);
        is_known.then_some(word)
    }

    fn of_language(&self, syntax: &dyn Syntax) -> impl Iterator<Item = &Ours> {
        let (ops, has_booleans) = (syntax.ops(), syntax.has_booleans());
        self.ours.iter().filter(move |it| match it.stands_for {
            Meaning::Numeral => true,
            Meaning::Boolean => has_booleans,
            Meaning::Operation(op) => ops.contains(&op),
            Meaning::Form(_) => false,
        })
    }
}

impl Meaning {
    fn has_fields(self, fields: &[Field]) -> bool {
        match self {
            Meaning::Numeral => fields == [Field::Other],
            Meaning::Boolean => fields == [Field::Boolean],
            Meaning::Operation(op) => fields == vec![Field::Term; op.arity()],
            Meaning::Form(holes) => fields == vec![Field::Term; holes],
        }
    }
}

fn is_other_name(theirs: &str, ours: &str) -> bool {
    let others = OTHER_NAMES.iter().filter(|(name, _)| *name == ours).flat_map(|it| it.1);
    let mut stems = others.copied().chain([ours]);
    let is_theirs = |name: [&str; 2]| name.concat().eq_ignore_ascii_case(theirs);
    stems.any(|stem| AFFIXES.iter().any(|it| is_theirs([it, stem]) || is_theirs([stem, it])))
}
