//! The text report of `compare`.

use conabe_compare::{Answer, Cause, Difference, Report};
use conabe_core::Type;
use conabe_core::wording::printable;

use crate::comparison::advice;
use crate::comparison::plan::ComparisonResult;
use crate::report::wording::{GROUPING, actual, expected, untried_marks};

impl ComparisonResult {
    /// Returns the whole report as plain text.
    pub fn text(&self) -> String {
        let paragraph = |lines: Vec<String>| {
            lines.iter().map(|it| printable(it)).collect::<Vec<_>>().join("\n")
        };
        let mut paragraphs = vec![
            paragraph(advice::integers(self).into_iter().collect()),
            paragraph(advice::choice(self)),
        ];

        let (misprinted, mut others): (Vec<_>, Vec<_>) =
            self.report.differences.iter().partition(|it| it.cause == Cause::Printing);
        if !misprinted.is_empty() {
            paragraphs.push(self.describe_printing(&misprinted));
        }
        // The first paragraph has already listed what the data type lacks.
        others.retain(|it| !matches!(it.actual, Answer::Missing(_)));
        paragraphs.extend(others.into_iter().map(|it| self.describe(it)));

        let repeat = format!("To repeat this run: {}", self.repeat);
        paragraphs.push(paragraph([self.tally(), advice::notes(self), vec![repeat]].concat()));
        paragraphs.retain(|text| !text.is_empty());
        paragraphs.join("\n\n")
    }

    fn tally(&self) -> Vec<String> {
        let Report { tried, untried, wrong, marks, never_answered, .. } = &self.report;
        let mut lines = vec![match (wrong, tried) {
            _ if self.report.passed() => format!("All {tried} programs got the right answer."),
            (0, _) if !self.report.differences.is_empty() => {
                format!("None of {tried} programs got a wrong answer, but others like them did.")
            }
            _ => format!("{wrong} of {tried} programs got a wrong answer."),
        }];
        if *untried > 0 {
            let why = if *never_answered {
                "none got a value"
            } else {
                "others like them hung or crashed"
            };
            lines.push(format!("The other {untried} were not tried, because {why}."));
        }
        lines.push(format!("Marks: {} of {}.", self.report.score(), marks.len()));
        if !never_answered {
            let line = |untried| format!("Not tried in full, and so earning nothing: {untried}");
            lines.extend(untried_marks(marks).into_iter().map(line));
        }
        lines
    }

    pub(crate) fn describe(&self, difference: &Difference) -> String {
        let Difference { case, original, stderr, sent, means, cause, .. } = difference;
        let (name, syntax) = (printable(case.name()), self.language.syntax());
        let mut lines = vec![match cause {
            Cause::Printing => return self.describe_printing(&[difference]),
            Cause::OtherOutput => {
                "The right answer is mixed with other output, such as a prompt or a \
                                   debug print. Print only the answer:"
                    .to_owned()
            }
            Cause::Grouping => format!("Rule {name} is lost because {GROUPING}:"),
            Cause::LoneInteger => {
                format!("Rule {name} is not followed where an integer is the whole program:")
            }
            _ if self.report.never_answered && self.choice.is_some() => {
                "The function gave no value for any program. `--function` chooses another."
                    .to_owned()
            }
            _ if self.report.never_answered => {
                "The command gave no value for any program. Does it read one and print the answer?"
                    .to_owned()
            }
            _ if case.rule == "form" => {
                format!("The form {name} does not have the required meaning:")
            }
            _ => format!("Rule {name} is not followed:"),
        }];
        let mut field = |name: &str, text: &str| {
            for (index, line) in text.lines().take(10).enumerate() {
                let name = if index == 0 { name } else { "" };
                lines.push(format!("  {name:10}{}", printable(&line.replace('\t', "    "))));
            }
        };
        field("program:", &case.text);
        field("given as:", sent.as_deref().unwrap_or_default());
        field("means:", means.as_deref().unwrap_or_default());
        field("expected:", &expected(difference, syntax));
        field("actual:", &actual(difference, syntax));
        field("found in:", if *original == case.text { "" } else { original });
        field("stderr:", stderr);
        lines.join("\n")
    }

    fn describe_printing(&self, examples: &[&Difference]) -> String {
        let is_boolean =
            |it: &&Difference| it.case.expected.as_ref().is_ok_and(|it| it.ty() == Type::Bool);
        let what = match (examples.iter().any(is_boolean), examples.iter().all(is_boolean)) {
            (_, true) => "booleans",
            (true, false) => "values",
            (false, _) => "integers",
        };
        let example = |it: &&Difference| {
            let syntax = self.language.syntax();
            format!("\n  {} is printed as {}", expected(it, syntax), printable(&actual(it, syntax)))
        };
        let examples: String = examples.iter().map(example).collect();
        format!("The bug is in how {what} are printed. No other rule is blamed for it:{examples}")
    }
}
