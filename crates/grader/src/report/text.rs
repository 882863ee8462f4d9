//! The text report of `test`, which is meant to fit on one screen.

use anstyle::{AnsiColor, Style};
use conabe_compare::{Input, Verdict};
use conabe_core::wording::printable;
use conabe_toolkit::Palette;

use crate::grade::{Grade, PartGrade};
use crate::points::Points;
use crate::report::group_mistakes::{self, Mistake, Symptom};
use crate::report::wording;
use crate::review::Standing;

const GOOD: Style = AnsiColor::Green.on_default();
const BAD: Style = AnsiColor::Red.on_default();
const DOUBTFUL: Style = AnsiColor::Yellow.on_default();
const STRONG: Style = Style::new().bold();
const PLAIN: Style = Style::new();

/// Precedes a score that no assignment file has weighed.
const UNWEIGHTED: &str = "This score counts checks. Your instructor's weights may differ.";

impl Grade {
    /// Returns the text report: a line for each function, then the smallest program for each bug.
    pub fn text(&self, palette: Palette) -> String {
        let plain = |lines: &[String]| lines.iter().map(|it| paint(palette, PLAIN, it)).collect();
        let review = |it| paint(palette, DOUBTFUL, &format!("Review: {it}"));
        let reviews = self.standing.reviews().iter().map(review).collect();
        let mut paragraphs: Vec<Vec<String>> = vec![reviews, plain(&self.opening_notes())];
        if self.error.is_none() {
            paragraphs.extend([self.score_rows(palette), self.problems(palette)]);
        }
        let mut notes = self.closing_notes();
        if self.guess.is_some() && self.is_marked() && self.score() < self.max_score() {
            notes.push(UNWEIGHTED.to_owned());
        }
        let total = match self.standing {
            Standing::Graded => format!("Score: {} of {}.", self.score(), self.max_score()),
            Standing::NeedsReview(_) => "No score yet: this needs review.".to_owned(),
            Standing::Missing => "No score.".to_owned(),
        };
        let total = paint(palette, status(self.passed(), self.needs_review()).0.bold(), &total);
        paragraphs.push([plain(&notes), vec![total]].concat());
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
            status_icon(palette, self.passed(), self.needs_review()),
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
        self.parts.iter().filter(|it| self.knows(it) && !it.passed()).map(lost).collect()
    }

    /// Says in a few sentences what needs review, which file was graded and where points were lost.
    pub(crate) fn summary(&self) -> String {
        let reviews = self.standing.reviews().iter().map(|it| format!("Review: {it}"));
        let error = self.error.as_ref().map(|error| wording::one_line(&error.message));
        let fault = match (&self.standing, error) {
            (Standing::Graded, Some(error)) => Some(format!("No points: {error}.")),
            (Standing::Missing, Some(error)) => Some(format!("Not graded: {error}.")),
            _ => wording::sentence("Lost in", &self.losses()),
        };
        reviews.chain(self.opening_notes()).chain(fault).collect::<Vec<_>>().join(" ")
    }

    fn score_rows(&self, palette: Palette) -> Vec<String> {
        let cells = |(part, score): (&PartGrade, Points)| {
            let on_text = if part.spec.takes == Input::Text { ", on text" } else { "" };
            let job = part.spec.job.name().replace('-', " ").replace("well ", "well-") + on_text;
            let score = if self.knows(part) { score.to_string() } else { "?".to_owned() };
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
                status_icon(palette, part.passed(), !self.knows(part))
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
        for part in self.parts.iter().filter(|part| self.knows(part)) {
            if let Err(why) = &part.report {
                lines.push(paint(
                    palette,
                    BAD,
                    &format!("{} cannot be tested:", part.spec.function),
                ));
                lines.push(paint(palette, PLAIN, &format!("  {why}")));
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

/// Returns the colour and the icon for a result.
fn status(has_passed: bool, is_in_doubt: bool) -> (Style, &'static str) {
    match (has_passed, is_in_doubt) {
        (_, true) => (DOUBTFUL, "?"),
        (true, false) => (GOOD, "✓"),
        (false, false) => (BAD, "×"),
    }
}

fn status_icon(palette: Palette, has_passed: bool, is_in_doubt: bool) -> String {
    let (style, icon) = status(has_passed, is_in_doubt);
    paint(palette, style, icon)
}

/// Applies `style` to `text`, after escaping the characters that would affect a terminal.
fn paint(palette: Palette, style: Style, text: &str) -> String {
    let style = if palette == Palette::Ansi { style } else { PLAIN };
    format!("{style}{}{style:#}", printable(text))
}
