//! The text report of `test`, which is meant to fit on one screen.

use anstyle::{AnsiColor, Style};
use conabe_compare::{Input, Verdict};
use conabe_core::wording::printable;
use conabe_toolkit::Palette;

use crate::grade::{Grade, PartGrade};
use crate::points::Points;
use crate::report::group_mistakes::{self, Mistake, Symptom};
use crate::report::wording;

const GOOD: Style = AnsiColor::Green.on_default();
const BAD: Style = AnsiColor::Red.on_default();
const STRONG: Style = Style::new().bold();
const PLAIN: Style = Style::new();

/// How many lines of the reason for an untried function are shown.
const MAX_LINES: usize = 6;

impl Grade {
    /// Returns the text report: a line for each function, then the smallest program for each bug.
    pub fn text(&self, palette: Palette) -> String {
        let plain = |lines: &[String]| lines.iter().map(|it| paint(palette, PLAIN, it)).collect();
        let mut paragraphs: Vec<Vec<String>> = vec![plain(&self.opening_notes())];
        if self.error.is_none() {
            paragraphs.extend([self.score_rows(palette), self.problems(palette)]);
        }
        let total = format!("Score: {} of {}.", self.score(), self.max_score());
        let total = if self.is_marked() { &total } else { "No score." };
        let total = paint(palette, if self.passed() { GOOD } else { BAD }.bold(), total);
        paragraphs.push([plain(&self.closing_notes()), vec![total]].concat());
        paragraphs.retain(|lines| !lines.is_empty());
        paragraphs.iter().map(|lines| lines.join("\n")).collect::<Vec<_>>().join("\n\n")
    }

    /// Returns the report as plain text, preceded by the error if the file could not be tested.
    #[doc(hidden)]
    pub fn plain_report(&self) -> String {
        let file = printable(&self.file().to_string_lossy()).into_owned();
        let error = self.error.as_ref().map(|error| format!("{file}: {error}\n\n"));
        error.unwrap_or_default() + &self.text(Palette::Plain)
    }

    /// Returns a one-line summary, for the listing of a whole class.
    #[doc(hidden)]
    pub fn summary_line(&self, palette: Palette) -> String {
        let score = format!("{} of {}. ", self.score(), self.max_score());
        let score = if self.is_marked() { &score } else { "" };
        let line = format!("{}: {score}{}", self.submission.display(), self.summary());
        format!(
            "{} {}",
            status_icon(palette, self.passed()),
            paint(palette, PLAIN, line.trim_end())
        )
    }

    /// Returns each function that loses points, with the names of its failed marks.
    #[doc(hidden)]
    pub fn losses(&self) -> Vec<String> {
        let lost = |part: &PartGrade| match part.has_results() {
            true => format!("{} ({})", part.spec.function, lost_marks(part)),
            false => format!("{} (all)", part.spec.function),
        };
        self.parts.iter().filter(|it| !it.passed()).map(lost).collect()
    }

    /// Says in a sentence or two which file was graded and where points were lost.
    pub(crate) fn summary(&self) -> String {
        let fault = match &self.error {
            Some(error) => {
                let first = error.message.split("\n\n").next().unwrap_or_default();
                let opening = if self.is_marked() { "No points" } else { "Not graded" };
                Some(format!("{opening}: {}.", wording::one_line(first)))
            }
            None => wording::sentence("Lost in", &self.losses()),
        };
        self.opening_notes().into_iter().chain(fault).collect::<Vec<_>>().join(" ")
    }

    fn score_rows(&self, palette: Palette) -> Vec<String> {
        let cells = |(part, score): (&PartGrade, Points)| {
            let on_text = if part.spec.takes == Input::Text { ", on text" } else { "" };
            let job = part.spec.job.name().replace('-', " ").replace("well ", "well-") + on_text;
            let score = format!("{score} of {}", part.max_score());
            [printable(&part.spec.function).into_owned(), job, score]
        };
        let rows: Vec<[String; 3]> = self.scored_parts().map(cells).collect();
        let [names, jobs, scores] = [0, 1, 2]
            .map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
        let line = |(part, [name, job, score]): (&PartGrade, &[String; 3])| {
            let name = paint(palette, STRONG, &format!("{name:names$}"));
            let line = format!(
                "{} {name}  {job:jobs$}  {score:>scores$}",
                status_icon(palette, part.passed())
            );
            if part.has_results() && !part.passed() {
                format!("{line}  {}", paint(palette, BAD, &lost_marks(part)))
            } else {
                line
            }
        };
        self.parts.iter().zip(&rows).map(line).collect()
    }

    fn problems(&self, palette: Palette) -> Vec<String> {
        let mut lines = Vec::new();
        for part in &self.parts {
            if let Err(why) = &part.report {
                let heading = format!("{} cannot be tested:", part.spec.function);
                lines.push(paint(palette, BAD, &heading));
                let why = why.lines().take(MAX_LINES);
                lines.extend(why.map(|line| paint(palette, PLAIN, &format!("  {line}"))));
            }
        }
        lines.extend(
            group_mistakes::of(self).iter().flat_map(|mistake| mistake_lines(mistake, palette)),
        );
        lines
    }
}

pub fn mistake_lines(mistake: &Mistake, palette: Palette) -> Vec<String> {
    let symptom = |Symptom { functions, text }: &Symptom| {
        let functions = paint(palette, STRONG, &functions.join(", "));
        format!("  {functions}: {}", paint(palette, PLAIN, text))
    };
    let heading = paint(palette, BAD, &mistake.heading);
    std::iter::once(heading).chain(mistake.symptoms.iter().map(symptom)).collect()
}

/// Lists the part's failed marks, as in `LeqE, 10% of plus-zero lost; not tried: IfTrueE`.
fn lost_marks(part: &PartGrade) -> String {
    let (mut wrong, mut untried) = (Vec::new(), Vec::new());
    for mark in part.marks.iter().filter(|mark| !mark.passed) {
        match (mark.percent(), mark.verdict) {
            (0, Verdict::Untried) => untried.push(mark.name()),
            (0, _) => wrong.push(mark.name().to_owned()),
            (earned, _) => wrong.push(format!("{}% of {} lost", 100 - earned, mark.name())),
        }
    }
    match (wrong.join(", "), untried.join(", ")) {
        (wrong, untried) if untried.is_empty() => wrong,
        (wrong, untried) if wrong.is_empty() => format!("not tried: {untried}"),
        (wrong, untried) => format!("{wrong}; not tried: {untried}"),
    }
}

fn status_icon(palette: Palette, has_passed: bool) -> String {
    if has_passed { paint(palette, GOOD, "✓") } else { paint(palette, BAD, "×") }
}

/// Applies `style` to `text`, after escaping the characters that would affect a terminal.
fn paint(palette: Palette, style: Style, text: &str) -> String {
    let style = if palette == Palette::Ansi { style } else { PLAIN };
    format!("{style}{}{style:#}", printable(text))
}
