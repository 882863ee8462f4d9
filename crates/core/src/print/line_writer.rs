//! The output buffer of the layout printer, which tracks the current column and indentation.

/// The white space that is owed before the next word.
///
/// It is written only when a word follows, so no line ends with a space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    #[default]
    None,
    Space,
    Line,
    BlankLine,
}

#[derive(Default)]
pub(super) struct LineWriter {
    pub text: String,
    /// The indentation that the next new line gets.
    pub indent: usize,
    /// The indentation of the current line.
    pub line_indent: usize,
    /// Whether an operand has ended on the current line.
    pub line_has_operand: bool,
    /// Whether a trailing comment is still to come on the current line, which must not wrap first.
    pub awaits_comment: bool,
    /// The maximum line width.
    width: usize,
    column: usize,
    gap: Gap,
    after_comment: bool,
}

impl LineWriter {
    pub fn new(width: usize) -> Self {
        Self { width, ..Self::default() }
    }

    /// Requests at least this much white space before the next word.
    pub fn gap(&mut self, gap: Gap) {
        if !self.text.is_empty() {
            self.gap = self.gap.max(gap);
        }
    }

    /// Returns the column at which the next word would start.
    pub fn column(&self) -> usize {
        match self.gap {
            Gap::None => self.column,
            Gap::Space => self.column + 1,
            Gap::Line | Gap::BlankLine => self.indent,
        }
    }

    pub fn fits(&self, columns: usize) -> bool {
        self.column().saturating_add(columns) <= self.width
    }

    /// Returns whether a word that is `columns` wide is better put on a new line.
    pub fn wraps(&self, columns: usize) -> bool {
        // Never break just after a comment. A second run of the formatter would take that break for
        // the author's, and lay the program out differently.
        let break_helps = || self.column() > self.indent && self.column <= self.width;
        !self.fits(columns) && break_helps() && !self.after_comment
    }

    /// Writes `spaced` as one word. A space at either end becomes a [`Gap::Space`].
    #[inline]
    pub fn word(&mut self, spaced: &str) {
        if spaced.is_empty() {
            return;
        }
        if spaced.starts_with(' ') {
            self.gap(Gap::Space);
        }
        let word = spaced.trim_ascii();
        if !word.is_empty() {
            self.word_with(word.len(), |text| text.push_str(word));
        }
        if spaced.ends_with(' ') {
            self.gap(Gap::Space);
        }
    }

    /// Writes a closing bracket, which may be empty.
    pub fn close(&mut self, bracket: &str) {
        if !bracket.is_empty() {
            self.word(bracket);
            self.line_has_operand = true;
        }
    }

    /// Calls `write` to append a word that is `columns` wide, on a new line if need be.
    pub fn word_with(&mut self, columns: usize, write: impl FnOnce(&mut String)) {
        if self.wraps(columns) && !self.awaits_comment {
            self.gap(Gap::Line);
        }
        self.write_gap();
        write(&mut self.text);
        self.column += columns;
        self.after_comment = false;
    }

    /// Writes a comment, which may have several lines and any characters.
    pub fn comment(&mut self, comment: &str) {
        if self.after_comment || !self.text.ends_with('(') {
            self.gap(Gap::Space);
        }
        self.write_gap();
        self.text.push_str(comment);
        self.column = match comment.rsplit_once('\n') {
            Some((_, last_line)) => last_line.chars().count(),
            None => self.column + comment.chars().count(),
        };
        self.after_comment = true;
        self.gap(Gap::Space);
    }

    fn write_gap(&mut self) {
        self.column = self.column();
        match std::mem::replace(&mut self.gap, Gap::None) {
            Gap::None => {}
            Gap::Space => self.text.push(' '),
            gap @ (Gap::Line | Gap::BlankLine) => {
                self.text.push_str(if gap == Gap::Line { "\n" } else { "\n\n" });
                self.text.push_str(&SPACES[..self.indent]);
                self.line_indent = self.indent;
                self.line_has_operand = false;
            }
        }
    }
}

/// Enough spaces for the deepest indentation.
pub(super) const SPACES: &str = "                                                            ";
