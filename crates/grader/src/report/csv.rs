//! A class's marks for a spreadsheet: a row for each submission, and a column for each part.

use std::io::{self, Write};
use std::path::PathBuf;

use conabe_core::wording::printable;

use crate::assignment::model::Assignment;
use crate::grade::{Grade, PartGrade};

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// A CSV file that is being written.
pub struct Spreadsheet<W: Write>(::csv::Writer<W>);

impl<W: Write> Spreadsheet<W> {
    /// Writes the headings for `assignment`. `names` are those of all the submissions.
    pub fn start(mut out: W, assignment: &Assignment, names: &[PathBuf]) -> io::Result<Self> {
        // Without this mark Excel misreads `José`. With it, some scripts misread the first heading.
        if names.iter().any(|name| !name.as_os_str().is_ascii()) {
            out.write_all("\u{FEFF}".as_bytes())?;
        }
        let mut headings = vec!["submission".to_owned()];
        headings.extend(assignment.parts.iter().map(|part| as_text(&part.function)));
        headings.extend(["score", "max_score", "note"].map(String::from));
        let mut sheet = Self(::csv::Writer::from_writer(out));
        sheet.row(&headings)?;
        Ok(sheet)
    }

    /// Writes the row for `grade`.
    pub fn add(&mut self, grade: &Grade) -> io::Result<()> {
        let mut cells = vec![as_text(&grade.submission.to_string_lossy())];
        let scores =
            grade.parts.iter().map(PartGrade::score).chain([grade.score(), grade.max_score()]);
        cells.extend(scores.map(|points| points.to_string()));
        cells.push(as_text(&grade.summary()));
        self.row(&cells)
    }

    fn row(&mut self, cells: &[String]) -> io::Result<()> {
        self.0.write_record(cells)?;
        self.0.flush()
    }
}

/// `text`, after an apostrophe if a spreadsheet could take it for a formula, a number, a date or a
/// truth value. Where `;` parts the cells, what follows one is a cell too.
fn as_text(text: &str) -> String {
    let guard = |cell: &str| {
        let lower = cell.to_lowercase();
        let is_date = MONTHS.iter().any(|it| lower.starts_with(it))
            && lower.ends_with(|c: char| c.is_ascii_digit());
        let starts_plainly = cell.is_empty()
            || cell.trim_start().starts_with(char::is_alphabetic)
            || ["/", "./", "../"].iter().any(|start| cell.starts_with(start));
        let is_plain = starts_plainly && !is_date && !["true", "false"].contains(&&*lower);
        if is_plain { cell.to_owned() } else { format!("'{cell}") }
    };
    printable(text).split(';').map(guard).collect::<Vec<_>>().join(";")
}

#[cfg(test)]
mod tests {
    use super::as_text;

    #[test]
    fn a_name_stays_text() {
        for name in ["=1+1", "+1", "-1", "@a", "007", "1e5", " =1", ".5", "TRUE", "mar1", "'a"] {
            assert_eq!(as_text(name), format!("'{name}"));
        }
        for name in ["José", "./007", "/tmp/=1", "marta/p1.hs", "a; b", ""] {
            assert_eq!(as_text(name), name);
        }
        assert_eq!(as_text("a;=1\n=2"), "a;'=1\\n=2");
    }
}
