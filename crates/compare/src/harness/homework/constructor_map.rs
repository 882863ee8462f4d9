//! Matches a Haskell file's constructors with those of the course notes, as `Add` with `Plus`.

use conabe_core::{Op, Syntax};

use crate::cases::case::Case;
use crate::cases::distinct::distinct;
use crate::cases::forms::list::Forms;
use crate::cases::options::Options;
use crate::cases::print::constructors;

const LITERALS: [(&str, ConstructorRole); 2] =
    [("Num", ConstructorRole::Numeral), ("Boolean", ConstructorRole::Boolean)];
const FORMS: [(&str, ConstructorRole); 3] = [
    ("If0", ConstructorRole::Form(3)),
    ("Between", ConstructorRole::Form(3)),
    ("Exp", ConstructorRole::Form(2)),
];

/// Common alternative names for each standard constructor, in lower case.
const ALIASES: &[(&str, &[&str])] = &[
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

/// Prefixes and suffixes that a name may have, as in `ENum` or `IntLit`.
const AFFIXES: [&str; 5] = ["", "e", "exp", "expr", "lit"];

/// A constructor of a file's type of terms.
#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: String,
    pub fields: Vec<FieldKind>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldKind {
    Term,
    Boolean,
    Text,
    /// Any other type, which is most likely a number.
    Other,
}

/// A standard constructor, of the language or of a built-in form.
#[derive(Clone, Debug)]
struct ReferenceConstructor {
    name: &'static str,
    role: ConstructorRole,
    /// The file's name for this constructor, if the file has it.
    student: Option<String>,
}

/// What a constructor represents.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ConstructorRole {
    Numeral,
    Boolean,
    Operation(Op),
    /// A built-in form with this many holes.
    Form(usize),
}

/// The constructors of a file's type of terms, matched with the standard constructors.
#[derive(Clone, Debug)]
pub struct ConstructorMap {
    reference: Vec<ReferenceConstructor>,
    student: Vec<Constructor>,
    /// The constructors of the file's other types, which a form may also use.
    others: Vec<String>,
}

impl ConstructorMap {
    pub(crate) fn new(syntax: &dyn Syntax, student: Vec<Constructor>, others: Vec<String>) -> Self {
        let operations = syntax
            .ops()
            .into_iter()
            .map(|op| (syntax.constructor(op), ConstructorRole::Operation(op)));
        let all = LITERALS.into_iter().chain(operations).chain(FORMS);
        let is_tree = student.iter().any(|it| it.fields.contains(&FieldKind::Term));
        let match_up = |(name, role): (&'static str, ConstructorRole)| {
            let fitting = || student.iter().filter(|it| role.has_fields(&it.fields));
            let same = fitting().find(|it| it.name == name);
            let alias = || fitting().find(|it| is_alias(&it.name, name));
            // A tree's only constructor for a number, or for a boolean, needs no known name.
            let only = || fitting().next().filter(|_| is_tree && fitting().count() == 1);
            let is_literal = LITERALS.contains(&(name, role));
            let found = same.or_else(alias).or_else(|| only().filter(|_| is_literal));
            ReferenceConstructor { student: found.map(|it| it.name.clone()), name, role }
        };
        Self { reference: all.map(match_up).collect(), student, others }
    }

    /// Returns how many standard constructors the type has, or `None` if it has none for numerals.
    pub(crate) fn similarity(&self) -> Option<usize> {
        let found = self.reference.iter().filter(|it| it.student.is_some());
        found.clone().any(|it| it.role == ConstructorRole::Numeral).then(|| found.count())
    }

    pub(crate) fn has_booleans(&self) -> bool {
        self.narrow(Options::default()).booleans
    }

    /// Returns `options` without the operators and booleans that the data type lacks.
    pub fn narrow(&self, options: Options) -> Options {
        let lacking = self.reference.iter().filter(|it| it.student.is_none());
        lacking.fold(options, |options, reference| match reference.role {
            ConstructorRole::Boolean => options.without_booleans(),
            ConstructorRole::Operation(op) => options.without(op),
            ConstructorRole::Numeral | ConstructorRole::Form(_) => options,
        })
    }

    /// Returns the constructors of `syntax` that the data type lacks.
    pub fn lacking(&self, syntax: &dyn Syntax) -> Vec<String> {
        let lacking = self.of_language(syntax).filter(|it| it.student.is_none());
        lacking.map(|it| it.name.to_owned()).collect()
    }

    /// Returns the constructors with nonstandard names, as pairs of the file's name and the
    /// standard name. Those that are `unused` are left out, since their names do not matter.
    pub fn renamed(&self, unused: &[String]) -> Vec<(String, String)> {
        let pairs =
            self.reference.iter().filter_map(|it| Some((it.student.clone()?, it.name.to_owned())));
        pairs
            .filter(|(student, standard)| student != standard && !unused.contains(student))
            .collect()
    }

    /// Returns the file's constructors that no program over `syntax`, `options` and `forms` uses.
    pub fn unused(&self, syntax: &dyn Syntax, options: Options, forms: &Forms) -> Vec<String> {
        let needed = self.needed(syntax, options, forms);
        let used: Vec<&str> = needed.iter().filter_map(|it| self.student_name_for(it)).collect();
        self.student.iter().map(|it| it.name.clone()).filter(|it| !used.contains(&&**it)).collect()
    }

    /// Returns each constructor that such programs use and the data type lacks, with the file's
    /// constructors that could be it: those with an unknown name and the right fields.
    pub fn unmatched(
        &self,
        syntax: &dyn Syntax,
        options: Options,
        forms: &Forms,
    ) -> Vec<(String, Vec<String>)> {
        let unused = self.unused(syntax, options, forms);
        let with_candidates = |name: &str| {
            let role = self.reference.iter().find(|it| it.name == name).map(|it| it.role);
            let could_be_it = |it: &&Constructor| {
                unused.contains(&it.name)
                    && self.role_of(&it.name).is_none()
                    && role.is_none_or(|role| role.has_fields(&it.fields))
            };
            let candidates = self.student.iter().filter(could_be_it).map(|it| it.name.clone());
            (name.to_owned(), candidates.collect::<Vec<_>>())
        };
        let needed = self.needed(syntax, options, forms).into_iter();
        let lacking = needed.filter(|it| self.student_name_for(it).is_none());
        lacking.map(with_candidates).filter(|(_, candidates)| !candidates.is_empty()).collect()
    }

    /// Returns the standard constructors of `syntax` that `options` allow, and the words of `forms`.
    fn needed<'f>(&self, syntax: &dyn Syntax, options: Options, forms: &'f Forms) -> Vec<&'f str> {
        let is_allowed = |reference: &&ReferenceConstructor| match reference.role {
            ConstructorRole::Operation(op) => options.allows(op),
            ConstructorRole::Boolean => options.booleans,
            ConstructorRole::Numeral | ConstructorRole::Form(_) => true,
        };
        let standard = self.of_language(syntax).filter(is_allowed).map(|it| it.name);
        distinct(standard.chain(forms.0.iter().flat_map(|form| form.fixed_words())))
    }

    /// Returns the constructors that `forms` need and the data type lacks.
    pub fn missing_for_forms(&self, forms: &Forms) -> Vec<String> {
        let words = forms.0.iter().flat_map(|form| form.fixed_words());
        distinct(words.filter(|word| self.student_name_for(word).is_none()).map(String::from))
    }

    /// Writes `case` with the file's constructors. The error is the first one that the file lacks.
    pub(crate) fn spell(&self, syntax: &dyn Syntax, case: &Case) -> Result<String, String> {
        let reference = constructors(syntax, &case.expr);
        let mut student = String::with_capacity(reference.len());
        for piece in reference.split_inclusive([' ', '(', ')']) {
            let word = piece.trim_end_matches([' ', '(', ')']);
            student += self.student_name_for(word).ok_or(word)?;
            student += &piece[word.len()..];
        }
        Ok(student)
    }

    /// Returns whether the constructor `name` has subterms, and so is not a value.
    pub(crate) fn is_operation(&self, name: &str) -> bool {
        self.student.iter().any(|it| it.name == name && it.fields.contains(&FieldKind::Term))
    }

    /// Returns the number of fields of the constructor `name`, or 0 if the type lacks it.
    pub(crate) fn arity(&self, name: &str) -> usize {
        self.student.iter().find(|it| it.name == name).map_or(0, |it| it.fields.len())
    }

    /// Returns what the file's constructor `name` represents.
    pub(crate) fn role_of(&self, name: &str) -> Option<ConstructorRole> {
        self.reference.iter().find(|it| it.student.as_deref() == Some(name)).map(|it| it.role)
    }

    /// Translates a word of a standard term into the file's name for it. Returns `None` for a
    /// constructor that the file lacks.
    pub(crate) fn student_name_for<'s>(&'s self, word: &'s str) -> Option<&'s str> {
        if let Some(reference) = self.reference.iter().find(|it| it.name == word) {
            let is_own_shape = matches!(reference.role, ConstructorRole::Form(_))
                && self
                    .student
                    .iter()
                    .any(|it| it.name == word && it.fields.contains(&FieldKind::Other));
            return if is_own_shape { Some(word) } else { reference.student.as_deref() };
        }
        let is_known = !word.starts_with(char::is_uppercase)
            || ["True", "False"].contains(&word)
            || self.student.iter().any(|it| it.name == word)
            || self.others.iter().any(|it| it == word);
        is_known.then_some(word)
    }

    fn of_language(&self, syntax: &dyn Syntax) -> impl Iterator<Item = &ReferenceConstructor> {
        let (ops, has_booleans) = (syntax.ops(), syntax.has_booleans());
        self.reference.iter().filter(move |it| match it.role {
            ConstructorRole::Numeral => true,
            ConstructorRole::Boolean => has_booleans,
            ConstructorRole::Operation(op) => ops.contains(&op),
            ConstructorRole::Form(_) => false,
        })
    }
}

impl ConstructorRole {
    fn has_fields(self, fields: &[FieldKind]) -> bool {
        match self {
            ConstructorRole::Numeral => fields == [FieldKind::Other],
            ConstructorRole::Boolean => fields == [FieldKind::Boolean],
            ConstructorRole::Operation(op) => fields == vec![FieldKind::Term; op.arity()],
            ConstructorRole::Form(holes) => fields == vec![FieldKind::Term; holes],
        }
    }
}

fn is_alias(student: &str, reference: &str) -> bool {
    let others = ALIASES.iter().filter(|(name, _)| *name == reference).flat_map(|it| it.1);
    let mut stems = others.copied().chain([reference]);
    let is_theirs = |name: [&str; 2]| name.concat().eq_ignore_ascii_case(student);
    stems.any(|stem| AFFIXES.iter().any(|it| is_theirs([it, stem]) || is_theirs([stem, it])))
}
