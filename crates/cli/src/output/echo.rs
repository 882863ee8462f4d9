//! `--echo`, which prints each program above its answer:
//!
//! ```text
//! // Question 1
//! > if 1 <= 2
//!   then 3 else 4
//! 3
//! ```

use std::io;

use conabe_core::wording::printable;

use super::Reporter;

impl Reporter<'_> {
    /// Prints the source's name, above its programs.
    pub fn echo_name(&mut self) -> io::Result<()> {
        self.console.start_paragraph()?;
        self.console.line(&format!("{}:", printable(self.name)))
    }

    /// Calls `answer`. Under `--echo`, prints the current program before that.
    pub fn echo<T>(&mut self, answer: impl FnOnce(&mut Self) -> io::Result<T>) -> io::Result<T> {
        if !self.is_echo() {
            return answer(self);
        }
        let (text, body) = (self.text(), self.body());
        let (above, below) = (text[..body.start].trim_start(), text[body.end..].trim_end());
        self.console.start_paragraph()?;
        self.echo_lines(above, ["", ""])?;
        self.echo_lines(&text[body], ["> ", "  "])?;
        let answered = answer(self)?;
        if !below.is_empty() {
            self.console.start_paragraph()?;
            self.echo_lines(below.trim_start(), ["", ""])?;
        }
        Ok(answered)
    }

    /// Prints the lines of `text`, with one margin for the first and another for the rest.
    fn echo_lines(&mut self, text: &str, [mut margin, later_margin]: [&str; 2]) -> io::Result<()> {
        for line in text.replace("\r\n", "\n").split_terminator(['\n', '\r']) {
            self.console.line([margin, line].concat().trim_end())?;
            margin = later_margin;
        }
        Ok(())
    }
}
