//! The notes before and after the marks in a `test` report.

use conabe_compare::grading::{BuiltInForm, Course, RewriteSamples, distinct};
use conabe_compare::{Mark, Note, Report};
use conabe_core::Integers;

use crate::assignment::language::spellings;
use crate::assignment::model::Assignment;
use crate::grade::{Grade, IntegersDoubt, PartGrade};
use crate::points::Points;
use crate::report::wording;
use crate::submission::listed;

/// How many of the programs in which an optimizer misses a rewrite are listed.
const MAX_MISSED_LISTED: usize = 3;

impl Grade {
    /// Returns the notes on what was chosen or assumed before grading.
    pub(super) fn opening_notes(&self) -> Vec<String> {
        let assumed = self.guess.iter().map(|_| assumed(&self.assignment));
        let parsers = self.parts.iter().filter_map(|part| {
            Some(format!(
                "`{}` is given the result of {}.",
                part.spec.function,
                part.parser.as_ref()?
            ))
        });
        let renamed = wording::renamed(&self.renamed);
        let reports = self.parts.iter().flat_map(|part| &part.report);
        let learned = distinct(reports.filter_map(learned_types));
        let caveats = self.doubt(IntegersDoubt::PoorFit).into_iter().chain(self.choice());
        caveats.chain(assumed).chain(renamed).chain(learned).chain(parsers).collect()
    }

    /// Returns the notes on lost points, and on what was not tested.
    pub(super) fn closing_notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for (part, score) in self.scored_parts().filter(|(part, _)| part.has_results()) {
            let line = |untried| format!("Not tried in full in {}: {untried}", part.spec.function);
            notes.extend(wording::untried_marks(&part.marks).into_iter().map(line));
            notes.extend(part.marks.iter().filter_map(|mark| missed_programs(part, mark)));
            notes.extend(points_lost(part, score));
        }
        // Unlike other lists, this one is never cut short, so that no function goes unmentioned.
        if !self.untested.is_empty() {
            notes.push(format!("Not tested: {}.", self.untested.join(", ")));
        }
        let Some(guess) = &self.guess else { return notes };
        for (function, why) in &guess.left_out {
            notes.push(format!("`{function}` is not tested: {}.", wording::one_line(why)));
        }
        let lacking = lacking(&self.assignment).join(" ");
        if self.assignment.course() == Course::Con && !lacking.is_empty() {
            notes.push(format!("The file lacks `{lacking}`, so that is not tested."));
        }
        notes.extend(self.doubt(IntegersDoubt::Unchecked));
        if guess.is_trivial {
            notes.push(
                "Only literals could be tested, which is not enough to pass. If the assignment has only literals, add `--lang amount`.".into(),
            );
        }
        notes
    }

    /// Names the course's own integers and their flag, if the guess has this `doubt`.
    fn doubt(&self, doubt: IntegersDoubt) -> Option<String> {
        self.guess.as_ref().filter(|guess| guess.integers == Some(doubt))?;
        let course = self.assignment.course();
        let observation = match (doubt, course) {
            (IntegersDoubt::PoorFit, _) => {
                "The integers are a guess that fits badly, so the expected values may be wrong."
            }
            (IntegersDoubt::Unchecked, Course::Abe) => "No function rejects a negative result.",
            (IntegersDoubt::Unchecked, Course::Con) => "No result wraps around.",
        };
        let usual = match course {
            Course::Abe => "The ABE projects use natural numbers",
            Course::Con => "In some years the Con homework uses 8-bit integers",
        };
        let flag = course.integers().name();
        Some(format!("{observation} {usual}. If your assignment does, add `--integers {flag}`."))
    }

    /// Says which file of a folder was chosen, and which others were there.
    fn choice(&self) -> Option<String> {
        let file = self.chosen.folder.as_ref().map(|_| self.chosen.name())?;
        let verb = if self.has_known_points() { "Graded" } else { "Found" };
        Some(match &self.chosen.others[..] {
            [] => format!("{verb} {}.", listed(&[file])),
            others => format!("{verb} {}. Also there: {}.", listed(&[file]), listed(others)),
        })
    }
}

/// Says which of a type checker's results were taken for which type, if their names do not.
pub fn learned_types(report: &Report) -> Option<String> {
    let learned = report.notes.iter().filter_map(|note| match note {
        Note::LearnedType(name, ty) => Some((name.clone(), ty.to_string())),
        _ => None,
    });
    wording::renamed(&learned.collect::<Vec<_>>())
}

/// Says where an optimizer misses a rewrite, if that rewrite earned partial credit.
fn missed_programs(part: &PartGrade, mark: &Mark) -> Option<String> {
    if mark.passed || mark.credit().earned == 0 {
        return None;
    }
    let (function, rewrite, RewriteSamples { count, missed, examples }) =
        (&part.spec.function, mark.name(), mark.samples());
    if examples.is_empty() {
        return Some(format!(
            "{function} performs {rewrite} in all {count} small programs, but not in every larger one."
        ));
    }
    let programs = examples[..examples.len().min(MAX_MISSED_LISTED)].join("`, `");
    Some(format!(
        "{function} misses {rewrite} in {missed} of {count} small programs, such as `{programs}`."
    ))
}

/// Says what each failed mark cost, if several failed and unequal weights hide that.
fn points_lost(part: &PartGrade, score: Points) -> Option<String> {
    let weights = distinct(part.marks.iter().map(|mark| part.spec.weight(mark)));
    let mut failed = part.scored_marks(score);
    failed.retain(|it| !it.mark.passed);
    if weights.len() < 2 || failed.len() < 2 {
        return None;
    }
    let describe = |cost: Points| {
        let names: Vec<&str> =
            failed.iter().filter(|it| it.lost == cost).map(|it| it.mark.name()).collect();
        let each = if names.len() > 1 { " each" } else { "" };
        format!("{cost}{each} for {}", names.join(", "))
    };
    let costs: Vec<String> =
        distinct(failed.iter().map(|it| it.lost)).into_iter().map(describe).collect();
    Some(format!("Points lost in {}: {}.", part.spec.function, costs.join("; ")))
}

/// Describes the guessed language in one line. Each function's job is shown in its own row.
fn assumed(assignment: &Assignment) -> String {
    let integers = match assignment.language.syntax().integers() {
        Integers::Natural => "natural numbers",
        Integers::Int8 => "8-bit integers",
        _ => "exact integers",
    };
    let lists = [assignment.operators().join(" "), assignment.forms.names().join(" ")];
    let lists: Vec<String> =
        lists.iter().filter(|it| !it.is_empty()).map(|it| format!("`{it}`")).collect();
    match lists.join(" and ") {
        lists if lists.is_empty() => format!("Assumed {integers}, and no operators."),
        lists => format!("Assumed {integers}, {lists}."),
    }
}

/// Returns the course's operators and forms that `assignment` leaves out.
fn lacking(assignment: &Assignment) -> Vec<&'static str> {
    let (whole, asked) = (assignment.language.whole(), assignment.forms.names());
    let forms = BuiltInForm::all(assignment.course()).iter().filter(|it| !asked.contains(&it.name));
    // Unary minus is spelled out, so that it is not mistaken for subtraction.
    let forms = forms.map(|form| if form.name == "-" { "(- a)" } else { form.name });
    spellings(whole, |op| !assignment.options.allows(op)).into_iter().chain(forms).collect()
}
