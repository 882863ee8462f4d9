//! Parses and validates an assignment file.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use conabe_compare::grading::{BuiltInForm, Course, Job, Rewrite};
use conabe_compare::{Forms, Input, Mark, Options};
use conabe_core::wording::quote;
use conabe_core::{Code, Diagnostic, Span};
use conabe_toolkit::{Lang, Language, Named};
use toml::de::DeTable;

use crate::assignment::language::{language_of_file, without};
use crate::assignment::model::{Assignment, DEFAULT_SEED, FORMAT_VERSION, Part, name_of_input};
use crate::assignment::toml_fields::{TomlField, TomlTable, error_at, span, unknown};

const KEYS: &[&str] = &[
    "format",
    "file",
    "language",
    "integers",
    "precedence",
    "truthiness",
    "booleans",
    "without",
    "full_parentheses",
    "refuse_negative_literals",
    "seed",
    "forms",
    "part",
];
const PART_KEYS: &[&str] = &["function", "job", "takes", "points", "rewrites", "weights"];
/// The values of the `takes` key. The first is the default.
const INPUTS: [Input; 2] = [Input::Constructors, Input::Text];

const MAX_BYTES: usize = 64 << 10;

impl Assignment {
    /// Parses the text of an assignment file.
    ///
    /// ```
    /// let text = "file = 'p1.hs'\n[[part]]\nfunction = 'eval'\njob = 'evaluator'";
    /// let assignment = conabe_grader::Assignment::read(text).unwrap();
    /// assert_eq!(assignment.file(), "p1.hs");
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the first problem, with its span in `text`: invalid TOML, an unknown or missing key,
    /// an invalid value, or an exceeded limit.
    pub fn read(text: &str) -> Result<Self, Diagnostic> {
        if text.len() > MAX_BYTES {
            return Err(Diagnostic::new(
                Code::BadAssignment,
                "it is longer than the limit of 64 KiB",
            ));
        }
        let document = DeTable::parse(text).map_err(|error| {
            let place = span(error.span().unwrap_or_default());
            error_at(format!("this is not TOML: {}", error.message()), place, "here")
                .help("`test --describe FILE` prints an assignment to start from")
        })?;
        let top = TomlTable::new(document.get_ref(), Span::default(), text);
        check_format(&top)?;
        check_keys(&top, KEYS, PART_KEYS, "this key belongs under a `[[part]]`")?;

        let file = top.require("file", "\"p1.hs\"")?;
        let language = language(&top, file)?;
        let mut assignment = Self {
            file: file.string()?.to_owned(),
            language,
            options: options(&top, language)?,
            seed: top.get("seed").map_or(Ok(DEFAULT_SEED), TomlField::whole_number)?,
            forms: forms(&top, language)?,
            parts: Vec::new(),
        };
        for field in top.list("part")?.unwrap_or_default() {
            let part = part(&field.table("[[part]]")?, &assignment)?;
            assignment.parts.push(part);
        }
        if assignment.parts.is_empty() {
            let end = Span::at(text.trim_end().len(), 0);
            return Err(error_at("there is nothing to grade", end, "expected a part")
                .help("add a `[[part]]`, with a `function` and a `job` under it"));
        }
        Ok(assignment)
    }
}

fn check_format(top: &TomlTable<'_>) -> Result<(), Diagnostic> {
    let Some(field) = top.get("format") else { return Ok(()) };
    match field.whole_number()? {
        FORMAT_VERSION => Ok(()),
        other => {
            let message = format!("this release reads format {FORMAT_VERSION}, and not {other}");
            Err(field.error_at(message, "unknown format").help("a newer release may read it"))
        }
    }
}

/// Rejects any key that is not among `keys`, with `advice` for a key that belongs `elsewhere`.
fn check_keys(
    table: &TomlTable<'_>,
    keys: &[&str],
    elsewhere: &[&str],
    advice: &'static str,
) -> Result<(), Diagnostic> {
    match table.unknown_key(keys) {
        None => Ok(()),
        Some((key, place)) if elsewhere.contains(&key) => {
            Err(error_at(format!("`{key}` is out of place"), place, "not here").help(advice))
        }
        Some((key, place)) => Err(unknown("key", key, place, keys)),
    }
}

fn named<T: Named + Default>(table: &TomlTable<'_>, key: &'static str) -> Result<T, Diagnostic> {
    table.get(key).map_or(Ok(T::default()), |field| field.choice(T::CHOICES, T::name))
}

fn language(top: &TomlTable<'_>, file: TomlField<'_>) -> Result<Language, Diagnostic> {
    let name = file.string()?;
    let of_file = language_of_file(Path::new(name)).filter(|_| !name.contains(['/', '\\']));
    let of_file = of_file.ok_or_else(|| {
        file.error_at("`file` is the name of a Haskell or a Racket file", "no such name")
            .help("give a name with no folder, such as `p1.hs` or `hw2.rkt`")
    })?;
    let (precedence, truthiness) = (named(top, "precedence")?, named(top, "truthiness")?);
    let whole = Language::read_with(of_file, precedence, truthiness, named(top, "integers")?);
    let Some(field) = top.get("language") else { return Ok(whole) };
    let language = whole.with(field.choice(Lang::CHOICES, Lang::name)?);
    if language.whole().lang() == of_file {
        return Ok(language);
    }
    let message = format!("{} is tested on {}", quote(name), whole.syntax().name());
    Err(field
        .error_at(message, "a level of the other language")
        .help(format!("use `{}`, or a level below it", of_file.name())))
}

fn options(top: &TomlTable<'_>, language: Language) -> Result<Options, Diagnostic> {
    let flag = |key, default| top.get(key).map_or(Ok(default), TomlField::boolean);
    let mut options = Options::default();
    options.has_full_parentheses = flag("full_parentheses", false)?;
    options.rejects_negative_literals = flag("refuse_negative_literals", false)?;
    if !flag("booleans", true)? {
        options = options.without_booleans();
    }
    for field in top.list("without")?.unwrap_or_default() {
        options = without(options, language, field.string()?)
            .map_err(|why| field.error_at(why, "unknown").help("spell it as a program does"))?;
    }
    Ok(options)
}

fn forms(top: &TomlTable<'_>, language: Language) -> Result<Forms, Diagnostic> {
    let whole = language.whole();
    let built_in = BuiltInForm::all(Course::of(whole.syntax()));
    let mut all: Vec<Forms> = Vec::new();
    for field in top.list("forms")?.unwrap_or_default() {
        let text = field.string()?;
        let forms = match built_in.iter().find(|form| form.name == text) {
            Some(form) => form.forms(whole.syntax()),
            None if is_definition(text) => {
                Forms::read(whole.syntax(), text).map_err(|error| field.locate(error))?
            }
            None => {
                let names: Vec<&str> = built_in.iter().map(|form| form.name).collect();
                return Err(unknown("built-in form", text, field.span(), &names));
            }
        };
        let is_taken = |name: &&str| all.iter().any(|earlier| earlier.names().contains(name));
        if forms.names().iter().any(is_taken) {
            return Err(duplicate_error(field));
        }
        all.push(forms);
    }
    Ok(all.into_iter().collect())
}

fn part(table: &TomlTable<'_>, assignment: &Assignment) -> Result<Part, Diagnostic> {
    check_keys(table, PART_KEYS, KEYS, "move it above the first `[[part]]`")?;
    let (function, job) =
        (table.require("function", "\"eval\"")?, table.require("job", "\"evaluator\"")?);
    let name = function.string()?;
    if name.is_empty() || name.contains(|c: char| c.is_whitespace() || c.is_control()) {
        return Err(function
            .error_at("`function` is a function's name", "not a name")
            .help("give the name alone; an environment is supplied for you"));
    }
    if assignment.parts.iter().any(|earlier| earlier.function == name) {
        return Err(duplicate_error(function));
    }
    let mut part = Part {
        function: name.to_owned(),
        job: job.choice(&Job::ALL, Job::name)?,
        takes: table.get("takes").map_or(Ok(INPUTS[0]), |it| it.choice(&INPUTS, name_of_input))?,
        points: table.get("points").map(TomlField::points).transpose()?,
        weights: BTreeMap::new(),
        rewrites: Vec::new(),
        returns_only_numbers: false,
    };
    let is_plain = matches!(part.job, Job::Evaluator | Job::WellTypedEvaluator);
    if assignment.course() == Course::Con && !is_plain {
        return Err(job
            .error_at("this job is for ABE only", "not in Con")
            .help("use `evaluator` or `well-typed-evaluator`"));
    }
    if part.job == Job::Optimizer {
        part.rewrites = rewrites(table, assignment)?;
    } else if let Some(field) = table.get("rewrites") {
        let error = field.error_at("only an optimizer has `rewrites`", "not for this job");
        return Err(error.help("remove them, or write `job = \"optimizer\"`"));
    }
    if let Some(field) = table.get("weights") {
        let marks = assignment.suite(&part).untried_marks(assignment.language.syntax());
        part.weights = weights(field, &marks)?;
    }
    Ok(part)
}

fn weights(field: TomlField<'_>, marks: &[Mark]) -> Result<BTreeMap<String, usize>, Diagnostic> {
    let table = field.table("weights = { plus-zero = 5 }")?;
    let names: Vec<&str> = marks.iter().map(Mark::name).collect();
    if let Some((name, place)) = table.unknown_key(&names) {
        return Err(unknown("mark", name, place, &names));
    }
    let mut weights = BTreeMap::new();
    for name in names {
        weights.insert(name.to_owned(), table.get(name).map_or(Ok(1), TomlField::weight)?);
    }
    if weights.values().all(|&weight| weight == 0) {
        return Err(field
            .error_at("every mark has the weight 0", "all are 0")
            .help("write `points = 0` for a part that does not count"));
    }
    Ok(weights)
}

fn rewrites(
    table: &TomlTable<'_>,
    assignment: &Assignment,
) -> Result<Vec<Arc<Rewrite>>, Diagnostic> {
    let Some(fields) = table.list("rewrites")? else { return Ok(assignment.default_rewrites()) };
    let mut all: Vec<Arc<Rewrite>> = Vec::new();
    for field in fields {
        let rewrite = rewrite(field, assignment.language.whole())?;
        if !rewrite.applies(assignment.language.syntax(), assignment.options) {
            return Err(field
                .error_at("this rewrite cannot be tested", "no instance was found")
                .help("it must keep a program's value, and use only the assignment's operators"));
        }
        if all.iter().any(|earlier| earlier.name() == rewrite.name()) {
            return Err(duplicate_error(field));
        }
        all.push(Arc::new(rewrite));
    }
    Ok(all)
}

fn rewrite(field: TomlField<'_>, whole: Language) -> Result<Rewrite, Diagnostic> {
    let text = field.string()?;
    if is_definition(text) {
        return Rewrite::read(whole.syntax(), text).map_err(|error| field.locate(error));
    }
    let mut built_in = Rewrite::built_in(whole.syntax());
    let names: Vec<&str> = built_in.iter().map(Rewrite::name).collect();
    let index = names.iter().position(|name| *name == text);
    let index = index.ok_or_else(|| unknown("built-in rewrite", text, field.span(), &names))?;
    Ok(built_in.swap_remove(index))
}

/// Returns whether `text` is a definition with `means`. The name of a built-in is a single word.
fn is_definition(text: &str) -> bool {
    text.trim().contains(char::is_whitespace)
}

fn duplicate_error(field: TomlField<'_>) -> Diagnostic {
    field.error_at("this is listed twice", "the second time").help("remove one of them")
}
