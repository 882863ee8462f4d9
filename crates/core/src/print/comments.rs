//! Writes a program's comments back between its tokens, converting their delimiters if needed.
//!
//! Comments keep their order, and one that started or ended a line still does. A comment moves past
//! closing brackets, so that no bracket is left alone on a line. Otherwise it stays between the
//! same tokens, unless that would part it from the operand that `attach.rs` gives it to.

use super::attach::AttachedComment;
use super::line_writer::{Gap, LineWriter};
use crate::{Comment, CommentKind, CommentMarks, NodeId, Program};

/// The comments that are still to be written, in source order.
pub(super) struct CommentWriter<'a> {
    text: &'a str,
    unwritten: &'a [AttachedComment],
    /// The end of the last comment written, whose own white space is no part of the next one's gap.
    written_end: usize,
    /// The delimiters to convert comments to, if the output is in another language than the source.
    new_marks: Option<&'a CommentMarks>,
    /// The most white space to put around a comment.
    widest_gap: Gap,
}

impl<'a> CommentWriter<'a> {
    pub fn new(
        program: &'a Program<'_>,
        comments: &'a [AttachedComment],
        marks: &'a CommentMarks,
        widest_gap: Gap,
    ) -> Self {
        let new_marks = (program.marks != marks).then_some(marks);
        Self { text: program.text, unwritten: comments, written_end: 0, new_marks, widest_gap }
    }

    pub fn is_empty(&self) -> bool {
        self.unwritten.is_empty()
    }

    /// Returns whether an unwritten comment comes before `offset`.
    pub fn any_before(&self, offset: usize) -> bool {
        self.unwritten.first().is_some_and(|it| it.position <= offset)
    }

    /// Returns whether an unwritten comment before `offset` brings a line break with it.
    pub fn breaks_line_before(&self, offset: usize) -> bool {
        let mut before = self.unwritten.iter().take_while(|it| it.position <= offset);
        before.any(|it| it.starts_line || it.ends_line)
    }

    /// Returns the literal that the next comment trails, unless that comment starts a line.
    pub fn next_trails(&self) -> Option<NodeId> {
        self.unwritten.first().filter(|it| !it.starts_line)?.trails
    }

    /// Writes the comments that come before `offset`.
    pub fn write_before(&mut self, offset: usize, writer: &mut LineWriter) {
        while self.any_before(offset) && self.unwritten[0].trails.is_some() {
            self.write_next(writer);
        }
        // The rest lead the next operand, but would seem to trail one that is on their line.
        if writer.line_has_operand && self.breaks_line_before(offset) {
            writer.gap(Gap::Line.min(self.widest_gap));
        }
        while self.any_before(offset) {
            self.write_next(writer);
        }
    }

    /// Ends the current line, after writing any comments that trail an operand on it.
    pub fn end_line(&mut self, writer: &mut LineWriter) {
        while writer.awaits_comment && !self.is_empty() {
            self.write_next(writer);
        }
        writer.gap(Gap::Line);
    }

    /// Writes the comments that directly follow the operand that ends at `end`, up to `offset`.
    pub fn write_after(&mut self, mut end: usize, offset: usize, writer: &mut LineWriter) {
        while self.any_before(offset)
            && let span = self.unwritten[0].comment.span
            && self.text.get(end..span.start()).is_none_or(|gap| gap.trim_start().is_empty())
        {
            end = end.max(span.end());
            self.write_next(writer);
        }
    }

    fn write_next(&mut self, writer: &mut LineWriter) {
        let Some(attached) = self.unwritten.split_off_first() else { return };
        let Comment { kind, span, body } = attached.comment;
        let (before, after) =
            (&self.text[self.written_end..span.start()], &self.text[span.end()..]);
        self.written_end = span.end();
        let mut gap_before = gap_of(&before[before.trim_end().len()..]);
        let mut gap_after = gap_of(&after[..after.len() - after.trim_start().len()]);
        if kind == CommentKind::Header {
            if self.new_marks.is_some() || self.widest_gap < Gap::Line {
                return;
            }
            (gap_before, gap_after) = (gap_before.max(Gap::Line), gap_after.max(Gap::Line));
        }
        let mut comment = match self.new_marks {
            Some(marks) => convert_comment(kind, &self.text[body.range()], marks),
            None => self.text[span.range()].to_owned(),
        };
        comment = comment.replace("\r\n", "\n").replace('\r', "\n");
        writer.gap(gap_before.min(self.widest_gap));
        writer.comment(&comment);
        if kind == CommentKind::Line {
            writer.gap(Gap::Line);
        }
        writer.gap(gap_after.min(self.widest_gap));
        writer.awaits_comment &= gap_after < Gap::Line && self.next_trails() == attached.trails;
    }
}

/// Classifies a run of white space by the number of line breaks in it.
fn gap_of(space: &str) -> Gap {
    match space.matches('\n').count().max(space.matches('\r').count()) {
        0 => Gap::None,
        1 => Gap::Line,
        _ => Gap::BlankLine,
    }
}

/// Writes `body` as a comment with the delimiters `marks`.
///
/// If `body` happens to contain one of the new delimiters, a space splits it: `*/` becomes `* /`.
fn convert_comment(kind: CommentKind, body: &str, marks: &CommentMarks) -> String {
    if kind == CommentKind::Line {
        // Some readers end a line at these too.
        return marks.line.to_owned() + &body.replace(['\u{85}', '\u{2028}', '\u{2029}'], " ");
    }
    let mut comment = marks.open.to_owned();
    let mut push_apart = |text: &str| {
        let forms_delimiter =
            |mark: &str| comment.ends_with(&mark[..1]) && text.starts_with(&mark[1..]);
        if forms_delimiter(marks.open) || forms_delimiter(marks.close) {
            comment.push(' ');
        }
        comment.push_str(text);
    };
    body.chars().for_each(|c| push_apart(c.encode_utf8(&mut [0; 4])));
    push_apart(marks.close);
    comment
}
