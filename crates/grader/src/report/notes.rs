//! The notes before and after the marks in a `test` report.

use std::path::Path;

use conabe_compare::grading::{BuiltInForm, Course};
use conabe_core::Integers;

use crate::assignment::language::spellings;
use crate::assignment::model::Assignment;
use crate::grade::Grade;
use crate::report::wording;
use crate::submission::listed;

impl Grade {
    /// Returns the notes on what was chosen or assumed before grading.
    pub(super) fn opening_notes(&self) -> Vec<String> {
        let assumed = self.guess.iter().map(|_| assumed(&self.assignment));
        let parsers = self.parts.iter().filter_map(|part| {
            Some(format!("`{}` is given what {} gives.", part.spec.function, part.parser.as_ref()?))
        });
        let renamed = wording::renamed(&self.renamed);
        self.choice().into_iter().chain(assumed).chain(renamed).chain(parsers).collect()
    }

    /// Returns the notes on what was not tested.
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

    /// Says which file of a folder was graded, and which others were there.
    fn choice(&self) -> Option<String> {
        let file: &Path = self.chosen.file.strip_prefix(self.chosen.folder.as_ref()?).ok()?;
        Some(match &self.chosen.others[..] {
            [] => format!("Marked {}.", listed(&[file])),
            others => format!("Marked {}. Also there: {}.", listed(&[file]), listed(others)),
        })
    }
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
