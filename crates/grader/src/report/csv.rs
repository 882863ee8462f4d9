//! A class's grades as CSV, with a row for each submission and a column for each part.

use std::io;

use conabe_core::wording::printable;

use crate::assignment::model::Assignment;
use crate::grade::Grade;
use crate::points::Points;

const MONTHS: &str =
    "january february march april may june july august september october november december";
/// The letters that a number or a time may have, as in `1e5`, `5 pm` and `2020-01-01T10:00Z`.
const WORDS_IN_NUMBERS: [&str; 7] = ["e", "a", "p", "am", "pm", "t", "z"];

/// The rows of a class's CSV file, starting with the headings.
#[derive(Debug)]
pub struct Spreadsheet(Vec<Vec<String>>);

impl Spreadsheet {
    /// Creates a spreadsheet that has only the headings for `assignment`.
    pub fn new(assignment: &Assignment) -> Self {
        let mut headings = vec!["submission".to_owned()];
        headings.extend(assignment.parts.iter().map(|part| as_text(&part.function)));
        headings.extend(["score", "max_score", "note"].map(String::from));
        Self(vec![headings])
    }

    /// Adds the row for `grade`.
    pub fn add(&mut self, grade: &Grade) {
        // A gradebook imports 0 as a score, and an empty cell as no score.
        let cell = |is_known, score: Points| if is_known { score.to_string() } else { "".into() };
        let mut cells = vec![as_text(&grade.submission.to_string_lossy())];
        cells.extend(grade.scored_parts().map(|(part, score)| cell(grade.knows(part), score)));
        cells.push(cell(grade.is_marked(), grade.score()));
        cells.extend([grade.max_score().to_string(), as_text(&grade.summary())]);
        self.0.push(cells);
    }

    /// Returns the contents of the CSV file.
    ///
    /// # Errors
    ///
    /// Passes on any error from the CSV writer.
    pub fn bytes(&self) -> io::Result<Vec<u8>> {
        // Without a byte order mark Excel misreads `José`, but with one some scripts misread the
        // first heading. So it is written only if needed.
        let mark =
            if self.0.iter().flatten().all(|cell| cell.is_ascii()) { "" } else { "\u{FEFF}" };
        let mut writer = ::csv::Writer::from_writer(Vec::from(mark));
        self.0.iter().try_for_each(|row| writer.write_record(row))?;
        writer.into_inner().map_err(|failure| failure.into_error())
    }
}

/// Puts an apostrophe before `text` if a spreadsheet could read it as a formula, a number, a date
/// or a boolean. Some locales separate cells with `;`, so the text after each `;` is guarded too.
fn as_text(text: &str) -> String {
    let guard = |cell: &str| if stays_text(cell) { cell.to_owned() } else { format!("'{cell}") };
    printable(text).split(';').map(guard).collect::<Vec<_>>().join(";")
}

/// Returns whether a spreadsheet leaves `cell` as it is.
fn stays_text(cell: &str) -> bool {
    let cell = cell.trim_start().to_lowercase();
    let is_month = |word: &str| word.len() >= 3 && MONTHS.split(' ').any(|it| it.starts_with(word));
    let mut words = cell.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    match cell.chars().next() {
        Some(first) if first.is_alphabetic() => {
            let is_date = cell.contains(char::is_numeric) && words.all(is_month);
            !is_date && !["true", "false"].contains(&&*cell)
        }
        Some(first) if first.is_numeric() => {
            words.any(|word| !is_month(word) && !WORDS_IN_NUMBERS.contains(&word))
        }
        Some(_) => cell.trim_start_matches('.').starts_with(['/', '\\']),
        None => true,
    }
}

#[cfg(test)]
mod tests {
    use super::as_text;

    #[test]
    fn a_name_stays_text() {
        for name in ["=1+1", "+1", "-1", "@a", "007", "1e5", " =1", ".5", "TRUE", "'a"] {
            assert_eq!(as_text(name), format!("'{name}"));
        }
        for date in ["mar1", "Sept-5", "june 5, 2020", "5-Sept", "1/2", "5 PM", "2020-01-01T10:00"]
        {
            assert_eq!(as_text(date), format!("'{date}"));
        }
        for name in
            ["janedoe2", "marks/s1", "jan/p1", "june", "ma1", "662/ada", "1st", r".\class\ada"]
        {
            assert_eq!(as_text(name), name);
        }
        for name in ["José", "./007", "/tmp/=1", "marta/p1.hs", "a; b", ""] {
            assert_eq!(as_text(name), name);
        }
        assert_eq!(as_text("a;=1\n=2"), "a;'=1\\n=2");
    }
}
