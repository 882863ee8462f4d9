//! What a report on a whole file says beside its marks.

use std::path::Path;

use conabe_compare::grading::{BuiltInForm, Course};
use conabe_core::Integers;

use crate::assignment::language::spellings;
use crate::assignment::model::Assignment;
use crate::grade::Grade;
use crate::report::wording;
use crate::submission::listed;

impl Grade {
    /// What was chosen or assumed before anything was marked.
    pub(super) fn opening_notes(&self) -> Vec<String> {
        let assumed = self.guess.iter().map(|_| assumed(&self.assignment));
        let parsers = self.parts.iter().filter_map(|part| {
            Some(format!("`{}` is given what {} gives.", part.spec.function, part.parser.as_ref()?))
        });
        let renamed = wording::renamed(&self.renamed);
        self.choice().into_iter().chain(assumed).chain(renamed).chain(parsers).collect()
    }

    /// What was left untested.
    pub(super) fn closing_notes(&self) -> Vec<String> {
        let mut notes = Vec::from_iter(wording::sentence("Not tested", &self.untested));
        let Some(guess) = &self.guess else { return notes };
        for (function, why) in &guess.left_out {
            notes.push(format!("`{function}` is not tested: {}.", wording::one_line(why)));
        }
        let lacking = lacking(&self.assignment).join(" ");
        if self.assignment.course() == Course::Con && !lacking.is_empty() {
            notes.push(format!("The file lacks `{lacking}`, so that is not tested."));
        }
        if guess.ignores_negatives {
            notes.push("No function refuses a negative result. The course's handouts want `--integers natural`.".into());
        }
        if guess.is_trivial {
            notes.push(
                "Literals alone are no pass, unless `--lang amount` asks for no more.".into(),
            );
        }
        notes
    }

    /// Which file of a folder was marked, and what else was there.
    fn choice(&self) -> Option<String> {
        let file: &Path = self.chosen.file.strip_prefix(self.chosen.folder.as_ref()?).ok()?;
        Some(match &self.chosen.others[..] {
            [] => format!("Marked {}.", listed(&[file])),
            others => format!("Marked {}. Also there: {}.", listed(&[file]), listed(others)),
        })
    }
}

/// What was guessed, in a line. Each function's own line gives its job.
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

/// The course's operators and forms that `assignment` leaves out.
fn lacking(assignment: &Assignment) -> Vec<&'static str> {
    let (whole, asked) = (assignment.language.whole(), assignment.forms.names());
    let forms = BuiltInForm::all(assignment.course()).iter().filter(|it| !asked.contains(&it.name));
    // The course's `-` of one operand must not be taken for the operator.
    let forms = forms.map(|form| if form.name == "-" { "(- a)" } else { form.name });
    spellings(whole, |op| !assignment.options.allows(op)).into_iter().chain(forms).collect()
}
