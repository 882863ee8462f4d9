//! Writes a guessed assignment as a file, with comments for the instructor who will edit it.

use conabe_compare::grading::{BuiltInForm, Course, Job};
use conabe_compare::{Cause, Input};
use conabe_core::wording::printable;
use conabe_core::{Integers, Op, Type};
use conabe_toolkit::Named;
use toml_writer::{ToTomlKey, ToTomlValue};

use crate::assignment::language::spellings;
use crate::assignment::model::{Assignment, FORMAT_VERSION, Part};
use crate::grade::{Grade, NegativeLiteralResult, PartGrade};

const JOBS_COMMENT: &str = "\
# There is one part for each function. A part has one mark, or check, for each rule, and its points
# are divided among those, equally or by `weights`. `job` says what the function must do:
#   evaluator              returns the value, and fails wherever the language does
#   well-typed-evaluator   the same, but is given no ill-typed program
#   type-checker           returns the type, or rejects the program
#   checking-evaluator     rejects an ill-typed program, and evaluates the rest
#   optimizer              preserves the value, and performs its `rewrites`
#   optimizing-evaluator   evaluates, but may return a value where the language fails";

/// Returns the text of an assignment file, from a model solution's `grade` under a guessed one.
pub fn describe(grade: &Grade) -> String {
    let mut assignment = Assignment::clone(&grade.assignment);
    for (part, marked) in assignment.parts.iter_mut().zip(&grade.parts) {
        part.points = Some(marked.max_score());
        // An optimizer that changes nothing passes every rule, and so does the Con homework's
        // starter. What the student adds therefore weighs three times as much as the rules.
        let added = match grade.assignment.course() {
            Course::Abe => part.rewrites.iter().map(|rewrite| rewrite.name()).collect(),
            Course::Con => grade.assignment.forms.names(),
        };
        let rules = marked.marks.len().saturating_sub(added.len());
        for &name in &added {
            part.weights.insert(name.into(), (3 * rules).div_ceil(added.len()));
        }
    }
    // An assignment file tests every part on the whole language, so it cannot describe a part that
    // returns only numbers.
    if !assignment.parts.iter().all(|part| part.returns_only_numbers) {
        assignment.parts.retain(|part| !part.returns_only_numbers);
    }
    let suggestions = [suggest_negative_literals(grade, &assignment), suggest_parentheses(grade)];
    assignment.to_toml(suggestions.concat())
}

/// Returns comments that suggest `refuse_negative_literals`, if the model rejects such a literal.
///
/// The key is left commented out, because a model may check more than its handout asks for.
fn suggest_negative_literals(grade: &Grade, assignment: &Assignment) -> Vec<String> {
    let functions_without = |excluded: NegativeLiteralResult| {
        let results = grade.guess.iter().flat_map(|guess| &guess.negative_literals);
        let names =
            results.filter(|(_, result)| *result != excluded).map(|(name, _)| name.as_str());
        name_list(names.filter(|name| assignment.parts.iter().any(|part| part.function == *name)))
    };
    let rejecting = functions_without(NegativeLiteralResult::Accepts);
    if rejecting.is_empty() {
        return Vec::new();
    }
    let mut lines = vec![
        format!("# The model rejects a negative literal, such as -1, in {rejecting}."),
        "# To require that of every evaluator, remove the # before the key below.".to_owned(),
    ];
    let losing = functions_without(NegativeLiteralResult::Rejects);
    if !losing.is_empty() {
        lines.push(format!("# The model itself would then lose a mark in {losing}."));
    }
    if assignment.language.syntax().integers() != Integers::Natural {
        lines.push("# The key has an effect only with integers = \"natural\".".to_owned());
    }
    lines.push("# refuse_negative_literals = true".to_owned());
    lines
}

/// Returns comments that suggest `full_parentheses`, if the model's parser misgroups operators.
///
/// The key is left commented out, because the parser may be an exercise that the model has wrong.
fn suggest_parentheses(grade: &Grade) -> Vec<String> {
    let groups_wrongly =
        |part: &&PartGrade| part.differences().iter().any(|it| it.cause == Cause::Grouping);
    let functions =
        name_list(grade.parts.iter().filter(groups_wrongly).map(|part| &*part.spec.function));
    if functions.is_empty() {
        return Vec::new();
    }
    vec![
        format!(
            "# The model's parser groups operators wrongly, which costs a mark in {functions}."
        ),
        "# If students are given that parser, remove the # before the key below.".to_owned(),
        "# full_parentheses = true".to_owned(),
    ]
}

/// Joins the names of functions, escaped so that they stay within a one-line comment.
fn name_list<'n>(names: impl Iterator<Item = &'n str>) -> String {
    names.map(printable).collect::<Vec<_>>().join(", ")
}

impl Assignment {
    /// Formats the assignment as TOML. Its forms and rewrites must be built in, because only their
    /// names are written. The lines of `suggestions` go after the language's keys.
    fn to_toml(&self, suggestions: Vec<String>) -> String {
        let syntax = self.language.syntax();
        let built_in: Vec<&str> =
            BuiltInForm::all(self.course()).iter().map(|it| it.name).collect();
        let mut lines = vec![
            "# Grade with: abe test --assignment THIS_FILE SUBMISSION...".to_owned(),
            format!("format = {FORMAT_VERSION}\n"),
            "# The file to look for in a submission that is a folder.".to_owned(),
            format!("file = {}\n", self.file.to_toml_value()),
            "# ae, abe or abe+ for Haskell; amount, arithmetic or con for Racket.".to_owned(),
            format!("language = \"{}\"", self.language.lang().name()),
            "# exact, natural (a negative result is a failure) or int8 (results wrap).".to_owned(),
            format!("integers = \"{}\"", syntax.integers().name()),
        ];
        if syntax.has_booleans() && !self.has_booleans() {
            lines.push("# No booleans, and so no operator that takes or returns one.".to_owned());
            lines.push("booleans = false".to_owned());
        }
        let is_implied = |op: Op| !self.has_booleans() && op.gives() != Some(Type::Int);
        let without = spellings(self.language, |op| !self.options.allows(op) && !is_implied(op));
        lines.extend([
            "# Operators that are left out.".to_owned(),
            format!("without = {}", without.to_toml_value()),
            format!(
                "# Constructs that the assignment adds: {}, or your own, defined with `means`.",
                built_in.join(", ")
            ),
            format!("forms = {}", self.forms.names().to_toml_value()),
        ]);
        lines.extend(suggestions);
        lines.extend([
            "# The same seed gives everyone the same programs.".to_owned(),
            format!("seed = {}\n", self.seed),
            JOBS_COMMENT.to_owned(),
        ]);
        lines.extend(self.parts.iter().map(part));
        lines.join("\n")
    }
}

fn part(part: &Part) -> String {
    let mut lines = vec![
        "\n[[part]]".to_owned(),
        format!("function = {}", part.function.to_toml_value()),
        format!("job = \"{}\"", part.job.name()),
    ];
    if part.takes == Input::Text {
        lines.push("takes = \"text\"  # so its parser is tested too".to_owned());
    }
    if part.job == Job::Optimizer {
        let names: Vec<&str> = part.rewrites.iter().map(|rewrite| rewrite.name()).collect();
        lines.push(format!("rewrites = {}  # or like \"$x * 1 means $x\"", names.to_toml_value()));
    }
    if !part.weights.is_empty() {
        let pairs: Vec<_> =
            part.weights.iter().map(|(name, n)| format!("{} = {n}", name.to_toml_key())).collect();
        lines.push(format!("weights = {{ {} }}  # any other mark weighs 1", pairs.join(", ")));
    }
    lines.extend(part.points.map(|points| format!("points = {points}")));
    lines.join("\n")
}
